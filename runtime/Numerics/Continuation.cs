namespace BetheGen;

/// <summary>Goes from 0 to 1 in strides that lengthen while the steps are easy and halve when one fails.</summary>
internal static class Continuation
{
    private const int MaxSteps = 4_000;

    /// <summary>Returns whether the end was reached.</summary>
    /// <param name="stride">The first stride.</param>
    /// <param name="step">
    /// Tries to go from one point to another, and returns how much of its allowance the correction took, from 0 to 1.
    /// Any other value means that it failed, and has gone back.
    /// </param>
    /// <param name="longest">The longest stride.</param>
    /// <param name="shortest">The stride below which the walk gives up.</param>
    public static bool Run(double stride, Func<double, double, double> step, double longest = 1, double shortest = 1e-9)
    {
        double reached = 0;
        for (int count = 0; reached < 1 && stride >= shortest && count < MaxSteps; count++)
        {
            double next = Math.Min(1, reached + stride), effort = step(reached, next);
            (reached, stride) = effort <= 1 ? (next, Math.Min(longest, stride * (effort < 0.27 ? 1.6 : 1))) : (reached, (next - reached) / 2);
        }

        return reached == 1;
    }
}

namespace BetheGen;

/// <summary>
/// Follows a state by its vector, which stays smooth where its roots are singular: at each step it takes the state of
/// <see cref="BetheSolver.FindAll"/> that overlaps most with the last one. It serves only in a small sector.
/// </summary>
internal static class SpectrumFollower
{
    private const int MaxStates = 500, MaxAmplitudes = 1 << 14;

    // The most that 1 − overlap may be, by itself and relative to the second-best state's.
    private const double Allowance = 0.02, Margin = 0.1;

    public static bool Suits(ChainShape shape) => shape.HasStates && shape.Dimension <= MaxAmplitudes && shape.SectorDimension <= MaxStates;

    /// <summary>The state at the end of the leg, or null if it was lost.</summary>
    public static BetheState? Follow(BetheState state, Func<double, IBetheModel> modelAt)
    {
        Complex[]? vector = VectorOf(state);
        return vector is not null && Tracker.Run(0.13, Step, longest: 0.26, shortest: 1e-4) ? state : null;

        double Step(double from, double to)
        {
            Spectrum spectrum = BetheSolver.FindAll(modelAt(to));
            var ranked = spectrum.States.Select(next => (State: next, Vector: VectorOf(next)))
                .Select(next => (next.State, next.Vector, Miss: next.Vector is null ? 1 : 1 - Overlap(vector!, next.Vector))).OrderBy(next => next.Miss).ToArray();
            double effort = spectrum.IsComplete ? ranked[0].Miss / Math.Min(Allowance, ranked.Length > 1 ? Margin * Math.Abs(ranked[1].Miss) : 1) : double.NaN;
            if (effort <= 1)
                (state, vector) = (ranked[0].State, ranked[0].Vector);
            return effort;
        }
    }

    private static double Overlap(Complex[] a, Complex[] b) => a.Zip(b, (x, y) => Complex.Conjugate(x) * y).Aggregate(Complex.Add).Magnitude;

    private static Complex[]? VectorOf(BetheState state)
    {
        try
        {
            return state.Vector();
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }
}

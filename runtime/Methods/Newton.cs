namespace BetheGen;

/// <summary>Equations at a point that can move. Each system has its own coordinates, linear solver and measure of a step.</summary>
internal interface ISystem
{
    /// <summary>The most of the step that may be taken.</summary>
    double LongestFraction => 1;

    /// <summary>Finds Newton's step at the present point, and returns its size; NaN if there is none.</summary>
    double FindStep();

    /// <summary>Goes a fraction of the step, from where it was found.</summary>
    Progress Move(double fraction);
}

/// <summary>What a move has done. A system that is not damped never loses.</summary>
internal enum Progress
{
    Gained,
    Lost,

    /// <summary>The system sees nothing more to gain.</summary>
    Done,
}

internal enum NewtonOutcome
{
    /// <summary>The last step was within the tolerance.</summary>
    Converged,

    /// <summary>The system was <see cref="Progress.Done"/>.</summary>
    Settled,
    NoStep,
    Diverged,
    Stalled,
    OutOfSteps,
}

/// <summary>How an iteration ended, and the sizes of its first and last steps.</summary>
internal readonly record struct NewtonResult(NewtonOutcome Outcome, double First, double Last)
{
    public bool Succeeded => Outcome <= NewtonOutcome.Settled;
}

/// <summary>Newton's method, with a line search for the systems that ask for one.</summary>
/// <param name="Tolerance">The size of a step after which to stop.</param>
/// <param name="MostSteps">The most steps to take.</param>
/// <param name="Contraction">The most that a step may be, relative to the one before.</param>
/// <param name="Largest">The most that the first step may be.</param>
/// <param name="Grace">How many steps after the first have that bound too, in place of the contraction.</param>
/// <param name="Negligible">A step this small need not contract.</param>
/// <param name="MostHalvings">How often the line search may halve a step.</param>
internal readonly record struct Newton(
    double Tolerance, int MostSteps, double Contraction = double.MaxValue, double Largest = double.MaxValue, int Grace = 0, double Negligible = 0, int MostHalvings = 20)
{
    /// <summary>Whether the iteration may go on with a step, counted from 0.</summary>
    public bool Allows(int step, double size, double last) => step < MostSteps && size <= (step <= Grace ? Largest : Math.Max(Contraction * last, Negligible));

    public NewtonResult Run(ISystem system)
    {
        (double first, double size) = (double.NaN, double.NaN);
        for (int step = 0; step < MostSteps; step++)
        {
            (double last, size) = (size, system.FindStep());
            first = step == 0 ? size : first;
            if (!Allows(step, size, last))
                return new(double.IsNaN(size) ? NewtonOutcome.NoStep : NewtonOutcome.Diverged, first, size);
            double fraction = system.LongestFraction;
            Progress progress = system.Move(fraction);
            if (size <= Tolerance)
                return new(NewtonOutcome.Converged, first, size);
            for (int halvings = 0; progress == Progress.Lost && halvings < MostHalvings; halvings++)
                progress = system.Move(fraction /= 2);
            if (progress != Progress.Gained)
                return new(progress == Progress.Done ? NewtonOutcome.Settled : NewtonOutcome.Stalled, first, size);
        }

        return new(NewtonOutcome.OutOfSteps, first, size);
    }
}

namespace BetheGen;

/// <summary>Settings for <see cref="BetheSolver.Refine"/>.</summary>
public sealed record RefineSettings
{
    /// <summary>The most Newton steps to take on each form of the equations; 100 if left out.</summary>
    public int MaxIterations
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(MaxIterations), value, "Give at least 1.");
    } = 100;

    /// <summary>Newton's method has converged when its step is this small relative to the roots; 1e-12 if left out.</summary>
    public double Tolerance
    {
        get;
        init => field = value is > 0 and <= 1e-6 ? value : throw new ArgumentOutOfRangeException(nameof(Tolerance), value, "Give more than 0 and at most 1e-6.");
    } = 1e-12;
}

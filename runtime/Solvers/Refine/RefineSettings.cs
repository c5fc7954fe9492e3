namespace BetheGen;

/// <summary>Settings for <see cref="BetheSolver.Refine"/>.</summary>
public sealed record RefineSettings
{
    /// <summary>The most Newton steps to take on each form of the equations; 100 if left out.</summary>
    public int MaxIterations
    {
        get;
        init => field = Counts.Positive(value);
    } = 100;

    /// <summary>
    /// The largest relative uncertainty of the roots that is accepted, from 1e-14 to 1e-8; 1e-10 if left out.
    /// The iteration goes on to the precision of the arithmetic, whatever this is.
    /// </summary>
    public double Tolerance
    {
        get;
        init => field = value is >= 1e-14 and <= 1e-8 ? value : throw new ArgumentOutOfRangeException(nameof(Tolerance), value, "Give from 1e-14 to 1e-8.");
    } = 1e-10;
}

namespace BetheGen;

/// <summary>Settings for <see cref="BetheSolver.StructureFactor"/>. Only the target and the limits change the lines that it returns.</summary>
public sealed record StructureFactorSettings
{
    /// <summary>The share of the sum rule at which to stop, above 0 and at most 1; 0.99 if left out.</summary>
    public double Target
    {
        get;
        init => field = value is > 0 and <= 1 ? value : throw new ArgumentOutOfRangeException(nameof(Target), value, "Give a share above 0 and at most 1.");
    } = 0.99;

    /// <summary>The most lines; 10,000,000 if left out.</summary>
    public int MaxLines
    {
        get;
        init => field = Counts.Positive(value);
    } = 10_000_000;

    /// <summary>The time after which the lines that have been found come back; none if left out.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value is not { Ticks: <= 0 } ? value : throw new ArgumentOutOfRangeException(nameof(TimeLimit), value, "Give a positive time, or null for no limit.");
    }

    /// <summary>The largest sector whose states are all found, by <see cref="BetheSolver.FindAll"/>, if the search cannot reach the target; 20,000 states if left out.</summary>
    public int MaxStates
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxStates), value, "Give 0 or more.");
    } = 20_000;

    /// <inheritdoc cref="SpectrumSettings.MaxThreads"/>
    public int MaxThreads
    {
        get;
        init => field = Counts.Positive(value);
    } = Environment.ProcessorCount;

    /// <summary>Receives the saturation over the target, which rises, and 1 at the end. It is called on one thread at a time.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <inheritdoc cref="SpectrumSettings.CancellationToken"/>
    public CancellationToken CancellationToken { get; init; }
}

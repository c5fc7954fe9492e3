namespace BetheGen;

/// <summary>Settings for <see cref="BetheSolver.FindAll"/>. None of them changes the states that it returns.</summary>
public sealed record SpectrumSettings
{
    /// <summary>The largest sector to solve; a larger one is refused at once. 1,000,000 states if left out.</summary>
    public int MaxStates
    {
        get;
        init => field = Counts.Positive(value);
    } = 1_000_000;

    /// <summary>The most threads to use; one for each processor if left out.</summary>
    public int MaxThreads
    {
        get;
        init => field = Counts.Positive(value);
    } = Environment.ProcessorCount;

    /// <summary>Receives the fraction of the work that is done, which rises to 1. It is called on any thread, but on one at a time.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the search, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal ParallelOptions Threads => new() { MaxDegreeOfParallelism = MaxThreads, CancellationToken = CancellationToken };
}

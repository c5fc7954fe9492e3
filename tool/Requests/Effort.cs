using static BetheGen.Requests.RequestChecks;

namespace BetheGen.Requests;

/// <summary>How far a solver may go. Each limit is the option of that name, such as max-states, and has the library's default if it is null.</summary>
internal sealed record Effort
{
    public int? MaxStates { get; init; }

    public int? Threads { get; init; }

    /// <summary>The share of the sum rule at which a structure factor stops.</summary>
    public double? Target { get; init; }

    public int? MaxLines { get; init; }

    /// <summary>In seconds.</summary>
    public double? TimeLimit { get; init; }

    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <exception cref="RefusalException">A limit is out of range.</exception>
    public SpectrumSettings ForSpectrum(SpectrumSettings defaults)
    {
        Require(MaxStates is null or >= 1, "max-states", "Give at least 1.");
        Require(Threads is null or >= 1, "threads", "Give at least 1.");
        return defaults with { MaxStates = MaxStates ?? defaults.MaxStates, MaxThreads = Threads ?? defaults.MaxThreads, Progress = Progress, CancellationToken = Cancellation };
    }

    /// <inheritdoc cref="ForSpectrum"/>
    public StructureFactorSettings ForStructureFactor()
    {
        Require(Target is null or (> 0 and <= 1), "target", "Give a share above 0 and at most 1.");
        Require(MaxLines is null or >= 1, "max-lines", "Give at least 1.");
        Require(TimeLimit is null or (>= 1e-3 and <= 1e9), "time-limit", "Give from 0.001 to 1e9 seconds.");
        var defaults = new StructureFactorSettings();
        SpectrumSettings shared = ForSpectrum(new() { MaxStates = defaults.MaxStates });
        return new()
        {
            Target = Target ?? defaults.Target,
            MaxLines = MaxLines ?? defaults.MaxLines,
            TimeLimit = TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            MaxStates = shared.MaxStates,
            MaxThreads = shared.MaxThreads,
            Progress = Progress,
            CancellationToken = Cancellation,
        };
    }
}

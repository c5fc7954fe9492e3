namespace BetheGen;

/// <summary>The eigenstates of one sector, as <see cref="BetheSolver.FindAll"/> found them, or of a block in it. Immutable and safe to share between threads.</summary>
public sealed class Spectrum
{
    internal Spectrum(BetheState[] states, int expectedCount, string? incompleteReason) =>
        (States, ExpectedCount, IncompleteReason) = (Levels.Join(states), expectedCount, incompleteReason);

    /// <summary>
    /// The states, a degenerate level once for each of its states. They are in rising order of the real part of the energy,
    /// then of its imaginary part; where there is no energy, or it is equal, in the order of their roots.
    /// </summary>
    public IReadOnlyList<BetheState> States { get; }

    /// <summary>The dimension of the sector, or of the block.</summary>
    public int ExpectedCount { get; }

    /// <summary>
    /// Whether the certificate holds: there are <see cref="ExpectedCount"/> states, none is counted twice,
    /// and their eigenvalues add up to the trace of the transfer matrix.
    /// </summary>
    public bool IsComplete => IncompleteReason is null;

    /// <summary>The part of the certificate that failed; null if the spectrum is complete.</summary>
    public string? IncompleteReason { get; }

    /// <summary>The number of states, and what the certificate says.</summary>
    public override string ToString() => FormattableString.Invariant($"{States.Count} of {ExpectedCount} states, {(IsComplete ? "complete" : $"incomplete: {IncompleteReason}")}");
}

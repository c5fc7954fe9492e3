namespace BetheGen;

/// <summary>The states that <see cref="BetheSolver.FindBlock"/> is to find. A label that is left out may have any value.</summary>
public sealed record BlockLabels
{
    /// <summary>K, for the <see cref="BetheState.Momentum"/> (2πK + M arg w)/N of a ring with the twist w. It counts modulo N.</summary>
    public int? Mode { get; init; }

    /// <summary>S, as in <see cref="BetheState.TotalSpin"/>.</summary>
    public double? TotalSpin { get; init; }
}

namespace BetheGen;

/// <summary>Settings for <see cref="BetheSolver.Lowest(ISpinChain, LowestSettings)"/>.</summary>
public sealed record LowestSettings
{
    /// <summary>
    /// The settings of <see cref="BetheSolver.FindAll"/>, for a chain that the logarithmic equations do not cover or cannot solve.
    /// If left out, a sector of more than 5,000 states is refused.
    /// </summary>
    public SpectrumSettings Fallback
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Fallback));
    } = new() { MaxStates = 5_000 };
}

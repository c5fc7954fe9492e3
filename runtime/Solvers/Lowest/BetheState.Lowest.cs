namespace BetheGen;

public sealed partial class BetheState
{
    /// <summary>
    /// Null, unless <see cref="BetheSolver.Lowest"/> counted the magnons from the state with all spins down, as it does when
    /// the model's own roots would pass infinity. Then this is the same state on the chain with every spin reversed, which has
    /// N − M magnons, and <see cref="Roots"/> are its roots.
    /// </summary>
    public BetheState? Reversed { get; internal init; }

    /// <summary>The roots as their solver held them, with more digits than <see cref="Roots"/>.</summary>
    internal OpenSolution? OpenSolution { get; init; }

    /// <summary>Whether the state is the lowest of a <see cref="RealChain"/>.</summary>
    internal bool IsLowest { get; init; }
}

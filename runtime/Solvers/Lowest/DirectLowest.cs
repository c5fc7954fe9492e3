namespace BetheGen;

/// <summary>The ways to a chain's lowest state that need no other state.</summary>
internal static class DirectLowest
{
    /// <summary>The state; or null and the reason if no way covers the chain, or if its sector is small and the way leaves less than FindAll does.</summary>
    public static (BetheState? State, string Obstacle) Of(ISpinChain chain, bool isSmall, CancellationToken cancellation)
    {
        ChainFamily family = FamilyList.Of(chain.Shape, chain.Parameters);
        if (RealChain.Of(chain.Shape, chain.Parameters, out string obstacle) is { } real)
            return (RealStates.Lowest(chain, real with { Cancellation = cancellation }), "");
        if (isSmall || chain.Shape.Boundary == Boundary.General)
            return (null, obstacle);
        if (RealChain.Hermitian(chain.Shape, chain.Parameters, out _) is { } ferromagnet)
            return (ferromagnet.HasFiniteLowest ? new(chain, family, new Ferromagnet(family, ferromagnet, cancellation).Lowest()) : Reversed(), "");
        if (family.Couplings is { } couplings)
            return (!QuantumGroupChain.Is(couplings) ? null : 2 * family.RootCount > chain.Shape.Sites ? Reversed() : new(chain, family, QuantumGroupChain.Lowest(chain.Shape, couplings)), obstacle);
        return family.VacuumEnergy is null ? (null, obstacle) : StringSea.Obstacle(family) is { } reason ? (null, reason) : (new(chain, family, StringSea.Lowest(family, cancellation)), "");

        BetheState Reversed() => RealStates.FromReversed(chain, Of(RealStates.Reverse(chain), isSmall, cancellation).State!);
    }
}

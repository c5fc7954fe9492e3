namespace BetheGen;

/// <summary>Makes states from the solutions of a <see cref="RealChain"/>, and from those of the chain with every spin reversed.</summary>
internal static class RealStates
{
    /// <summary>The lowest state of a chain that <see cref="RealChain.Of"/> covers.</summary>
    public static BetheState Lowest(ISpinChain chain, RealChain real) => real.HasFiniteLowest
        ? Of(chain, real, real.Lowest(), isLowest: true) : FromReversed(chain, Of(Reverse(chain), real.Reversed, (real.Reversed with { Cancellation = real.Cancellation }).Lowest(), isLowest: true));

    /// <summary>The spin-1/2 chain with every spin reversed.</summary>
    public static ISpinChain Reverse(ISpinChain chain)
    {
        (Boundary boundary, ChainParameters parameters, _) = FamilyList.Of(chain.Shape, chain.Parameters).Reversed;
        return new ChainShape([.. chain.Shape.Spins], chain.Shape.Sites - chain.Shape.Magnons, boundary).Create(parameters);
    }

    /// <summary>The state of real momenta with ascending quantum numbers that are in range.</summary>
    public static BetheState Numbered(ISpinChain chain, RealChain real, double[] numbers)
    {
        ChainFamily family = FamilyList.Of(chain.Shape, chain.Parameters);
        return new(chain, family, MomentumState.Of(family, chain.Parameters, real, real.Solve(numbers)) with { Numbers = numbers });
    }

    public static BetheState Of(ISpinChain chain, RealChain real, Waves waves, bool isLowest = false)
    {
        ChainFamily family = FamilyList.Of(chain.Shape, chain.Parameters);
        return new(chain, family, MomentumState.Of(family, chain.Parameters, real, waves, isLowest));
    }

    public static BetheState FromReversed(ISpinChain chain, BetheState reversed)
    {
        ChainFamily family = FamilyList.Of(chain.Shape, chain.Parameters);
        return new(chain, family, new([.. reversed.Roots], [], reversed.Residual, IsRegular: false, reversed.Energy) { Vectors = _ => [Vector()] }, reversed, family.Reversed.Factor);

        Complex[] Vector()
        {
            Complex[] vector = reversed.Vector();
            Array.Reverse(vector);
            return reversed.Energy is { } energy ? new SectorVector(chain.Shape, chain.Parameters, energy).Complete(vector) : vector;
        }
    }
}

namespace BetheGen;

/// <summary>A descendant of a state of highest weight: the same roots, and one at infinity for each S⁻.</summary>
internal sealed record LoweredState(Complex[] Roots, Complex[] Finite, RootState Highest) : RootState(Roots, Finite, Highest.Residual, IsRegular: false, Highest.Energy)
{
    /// <param name="chain">The sector that it is to be in.</param>
    /// <param name="highest">The state.</param>
    /// <param name="vector">Its vector.</param>
    public static LoweredState Of(ChainFamily chain, RootState highest, Func<Complex[]> vector)
    {
        int steps = chain.RootCount - highest.Roots.Length;
        return new([.. highest.Roots, .. Enumerable.Repeat<Complex>(double.PositiveInfinity, steps)], [.. highest.Finite, .. Enumerable.Repeat(chain.FarRoot, steps)], highest)
        {
            Vectors = _ => [Enumerable.Range(0, steps).Aggregate(vector(), (state, _) => Lower(chain, state))],
        };
    }

    private static Complex[] Lower(ChainFamily chain, Complex[] state)
    {
        var lowered = new Complex[state.Length];
        for (int site = chain.Shape.Sites - 1, stride = 1; site >= 0; stride *= chain.Shape.TwiceSpins[site--] + 1)
        {
            Complex[] hops = chain.Hops(site);
            for (int i = stride; i < state.Length; i++)
                lowered[i] += hops[i / stride % hops.Length] * state[i - stride];
        }

        ComplexMath.Normalise(lowered);
        return lowered;
    }
}

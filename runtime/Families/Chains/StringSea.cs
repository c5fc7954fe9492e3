namespace BetheGen;

/// <summary>The ground state of an even ring of spin s &gt; 1/2: N/2 strings of length 2s, which deviate by about 1/N.</summary>
internal static class StringSea
{
    private const int MostMagnons = 1_000;

    /// <summary>Why a chain with a <see cref="SpinBond"/> is not covered, or null.</summary>
    public static string? Obstacle(ChainFamily chain)
    {
        Complex eta = chain.Lengths.Eta.ToComplex() / 2;
        return chain.Shape.Sites % 2 == 1 || 2 * chain.RootCount != chain.Shape.Capacity || chain.Parameters.Twist != 1 ? "a ring of higher spin has an odd length, a twist, or M other than N s"
            : chain.Parameters.Staggered || !(eta.Imaginary == 0 || (eta.Real == 0 && Math.Abs(eta.Imaginary) * chain.Shape.Spins[0] < 0.999 * Math.PI / 2)) ? "Δ is not above cos(π/2s)"
            : chain.RootCount > MostMagnons ? $"a ring of higher spin has more than {MostMagnons} magnons" : null;
    }

    /// <exception cref="BetheSolverException">The strings were lost.</exception>
    public static RootState Lowest(ChainFamily chain, CancellationToken cancellation)
    {
        // The guess is that of Δ = 1, with the density of an infinite ring; no level crosses this one on the way to the chain's η.
        (int sites, double spin, ChainLengths own) = (chain.Shape.Sites, chain.Shape.Spins[0], chain.Lengths);
        DoubleDouble eta = chain.Plane.IsRational ? 1e-4 : own.Eta * Math.Min(1, 0.2 / (spin * own.Eta.Size));
        DoubleDouble[] guess = [.. Enumerable.Range(0, sites / 2).Select(a => RealChain.IsotropicRapidity((((4.0 * a) + 2) / sites) - 1))
            .SelectMany(x => Enumerable.Range(0, (int)(2 * spin)).Select(k => eta * DoubleDouble.From(new Complex(Stretched(k + 0.5 - spin, x, sites, spin), x))))];
        var walk = new ChainWalk(chain, [own with { Eta = eta }], cancellation);

        // No other solution is made of such strings alone.
        Waypoint? start = walk.Settle(walk.Chart(guess));
        bool isNear = start is not null && walk.Roots(start).Zip(guess).All(pair => (pair.First - pair.Second).Size < 0.3 * eta.Size);
        return (isNear ? walk.Run([start!], caution: 0)[0]?.State : null)
            ?? throw new BetheSolverException(SolverFailure.NotConverged, "The strings of the ground state did not converge.", []);
    }

    // Where member m of the string at x lies, to order 1/N: de Vega and Woynarovich, J. Phys. A 23 (1990) 1613.
    private static double Stretched(double m, double x, int sites, double spin)
    {
        double angle = Math.PI / (2 * (spin + 1));
        return m + (Math.Cosh(Math.PI * x) / (Math.PI * sites) * Math.Log(Math.Cos(angle * (m - 0.5)) / Math.Cos(angle * (m + 0.5))));
    }
}

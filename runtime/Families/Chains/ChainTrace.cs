namespace BetheGen;

/// <summary>The trace of a chain's transfer matrix over the states with M magnons, in time N·M. The entries ψ change M, so they play no part.</summary>
internal static class ChainTrace
{
    /// <summary>The trace, and the size of its parts from 𝓐 and from 𝓓, which cancel near Δ = −1 and for high spins at roots of unity.</summary>
    public static (Complex Value, double Size) Of(ChainFamily family, Complex lambda)
    {
        // Traced over the sites so far, the monodromy is diagonal: up[k] and down[k] are its entries on k magnons.
        Complex[] ends = new Complex[8], up = new Complex[family.Shape.Magnons + 1], down = new Complex[up.Length];
        family.Formulas.Ends(family.Plane.Points(lambda + family.Shift), ends);
        (up[0], down[0]) = (ends[0], ends[3]);
        foreach ((Complex[] stay, Complex[] flip, _) in Sites(family, lambda))
        {
            for (int k = up.Length - 1; k >= 0; k--)
            {
                (Complex newUp, Complex newDown) = (0, 0);
                for (int level = 0; level < stay.Length && level <= k; level++)
                {
                    newUp += (stay[level] * up[k - level]) + (flip[level] * down[k - level]);
                    newDown += (flip[level + 1] * up[k - level]) + (stay[^(level + 1)] * down[k - level]);
                }

                (up[k], down[k]) = (newUp, newDown);
            }
        }

        (Complex first, Complex second) = (ends[4] * up[^1], ends[7] * down[^1]);
        return (first + second, Math.Max(first.Magnitude, second.Magnitude));
    }

    /// <summary>The same over all states, for general ends. The entries off the diagonal of K⁻ only meet those of K⁺.</summary>
    public static (Complex Value, double Size) Whole(ChainFamily family, Complex lambda)
    {
        var ends = new Complex[8];
        family.Formulas.Ends(family.Plane.Points(lambda + family.Shift), ends);
        (Complex up, Complex down, Complex across) = (ends[0], ends[3], (ends[1] * ends[5]) + (ends[2] * ends[6]));
        foreach ((Complex[] stay, Complex[] flip, Complex pass) in Sites(family, lambda))
        {
            (Complex stays, Complex flips) = (stay.Aggregate(Complex.Add), flip.Aggregate(Complex.Add));
            (up, down, across) = ((stays * up) + (flips * down), (flips * up) + (stays * down), across * pass);
        }

        Complex[] parts = [ends[4] * up, ends[7] * down, across];
        return (parts.Aggregate(Complex.Add), parts.Max(part => part.Magnitude));
    }

    /// <summary>The logarithm of the size that the sites give the larger term of Λ.</summary>
    public static double LogGrowth(ChainFamily family, Complex lambda)
    {
        (double up, double down) = (0, 0);
        foreach ((Complex[] stay, int count) in Sites(family, lambda).CountBy(site => site.Stay))
            (up, down) = (up + (count * Math.Log(stay[0].Magnitude)), down + (count * Math.Log(stay[^1].Magnitude)));
        return Math.Max(up, down);
    }

    // A site that is like the one before shares its arrays.
    private static IEnumerable<(Complex[] Stay, Complex[] Flip, Complex Pass)> Sites(ChainFamily family, Complex lambda)
    {
        (Complex[], Complex[], Complex) entries = default;
        for (int site = 0; site < family.Shape.Sites; site++)
        {
            if (site == 0 || family.Sites[site] != family.Sites[site - 1] || family.Shape.TwiceSpins[site] != family.Shape.TwiceSpins[site - 1])
                entries = Site(family, site, lambda);
            yield return entries;
        }
    }

    // For each level of a site, the upper diagonal entry of its Lax operator times that of the mirror image, and the same for the hop into it.
    // Last the trace of the upper entry of one times the lower of the other.
    private static (Complex[] Stay, Complex[] Flip, Complex Pass) Site(ChainFamily family, int site, Complex lambda)
    {
        (int top, Complex[] weights) = (family.Shape.TwiceSpins[site], family.LaxWeights(site, lambda));
        Complex[] stay = new Complex[top + 1], flip = new Complex[top + 2];
        for (int level = 0; level <= top; level++)
        {
            (stay[level], flip[level]) = family.HasMirror
                ? (weights[4 * level] * weights[(4 * (top - level)) + 2], level == 0 ? 0 : weights[(4 * level) + 1] * weights[(4 * level) + 3])
                : (weights[2 * level], 0);
        }

        return (stay, flip, family.HasMirror ? Enumerable.Range(0, top + 1).Aggregate(Complex.Zero, (sum, level) => sum + (weights[4 * level] * weights[(4 * level) + 2])) : 0);
    }
}

using static BetheGen.ComplexMath;

namespace BetheGen;

/// <summary>
/// The trace of the transfer matrix over the states with M magnons, in time N·M. It comes from the Lax operators, site by site,
/// and owes nothing to the Bethe ansatz. The entries ψ change M, so they play no part.
/// </summary>
internal static class SectorTrace
{
    /// <summary>The trace, and the size of its parts from 𝓐 and from 𝓓, which cancel near Δ = −1 and for high spins at roots of unity.</summary>
    public static (Complex Value, double Size) Of(IBetheModel model, Complex lambda) =>
        model is ISpinChain chain ? OfChain(new(chain.Shape, chain.Parameters), lambda) : (OfGaudin(model.Shape, ((IGaudinModel)model).Parameters, lambda), 0);

    /// <summary>The logarithm of the size that the sites give the larger term of Λ.</summary>
    public static double LogGrowth(ISpinChain chain, Complex lambda)
    {
        var definitions = new ChainDefinitions(chain.Shape, chain.Parameters);
        (double up, double down) = (0, 0);
        for (int site = 0; site < chain.Shape.Sites; site++)
        {
            up += Math.Log(Diagonal(definitions, site, 0, lambda).Magnitude);
            down += Math.Log(Diagonal(definitions, site, chain.Shape.TwiceSpins[site], lambda).Magnitude);
        }

        return Math.Max(up, down);
    }

    // Traced over the sites so far, the monodromy is diagonal: up[k] and down[k] are its entries on k magnons.
    private static (Complex, double) OfChain(ChainDefinitions chain, Complex lambda)
    {
        (ChainShape shape, ChainParameters p) = (chain.Shape, chain.Parameters);
        Complex[] up = new Complex[shape.Magnons + 1], down = new Complex[up.Length];
        (up[0], _, _, down[0]) = chain.IsRing ? (1, 0, 0, 1) : chain.ReflectionMatrix(p.Left, lambda);
        for (int site = 0; site < shape.Sites; site++)
        {
            int top = shape.TwiceSpins[site];
            Complex alpha = p.Inhomogeneity(site), hop = chain.IsRing ? 0 : 1 / (chain.Sh(lambda - alpha) * chain.Sh(lambda + alpha + p.Eta));
            Complex[] stay = [.. Enumerable.Range(0, top + 1).Select(level => Diagonal(chain, site, level, lambda))];
            Complex[] flip = [.. Enumerable.Range(0, top + 2).Select(level => hop * chain.Sh(level * p.Eta) * chain.Sh((top + 1 - level) * p.Eta))];
            for (int k = shape.Magnons; k >= 0; k--)
            {
                (Complex newUp, Complex newDown) = (0, 0);
                for (int level = 0; level <= Math.Min(top, k); level++)
                {
                    newUp += (stay[level] * up[k - level]) + (flip[level] * down[k - level]);
                    newDown += (flip[level + 1] * up[k - level]) + (stay[top - level] * down[k - level]);
                }

                (up[k], down[k]) = (newUp, newDown);
            }
        }

        (Complex k11, _, _, Complex k22) = chain.IsRing ? (1, 0, 0, p.EffectiveTwist(shape.Sites)) : chain.ReflectionMatrix(p.Right, -lambda - p.Eta);
        return ((k11 * up[^1]) + (k22 * down[^1]), Math.Max((k11 * up[^1]).Magnitude, (k22 * down[^1]).Magnitude));
    }

    // The upper diagonal entry of a site's Lax operator, times that of its mirror image on an open chain.
    private static Complex Diagonal(ChainDefinitions chain, int site, int level, Complex lambda)
    {
        Complex eta = chain.Parameters.Eta, alpha = chain.Parameters.Inhomogeneity(site), shift = eta * (chain.Shape.Spins[site] - level);
        return Entry(lambda - alpha) * (chain.IsRing ? 1 : Entry(lambda + alpha + eta));

        Complex Entry(Complex x) => chain.Sh(x + shift) / chain.Sh(x);
    }

    // The diagonal of τ is 2 (Σ p S³)² + 2 Σ b c (s(s + 1) − S³²), with p, b and c the weights of S³, S⁻ and S⁺ in 𝓛.
    private static Complex OfGaudin(ChainShape shape, GaudinParameters parameters, Complex lambda)
    {
        var sums = new (double Count, Complex Linear, Complex Total)[shape.Magnons + 1];
        sums[0].Count = 1;
        Complex ratio = Sinh(parameters.Reflection.Xi + lambda) / Sinh(parameters.Reflection.Xi - lambda);
        for (int site = 0; site < shape.Sites; site++)
        {
            double spin = shape.Spins[site];
            Complex direct = 1 / Sinh(lambda - parameters.Inhomogeneities[site]), mirror = 1 / Sinh(lambda + parameters.Inhomogeneities[site]);
            Complex weight = Sinh(2 * lambda) * direct * mirror, flip = (direct + (ratio * mirror)) * (direct + (mirror / ratio));
            for (int k = shape.Magnons; k >= 0; k--)
            {
                (double Count, Complex Linear, Complex Total) next = default;
                for (int level = 0; level <= Math.Min(shape.TwiceSpins[site], k); level++)
                {
                    (double count, Complex linear, Complex total) = sums[k - level];
                    double z = spin - level;
                    Complex term = weight * z;
                    next.Count += count;
                    next.Linear += linear + (count * term);
                    next.Total += total + (2 * term * linear) + (count * ((term * term) + (flip * ((spin * (spin + 1)) - (z * z)))));
                }

                sums[k] = next;
            }
        }

        return 2 * sums[^1].Total;
    }
}

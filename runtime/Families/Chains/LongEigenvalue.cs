using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Λ_M in numbers whose exponent has no limit, for chains on which it leaves the range of a double.</summary>
internal static class LongEigenvalue
{
    /// <summary>A logarithm of Λ_M; NaN at a pole, or at an argument that is not finite.</summary>
    public static Complex Log(ChainFamily chain, Complex lambda, Complex[] roots)
    {
        ChainParameters p = chain.Parameters;
        PreciseKernels<BigComplex> kernels = chain.Stock.Precise(new PreciseValues<BigComplex>(chain.Plane, chain.Layout.SortedSpins)
        {
            Eta = BigComplex.From(p.Eta),
            Left = End(p.Left),
            Right = End(p.Right),
            Twist = BigComplex.From(p.EffectiveTwist(chain.Shape.Sites)),
        }, chain.Layout);
        Dictionary<Complex, BigComplex[]> keys = [];
        try
        {
            var value = new BigComplex[1];
            kernels.Eigenvalue(Point(lambda), [.. chain.Layout.SitesBySpin.SelectMany(site => Key(chain.Sites[site]))], [.. roots.SelectMany(Key)], value);
            return Complex.Log(value[0].Scale(-value[0].Order).ToComplex()) + (value[0].Order * Math.Log(2));
        }
        catch (ArithmeticException)
        {
            return Complex.NaN;
        }

        BigComplex[] Point(Complex place) => chain.Plane.Point(BigComplex.From(place) + BigComplex.From(chain.Shift));

        BigComplex[] Key(Complex place)
        {
            if (!keys.TryGetValue(place, out BigComplex[]? key))
                kernels.Key(Point(place), key = keys[place] = new BigComplex[chain.KeyLength]);
            return key;
        }

        // An infinite ξ stands far out, with the κ that turns sh(ξ + x) into its limit.
        PreciseValues<BigComplex>.End End(Reflection end)
        {
            double far = Math.Sign(end.Xi.Real) * (p.Rational ? 1e100 : 400);
            return end.IsInfinite ? new(far) { Kappa = BigComplex.From(end.Kappa) * chain.Plane.Point<BigComplex>(far)[0].Reciprocal() } : new(BigComplex.From(end.Xi)) { Kappa = BigComplex.From(end.Kappa) };
        }
    }
}

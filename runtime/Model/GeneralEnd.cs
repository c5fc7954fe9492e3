namespace BetheGen;

/// <summary>
/// An end in the terms of the T-Q relation. Its K has the diagonal (p e^±λ − m e^∓λ)/2, or m ± pλ in a rational chain,
/// and σ is the smaller solution of σ (σ + p) = ψ φ.
/// </summary>
internal readonly record struct GeneralEnd<T>(T P, T M, T Sigma, T SigmaBar)
    where T : struct, IScalar<T>
{
    public static GeneralEnd<T> Of(Reflection end, bool rational, int bits = 53)
    {
        T kappa = T.From(end.Kappa).WithBits(bits), xi = end.IsInfinite ? default : T.From(end.Xi).WithBits(bits), product = T.From(end.Psi).WithBits(bits) * T.From(end.Phi);
        (T p, T m) = rational ? (end.IsInfinite ? (default, kappa) : (kappa, kappa * xi))
            : !end.IsInfinite ? (kappa * xi.Exp(), kappa * (-xi).Exp()) : end.Xi.Real > 0 ? (kappa * 2, default) : (default(T), kappa * -2);
        if (product.Size == 0)
            return new(p, m, default, p);

        // Where the two solutions are equally large, as for a transverse field, rounding must not choose.
        T square = (p * p) + (product * 4);
        Complex near = ComplexMath.PrincipalSqrt(square.ToComplex()), direction = p.ToComplex();
        T root = T.From((near * Complex.Conjugate(direction)).Real < -1e-12 * near.Magnitude * direction.Magnitude ? -near : near).WithBits(bits);
        for (int known = 48; known < bits && near != 0; known *= 2)
            root = (root + (square / root)) * 0.5;
        T larger = (p + root) * 0.5;
        return new(p, m, product / larger, larger);
    }
}

internal static class GeneralEnds
{
    /// <summary>σ and σ + p, rounded from more digits, so that every precision has the same of the two solutions.</summary>
    public static (Complex Sigma, Complex SigmaBar) Sigmas(this Reflection end, bool rational) =>
        GeneralEnd<BigComplex>.Of(end, rational, BigComplex.DefaultBits) is var known ? (known.Sigma.ToComplex(), known.SigmaBar.ToComplex()) : default;
}

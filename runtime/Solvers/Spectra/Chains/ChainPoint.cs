namespace BetheGen;

/// <summary>
/// The parameters that a chain's Bethe equations depend on. With u = μ + η/2, lengths are in units where a root is v = 2u,
/// or v = u/η in a rational chain.
/// </summary>
/// <param name="Eta">η.</param>
/// <param name="Thetas">θ = α + η/2 for each site.</param>
/// <param name="Left">ξ⁻ − η/2.</param>
/// <param name="Right">−ξ⁺ − η/2.</param>
/// <param name="LogTwist">log w.</param>
internal sealed record ChainPoint(WideComplex Eta, WideComplex[] Thetas, WideComplex Left, WideComplex Right, WideComplex LogTwist)
{
    // An infinite ξ stands at a distance where its effect, e^(−160) or 1e-70, is below every precision in use.
    private const double Far = 160, RationalFar = 1e70;

    /// <summary>The u of a root with v = 1.</summary>
    public static Complex Unit(ChainParameters parameters) => parameters.Rational ? parameters.Eta : 0.5;

    public static ChainPoint Of(ChainShape shape, ChainParameters parameters)
    {
        WideComplex scale = WideComplex.From(Unit(parameters)).Reciprocal(), half = WideComplex.From(parameters.Eta / 2);

        // η and η + 2πi give the same equations, as do θ and θ + iπ.
        WideComplex eta = parameters.Rational ? 1 : ScalarMath.Unwind(half * 2) * 2;
        WideComplex[] thetas = [.. Enumerable.Range(0, shape.Sites).Select(site => Length(WideComplex.From(parameters.Inhomogeneity(site)) + half))];
        return new(eta, thetas, End(parameters.Left, 1), End(parameters.Right, -1), WideComplex.From(parameters.EffectiveTwist(shape.Sites)).Log());

        WideComplex Length(WideComplex u) => parameters.Rational ? u * scale : ScalarMath.Unwind(u * scale);

        WideComplex End(Reflection end, int sign) =>
            parameters.Rational && (end.IsInfinite || end.Xi.Magnitude > RationalFar * parameters.Eta.Magnitude) ? RationalFar
            : !parameters.Rational && Math.Abs(end.Xi.Real) > Far / 2 ? sign * Math.Sign(end.Xi.Real) * Far
            : Length(WideComplex.From(sign * end.Xi) - half);
    }
}

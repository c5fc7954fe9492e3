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
internal sealed record ChainLengths(DoubleDouble Eta, DoubleDouble[] Thetas, DoubleDouble Left, DoubleDouble Right, DoubleDouble LogTwist)
{
    // An infinite ξ stands at a distance where its effect, e^(−160) or 1e-70, is below every precision in use.
    private const double Far = 160, RationalFar = 1e70;

    /// <summary>The same chain, if its roots are negated too.</summary>
    public ChainLengths Negated => new(-Eta, Array.ConvertAll(Thetas, theta => -theta), -Left, -Right, LogTwist);

    /// <summary>The u of a root with v = 1.</summary>
    public static Complex Unit(ChainParameters parameters) => parameters.Rational ? parameters.Eta : 0.5;

    public static ChainLengths Of(ChainShape shape, ChainParameters parameters)
    {
        DoubleDouble scale = DoubleDouble.From(Unit(parameters)).Reciprocal(), half = parameters.PreciseEta * 0.5;

        // η and η + 2πi give the same equations, as do θ and θ + iπ.
        DoubleDouble eta = parameters.Rational ? 1 : ScalarMath.Unwind(half * 2) * 2;
        DoubleDouble[] thetas = [.. Enumerable.Range(0, shape.Sites).Select(site => Length(DoubleDouble.From(parameters.Inhomogeneity(site)) + DoubleDouble.From(parameters.Eta / 2)))];
        return new(eta, thetas, End(parameters.Left, 1), End(parameters.Right, -1), DoubleDouble.From(parameters.EffectiveTwist(shape.Sites)).Log());

        DoubleDouble Length(DoubleDouble u) => parameters.Rational ? u * scale : ScalarMath.Unwind(u * scale);

        DoubleDouble End(Reflection end, int sign) =>
            parameters.Rational && (end.IsInfinite || end.Xi.Magnitude > RationalFar * parameters.Eta.Magnitude) ? RationalFar
            : !parameters.Rational && Math.Abs(end.Xi.Real) > Far / 2 ? sign * Math.Sign(end.Xi.Real) * Far
            : Length(DoubleDouble.From(sign * end.Xi) - half);
    }

    /// <summary>The lengths of a rational chain, in a unit that is not η.</summary>
    public ChainLengths Times(Complex factor) => DoubleDouble.From(factor) is var scale ? new(Eta * scale, Array.ConvertAll(Thetas, theta => theta * scale), Left * scale, Right * scale, LogTwist) : this;

    /// <summary>Whether <see cref="Negated"/> is nearer to other lengths.</summary>
    public bool IsOpposite(ChainLengths other) => ScalarMath.Unwind((Eta + other.Eta) * 0.5).Size < ScalarMath.Unwind((Eta - other.Eta) * 0.5).Size;

    /// <summary>The same chain with the same roots, on the branches that are nearest to those of other lengths.</summary>
    public ChainLengths Near(ChainLengths other, bool rational)
    {
        return rational ? this with { LogTwist = Beside(LogTwist, other.LogTwist) }
            : new(Beside(Eta * 0.5, other.Eta * 0.5) * 2, Thetas, Beside(Left, other.Left), Beside(Right, other.Right), Beside(LogTwist, other.LogTwist));

        static DoubleDouble Beside(DoubleDouble value, DoubleDouble place) => value + (DoubleDouble.HalfTurn * (2 * Math.Round((place - value).ToComplex().Imaginary / Math.Tau)));
    }
}

using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The parameters of a homogeneous spin-1/2 chain as its waves x = −sh(u + η/2)/sh(u − η/2) see them. With S(x, y) = (1 + xy + 2Δy)/(1 + xy + 2Δx),
/// a ring has x^N Π S(x, x′) = ±w, and an open chain x^2N Π_ends (x − b)/(1 − bx) Π S(x, x′) S(x, 1/x′) = 1, where b = 2h − Δ for a field h.
/// </summary>
internal readonly record struct MagnonCouplings(Complex Delta, Complex Left, Complex Right, Complex LogTwist)
{
    public static MagnonCouplings Of(ChainLengths lengths, Plane plane)
    {
        DoubleDouble q = plane.IsRational ? 1 : (lengths.Eta * 0.5).Exp();
        return new((q + q.Reciprocal()).ToComplex() / 2, End(lengths.Left), End(lengths.Right), lengths.LogTwist.ToComplex());

        Complex End(DoubleDouble a) => (plane.IsRational ? (1 - a - a) * (1 + a + a).Reciprocal() : (q - a.Exp()) * ((a.Exp() * q) - 1).Reciprocal()).ToComplex();
    }
}

/// <summary>A parabola between two such sets of parameters, which leaves the line by a third set times t (1 − t).</summary>
internal sealed class MagnonLeg(ChainFamily family, MagnonCouplings start, MagnonCouplings end, MagnonCouplings bend = default) : ILeg
{
    public ChainFamily Family => family;

    public MagnonCouplings End => end;

    public PathKernelSet LaneKernels => family.Stock.LanePaths;

    public bool GivesUpEarly => true;

    public Pace Pace { get; init; } = Pace.Usual;

    /// <summary>The coefficients of 1, t and t² in 2Δ, in −b for each end, and in the constant of the logarithmic equations.</summary>
    public Complex[] Curves { get; } =
    [
        .. Curve(2 * start.Delta, 2 * end.Delta, 2 * bend.Delta), .. Curve(-start.Left, -end.Left, -bend.Left), .. Curve(-start.Right, -end.Right, -bend.Right),
        .. family.HasMirror ? Curve(0, 0, 0) : Curve(Constant(family.Shape, start), Constant(family.Shape, end), -bend.LogTwist),
    ];

    /// <summary>Minus the logarithm of a ring's ±w.</summary>
    public static Complex Constant(ChainShape shape, MagnonCouplings couplings) => new Complex(0, Math.PI * ((shape.Sites + shape.Magnons + 1) % 2)) - couplings.LogTwist;

    public Chart<T> Chart<T>()
        where T : struct, IScalar<T> => new MagnonChart<T>(this);

    public Corrector<PlainComplex> InLanes<TReal, TLanes>(PathKernels<LaneComplex<TReal, TLanes>, TReal> kernels)
        where TReal : unmanaged
        where TLanes : struct, ILanes<TReal> =>
        new MagnonCorrector<LaneComplex<TReal, TLanes>, TReal, TLanes, PlainComplex>(this, kernels, ParameterValues.Table(TLanes.Count, _ => new MagnonChart<PlainComplex>(this)));

    private static Complex[] Curve(Complex from, Complex to, Complex bend) => [to, from - to + bend, -bend];
}

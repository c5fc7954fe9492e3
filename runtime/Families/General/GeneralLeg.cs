using BetheGen.Kernels;

namespace BetheGen;

/// <summary>A value on a leg, with its derivative by the time.</summary>
internal readonly record struct Moving<T>(T Value, T Rate = default)
    where T : struct, IScalar<T>
{
    public static implicit operator Moving<T>(double value) => new(value);

    public static Moving<T> operator +(Moving<T> a, Moving<T> b) => new(a.Value + b.Value, a.Rate + b.Rate);

    public static Moving<T> operator -(Moving<T> a, Moving<T> b) => new(a.Value - b.Value, a.Rate - b.Rate);

    public static Moving<T> operator -(Moving<T> a) => new(-a.Value, -a.Rate);

    public static Moving<T> operator *(Moving<T> a, Moving<T> b) => new(a.Value * b.Value, (a.Rate * b.Value) + (a.Value * b.Rate));

    public Moving<T> Exp() => Value.Exp() is var exp ? new(exp, exp * Rate) : default;

    public Moving<T> Inverse() => Value.Reciprocal() is var inverse ? new(inverse, -(inverse * inverse * Rate)) : default;
}

/// <summary>An end with σ = ab, σ + p = cd, ψ = ac and φ = bd. Any such numbers satisfy σ (σ + p) = ψ φ, so a leg can move them on lines.</summary>
internal readonly record struct MovingEnd<T>(Moving<T> A, Moving<T> B, Moving<T> C, Moving<T> D, Moving<T> M)
    where T : struct, IScalar<T>
{
    public Moving<T> Sigma => A * B;

    public Moving<T> SigmaBar => C * D;

    public Moving<T> Psi => A * C;

    public Moving<T> Phi => B * D;
}

/// <summary>
/// A line between two sets of parameters of a chain with general ends. A set is η, the five numbers of each end, and θ = α + η/2 for each site;
/// in a rational chain all lengths are in units of η.
/// </summary>
/// <param name="Family">The chain.</param>
/// <param name="Start">The set at t = 1.</param>
/// <param name="End">That at t = 0, or null for the chain's own, which is then computed to the precision in use.</param>
/// <param name="Boost">At the time t, ψ⁺ has the factor e^(t Boost), and φ⁺ its inverse. That changes only the third term.</param>
internal sealed record GeneralLeg(GeneralChain Family, Complex[] Start, Complex[]? End, Complex Boost = default) : ILeg
{
    public const int Left = 1, Right = 6, Thetas = 11;

    public PathKernelSet LaneKernels => Family.Stock.LanePaths;

    public bool GivesUpEarly { get; init; }

    /// <summary>One site of each kind that differs somewhere on the leg, and how many it stands for, by rising spin.</summary>
    public (int Site, int Weight)[] Kinds { get; } = [.. Enumerable.Range(0, Family.Shape.Sites).OrderBy(site => Family.Shape.TwiceSpins[site])
        .GroupBy(site => (Family.Shape.TwiceSpins[site], Start[Thetas + site], End?[Thetas + site] ?? Family.Sites[site])).Select(kind => (kind.First(), kind.Count()))];

    public GeneralLevels Levels => field ??= new([.. Kinds.Select(kind => Family.Shape.TwiceSpins[kind.Site])]);

    /// <summary>The chain's own set. Each end is scaled to a size near 1, which changes no root.</summary>
    public static T[] Own<T>(GeneralChain chain, int bits)
        where T : struct, IScalar<T>
    {
        ChainParameters parameters = chain.Parameters;
        T eta = T.From(parameters.PreciseEta).WithBits(bits), unit = parameters.Rational ? eta : 1, inverse = unit.Reciprocal();
        return [eta * inverse, .. Numbers(parameters.Left), .. Numbers(parameters.Right),
            .. chain.Sites.Select(alpha => alpha == -parameters.Eta / 2 ? default : (T.From(alpha).WithBits(bits) + (eta * 0.5)) * inverse)];

        T[] Numbers(Reflection reflection)
        {
            GeneralEnd<T> end = GeneralEnd<T>.Of(reflection, parameters.Rational, bits);
            T psi = T.From(reflection.Psi) * unit, phi = T.From(reflection.Phi) * unit, bar = end.SigmaBar * unit, scale = Math.ScaleB(1, -Math.ILogB(end.M.Size + bar.Size + (end.P * unit).Size));
            return bar.Size > 0 ? [psi * scale, phi / bar, 1, bar * scale, end.M * scale]
                : phi.Size == 0 ? [psi * scale, default, 1, default, end.M * scale] : [default, phi * scale, default, 1, end.M * scale];
        }
    }

    public Chart<T> Chart<T>()
        where T : struct, IScalar<T> => new GeneralChart<T>(this);

    // Each path has links of its own, so they go one at a time.
    public Corrector<PlainComplex> InLanes<TReal, TLanes>(PathKernels<LaneComplex<TReal, TLanes>, TReal> kernels)
        where TReal : unmanaged
        where TLanes : struct, ILanes<TReal> => Chart<PlainComplex>().Corrector;
}

/// <summary>The parameters of a leg at one time, in the precision of that time.</summary>
internal sealed class GeneralCouplings<T>(GeneralLeg leg)
    where T : struct, IScalar<T>
{
    private T[] last = [];
    private T time;

    public Moving<T> Eta => At(0);

    public MovingEnd<T> Left => End(GeneralLeg.Left);

    public MovingEnd<T> Right => leg.Boost == 0 ? End(GeneralLeg.Right)
        : (new Moving<T>(time * T.From(leg.Boost), T.From(leg.Boost)).Exp(), End(GeneralLeg.Right)) is var (boost, end) ? end with { A = end.A * boost, B = end.B * boost.Inverse() } : default;

    public Moving<T> Theta(int site) => At(GeneralLeg.Thetas + site);

    public GeneralCouplings<T> MoveTo(T to)
    {
        if (last.Length == 0 || to.Bits != time.Bits)
            last = leg.End is null ? GeneralLeg.Own<T>(leg.Family, to.Bits) : Array.ConvertAll(leg.End, value => T.From(value).WithBits(to.Bits));
        time = to;
        return this;
    }

    private Moving<T> At(int index) => T.From(leg.Start[index]) - last[index] is var rate ? new(last[index] + (time * rate), rate) : default;

    private MovingEnd<T> End(int first) => new(At(first), At(first + 1), At(first + 2), At(first + 3), At(first + 4));
}

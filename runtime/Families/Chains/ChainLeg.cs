using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// A line between two sets of chain parameters. Along it the Bethe equation of a root v is
/// Π_k sh(a⁺_k + v)/sh(a⁻_k − v) · Π_{v′} sh(η − v ± v′)/sh(η + v ± v′) = ±w, with a factor k for each anchor.
/// An open chain has a⁺ = a⁻, which is ηs ± θ for a site or stands for an end. A ring has a^± = ηs ∓ θ and one sign of v′.
/// </summary>
internal sealed class ChainLeg : ILeg
{
    /// <summary>Anchors 0 and 1 are the ends, and 2 + 2m and 3 + 2m belong to site m.</summary>
    public const int Ends = 2;

    private const double LargeGrowth = 100;

    private readonly ChainLengths start, end;
    private readonly bool bendsFarEnds;

    /// <param name="family">The chain.</param>
    /// <param name="start">Its lengths at t = 1.</param>
    /// <param name="end">Those at t = 0.</param>
    /// <param name="bendsFarEnds">Whether to reach an end that <see cref="IsFar"/> along its inverse.</param>
    /// <param name="besidePair">Whether a homogeneous spin-1/2 ring also has the roots u = ±η/2. Their factors turn one site into anchor 0, at −3η/2.</param>
    public ChainLeg(ChainFamily family, ChainLengths start, ChainLengths end, bool bendsFarEnds = false, bool besidePair = false)
    {
        (Family, this.start, this.end, this.bendsFarEnds) = (family, start, end, bendsFarEnds);
        Weights = new int[Ends + (2 * Shape.Sites)];
        Representatives = new int[Weights.Length];
        Dictionary<(int, Complex, Complex), int> seen = [];
        for (int anchor = IsRing ? Ends : 0; anchor < Weights.Length; anchor += IsRing ? 2 : 1)
        {
            int first = anchor, site = (anchor - Ends) / 2, sign = 1 - (2 * (anchor % 2));
            if (anchor >= Ends)
            {
                (int, Complex, Complex) place = (Shape.TwiceSpins[site], sign * start.Thetas[site].ToComplex(), sign * end.Thetas[site].ToComplex());
                first = seen.TryAdd(place, anchor) ? anchor : seen[place];
            }

            Weights[Representatives[anchor] = first]++;
        }

        if (besidePair)
            (Weights[0], Weights[Ends]) = (1, Weights[Ends] - 1);
        Anchors = [.. Enumerable.Range(0, Weights.Length).Where(anchor => Weights[anchor] > 0)];
    }

    public ChainFamily Family { get; }

    /// <summary>If this is large, the sites and the ends spread by this factor at a steady rate, and not nearly all at the start.</summary>
    public double Growth { get; init; } = 1;

    /// <summary>The last leg of the reflected ring.</summary>
    public ChainLeg Reflected => field ??= new(Family, start with { LogTwist = -start.LogTwist, Thetas = start.Negated.Thetas }, end, bendsFarEnds);

    public ChainShape Shape => Family.Shape;

    public bool IsRational => Family.Plane.IsRational;

    public bool IsRing => !Family.HasMirror;

    public PathKernelSet LaneKernels => Family.Stock.LanePaths;

    /// <summary>Whether the two ends have the same field when the leg is over.</summary>
    public bool EndsAlike => (IsRational ? end.Left - end.Right : ScalarMath.Unwind(end.Left - end.Right)).Size < 1e-12;

    /// <summary>The anchors that differ somewhere on the leg. The sites of a homogeneous chain are all one anchor.</summary>
    public int[] Anchors { get; }

    /// <summary>For each anchor, the one of <see cref="Anchors"/> that it coincides with.</summary>
    public int[] Representatives { get; }

    /// <summary>For each of <see cref="Anchors"/>, how many it stands for.</summary>
    public int[] Weights { get; }

    private bool IsPhased => IsRing && Growth >= LargeGrowth;

    /// <summary>Whether an end is so far out that it is better reached along e^(−|a|), or 1/a.</summary>
    public static bool IsFar(DoubleDouble place, bool rational) => rational ? place.Size > 30 : Math.Abs(place.ToComplex().Real) > 5;

    public Chart<T> Chart<T>()
        where T : struct, IScalar<T> => new ChainChart<T>(this);

    public Corrector<PlainComplex> InLanes<TReal, TLanes>(PathKernels<LaneComplex<TReal, TLanes>, TReal> kernels)
        where TReal : unmanaged
        where TLanes : struct, ILanes<TReal> =>
        new ChainCorrector<LaneComplex<TReal, TLanes>, TReal, TLanes, PlainComplex>(this, kernels, ParameterValues.Table(TLanes.Count, _ => new ChainChart<PlainComplex>(this)));

    public ChainLengths At(DoubleDouble time) => new(
        Eta(time).Value, ParameterValues.Table(Shape.Sites, site => Theta(site, time).Value), End(start.Left, end.Left, time).Value, End(start.Right, end.Right, time).Value, LogTwist(time).Value);

    public (T Value, T Rate) Eta<T>(T time)
        where T : struct, IScalar<T> => Line(start.Eta, end.Eta, time);

    public (T Value, T Rate) LogTwist<T>(T time)
        where T : struct, IScalar<T> => IsPhased ? Phase(start.LogTwist, end.LogTwist, time, isFirst: false) : Line(start.LogTwist, end.LogTwist, time);

    public (T Value, T Rate) Theta<T>(int site, T time)
        where T : struct, IScalar<T> => IsPhased ? Phase(start.Thetas[site], end.Thetas[site], time, isFirst: true) : Spread(start.Thetas[site], end.Thetas[site], time);

    /// <summary>a⁺ or a⁻ of an anchor, by the sign of the root beside it.</summary>
    public (T Value, T Rate) Anchor<T>(int anchor, int sign, T time)
        where T : struct, IScalar<T>
    {
        if (anchor < Ends && IsRing)
            return (Eta(time).Value * -1.5, Eta(time).Rate * -1.5);
        if (anchor < Ends)
            return anchor == 0 ? End(start.Left, end.Left, time) : End(start.Right, end.Right, time);
        int site = (anchor - Ends) / 2;
        (T eta, T etaRate) = Eta(time);
        (T theta, T thetaRate) = Theta(site, time);
        T spin = Shape.TwiceSpins[site] / 2.0;
        return (IsRing ? sign > 0 : anchor % 2 == 0) ? ((eta * spin) - theta, (etaRate * spin) - thetaRate) : ((eta * spin) + theta, (etaRate * spin) + thetaRate);
    }

    private static (T Value, T Rate) Line<T>(DoubleDouble from, DoubleDouble to, T time)
        where T : struct, IScalar<T>
    {
        T rate = T.From(from) - T.From(to);
        return (T.From(to) + (time * rate), rate);
    }

    // Only roots that a large twist pins to their sites can keep up with these as they spread. So the sites go first, and then the twist.
    private (T Value, T Rate) Phase<T>(DoubleDouble from, DoubleDouble to, T time, bool isFirst)
        where T : struct, IScalar<T>
    {
        T own = (time * 2) - (isFirst ? 1 : 0);
        double place = own.ToComplex().Real;
        own = place is >= 0 and <= 1 ? own : T.From((Complex)Math.Clamp(place, 0, 1)).WithBits(time.Bits);
        (T value, T rate) = isFirst ? Spread(from, to, own) : Line(from, to, own);
        return (value, rate * (place is >= 0 and <= 1 ? 2 : 0));
    }

    private (T Value, T Rate) Spread<T>(DoubleDouble from, DoubleDouble to, T time)
        where T : struct, IScalar<T>
    {
        if (Growth < LargeGrowth)
            return Line(from, to, time);
        T log = Math.Log(Growth), floor = (-log).Exp(), share = (-log * time).Exp(), change = (T.From(to) - T.From(from)) * (1 - floor).Reciprocal();
        return (T.From(from) + ((share - floor) * change), -log * share * change);
    }

    private (T Value, T Rate) End<T>(DoubleDouble from, DoubleDouble to, T time)
        where T : struct, IScalar<T>
    {
        if (!bendsFarEnds || !IsFar(to, IsRational))
            return Spread(from, to, time);
        T side = Math.Sign(to.ToComplex().Real), first = Inverse(from), last = Inverse(to);
        T inverse = last + (time * (first - last)), rate = (last - first) * inverse.Reciprocal();
        return IsRational ? (inverse.Reciprocal(), rate * inverse.Reciprocal()) : (-side * inverse.Log(), side * rate);

        T Inverse(DoubleDouble place) => IsRational ? T.From(place).WithBits(time.Bits).Reciprocal() : (-side * T.From(place).WithBits(time.Bits)).Exp();
    }
}

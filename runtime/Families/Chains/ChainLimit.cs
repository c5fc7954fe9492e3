namespace BetheGen;

/// <summary>A state at the end of a path.</summary>
internal sealed record ChainState(Complex[] Roots, Complex[] Finite, double Residual, bool IsRegular, Complex? Energy, ChainLimit Limit) : RootState(Roots, Finite, Residual, IsRegular, Energy);

/// <summary>
/// Makes a state of the end of a chain's path. It keeps the coordinates, which hold the deviation of each string
/// to full relative precision, and so give the roots to as many digits as the energy or the vector needs.
/// </summary>
internal sealed class ChainLimit(ChainLeg leg, PathEnd end) : IPreciseVector
{
    private readonly Waypoint point = end.Final.Place;
    private readonly bool isRegular = end.Trend is not { IsSingular: true };
    private readonly bool rational = leg.IsRational;

    /// <summary>Where the path ended.</summary>
    public ChainPlace Place => new(leg.At(point.Time), point);

    /// <summary>The roots μ there, in the order of the coordinates.</summary>
    public Complex[] Finite => Array.ConvertAll(Roots(point.Coordinates, point.Time), Canonical);

    private ChainFamily Chain => leg.Family;

    /// <summary>The state. If places are given, it keeps the order of its roots, and shows the image of each that is nearest to its place.</summary>
    public RootState ToState(Complex[]? near = null)
    {
        DoubleDouble[] roots = Roots(point.Coordinates, point.Time);
        Complex[] finite = Array.ConvertAll(roots, Canonical);
        Complex[] shown = near is null ? [.. finite.Select((mu, i) => Limit(i) ?? mu).OrderBy(mu => RootOrder.Key(mu, Chain.Scale))] : [.. finite.Zip(near, Chain.NearestImage)];
        finite = isRegular ? shown : finite;
        return new ChainState(shown, finite, end.Final.Error, isRegular, Chain.VacuumEnergy is { } vacuum ? vacuum + Sums(roots).Energy : null, this) { Vectors = model => Vectors(model, finite) };
    }

    public MagnonSums Sums() => Sums(Roots(point.Coordinates, point.Time));

    /// <summary>Each root from its link: v = ±(ℓ − base).</summary>
    public static T[] Roots<T>(ChainLeg leg, Forest forest, T[] coordinates, T time)
        where T : struct, IScalar<T>
    {
        var roots = new T[coordinates.Length];
        T eta = leg.Eta(time).Value;
        foreach (int i in forest.Order)
        {
            Link link = forest.Links[i];
            roots[i] = coordinates[i].WithBits(time.Bits);
            if (link.IsFree)
                continue;
            T factor = roots[i].Exp(), length = leg.IsRational ? factor : (1 + factor).Log();
            roots[i] = (length - (link.IsPair ? eta + (roots[link.Other] * link.OtherSign) : leg.Anchor(link.Other, link.Sign, time).Value)) * link.Sign;
        }

        return roots;
    }

    public T[] Of<T>(T[] coordinates, T time)
        where T : struct, IScalar<T> => new PreciseChainVector<T>(leg, time).Of(Roots(coordinates, time));

    private T[] Roots<T>(T[] coordinates, T time)
        where T : struct, IScalar<T> => Roots(leg, point.Forest, coordinates, time);

    private Complex Canonical(DoubleDouble v) =>
        (RootOrder.Canonical(Chain, (rational ? v : ScalarMath.Unwind(v)) * DoubleDouble.From(ChainLengths.Unit(Chain.Parameters))) - (Chain.Parameters.PreciseEta * 0.5)).ToComplex();

    private Complex? Limit(int i) =>
        end.Trend is { } trend && trend.RunsAway(i, rational) ? new Complex((rational || !leg.IsRing ? 1 : Math.Sign(trend.Roots[i].Real)) * double.PositiveInfinity, 0) : null;

    private MagnonSums Sums(DoubleDouble[] roots)
    {
        MagnonSums sums = MagnonSums.Of(Chain, roots, leg.Eta<DoubleDouble>(point.Time).Value);
        if (sums.Largest < 1e6)
            return sums;
        BigComplex time = ((BigComplex)point.Time).WithBits(BigComplex.DefaultBits + (2 * SmallBits(link => link.IsAnchored)));
        return MagnonSums.Of(Chain, Roots(Array.ConvertAll(point.Coordinates, BigComplex.From), time), leg.Eta(time).Value);
    }

    // A path that stopped short of t = 0 gives the vector at its own parameters, which keeps degenerate states independent.
    private IEnumerable<Complex[]> Vectors(IBetheModel model, Complex[] roots)
    {
        var plain = new Complex[Chain.Shape.Dimension];
        if (point.Time == 0)
        {
            model.BetheVector(roots, plain);
            yield return plain;
        }

        yield return Array.ConvertAll(Of(point.Coordinates, point.Time), amplitude => amplitude.ToComplex());
        yield return this.InQuadDouble(leg, point);

        // The vector cancels to at most the product of its small factors.
        int lost = SmallBits(link => !link.IsFree);
        for (int bits = BigComplex.DefaultBits; bits <= (isRegular ? 4 : 2) * (BigComplex.DefaultBits + lost); bits *= 2)
            yield return this.WithBits(leg, point, bits);
    }

    // Minus the binary logarithm of the product of some links' factors.
    private int SmallBits(Func<Link, bool> counts) =>
        (int)(point.Coordinates.Where((_, i) => counts(point.Forest.Links[i])).Sum(z => Math.Max(0, -z.ToComplex().Real)) / Math.Log(2));
}

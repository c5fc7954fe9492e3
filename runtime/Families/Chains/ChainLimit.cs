using BetheGen.Kernels;

namespace BetheGen;

/// <summary>A state at the end of a path.</summary>
internal sealed record ChainState(Complex[] Roots, Complex[] Finite, double Residual, bool IsRegular, Complex? Energy, ChainLeg Leg, IPathResult Path, MagnonSums Sums)
    : RootState(Roots, Finite, Residual, IsRegular, Energy)
{
    public ChainLimit Limit => field ??= new(Leg, Path.End);

    public override Func<IBetheModel, IEnumerable<Complex[]>> Vectors => model => Limit.Vectors(model, Finite);
}

/// <summary>
/// Makes a state of the end of a chain's path. It keeps the coordinates, which hold the deviation of each string
/// to full relative precision, and so give the roots to as many digits as the energy or the vector needs.
/// </summary>
/// <param name="leg">The last leg.</param>
/// <param name="end">Where the path ended.</param>
internal sealed class ChainLimit(ChainLeg leg, PathEnd end) : IPreciseVector
{
    private readonly Waypoint final = end.Final.Place;
    private readonly Split? split = end.Split;
    private readonly Trend? trend = end.Trend;
    private readonly bool isPlain = end.Final.IsPlain;

    /// <summary>Where the path ended.</summary>
    public ChainPlace Place => new(leg.At(Point.Time), Point);

    /// <summary>The roots μ there, in the order of the coordinates.</summary>
    public Complex[] Finite => Array.ConvertAll(Roots(Point, Point.Coordinates, Point.Time), Canonical);

    private ChainFamily Chain => leg.Family;

    private bool IsRegular => split is null && trend is not { IsSingular: true };

    private int Infinite => Chain.RootCount - final.Coordinates.Length - (split is { HasPair: true } ? 2 : 0);

    // A path whose end was split goes on to it only when all its roots are needed.
    private Waypoint Point => field ??= split is null ? final
        : Enumerable.Range(0, 3).Select(caution => new PathTracker(leg, VectorWidth.Scalar, default).Endgame(split.Origin, caution, new(Chain.Routes().Resolution, _ => 0))?.Final.Place)
            .FirstOrDefault(whole => whole is not null && HasRegularRoots(whole)) ?? throw new NotSupportedException("This state has infinite or singular roots, and the path that leads to them was lost.");

    /// <summary>The state.</summary>
    /// <param name="path">What it keeps in place of the end.</param>
    /// <param name="near">If given, it keeps the order of its roots, and shows the image of each that is nearest to its place.</param>
    public RootState ToState(IPathResult? path = null, Complex[]? near = null)
    {
        // Large terms of the energy cancel, since their roots are linked. A double would round that link away.
        (Complex[] finite, MagnonSums sums) = isPlain && RootsAndSums<PlainComplex>() is (_, { Largest: < 15 }) plain ? plain : RootsAndSums<DoubleDouble>();
        Complex[] shown = near is not null ? [.. finite.Zip(near, Chain.NearestImage)] : IsRegular ? finite : ParameterValues.Table(finite.Length, i => Limit(i) ?? finite[i]);
        if (near is null)
            RootOrder.Sort(shown, Chain.Scale);
        return new ChainState(shown, IsRegular ? shown : finite, end.Final.Error, IsRegular, Chain.VacuumEnergy + sums.Energy, leg, path ?? end, sums);
    }

    /// <summary>Ever more precise attempts at the vector. A path that stopped short of t = 0 gives it at its own parameters, which keeps degenerate states independent.</summary>
    public IEnumerable<Complex[]> Vectors(IBetheModel model, Complex[] roots)
    {
        var plain = new Complex[Chain.Shape.Dimension];
        if (Point.Time == 0)
        {
            model.BetheVector(roots, plain);
            yield return plain;
        }

        yield return isPlain && split is null ? this.In<DoubleDouble>(leg, Point) : Array.ConvertAll(Of(Point.Coordinates, Point.Time), amplitude => amplitude.ToComplex());
        yield return this.In<QuadDouble>(leg, Point);

        // The vector cancels to at most the product of its small factors.
        int lost = SmallBits(Point, link => !link.IsFree);
        for (int bits = BigComplex.DefaultBits; bits <= (IsRegular ? 4 : 2) * (BigComplex.DefaultBits + lost); bits *= 2)
            yield return this.WithBits(leg, Point, bits);
    }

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
        where T : struct, IScalar<T> => new PreciseChainVector<T>(leg, time).Of(Roots(Point, coordinates, time));

    // Minus the binary logarithm of the product of some links' factors.
    private static int SmallBits(Waypoint place, Func<Link, bool> counts) =>
        (int)(place.Coordinates.Where((_, i) => counts(place.Forest.Links[i])).Sum(z => Math.Max(0, -z.ToComplex().Real)) / Math.Log(2));

    private T[] Roots<T>(Waypoint place, T[] coordinates, T time)
        where T : struct, IScalar<T> => Roots(leg, place.Forest, coordinates, time);

    private (Complex[], MagnonSums) RootsAndSums<T>()
        where T : struct, IScalar<T>
    {
        T time = final.Time, eta = T.From(Chain.Lengths.Eta);
        T[] roots = Roots(final, Array.ConvertAll(final.Coordinates, T.From), time);
        var finite = new Complex[Chain.RootCount];
        for (int i = 0; i < finite.Length; i++)
            finite[i] = i < roots.Length ? Canonical(roots[i]) : i < finite.Length - Infinite ? Canonical(eta * (i == roots.Length ? 0.5 : -0.5)) : Chain.FarRoot;
        return (finite, Sums(MagnonSums.Of(Chain, roots, leg.Eta(time).Value)));
    }

    // A split end may have been reached on another curve.
    private bool HasRegularRoots(Waypoint whole)
    {
        Complex[] all = Array.ConvertAll(Roots(whole, whole.Coordinates, whole.Time), Canonical);
        return Roots(final, final.Coordinates, final.Time).Select(Canonical).All(mu => all.Any(other => Chain.Distance(mu, other) < 1e-4 * Chain.Scale));
    }

    private Complex Canonical<T>(T v)
        where T : struct, IScalar<T> =>
        (RootOrder.Canonical(Chain, (leg.IsRational ? v : ScalarMath.Unwind(v)) * T.From(ChainLengths.Unit(Chain.Parameters))) - (T.From(Chain.Parameters.PreciseEta) * 0.5)).ToComplex();

    private Complex? Limit(int i) => i >= Chain.RootCount - Infinite || trend?.RunsAway(i, leg.IsRational) == true
        ? new Complex((leg.IsRational || !leg.IsRing ? 1 : Math.Sign(trend!.Roots[i].Real)) * double.PositiveInfinity, 0) : null;

    private MagnonSums Sums(MagnonSums sums)
    {
        if (!(sums.Largest < 1e6))
        {
            BigComplex time = ((BigComplex)final.Time).WithBits(BigComplex.DefaultBits + (2 * SmallBits(final, link => link.IsAnchored)));
            sums = MagnonSums.Of(Chain, Roots(final, Array.ConvertAll(final.Coordinates, BigComplex.From), time), leg.Eta(time).Value);
        }

        // The singular pair is two neighbouring magnons with the momentum π.
        sums = sums with { Momentum = sums.Momentum + (Chain.Parameters.Staggered ? Math.PI * Infinite : 0) };
        return split is { HasPair: true } ? sums with { Energy = sums.Energy - Chain.Couplings!.Delta, Momentum = sums.Momentum + Math.PI } : sums;
    }
}

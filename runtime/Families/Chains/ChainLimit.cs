namespace BetheGen;

/// <summary>
/// Makes a state of the end of a chain's path. It keeps the coordinates, which hold the deviation of each string
/// to full relative precision, and so give the roots to as many digits as the energy or the vector needs.
/// </summary>
internal sealed class ChainLimit(ChainLeg leg, PathEnd end)
{
    private readonly Waypoint point = end.Final.Place;
    private readonly bool isRegular = end.Trend is not { IsSingular: true };
    private readonly bool rational = leg.IsRational;

    private ChainFamily Chain => leg.Family;

    public RootState ToState()
    {
        DoubleDouble[] roots = Roots(point.Coordinates, point.Time);
        Complex[] finite = Array.ConvertAll(roots, Canonical), shown = [.. finite.Select((mu, i) => Limit(i) ?? mu).OrderBy(mu => RootOrder.Key(mu, Chain.Scale))];
        finite = isRegular ? shown : finite;
        return new(shown, finite, end.Final.Error, isRegular, Energy(roots)) { Vectors = model => Vectors(model, finite) };
    }

    // Each root from its link: v = ±(ℓ − base).
    private T[] Roots<T>(T[] coordinates, T time)
        where T : struct, IScalar<T>
    {
        var roots = new T[point.Coordinates.Length];
        T eta = leg.Eta(time).Value;
        foreach (int i in point.Forest.Order)
        {
            Link link = point.Forest.Links[i];
            roots[i] = coordinates[i].WithBits(time.Bits);
            if (link.IsFree)
                continue;
            T factor = roots[i].Exp(), length = rational ? factor : (1 + factor).Log();
            roots[i] = (length - (link.IsPair ? eta + (roots[link.Other] * link.OtherSign) : leg.Anchor(link.Other, link.Sign, time).Value)) * link.Sign;
        }

        return roots;
    }

    private Complex Canonical(DoubleDouble v) =>
        (RootOrder.Canonical(Chain, (rational ? v : ScalarMath.Unwind(v)) * DoubleDouble.From(ChainLengths.Unit(Chain.Parameters))) - DoubleDouble.From(Chain.Shift)).ToComplex();

    // k roots that run away together grow as t^(−1/k) at the slowest, or t^(−1/2k) in an open rational chain.
    private Complex? Limit(int i)
    {
        if (end.Trend is not { IsSingular: true } trend)
            return null;
        Complex v = trend.Roots[i], drift = trend.Drifts[i];
        double side = rational || !leg.IsRing ? 1 : Math.Sign(v.Real), outwards = rational ? -(drift / v).Real : -drift.Real * Math.Sign(v.Real);
        return outwards > 0.2 / trend.Roots.Length && (rational ? v.Magnitude : Math.Abs(v.Real)) > 1 ? new Complex(side * double.PositiveInfinity, 0) : null;
    }

    private Complex? Energy(DoubleDouble[] roots)
    {
        if (Chain.Couplings is not { } couplings)
            return null;

        // The terms of a singular pair are huge, and cancel.
        (Complex sum, double largest) = MagnonEnergy<DoubleDouble>(roots, point.Time);
        if (!(largest < 1e6))
        {
            BigComplex time = ((BigComplex)point.Time).WithBits(BigComplex.DefaultBits + (2 * SmallBits(link => link.IsAnchored)));
            sum = MagnonEnergy(Roots(Array.ConvertAll(point.Coordinates, BigComplex.From), time), time).Sum;
        }

        return couplings.Energy([]) + (couplings.Sign * sum);
    }

    // sh²η / (2 sh μ sh(μ + η)) = sh²η / (ch v − ch η), or 1 / (2v² − ½) in a rational chain.
    private (Complex Sum, double Largest) MagnonEnergy<T>(T[] roots, T time)
        where T : struct, IScalar<T>
    {
        T cosh = Cosh(leg.Eta(time).Value * 0.5), sum = default;
        double largest = 0;
        foreach (T v in roots)
        {
            T term = rational ? ((2 * v * v) - 0.5).Reciprocal() : ((cosh * cosh) - 1) * (Cosh(v) - cosh).Reciprocal();
            (sum, largest) = (sum + term, Math.Max(largest, term.Size));
        }

        return (sum.ToComplex(), largest);

        static T Cosh(T x) => ((x = x.Exp()) + x.Reciprocal()) * 0.5;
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

        yield return Array.ConvertAll(Vector(point.Coordinates, point.Time), amplitude => amplitude.ToComplex());

        // The vector cancels to at most the product of its small factors.
        int lost = SmallBits(link => !link.IsFree);
        for (int bits = BigComplex.DefaultBits; bits <= (isRegular ? 4 : 2) * (BigComplex.DefaultBits + lost); bits *= 2)
        {
            BigComplex time = ((BigComplex)point.Time).WithBits(bits);
            yield return BigComplex.Round(() => Vector(new PathWalker<BigComplex>(leg.Chart<BigComplex>(), bits, default).Sharpen(point), time));
        }
    }

    // Minus the binary logarithm of the product of some links' factors.
    private int SmallBits(Func<Link, bool> counts) =>
        (int)(point.Coordinates.Where((_, i) => counts(point.Forest.Links[i])).Sum(z => Math.Max(0, -z.ToComplex().Real)) / Math.Log(2));

    private T[] Vector<T>(T[] coordinates, T time)
        where T : struct, IScalar<T> => new PreciseChainVector<T>(leg, time).Of(Roots(coordinates, time));
}

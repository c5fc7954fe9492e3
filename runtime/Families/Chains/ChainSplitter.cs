namespace BetheGen;

/// <summary>
/// Splits off the roots that make the end of a chain's path singular, and solves for the others, which are regular.
/// Where the total spin is conserved, roots at infinity drop out of the equations. On an even spin-1/2 ring with no twist,
/// the pair u = ±η/2 takes the place of one site in them.
/// </summary>
internal sealed class ChainSplitter(ChainFamily chain, double resolution) : ISplitter
{
    // A root that runs away, or into the pair, goes at least as this power of t; the others then hardly move.
    private const double Power = 0.3;

    private readonly Dictionary<(int Count, bool HasPair), (ChainLeg Leg, PathTracker Tracker)> smaller = [];
    private readonly bool dropsRoots = chain.DropsRoots, mayHavePair = MayHavePair(chain);
    private readonly Complex half = chain.Lengths.Eta.ToComplex() / 2;

    public static bool Suits(ChainFamily chain) => chain.DropsRoots || MayHavePair(chain);

    public PathEnd? Split(Waypoint place, Trend trend, Waypoint origin)
    {
        int[] all = [.. Enumerable.Range(0, place.Coordinates.Length)], pair = mayHavePair ? [Array.FindIndex(all, i => Nears(i, half)), Array.FindIndex(all, i => Nears(i, -half))] : [-1];
        bool hasPair = !pair.Contains(-1);
        int[] kept = Array.FindAll(all, i => !(hasPair && pair.Contains(i)) && !(dropsRoots && RunsAway(i)));

        // A multiplet reaches this sector only if its spin is large enough.
        if (kept.Length == all.Length || (dropsRoots && kept.Length + (hasPair ? 2 : 0) > chain.Shape.Capacity - all.Length))
            return null;
        if (!smaller.TryGetValue((kept.Length, hasPair), out (ChainLeg Leg, PathTracker Tracker) rest))
        {
            var leg = new ChainLeg(chain.WithMagnons(kept.Length), chain.Lengths, chain.Lengths, besidePair: hasPair);
            smaller[(kept.Length, hasPair)] = rest = (leg, new(leg, VectorWidth.Scalar, default));
        }

        Forest forest = place.Forest.Among(kept);
        DoubleDouble[] coordinates = [.. kept.Select((i, k) => forest.Links[k].IsFree ? DoubleDouble.From(trend.Roots[i] - trend.Drifts[i]) : place.Coordinates[i])];
        return rest.Tracker.Regular(new(0, forest, coordinates), resolution) is { } solution && (!hasPair || IsState(rest.Leg, solution.Place)) ? new(solution) { Split = new(origin, hasPair) } : null;

        bool RunsAway(int i) => place.Time < 1e-10 * resolution ? trend.RunsAway(i, rational: true) : trend.Roots[i].Magnitude > 1 && -(trend.Drifts[i] / trend.Roots[i]).Real > Power;

        bool Nears(int i, Complex pole) => 2 * chain.Plane.Distance(trend.Roots[i] / 2, pole / 2) is var distance
            && distance < 0.1 * resolution && (distance < 1e-10 || trend.Drifts[i].Magnitude > Power * distance);
    }

    private static bool MayHavePair(ChainFamily chain) =>
        chain is { HasMirror: false, Couplings: not null, Shape.Sites: >= 4, SiteKinds: [{ Site.Theta.Size: 0 }], Lengths.LogTwist.Size: 0 } && chain.Shape.Sites % 2 == 0;

    // The equations of the pair itself ask that N shifts leave the state alone (Nepomechie and Wang, arXiv:1304.7978).
    private bool IsState(ChainLeg leg, Waypoint place)
    {
        Complex shift = ChainLimit.Roots(leg, place.Forest, Array.ConvertAll(place.Coordinates, PlainComplex.From), 0)
            .Aggregate(Complex.One, (product, v) => product * chain.Plane.Sh((half + v.ToComplex()) / 2) / chain.Plane.Sh((half - v.ToComplex()) / 2));
        return (Complex.Pow(shift, chain.Shape.Sites) - 1).Magnitude < 1e-11;
    }
}

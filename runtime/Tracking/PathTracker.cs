namespace BetheGen;

/// <summary>What the end of a path must know of the model there.</summary>
/// <param name="Resolution">The smallest length among its parameters, relative to the size of the leg, and at most 1.</param>
/// <param name="Drift">|d log Λ / d log t|, which bounds how far Λ still is from its limit.</param>
internal sealed record Target(double Resolution, Func<Trend, double> Drift)
{
    /// <summary>Makes a splitter for one thread, if the model has singular states of a known kind.</summary>
    public Func<ISplitter>? Splitter { get; init; }
}

/// <summary>A short way to the end of a path that is heading for a singular point.</summary>
internal interface ISplitter
{
    /// <summary>The end, with only its regular roots; or null if it is of no known kind.</summary>
    /// <param name="place">A place near the end.</param>
    /// <param name="trend">Where the roots are going from there.</param>
    /// <param name="origin">A place from which the whole path can be taken up again.</param>
    PathEnd? Split(Waypoint place, Trend trend, Waypoint origin);
}

/// <summary>Takes paths to the end of a leg, each in the lowest precision that will do. It is for one thread.</summary>
internal sealed class PathTracker(ILeg leg, VectorWidth width, CancellationToken cancellation)
{
    // A path that has not reached t = 0 from here is heading for a singular point, or passes very near one.
    private const double EndgameTime = 1e-3, LastPlainTime = 1e-6;

    // The endgame goes to the first of these times, and on towards the second for as long as Λ drifts, as it does at a Jordan block.
    private const double WitnessTime = 1e-13, LeastTime = 1e-45, LargestDrift = 1e-11;

    // For a solution that is known to be regular; for one that is yet to be confirmed; and for that on a first try, which may end on a close neighbour.
    private const double Tolerance = 1e-10, Rough = 1e-9, Rougher = 1e-6;

    // Up to this size of the inverse Jacobian, smooth equations have an isolated solution where doubles say, good to about 1e-14.
    private const double WellConditioned = 100;

    // Above this resolution doubles tell the parameters from special ones.
    private const double Coarse = 0.3;

    private const int MostBits = 1024;

    private ISplitter? splitter;

    /// <summary>Whether the first try of a path takes long steps. The caller must then look for paths that have merged.</summary>
    public bool IsBold { get; init; }

    private LaneWalk Lanes => field ??= new(leg, width, IsBold, cancellation);

    private PathWalker<PlainComplex> Plain => field ??= new(leg.Chart<PlainComplex>(), 53, cancellation);

    private IPathWalker Doubled => field ??= new PathWalker<DoubleDouble>(leg.Chart<DoubleDouble>(), 106, cancellation);

    private IPathWalker Quadrupled => field ??= new PathWalker<QuadDouble>(leg.Chart<QuadDouble>(), QuadDouble.Precision, cancellation);

    /// <summary>Follows paths to generic parameters, where every solution is regular. A lost path ends in null.</summary>
    public IEnumerable<(int Path, PathEnd? End)> ToGeneric(IReadOnlyList<(Waypoint Start, int Caution)> paths)
    {
        foreach ((int path, PathWalker<PlainComplex>? plain, bool arrived) in Lanes.Run(paths))
        {
            Waypoint reached = plain?.Here ?? paths[path].Start;
            Solution? solution = (arrived ? plain!.Polish(Tolerance) : null) ?? Rescue(reached, paths[path].Caution, walker => walker.Walk());
            yield return (path, solution is null ? null : new(solution));
        }
    }

    /// <summary>The same, for paths that go on from there and need not be polished.</summary>
    public IEnumerable<(int Path, Waypoint? Place)> Through(IReadOnlyList<(Waypoint Start, int Caution)> paths) => Lanes.Run(paths).Select(
        at => (at.Path, at.Arrived ? at.Walker!.Here : Rescue(at.Walker?.Here ?? paths[at.Path].Start, paths[at.Path].Caution, walker => walker.Walk())?.Place));

    /// <summary>Follows paths to the model's own parameters, which may be special. A lost path ends in null.</summary>
    public IEnumerable<(int Path, PathEnd? End)> ToTarget(IReadOnlyList<(Waypoint Start, int Caution)> paths, Target target)
    {
        splitter ??= target.Splitter?.Invoke();
        foreach ((int path, PathWalker<PlainComplex>? plain, bool arrived) in Lanes.Run(paths, EndgameTime * target.Resolution))
        {
            (Waypoint start, int caution) = paths[path];
            PathEnd? end = arrived ? InDoubles(plain!, caution) : null;
            if (end is not null)
            {
                yield return (path, end);
                continue;
            }

            // Most paths that have only come close to a singular point get past it in doubles.
            Waypoint origin = (arrived ? plain!.Before : plain?.Here) ?? start;
            if (caution <= (splitter is not null ? 1 : IsBold ? 0 : -1) && !arrived && plain is not null)
                end = splitter?.Split(origin, plain.Trend(), origin) ?? (plain.WalkUntil(LastPlainTime * target.Resolution) ? InDoubles(plain, caution) : splitter?.Split(plain.Here, plain.Trend(), origin));

            // A state must have the same form whichever way it was reached, or it could be counted twice.
            end ??= Endgame(origin, caution, target);
            yield return (path, end is { Trend: { } trend } && splitter?.Split(end.Final.Place, trend, origin) is { } split ? split with { Witness = end.Witness } : end);
        }

        PathEnd? InDoubles(PathWalker<PlainComplex> plain, int caution) =>
            Confirm(plain, plain.Polish(IsBold && caution == 0 ? Rougher : Rough), target.Resolution) is { } regular ? new(regular) : null;
    }

    /// <summary>The regular solution near a place, or null.</summary>
    public Solution? Settle(Waypoint near) => Plain.Polish(near, Tolerance) ?? Rescue(near, caution: 0, _ => true);

    /// <summary>The solution that a guess is very near, if it is isolated; otherwise null.</summary>
    public Solution? Regular(Waypoint guess, double resolution) => Confirm(Plain, Plain.Polish(Plain.Chart(guess), Rougher), resolution);

    /// <summary>Goes from a place to a singular end. Λ is continuous where the roots are not, so its limit is its value at a small enough t.</summary>
    public PathEnd? Endgame(Waypoint start, int caution, Target target)
    {
        using IEnumerator<IPathWalker> precisions = Precisions().GetEnumerator();
        precisions.MoveNext();
        Solution? witness = null;
        for (double time = WitnessTime * target.Resolution; time > LeastTime; time *= 1e-4)
        {
            if (Climb(precisions, start, caution, walker => walker.Descend(time), caution == 0 ? 1e-5 : 1e-12) is not { } solution)
                return null;
            (witness, start) = (witness ?? solution, solution.Place);
            Trend trend = precisions.Current.Trend();
            if (solution.Sensitivity * time > Trend.Moving)
                trend = trend with { IsSingular = true, IsSettled = false };
            if (trend.IsSettled && precisions.Current.Polish(start with { Time = 0 }, 1e-15) is { } exact)
                return new(exact, witness);
            if (target.Drift(trend) <= LargestDrift)
                return new(solution, witness, trend);
        }

        return null;
    }

    // Only an isolated solution lets Newton's method go on to twice the digits without moving.
    private Solution? Confirm(PathWalker<PlainComplex> plain, Solution? rough, double resolution) =>
        rough is null ? null : resolution > Coarse && rough is { Sensitivity: <= WellConditioned, Error: < 1e-11 } && plain.IsSmooth ? rough with { IsPlain = true }
        : Doubled.Polish(rough.Place, 1e-22) is { } exact && exact.IsWithin(Tolerance, rough) ? exact : null;

    // Where one precision stalls, the next goes on from there.
    private static Solution? Climb(IEnumerator<IPathWalker> precisions, Waypoint start, int caution, Func<IPathWalker, bool> walk, double tolerance)
    {
        do
        {
            IPathWalker walker = precisions.Current;
            if (!walker.Start(start, caution))
                continue;
            bool arrived = walk(walker);
            start = walker.Here;
            if (arrived && walker.Polish(tolerance) is { } solution)
                return solution;
        }
        while (precisions.MoveNext());
        return null;
    }

    private Solution? Rescue(Waypoint start, int caution, Func<IPathWalker, bool> walk)
    {
        using IEnumerator<IPathWalker> precisions = Precisions().GetEnumerator();
        precisions.MoveNext();
        return Climb(precisions, start, caution, walk, Tolerance);
    }

    private IEnumerable<IPathWalker> Precisions()
    {
        yield return Doubled;
        if (leg.GivesUpEarly)
            yield break;
        yield return Quadrupled;
        for (int bits = 2 * BigComplex.DefaultBits; bits <= MostBits; bits *= 2)
            yield return new PathWalker<BigComplex>(leg.Chart<BigComplex>(), bits, cancellation);
    }
}

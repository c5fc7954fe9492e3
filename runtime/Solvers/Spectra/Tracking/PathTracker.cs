namespace BetheGen;

/// <summary>Takes paths to the end of a leg, each in the lowest precision that will do. It is for one thread.</summary>
internal sealed class PathTracker(ILeg leg, LaneCorrector? lanes, CancellationToken cancellation)
{
    // A path that has not reached t = 0 from here is heading for a singular point, or passes very near one.
    private const double EndgameTime = 1e-3;

    // The endgame goes to the first of these times, and on towards the second for as long as Λ drifts, as it does at a Jordan block.
    private const double WitnessTime = 1e-13, LeastTime = 1e-45, LargestDrift = 1e-11;

    private const int MostBits = 1024;

    private IPathWalker Wide => field ??= new PathWalker<WideComplex>(leg.Equations<WideComplex>(), 106, cancellation);

    /// <summary>Follows paths to generic parameters, where every solution is regular. A lost path ends in null.</summary>
    public IEnumerable<(int Path, PathEnd? End)> ToGenericPoint(IReadOnlyList<(PathPoint Start, int Caution)> paths)
    {
        const double Tolerance = 1e-10;
        foreach ((int path, PathWalker<PlainComplex>? plain, bool arrived) in LaneWalk.Run(leg, lanes, paths, limit: 0, cancellation))
        {
            PathPoint reached = plain?.Here ?? paths[path].Start;
            Solution? solution = (arrived ? plain!.Polish(Tolerance) : null) ?? Rescue(reached, paths[path].Caution, Tolerance);
            yield return (path, solution is null ? null : new(solution));
        }
    }

    /// <summary>Follows paths to the model's own parameters, which may be special. A lost path ends in null.</summary>
    public IEnumerable<(int Path, PathEnd? End)> ToTarget(IReadOnlyList<(PathPoint Start, int Caution)> paths, Sector sector)
    {
        foreach ((int path, PathWalker<PlainComplex>? plain, bool arrived) in LaneWalk.Run(leg, lanes, paths, EndgameTime * sector.Resolution, cancellation))
        {
            (PathPoint start, int caution) = paths[path];

            // Only an isolated solution lets Newton's method go on to twice the digits without moving.
            if (arrived && plain!.Polish(1e-9) is { } rough && Wide.Polish(rough.Point, 1e-22) is { } exact && exact.Matches(rough))
                yield return (path, new(exact));
            else
                yield return (path, Endgame((arrived ? plain!.Before : plain?.Here) ?? start, caution, sector));
        }
    }

    // Λ is continuous where the roots are not, so its limit is its value at a small enough t.
    private PathEnd? Endgame(PathPoint start, int caution, Sector sector)
    {
        using IEnumerator<IPathWalker> precisions = Precisions().GetEnumerator();
        precisions.MoveNext();
        Solution? witness = null;
        for (double time = WitnessTime * sector.Resolution; time > LeastTime; time *= 1e-4)
        {
            if (Climb(precisions, start, caution, walker => walker.Descend(time), caution == 0 ? 1e-5 : 1e-12) is not { } solution)
                return null;
            (witness, start) = (witness ?? solution, solution.Point);
            Trend trend = precisions.Current.Trend();
            if (solution.Sensitivity * time > Trend.Moving)
                trend = trend with { IsSingular = true, IsSettled = false };
            if (trend.IsSettled && precisions.Current.Polish(start with { Time = 0 }, 1e-15) is { } exact)
                return new(exact, witness);
            if (sector.Drift(trend) <= LargestDrift)
                return new(solution, witness, trend);
        }

        return null;
    }

    // Where one precision stalls, the next goes on from there.
    private static Solution? Climb(IEnumerator<IPathWalker> precisions, PathPoint start, int caution, Func<IPathWalker, bool> walk, double tolerance)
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

    private Solution? Rescue(PathPoint start, int caution, double tolerance)
    {
        using IEnumerator<IPathWalker> precisions = Precisions().GetEnumerator();
        precisions.MoveNext();
        return Climb(precisions, start, caution, walker => walker.Walk(), tolerance);
    }

    private IEnumerable<IPathWalker> Precisions()
    {
        yield return Wide;
        for (int bits = BigComplex.DefaultBits; bits <= MostBits; bits *= 2)
            yield return new PathWalker<BigComplex>(leg.Equations<BigComplex>(), bits, cancellation);
    }
}

namespace BetheGen;

/// <summary>Takes paths to the end of a leg, each in the lowest precision that will do. It is for one thread.</summary>
internal sealed class PathTracker(ILeg leg, CancellationToken cancellation)
{
    // A path that has not reached t = 0 from here is heading for a singular point, or passes very near one.
    private const double EndgameTime = 1e-3;

    private const double LeastTime = 1e-45;

    private const int MostBits = 1024;

    private IPathWalker Wide => field ??= new PathWalker<WideComplex>(leg.Equations<WideComplex>(), 106, cancellation);

    /// <summary>Follows paths to generic parameters, where every solution is regular. A lost path ends in null.</summary>
    public IEnumerable<(int Path, PathEnd? End)> ToGenericPoint(IReadOnlyList<(PathPoint Start, int Caution)> paths)
    {
        const double Tolerance = 1e-10;
        foreach ((int path, PathWalker<PlainComplex>? plain, bool arrived) in LaneWalk.Run(leg, paths, limit: 0, cancellation))
        {
            PathPoint reached = plain?.Here ?? paths[path].Start;
            Solution? solution = (arrived ? plain!.Polish(Tolerance) : null)
                ?? (Wide.Start(reached, paths[path].Caution) && Wide.Walk() ? Wide.Polish(Tolerance) : null);
            yield return (path, solution is null ? null : new(solution));
        }
    }

    /// <summary>Follows paths to the model's own parameters, which may be special. A lost path ends in null.</summary>
    public IEnumerable<(int Path, PathEnd? End)> ToTarget(IReadOnlyList<(PathPoint Start, int Caution)> paths, Sector sector)
    {
        foreach ((int path, PathWalker<PlainComplex>? plain, bool arrived) in LaneWalk.Run(leg, paths, EndgameTime * sector.Resolution, cancellation))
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
        IPathWalker walker = Wide;
        int bits = BigComplex.DefaultBits / 2;
        bool started = walker.Start(start, caution);
        Solution? witness = null;
        for (double time = 1e-13 * sector.Resolution; time > LeastTime; time *= 1e-4)
        {
            if (Descend(time) is not { } solution)
                return null;
            witness ??= solution;
            Trend trend = walker.Trend();
            if (solution.Sensitivity * time > Trend.Moving)
                trend = trend with { IsSingular = true, IsSettled = false };
            if (trend.IsSettled && walker.Polish(solution.Point with { Time = 0 }, 1e-15) is { } exact)
                return new(exact, witness);
            if (sector.Drift(trend) <= 1e-11)
                return new(solution, witness, trend);
            started = walker.Start(start = solution.Point, caution);
        }

        return null;

        Solution? Descend(double time)
        {
            while (true)
            {
                if (started)
                {
                    bool arrived = walker.Descend(time);
                    start = walker.Here;
                    if (arrived && walker.Polish(caution == 0 ? 1e-5 : 1e-12) is { } solution)
                        return solution;
                }

                if ((bits *= 2) > MostBits)
                    return null;
                walker = new PathWalker<BigComplex>(leg.Equations<BigComplex>(), bits, cancellation);
                started = walker.Start(start, caution);
            }
        }
    }
}

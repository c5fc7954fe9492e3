using System.Runtime.Intrinsics;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Walks many paths in double precision. A lane takes the next path as soon as its own has ended. It is for one thread.</summary>
/// <param name="leg">The curve.</param>
/// <param name="width">How many paths go at once.</param>
/// <param name="isBold">Whether the first try of a path takes long steps. The caller must then look for paths that have merged.</param>
/// <param name="cancellation">Stops the walk.</param>
internal sealed class LaneWalk(ILeg leg, VectorWidth width, bool isBold, CancellationToken cancellation)
{
    private Corrector<PlainComplex> Corrector => field ??= InLanes(leg, width);

    private PathWalker<PlainComplex>[] Walkers => field ??= [.. Corrector.Lanes.Select(chart => new PathWalker<PlainComplex>(chart, 53, cancellation) { Pace = leg.Pace })];

    public static Corrector<PlainComplex> InLanes(ILeg leg, VectorWidth width) => Widths.Resolve(width) switch
    {
        VectorWidth.Wide => leg.InLanes<Vector512<double>, WideLanes>(leg.LaneKernels.Wide),
        VectorWidth.Narrow => leg.InLanes<Vector<double>, NarrowLanes>(leg.LaneKernels.Narrow),
        _ => leg.InLanes<double, ScalarLanes>(leg.LaneKernels.Scalar),
    };

    /// <summary>
    /// Gives each path when it has reached the end, stalled, or come below a limit of t, with its walker, which is free until the next is asked for.
    /// A path that could not be started has none.
    /// </summary>
    public IEnumerable<(int Path, PathWalker<PlainComplex>? Walker, bool Arrived)> Run(IReadOnlyList<(Waypoint Start, int Caution)> paths, double limit = 0, double end = 0)
    {
        if (paths.Count == 0)
            yield break;
        (Corrector<PlainComplex> corrector, PathWalker<PlainComplex>[] walkers) = (Corrector, Walkers);
        int[] held = [.. walkers.Select(_ => -1)];
        for (int next = 0, ended = 0; ended < paths.Count;)
        {
            for (int lane = 0; lane < walkers.Length; lane++)
            {
                PathWalker<PlainComplex> walker = walkers[lane];
                if (held[lane] >= 0)
                    walker.Advance(corrector, lane);
                if (held[lane] >= 0 && !walker.IsWalking)
                {
                    yield return (held[lane], walker.HasStarted ? walker : null, walker.HasStarted && walker.HasArrived);
                    (held[lane], ended) = (-1, ended + 1);
                }

                if (held[lane] < 0 && next < paths.Count)
                {
                    walker.Begin(paths[next].Start, paths[next].Caution, isBold && paths[next].Caution == 0, end, limit);
                    held[lane] = next++;
                }

                if (held[lane] >= 0)
                    walker.Load(corrector, lane);
            }

            corrector.Solve();
        }
    }
}

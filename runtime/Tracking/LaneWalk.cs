using System.Runtime.Intrinsics;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Walks many paths in double precision. A lane takes the next path as soon as its own has ended.</summary>
internal static class LaneWalk
{
    public static Corrector<PlainComplex> InLanes(this ILeg leg, VectorWidth width) => Widths.Resolve(width) switch
    {
        VectorWidth.Wide => leg.InLanes<Vector512<double>, WideLanes>(leg.LaneKernels.Wide),
        VectorWidth.Narrow => leg.InLanes<Vector<double>, NarrowLanes>(leg.LaneKernels.Narrow),
        _ => leg.InLanes<double, ScalarLanes>(leg.LaneKernels.Scalar),
    };

    /// <summary>
    /// Gives each path when it has reached t = 0, stalled, or come below a limit of t, with its walker, which is free until the next is asked for.
    /// A path that could not be started has none.
    /// </summary>
    public static IEnumerable<(int Path, PathWalker<PlainComplex>? Walker, bool Arrived)> Run(
        Corrector<PlainComplex> corrector, IReadOnlyList<(Waypoint Start, int Caution)> paths, double limit, bool isBold, CancellationToken cancellation)
    {
        PathWalker<PlainComplex>[] walkers = [.. corrector.Lanes.Select(chart => new PathWalker<PlainComplex>(chart, 53, cancellation))];
        int[] held = [.. walkers.Select(_ => -1)];
        for (int next = 0, ended = 0; ended < paths.Count;)
        {
            for (int lane = 0; lane < walkers.Length; lane++)
            {
                PathWalker<PlainComplex> walker = walkers[lane];
                if (held[lane] >= 0)
                    walker.Advance(corrector, lane);
                while (held[lane] >= 0 ? !walker.IsWalking : next < paths.Count)
                {
                    if (held[lane] >= 0)
                    {
                        yield return (held[lane], walker, walker.HasArrived);
                        (held[lane], ended) = (-1, ended + 1);
                    }
                    else if (walker.Start(paths[next].Start, isBold && paths[next].Caution == 0 ? -1 : paths[next].Caution))
                    {
                        held[lane] = next++;
                        walker.SetOut(0, limit, inLogarithms: false);
                    }
                    else
                    {
                        yield return (next++, null, false);
                        ended++;
                    }
                }

                if (held[lane] >= 0)
                    walker.Load(corrector, lane);
            }

            corrector.Solve();
        }
    }
}

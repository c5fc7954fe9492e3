namespace BetheGen;

/// <summary>Walks many paths in double precision, one at a time if there is no corrector. A lane takes the next path as soon as its own has ended.</summary>
internal static class LaneWalk
{
    /// <summary>
    /// Gives each path when it has reached t = 0, stalled, or come below a limit of t, with its walker, which is free until the next is asked for.
    /// A path that could not be started has none.
    /// </summary>
    public static IEnumerable<(int Path, PathWalker<PlainComplex>? Walker, bool Arrived)> Run(
        ILeg leg, LaneCorrector? corrector, IReadOnlyList<(PathPoint Start, int Caution)> paths, double limit, CancellationToken cancellation)
    {
        PathWalker<PlainComplex>[] walkers =
            [.. (corrector?.Lanes ?? [leg.Equations<PlainComplex>()]).Select(equations => new PathWalker<PlainComplex>(equations, 53, cancellation))];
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
                    else if (walker.Start(paths[next].Start, paths[next].Caution))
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
                    corrector?.Load(lane, walker.Trial.Coordinates, walker.Corrections == 0);
            }

            corrector?.Solve();
        }
    }

    private static void Advance(this PathWalker<PlainComplex> walker, LaneCorrector? corrector, int lane)
    {
        if (corrector is null)
        {
            walker.Advance();
            return;
        }

        (double size, double residual) = corrector.Store(lane, walker.Trial.Coordinates, walker.Trial.Tangent);
        walker.Advance(size, residual);
    }
}

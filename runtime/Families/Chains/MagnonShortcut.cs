using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The last leg of a <see cref="MagnonRoute"/> in waves, for the states that are regular there. Where the total spin is conserved, it stops
/// short of the end, drops the waves that are heading for −1, which are roots at infinity, and solves for the others.
/// </summary>
internal sealed class MagnonShortcut(MagnonLeg leg, Func<Waypoint, Waypoint> handover, VectorWidth width, bool isBold, CancellationToken cancellation) : IShortcut
{
    // A path that has not arrived from here is heading for a singular point.
    private const double LastTime = 1e-4;

    private readonly ChainFamily chain = leg.Family;
    private readonly LaneWalk walk = new(leg, width, isBold, cancellation);
    private readonly MagnonChart<PlainComplex> chart = new(leg);
    private readonly MagnonSettler?[] settlers = new MagnonSettler?[leg.Family.RootCount + 1];

    // Where it stops, and where it does for the paths that the first place was too far out for.
    private double[] Stops => !chain.DropsRoots ? [0] : chain.HasMirror ? [0.3, 0.03] : [0.025, 0.003];

    public PathEnd?[] Run(Waypoint[] starts)
    {
        var ends = new PathEnd?[starts.Length];
        int[] open = [.. Enumerable.Range(0, starts.Length)];
        foreach (double stop in Stops)
        {
            foreach ((int count, List<MagnonGuess> guesses) in Guesses(starts, open, stop).Index().Where(at => at.Item.Count > 0))
            {
                foreach ((int path, Solution solution) in (settlers[count] ??= new(chain.WithMagnons(count), leg.End, width)).Settle(guesses))
                    ends[path] = new(solution) { Split = count == chain.RootCount ? null : new(handover(starts[path]), HasPair: false) };
            }

            open = Array.FindAll(open, path => ends[path] is null);
        }

        return ends;
    }

    // By the number of their waves.
    private List<MagnonGuess>[] Guesses(Waypoint[] starts, int[] paths, double stop)
    {
        List<MagnonGuess>[] guesses = ParameterValues.Table(settlers.Length, _ => new List<MagnonGuess>());
        foreach ((int i, PathWalker<PlainComplex>? walker, bool arrived) in walk.Run(Array.ConvertAll(paths, path => (starts[path], 0)), LastTime, stop))
        {
            if (!arrived)
                continue;
            (Forest forest, PlainComplex[] coordinates) = stop > 0 ? Finite(walker!.Ahead(0)) : walker!.Ahead(0);

            // A multiplet reaches this sector only if its spin is large enough.
            if (stop == 0 || coordinates.Length <= chain.Shape.Capacity - chain.RootCount)
                guesses[coordinates.Length].Add(new(paths[i], forest, coordinates));
        }

        return guesses;
    }

    // No finite root has a momentum much below π/N. A wave that hung from one that goes becomes free.
    private (Forest, PlainComplex[]) Finite((Forest Forest, PlainComplex[] Coordinates) place)
    {
        chart.Forest = place.Forest;
        chart.Place(place.Coordinates);
        int[] kept = Array.FindAll(place.Forest.Order, i => (chart.Wave(i, 1) + 1).Size * chain.Shape.Sites > 1.5);
        if (kept.Length == place.Coordinates.Length)
            return place;
        Forest forest = place.Forest.Among(kept);
        return (forest, ParameterValues.Table(kept.Length, k => forest.Links[k] == default && !place.Forest.Links[kept[k]].IsFree ? chart.Wave(kept[k], 1).Log() : place.Coordinates[kept[k]]));
    }
}

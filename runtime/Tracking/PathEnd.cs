namespace BetheGen;

/// <summary>How the roots of a solution behave as t goes on to 0.</summary>
/// <param name="Roots">The roots, in the units of the equations.</param>
/// <param name="Drifts">The derivative of each root by log t.</param>
/// <param name="IsSingular">Whether a root runs away, two roots meet, a factor tends to zero, or the limit is not isolated.</param>
/// <param name="IsSettled">Whether every coordinate has stopped moving.</param>
internal sealed record Trend(Complex[] Roots, Complex[] Drifts, bool IsSingular, bool IsSettled)
{
    /// <summary>A relative change with log t above this is taken to go on for ever.</summary>
    public const double Moving = 1e-3;

    /// <summary>Whether a chain's root goes to infinity. k roots that do so together grow as t^(−1/k) at the slowest, or t^(−1/2k) in an open rational chain.</summary>
    public bool RunsAway(int root, bool rational)
    {
        (Complex v, Complex drift) = (Roots[root], Drifts[root]);
        return IsSingular && (rational ? -(drift / v).Real : -drift.Real * Math.Sign(v.Real)) > 0.2 / Roots.Length && (rational ? v.Magnitude : Math.Abs(v.Real)) > 1;
    }
}

/// <summary>What has been split off the end of a path: roots at infinity, and perhaps a singular pair.</summary>
/// <param name="Origin">A place on the path, with all its roots.</param>
/// <param name="HasPair">Whether two of those that are missing are the pair.</param>
internal sealed record Split(Waypoint Origin, bool HasPair);

/// <summary>Where a path ended, or the means to find that again.</summary>
internal interface IPathResult
{
    /// <summary>A range that overlaps that of any path which has merged with this one.</summary>
    (double From, double To) Key { get; }

    PathEnd End { get; }
}

/// <summary>Where a path ends.</summary>
/// <param name="Final">The solution at t = 0, or at a t so small that Λ is its limit.</param>
/// <param name="Witness">For a path that needed the endgame, its solution at one small t that all such paths share.</param>
/// <param name="Trend">For a path that stopped short of t = 0, where its roots are going.</param>
internal sealed record PathEnd(Solution Final, Solution? Witness = null, Trend? Trend = null) : IPathResult
{
    /// <summary>If this is set, <see cref="Final"/> has only the regular roots.</summary>
    public Split? Split { get; init; }

    // A path that settled after an endgame may have merged with one that needed none, or with one that did not settle.
    public (double From, double To) Key => Witness is null || Split is not null ? Final.Key
        : Final.Place.Time > 0 ? Witness.Key : (Math.Min(Witness.Key.From, Final.Key.From), Math.Max(Witness.Key.To, Final.Key.To));

    PathEnd IPathResult.End => this;

    /// <summary>Whether two paths have merged. Degenerate states share their limit, so they are told apart just before it.</summary>
    public bool Matches(PathEnd other) =>
        Witness is not null && other.Witness is not null ? Witness.Matches(other.Witness) : Split?.HasPair == other.Split?.HasPair && Final.Matches(other.Final);

    /// <summary>Every pair of paths that have merged, the lower number first. Lost paths are null.</summary>
    public static IEnumerable<(int First, int Second)> Merged(IReadOnlyList<IPathResult?> paths)
    {
        int[] order = [.. Enumerable.Range(0, paths.Count).Where(i => paths[i] is not null)];
        double[] keys = Array.ConvertAll(order, i => paths[i]!.Key.From);
        Array.Sort(keys, order);
        Dictionary<int, PathEnd> ends = [];
        for (int a = 0; a < order.Length; a++)
        {
            double last = paths[order[a]]!.Key.To;
            for (int b = a + 1; b < order.Length && keys[b] <= last; b++)
            {
                if (EndOf(a).Matches(EndOf(b)))
                    yield return (Math.Min(order[a], order[b]), Math.Max(order[a], order[b]));
            }
        }

        PathEnd EndOf(int place) => ends.TryGetValue(place, out PathEnd? end) ? end : ends[place] = paths[order[place]]!.End;
    }
}

using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// Runs every path of a sector along a route, follows again those that were lost or merged, and changes the route if that fails.
/// Paths are dealt into batches by their number alone, so the result is the same on any number of threads.
/// </summary>
/// <param name="sector">The model.</param>
/// <param name="settings">The settings.</param>
/// <param name="width">How many paths go at once.</param>
internal sealed class SpectrumSearch(Sector sector, SpectrumSettings settings, VectorWidth width = VectorWidth.Automatic)
{
    private const int Attempts = 4, MostCaution = 2, MostRounds = 12, LargestBatch = 256;

    // The share of the remaining progress that one leg of a route takes; what two legs leave is for further routes.
    private const double LegShare = 0.49;

    private readonly Lock gate = new();
    private double reported;

    /// <summary>In the order of <see cref="Spectrum.States"/>.</summary>
    public static IEnumerable<BetheState> Sort(IEnumerable<FoundState> states) =>
        states.Select(found => found.State).OrderBy(state => RootOrder.Key(state.Energy ?? 0, 1)).ThenBy(state => state, Comparer<BetheState>.Create(
            (a, b) => a.Roots.Zip(b.Roots, (x, y) => RootOrder.Key(x, a.Family.Scale).CompareTo(RootOrder.Key(y, a.Family.Scale))).FirstOrDefault(order => order != 0)));

    public Spectrum Run()
    {
        (List<FoundState> States, string? Fault) best = ([], "No route was tried.");
        for (int attempt = 0; attempt < Attempts && best.Fault is not null; attempt++)
        {
            List<FoundState> states = Follow(attempt);
            string? fault = Certificate.Check(sector.Family, states);
            if (fault is null || attempt == 0 || states.Count > best.States.Count)
                best = (states, fault);
        }

        BetheState[] ordered = [.. Sort(best.States)];
        settings.Progress?.Report(1);
        return new(ordered, (int)sector.Family.StateCount, best.Fault);
    }

    /// <summary>The distinct states that one route leads to.</summary>
    public List<FoundState> Follow(int attempt)
    {
        Route route = sector.Routes.Plan(attempt, settings.CancellationToken);
        double share = LegShare * (1 - reported);
        PathEnd[] middle = Stage(route.Approach, route.Starts, share, static (tracker, paths) => tracker.ToGeneric(paths));
        PathEnd[] ends = Stage(route.Finish, [.. middle.Select(end => end.Final.Place with { Time = 1 })], share,
            (tracker, paths) => tracker.ToTarget(paths, sector.Target));
        var states = new FoundState[ends.Length];
        InParallel(ends.Length, i => states[i] = new(new(sector.Model, sector.Family, sector.Routes.State(route.Finish, ends[i])), ends[i]));
        return [.. states];
    }

    private PathEnd[] Stage(ILeg leg, IReadOnlyList<Waypoint> starts, double share, Func<PathTracker, (Waypoint, int)[], IEnumerable<(int, PathEnd?)>> track)
    {
        var ends = new PathEnd?[starts.Count];
        var cautions = new int[starts.Count];
        int[] pending = [.. Enumerable.Range(0, starts.Count)];
        (int First, int Second)[] merged = [];
        (double before, int done) = (reported, 0);
        for (int round = 0; round < MostRounds && pending.Length > 0; round++)
        {
            int[][] batches = [.. pending.Chunk(Math.Clamp(pending.Length / 16, 1, LargestBatch))];
            InParallel(batches.Length, batch =>
            {
                int[] paths = batches[batch];
                foreach ((int i, PathEnd? end) in track(new(leg, width, settings.CancellationToken), Array.ConvertAll(paths, path => (starts[path], cautions[path]++))))
                {
                    ends[paths[i]] = end ?? ends[paths[i]];
                    Report(before + (share * Math.Min(1, (double)Interlocked.Increment(ref done) / starts.Count)));
                }
            });

            // Of two merged paths either may be the one that jumped.
            merged = [.. PathEnd.Merged(ends)];
            pending = [.. merged.SelectMany(pair => (int[])[pair.First, pair.Second]).Concat(Enumerable.Range(0, ends.Length).Where(path => ends[path] is null))
                .Distinct().Where(path => cautions[path] <= MostCaution)];
        }

        foreach ((_, int second) in merged)
            ends[second] = null;
        return [.. ends.OfType<PathEnd>()];
    }

    private void InParallel(int count, Action<int> work) =>
        Workers.For(count, new() { MaxDegreeOfParallelism = settings.MaxThreads, CancellationToken = settings.CancellationToken }, work);

    private void Report(double fraction)
    {
        lock (gate)
        {
            if (fraction < reported + 0.002)
                return;
            reported = fraction;
            settings.Progress?.Report(fraction);
        }
    }
}

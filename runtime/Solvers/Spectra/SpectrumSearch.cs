using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// Runs every path of a sector along a route, follows again those that were lost or merged, and changes the route if that fails.
/// The end of a path depends on its trial alone, so the result is the same on any number of threads or machines.
/// </summary>
/// <param name="sector">The model.</param>
/// <param name="settings">The settings.</param>
/// <param name="width">How many paths go at once.</param>
internal sealed class SpectrumSearch(Sector sector, SpectrumSettings settings, VectorWidth width = VectorWidth.Automatic)
{
    public const int Attempts = 4;

    private const int MostCaution = 2, MostRounds = 12, LargestBatch = 256;

    // The share of the remaining progress that one leg of a route takes; what two legs leave is for further routes.
    private const double LegShare = 0.49;

    private readonly Lock gate = new();
    private double reported;

    /// <summary>In the order of <see cref="Spectrum.States"/>.</summary>
    public static IEnumerable<BetheState> Sort(IEnumerable<FoundState> states) =>
        states.Select(found => found.State).OrderBy(state => RootOrder.Key(state.Energy ?? 0, 1)).ThenBy(state => state, Comparer<BetheState>.Create(
            (a, b) => a.Roots.Zip(b.Roots, (x, y) => RootOrder.Key(x, a.Family.Scale).CompareTo(RootOrder.Key(y, a.Family.Scale))).FirstOrDefault(order => order != 0)));

    /// <param name="done">Trials of the first route that have been made elsewhere.</param>
    /// <param name="routes">The most routes to try.</param>
    public Spectrum Run(Journal? done = null, int routes = Attempts)
    {
        (List<FoundState> States, string? Fault) best = ([], "No route was tried.");
        for (int attempt = 0; attempt < routes && best.Fault is not (null or Certificate.Overflow); attempt++)
        {
            List<FoundState> states = Follow(attempt, attempt == 0 ? done : null);
            string? fault = Certificate.Check(sector.Family, states, settings.CancellationToken);
            if (fault is null or Certificate.Overflow || attempt == 0 || states.Count > best.States.Count)
                best = (states, fault);
        }

        BetheState[] ordered = [.. Sort(best.States)];
        settings.Progress?.Report(1);
        return new(ordered, (int)sector.Family.StateCount, best.Fault);
    }

    /// <summary>The distinct states that one route leads to.</summary>
    public List<FoundState> Follow(int attempt, Journal? journal = null)
    {
        Route route = sector.Routes.Plan(attempt, settings.CancellationToken);
        PathEnd[] ends = Ends(route, _ => true, journal);
        var states = new FoundState?[2 * ends.Length];
        InParallel(ends.Length, i =>
        {
            RootState state = sector.Routes.State(route.Finish, ends[i]);
            states[2 * i] = new(new(sector.Model, sector.Family, state), ends[i]);
            if (route.Partner?.Invoke(state, ends[i]) is var (partner, end))
                states[(2 * i) + 1] = new(new(sector.Model, sector.Family, partner), end);
        });
        return [.. states.OfType<FoundState>()];
    }

    /// <summary>Follows some of the paths of the first route, chosen by their numbers.</summary>
    public Journal Record(Func<int, bool> isChosen)
    {
        var journal = new Journal();
        Ends(sector.Routes.Plan(0, settings.CancellationToken), isChosen, journal);
        settings.Progress?.Report(1);
        return journal;
    }

    private PathEnd[] Ends(Route route, Func<int, bool> isChosen, Journal? journal)
    {
        List<(LegTrial, Waypoint)> starts = [];
        foreach ((int path, Waypoint start) in route.Starts.Index())
        {
            settings.CancellationToken.ThrowIfCancellationRequested();
            if (isChosen(path))
                starts.Add((new(path, LegTrial.FromStart, 0), start));
        }

        double share = LegShare * (1 - reported);
        starts = [.. Stage(route, route.Approach, starts, share, journal, static (tracker, paths) => tracker.ToGeneric(paths))
            .Select(at => (at.Trial.Onwards(), (route.Handover?.Invoke(at.End.Final.Place) ?? at.End.Final.Place) with { Time = 1 }))];
        return Array.ConvertAll(Stage(route, route.Finish, starts, share, journal, (tracker, paths) => tracker.ToTarget(paths, sector.Target)), at => at.End);
    }

    // Gives the distinct ends, each with the trial that reached it.
    private (LegTrial Trial, PathEnd End)[] Stage(
        Route route, ILeg leg, List<(LegTrial First, Waypoint Place)> starts, double share, Journal? journal, Func<PathTracker, (Waypoint, int)[], IEnumerable<(int, PathEnd?)>> track)
    {
        var ends = new PathEnd?[starts.Count];
        (int[] cautions, int[] arrivals) = (new int[starts.Count], new int[starts.Count]);
        int[] pending = [.. Enumerable.Range(0, starts.Count)];
        (int First, int Second)[] merged = [];
        (double before, int done) = (reported, 0);
        for (int round = 0; round < MostRounds && pending.Length > 0; round++)
        {
            int[] untried = [.. pending.Where(path => !Recall(path))];
            int[][] batches = [.. untried.Chunk(Math.Clamp(untried.Length / 16, 1, LargestBatch))];
            InParallel(batches.Length, batch =>
            {
                int[] paths = batches[batch];
                foreach ((int i, PathEnd? reached) in track(new(leg, width, settings.CancellationToken) { IsBold = sector.Routes.IsBold }, Array.ConvertAll(paths, path => (starts[path].Place, cautions[path]))))
                {
                    PathEnd? end = reached is not null && route.HasJumped?.Invoke(leg, starts[paths[i]].Place, reached) == true ? null : reached;
                    journal?.TryAdd(Next(paths[i]), end);
                    Take(paths[i], end);
                }
            });

            // Of two merged paths either may be the one that jumped.
            merged = [.. PathEnd.Merged(ends)];
            pending = [.. merged.SelectMany(pair => (int[])[pair.First, pair.Second]).Concat(Enumerable.Range(0, ends.Length).Where(path => ends[path] is null))
                .Distinct().Where(path => cautions[path] <= MostCaution)];
        }

        foreach ((_, int second) in merged)
            ends[second] = null;
        return [.. Enumerable.Range(0, ends.Length).Where(path => ends[path] is not null).Select(path => (starts[path].First with { Caution = arrivals[path] }, ends[path]!))];

        LegTrial Next(int path) => starts[path].First with { Caution = cautions[path] };

        bool Recall(int path)
        {
            if (journal is null || !journal.TryGetValue(Next(path), out PathEnd? end))
                return false;
            Take(path, end);
            return true;
        }

        void Take(int path, PathEnd? end)
        {
            if (end is not null)
                (ends[path], arrivals[path]) = (end, cautions[path]);
            cautions[path]++;
            Report(before + (share * Math.Min(1, (double)Interlocked.Increment(ref done) / starts.Count)));
        }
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

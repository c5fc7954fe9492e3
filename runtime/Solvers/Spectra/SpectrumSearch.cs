namespace BetheGen;

/// <summary>
/// Runs every path of a sector along a route, and changes the route if the certificate fails.
/// The end of a path depends on its trial alone, so the result is the same on any number of threads or machines.
/// </summary>
/// <param name="sector">The model.</param>
/// <param name="settings">The settings.</param>
/// <param name="width">How many paths go at once.</param>
internal sealed class SpectrumSearch(Sector sector, SpectrumSettings settings, VectorWidth width = VectorWidth.Automatic)
{
    public const int Attempts = 4;

    // The share of the remaining progress that a route takes; the rest is for further routes.
    private const double RouteShare = 0.98;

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
    public List<FoundState> Follow(int attempt, Journal? journal = null) => Search(attempt, journal, records: false).Run(_ => true);

    /// <summary>Follows some of the paths of the first route, chosen by their numbers.</summary>
    public Journal Record(Func<int, bool> isChosen)
    {
        var journal = new Journal();
        Search(0, journal, records: true).Run(isChosen);
        settings.Progress?.Report(1);
        return journal;
    }

    private RouteSearch Search(int attempt, Journal? journal, bool records)
    {
        double before = reported, share = RouteShare * (1 - before);
        return new(sector.Routes.Plan(attempt, settings.CancellationToken), sector, settings, width, done => Report(before + (share * done))) { Journal = journal, Records = records };
    }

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

namespace BetheGen;

/// <summary>
/// Runs every path of a sector along a route, and changes the route if the certificate fails.
/// The end of a path depends on its trial alone, so the result is the same on any number of threads or machines.
/// </summary>
/// <param name="sector">The model.</param>
/// <param name="settings">The settings.</param>
/// <param name="width">How many paths go at once.</param>
/// <param name="block">The one momentum to find, if not all.</param>
internal sealed class SpectrumSearch(Sector sector, SpectrumSettings settings, VectorWidth width = VectorWidth.Automatic, MomentumBlock? block = null)
{
    public const int Attempts = 4;

    /// <summary>The largest sector of which even a part is followed, since all its starts are listed.</summary>
    public const int MostStates = 1_000_000_000;

    // The share of the remaining progress that a route takes; the rest is for further routes.
    private const double RouteShare = 0.98;

    private readonly Lock gate = new();
    private double reported;

    /// <summary>In the order of <see cref="Spectrum.States"/>.</summary>
    public static BetheState[] Sort(IEnumerable<FoundState> states)
    {
        BetheState[] given = [.. states.Select(found => found.State)];
        (double Real, double Imaginary)[] energies = Array.ConvertAll(given, state => RootOrder.Key(state.Energy ?? 0, 1));
        (double[] keys, int[] order) = (Array.ConvertAll(energies, energy => energy.Real), [.. Enumerable.Range(0, given.Length)]);
        Array.Sort(keys, order);
        Comparison<int> withinLevel = (a, b) => energies[a].CompareTo(energies[b]) is not 0 and int byEnergy ? byEnergy
            : RootOrder.Compare(given[a].Solution.Roots, given[b].Solution.Roots, given[a].Family.Scale) is not 0 and int byRoots ? byRoots : a - b;
        for (int first = 0, end = 1; first < order.Length; first = end++)
        {
            while (end < order.Length && keys[end] == keys[first])
                end++;
            order.AsSpan(first..end).Sort(withinLevel);
        }

        return Array.ConvertAll(order, i => given[i]);
    }

    /// <param name="done">Trials of the first route that have been made elsewhere.</param>
    /// <param name="routes">The most routes to try.</param>
    public Spectrum Run(Journal? done = null, int routes = Attempts)
    {
        (List<FoundState> States, string? Fault) best = ([], "No route leads to this momentum alone, and the whole sector is past SpectrumSettings.MaxStates.");
        for (int attempt = 0; attempt < routes && best.Fault is not (null or Certificate.Overflow); attempt++)
        {
            Route route = sector.Routes.Plan(attempt, settings.CancellationToken);
            if (block is not null && route.Mode is null && sector.Family.StateCount > settings.MaxStates)
                continue;
            List<FoundState> states = Follow(route, attempt == 0 ? done : null);
            string? fault = Certificate.Check(sector.Family, states, block, settings);
            if (fault is null or Certificate.Overflow || attempt == 0 || states.Count > best.States.Count)
                best = (states, fault);
        }

        BetheState[] ordered = Sort(best.States);
        settings.Progress?.Report(1);
        return new(ordered, (int)(block?.StateCount ?? sector.Family.StateCount), best.Fault);
    }

    /// <summary>The distinct states that one route leads to.</summary>
    public List<FoundState> Follow(int attempt) => Follow(sector.Routes.Plan(attempt, settings.CancellationToken), null);

    /// <summary>Follows some of the paths of the first route, chosen by their numbers.</summary>
    public Journal Record(Func<int, bool> isChosen)
    {
        var journal = new Journal();
        new RouteSearch(sector.Routes.Plan(0, settings.CancellationToken), sector, settings, width, Reporter()) { Journal = journal, Records = true }.Run(isChosen);
        settings.Progress?.Report(1);
        return journal;
    }

    private List<FoundState> Follow(Route route, Journal? journal)
    {
        if (block is not null && route.Mode is { } modeOf)
            route = route with { IsWanted = start => modeOf(start) == block.Mode, Reflection = null };
        List<FoundState> states = new RouteSearch(route, sector, settings, width, Reporter()) { Journal = journal }.Run(_ => true);
        return block is null ? states : states.FindAll(found => MomentumBlock.ModeOf((ChainFamily)sector.Family, found.State.Momentum) == block.Mode);
    }

    private Action<double> Reporter()
    {
        double before = reported, share = RouteShare * (1 - before);
        return done => Report(before + (share * done));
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

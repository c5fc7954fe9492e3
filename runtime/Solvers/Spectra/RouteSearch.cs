using System.Collections.Concurrent;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Runs the paths of one route, and follows again with shorter steps those that were lost or merged.</summary>
/// <param name="route">The route.</param>
/// <param name="sector">The model.</param>
/// <param name="settings">The threads and the cancellation.</param>
/// <param name="width">How many paths go at once.</param>
/// <param name="report">Receives the fraction of the paths that have been tried.</param>
internal sealed class RouteSearch(Route route, Sector sector, SpectrumSettings settings, VectorWidth width, Action<double> report)
{
    private const int MostCaution = 2, MostRounds = 12, LargestBatch = 256;

    private readonly Arrival.Course course = new(route, sector);
    private readonly ConcurrentBag<RouteRunner> runners = [];
    private int tried;

    /// <summary>Trials that need not be made. If it <see cref="Records"/>, it gets the others.</summary>
    public Journal? Journal { get; init; }

    public bool Records { get; init; }

    /// <summary>The distinct states of the paths with some numbers.</summary>
    public List<FoundState> Run(Func<int, bool> isChosen)
    {
        Path[] paths = [.. Starts().Index().Where(start => isChosen(start.Index)).Select(start => new Path(start.Index, start.Item))], pending = paths;
        (int First, int Second)[] merged = [];
        for (int round = 0; round < MostRounds && pending.Length > 0; round++)
        {
            Path[][] batches = [.. pending.Chunk(Math.Clamp(pending.Length / 32, 1, LargestBatch))];
            Workers.For(batches.Length, settings.Threads, batch =>
            {
                Try(batches[batch]);
                report(Math.Min(1, (double)Interlocked.Add(ref tried, batches[batch].Length) / paths.Length));
            });

            // Of two merged paths either may be the one that jumped.
            merged = [.. PathEnd.Merged(Array.ConvertAll(paths, path => path.Found.Path))];
            pending = [.. merged.SelectMany(pair => (Path[])[paths[pair.First], paths[pair.Second]]).Concat(paths.Where(path => path.Found.Path is null)).Distinct().Where(path => path.Caution <= MostCaution)];
        }

        foreach ((_, int second) in merged)
            (paths[second].Found, paths[second].Reflected) = (default, default);
        return [.. paths.Select(path => path.Found).Concat(paths.Select(path => path.Reflected)).Where(found => found.Path is not null)];
    }

    private IEnumerable<IStart> Starts()
    {
        foreach (IStart start in route.Starts)
        {
            settings.CancellationToken.ThrowIfCancellationRequested();
            if (route.IsWanted?.Invoke(start) ?? true)
                yield return start;
        }
    }

    private void Try(Path[] paths)
    {
        Path[] fresh = Journal is null ? paths : Array.FindAll(paths, path => !Recall(path));
        RouteRunner runner = runners.TryTake(out RouteRunner? idle) ? idle : new(route, sector, width, settings.CancellationToken);
        PathEnd?[] ends = runner.Run(Array.ConvertAll(fresh, path => (path.Start, path.Caution)));
        runners.Add(runner);
        for (int i = 0; i < fresh.Length; i++)
        {
            if (Records)
                Journal!.TryAdd(new(fresh[i].Number, fresh[i].Caution), ends[i]);
            Take(fresh[i], ends[i], keepsEnd: Records || ends[i]?.Witness is not null);
        }
    }

    private bool Recall(Path path)
    {
        if (!Journal!.TryGetValue(new(path.Number, path.Caution), out PathEnd? end))
            return false;
        Take(path, end, keepsEnd: true);
        return true;
    }

    private void Take(Path path, PathEnd? end, bool keepsEnd)
    {
        settings.CancellationToken.ThrowIfCancellationRequested();
        int caution = path.Caution++;
        if (end is null)
            return;
        FoundState found = State(route.Finish, end, isReflected: false);
        int? mode = route.Mode?.Invoke(path.Start);

        // A path that has changed its momentum has jumped, perhaps to one that is not followed.
        if (mode is not null && route.ModeOfState!(found.State.Solution) != mode)
            return;
        path.Found = found;
        if (route.Reflection is var (leg, reflect) && 2 * mode % sector.Family.Shape.Sites != 0)
            path.Reflected = State(leg, reflect(end), isReflected: true);

        FoundState State(ILeg finish, PathEnd reached, bool isReflected)
        {
            var arrival = new Arrival(course, path.Start, caution, isReflected, reached, keepsEnd);
            return new(new(sector.Model, sector.Family, sector.Routes.State(finish, reached, arrival)), arrival);
        }
    }

    private sealed class Path(int number, IStart start)
    {
        public int Number => number;

        public IStart Start => start;

        /// <summary>How often it has been tried.</summary>
        public int Caution { get; set; }

        public FoundState Found { get; set; }

        public FoundState Reflected { get; set; }
    }
}

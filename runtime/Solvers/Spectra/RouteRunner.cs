namespace BetheGen;

/// <summary>Takes paths along both legs of a route. The end of each depends on its start and its caution alone. It is for one thread.</summary>
internal sealed class RouteRunner(Route route, Sector sector, VectorWidth width, CancellationToken cancellation)
{
    private readonly PathTracker approach = new(route.Approach, width, cancellation) { IsBold = sector.Routes.IsBold }, finish = new(route.Finish, width, cancellation) { IsBold = sector.Routes.IsBold };
    private readonly IShortcut? shortcut = route.Shortcut?.Invoke(width, cancellation);
    private readonly Func<Waypoint, Waypoint>? handover = route.Handover?.Invoke();

    /// <summary>The end of each path, or null if it was lost.</summary>
    public PathEnd?[] Run((IStart Start, int Caution)[] paths)
    {
        (var places, var ends) = (new Waypoint?[paths.Length], new PathEnd?[paths.Length]);
        foreach ((int path, Waypoint? place) in approach.Through(Array.ConvertAll(paths, path => (path.Start.Place, path.Caution))))
            places[path] = place is null ? null : place with { Time = 1 };
        if (shortcut is not null)
        {
            int[] tried = Open(path => paths[path].Caution == 0);
            foreach ((int i, PathEnd? end) in shortcut.Run(Array.ConvertAll(tried, path => places[path]!)).Index())
                ends[tried[i]] = end;
        }

        int[] rest = Open(_ => true);
        foreach ((int i, PathEnd? end) in finish.ToTarget(Array.ConvertAll(rest, path => (handover?.Invoke(places[path]!) ?? places[path]!, paths[path].Caution)), sector.Target))
            ends[rest[i]] = end;
        return ends;

        int[] Open(Func<int, bool> isChosen) => [.. Enumerable.Range(0, paths.Length).Where(path => places[path] is not null && ends[path] is null && isChosen(path))];
    }
}

namespace BetheGen;

/// <summary>At Δ = 0 the magnons of a spin-1/2 chain do not scatter, so its solutions are the sets of M out of the N solutions for one.</summary>
internal static class FreeModes
{
    /// <summary>Takes the N solutions for one magnon along a leg; null if one was lost.</summary>
    public static Waypoint[]? Follow(ILeg leg, Waypoint[] starts, CancellationToken cancellation)
    {
        PathEnd?[] ends = [.. new PathTracker(leg, VectorWidth.Automatic, cancellation).ToGeneric([.. starts.Select(start => (start, Caution: 1))]).OrderBy(mode => mode.Path).Select(mode => mode.End)];
        return ends.Contains(null) || PathEnd.Merged(ends).Any() ? null : [.. ends.Select(end => end!.Final.Place)];
    }

    public static IEnumerable<IStart> Sets(ChainShape shape, Waypoint[] modes)
    {
        Func<int[], Waypoint> place = chosen => new(1, new(Array.ConvertAll(chosen, k => modes[k].Forest.Links[0])), Array.ConvertAll(chosen, k => modes[k].Coordinates[0]));
        return Routes.Placements(shape.TwiceSpins.ToArray(), shape.Magnons).Select(chosen => new Placement(chosen, place));
    }
}

namespace BetheGen;

/// <summary>Takes a few chosen states of a Hermitian chain through a list of parameters, and from the last to the chain's own.</summary>
/// <param name="target">The chain.</param>
/// <param name="stops">Generic parameters, never rational. For a rational chain the last has a small η, and its roots are rescaled.</param>
/// <param name="cancellation">Stops the walk.</param>
internal sealed class ChainWalk(ChainFamily target, IReadOnlyList<ChainLengths> stops, CancellationToken cancellation)
{
    private readonly ChainFamily generic = target.In(rational: false);

    private ChainLeg First => new(generic, stops[0], stops[0]);

    /// <summary>Roots at the first stop, in the coordinates that suit them.</summary>
    public Waypoint Chart(DoubleDouble[] roots) => new PathWalker<PlainComplex>(First.Chart<PlainComplex>(), 53, cancellation).Chart(1, roots);

    /// <summary>The inverse of <see cref="Chart"/>.</summary>
    public DoubleDouble[] Roots(Waypoint place) => ChainLimit.Roots<DoubleDouble>(First, place.Forest, place.Coordinates, 1);

    /// <summary>The solution near a guess at the first stop, or null.</summary>
    public Waypoint? Settle(Waypoint guess)
    {
        var walker = new PathWalker<PlainComplex>(First.Chart<PlainComplex>(), 53, cancellation);
        return walker.Start(guess, caution: 0) ? walker.Here : null;
    }

    /// <summary>The end of each path and its state, or null if it was lost.</summary>
    public (PathEnd End, RootState State)?[] Run(Waypoint[] starts, int caution)
    {
        Waypoint?[] places = [.. starts];
        VectorWidth width = starts.Length > 1 ? VectorWidth.Automatic : VectorWidth.Scalar;
        foreach ((ChainLengths from, ChainLengths to) in stops.Zip(stops.Skip(1)))
            places = Array.ConvertAll(Along(new PathTracker(new ChainLeg(generic, from, to), width, cancellation).ToGeneric), end => end?.Final.Place);
        ChainLengths last = stops[^1];
        if (target.Plane.IsRational)
        {
            ChainPlace?[] rescaled = Array.ConvertAll(places, place => place is null ? null : new ChainPlace(last, place).ToRational());
            (places, last) = (Array.ConvertAll(rescaled, place => place?.Point), Array.Find(rescaled, place => place is not null)?.Lengths ?? target.Lengths);
        }

        // The eigenvalues of a Hermitian chain are analytic there, so Λ is as near its limit as the parameters are.
        var finish = new ChainLeg(target, last.Near(target.Lengths, target.Plane.IsRational), target.Lengths, bendsFarEnds: true);
        var goal = new Target(target.Routes().Resolution, _ => 0);
        return Array.ConvertAll(Along(paths => new PathTracker(finish, width, cancellation).ToTarget(paths, goal)),
            end => end is null ? null : ((PathEnd, RootState)?)(end, new ChainLimit(finish, end).ToState()));

        PathEnd?[] Along(Func<(Waypoint, int)[], IEnumerable<(int, PathEnd?)>> track)
        {
            int[] alive = [.. Enumerable.Range(0, places.Length).Where(i => places[i] is not null)];
            var ends = new PathEnd?[places.Length];
            foreach ((int path, PathEnd? end) in track(Array.ConvertAll(alive, i => (places[i]! with { Time = 1 }, caution))))
                ends[alive[path]] = end;
            return ends;
        }
    }
}

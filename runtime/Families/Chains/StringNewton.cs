namespace BetheGen;

/// <summary>Newton's method in the coordinates of the paths, in which the deviation of a string may start at any size.</summary>
internal static class StringNewton
{
    private const int Attempts = 18;

    /// <summary>The most that a root may move, relative to the scale of the chain.</summary>
    private const double Reach = 0.1;

    /// <inheritdoc cref="Family.WithStrings"/>
    public static RootState? Near(ChainFamily chain, Complex[] guess)
    {
        if (!HasString(chain, guess))
            return null;
        var leg = new ChainLeg(chain, chain.Lengths, chain.Lengths);
        var walker = new PathWalker<DoubleDouble>(leg.Chart<DoubleDouble>(), 106, default);
        (RootState? best, double least, double size) = (null, Reach * chain.Scale, chain.Scale / ChainLengths.Unit(chain.Parameters).Magnitude);
        for (int attempt = 0; attempt < Attempts && least > 1e-3 * chain.Scale; attempt++)
        {
            // An exact string is opened a little, each time in another direction.
            Waypoint start = walker.Chart(0, [.. guess.Select((mu, i) =>
                DoubleDouble.From(((mu + chain.Shift) / ChainLengths.Unit(chain.Parameters)) + Routes.Offset(attempt, i, size * Math.Pow(10, (attempt % 3 * 2) - 7))))]);
            if (start.Forest.Links.All(link => link.IsFree))
                return null;

            // Rounding has lost the phase of a small deviation, and one that is off by π leads to another state.
            DoubleDouble Turned(DoubleDouble z, int i) => attempt >= 3 && start.Forest.Links[i].IsPair && z.ToComplex().Real < -4
                ? z + (DoubleDouble.HalfTurn * (2 * Routes.Scatter(attempt, i))) : z;
            start = start with { Coordinates = [.. start.Coordinates.Select(Turned)] };
            if (!walker.Start(start, caution: 0) || walker.Polish(1e-15) is not { } solution)
                continue;
            RootState state = new ChainLimit(leg, new(solution)).ToState(near: guess);
            double moved = state.Roots.Zip(guess, (root, place) => (root - place).Magnitude).Max();
            if (moved < least && chain.Spurious(state.Roots, hasZeroAtOrigin: false) is null)
                (best, least) = (state, moved);
        }

        return best;
    }

    // A quick look, before the cubic work: two roots that are nearly η apart, or a root that is nearly bound to an end or a site.
    private static bool HasString(ChainFamily chain, Complex[] guess)
    {
        ChainParameters p = chain.Parameters;
        IEnumerable<Complex> ends = chain.HasMirror ? [-p.Left.Xi, p.Right.Xi] : [];
        Complex[] places = [.. guess.Select(mu => mu + p.Eta), .. guess.Select(mu => mu - p.Eta), .. ends.Where(Complex.IsFinite),
            .. chain.Sites.Zip(chain.Shape.Spins).Distinct().SelectMany(site => new[] { site.First + (site.Second * p.Eta), site.First - (site.Second * p.Eta) })];
        double near = 0.05 * Math.Min(chain.Plane.Distance(p.Eta, 0), chain.Scale);
        return guess.Any(mu => places.Any(place => chain.Distance(mu, place) < near));
    }
}

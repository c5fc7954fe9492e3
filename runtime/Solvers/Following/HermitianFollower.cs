namespace BetheGen;

/// <summary>
/// Follows a state of a spin-1/2 chain with real couplings, with the tracker of FindAll. Its roots are singular at many points of such a
/// path, but the state is analytic there, so the tracker goes just beside the path.
/// </summary>
/// <param name="path">The chain at each fraction of the leg.</param>
/// <param name="isRational">Whether Δ stays at 1, or at −1.</param>
/// <param name="placeOf">The user's variable at a fraction.</param>
internal sealed class HermitianFollower(Func<double, ChainFamily> path, bool isRational, Func<double, double> placeOf)
{
    // The imaginary offset along the path. An avoided crossing that is narrower is passed as a true one.
    private const double Along = 1e-8;

    // The offset across it, for roots that are singular all the way. It is smaller, so that a crossing which it opens is still passed.
    private const double Across = 1e-12;

    // The two planes are joined where η is this small, and the fields or the twist are moved enough to keep every root well within 1/η.
    private const double JoinEta = 1e-8, JoinOffset = 1e-6;

    private readonly ChainFamily first = path(0), last = path(1);
    private Complex[] given = [];

    public BetheState Follow(BetheState state, ISpinChain end)
    {
        given = [.. state.Roots];
        ChainLimit start = (state.Solution as ChainState)?.Limit ?? Start(state) ?? throw Lost(0);
        ChainPlace place = start.Place;
        if (first.Plane.IsRational && !isRational)
        {
            place = Go(place, first, _ => Join(0), _ => 0);
            place = Line(place.FromRational(Join(0).Lengths(first.In(rational: false), place.Lengths with { Eta = 0 })), Join(0), Beside(0), 0);
        }

        place = Go(place, first.In(isRational), Beside, fraction => fraction);
        if (last.Plane.IsRational && !isRational)
            place = Line(place, Beside(1), Join(1), 1).ToRational();
        place = !last.Plane.IsRational && place.Lengths.IsOpposite(last.Lengths) ? place.Negated : place;
        var finish = new ChainLeg(last, place.Lengths.Near(last.Lengths, last.Plane.IsRational), last.Lengths, bendsFarEnds: true);
        PathEnd reached = new PathTracker(finish, VectorWidth.Scalar, default).ToTarget([(place.Point with { Time = 1 }, 1)], new(last.Routes().Resolution, _ => 0)).Single().End ?? throw Lost(1);
        return new(end, last, InOrder(new(finish, reached), start.Finite));
    }

    private ComplexCouplings Join(double fraction)
    {
        Complex offset = Routes.Offset(0, 0, JoinOffset);
        return ComplexCouplings.Of(path(fraction)) + new ComplexCouplings(new(0, Math.CopySign(JoinEta * JoinEta, Beside(fraction).Delta.Imaginary)), offset, offset, offset);
    }

    private ComplexCouplings Beside(double fraction)
    {
        ComplexCouplings slope = ComplexCouplings.Of(path(Math.Min(1, fraction + 1e-3))) - ComplexCouplings.Of(path(Math.Max(0, fraction - 1e-3)));
        slope = slope with { LogTwist = ScalarMath.Unwind(PlainComplex.From(slope.LogTwist)).ToComplex() };
        return ComplexCouplings.Of(path(fraction)) + (slope * new Complex(0, slope.Size > 0 ? Along / slope.Size : 0))
            + new ComplexCouplings(new(0, Across), Routes.Offset(0, 2, Across), Routes.Offset(0, 3, Across), Routes.Offset(0, 4, Across));
    }

    private ChainLimit? Start(BetheState state)
    {
        var leg = new ChainLeg(first, first.Lengths, first.Lengths);
        var walker = new PathWalker<DoubleDouble>(leg.Chart<DoubleDouble>(), 106, default);
        Waypoint guess = walker.Chart(0, [.. state.Solution.Finite.Select(mu => DoubleDouble.From((mu + first.Shift) / ChainLengths.Unit(first.Parameters)))]);
        ChainLimit? limit = new PathTracker(leg, VectorWidth.Scalar, default).Settle(guess) is { } solution ? new(leg, new(solution)) : null;
        return limit is not null && limit.Finite.Zip(state.Solution.Finite, first.Distance).All(moved => moved < 1e-6 * first.Scale) ? limit : null;
    }

    private ChainPlace Line(ChainPlace place, ComplexCouplings from, ComplexCouplings to, double fraction) =>
        Go(place, first.In(rational: false), s => s < 0.5 ? from + ((to - from) * s) : to + ((from - to) * (1 - s)), _ => fraction);

    private ChainPlace Go(ChainPlace place, ChainFamily plane, Func<double, ComplexCouplings> couplings, Func<double, double> fractionAt)
    {
        double reached = 0;
        foreach ((double at, ChainLengths stop) in ComplexCouplings.Stops(plane, couplings, place.Lengths))
        {
            // A path that ended short of a singular point is too near it to leave in one leg.
            if (place.Point.Time > 0)
                Step(new ChainLeg(plane, place.Lengths, stop, bendsFarEnds: true).At(1 - 1e-7), at);
            Step(stop, at);
        }

        return reached == 1 ? place : throw Lost(fractionAt(reached));

        void Step(ChainLengths stop, double at)
        {
            var leg = new ChainLeg(plane, place.Lengths, stop, bendsFarEnds: at == 0);
            PathEnd? end = new PathTracker(leg, VectorWidth.Scalar, default).ToGeneric([(place.Point with { Time = 1 }, 1)]).Single().End;
            (place, reached) = (new(stop, (end ?? throw Lost(fractionAt((reached + at) / 2))).Final.Place), at);
        }
    }

    // Each finite root keeps its place in the list, and shows the image that is nearest to where it started.
    private RootState InOrder(ChainLimit limit, Complex[] started)
    {
        RootState state = limit.ToState();
        if (!state.IsRegular || !given.All(Complex.IsFinite))
            return state;
        List<int> left = [.. Enumerable.Range(0, given.Length)];
        Complex[] finite = limit.Finite, roots = Array.ConvertAll(given, mu =>
        {
            int own = left.MinBy(i => first.Distance(started[i], mu));
            left.Remove(own);
            return last.NearestImage(finite[own], mu);
        });
        return state with { Roots = roots, Finite = roots };
    }

    private BetheSolverException Lost(double fraction) => RootFollower.Lost(placeOf(fraction), given);
}

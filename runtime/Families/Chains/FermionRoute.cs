namespace BetheGen;

/// <summary>
/// The route to a homogeneous spin-1/2 chain from Δ = 0. There magnons do not scatter, so the solutions are the sets of M out of the N solutions for one.
/// </summary>
internal static class FermionRoute
{
    // A rational chain is reached by way of a small η, on an arc that keeps clear of the roots of unity.
    private const double Bend = 2, SmallEta = 2e-3;

    /// <summary>The route, or null if a magnon was lost.</summary>
    /// <param name="generic">Where its last leg starts.</param>
    /// <param name="finish">That leg.</param>
    /// <param name="mayPair">Whether a ring with no twist may follow only the momenta from 0 to π, and reflect their states.</param>
    /// <param name="cancellation">Stops the planning.</param>
    public static Route? Plan(ChainLengths generic, ChainLeg finish, bool mayPair, CancellationToken cancellation)
    {
        (ChainFamily chain, ChainShape shape, bool rational) = (finish.Family, finish.Shape, finish.IsRational);
        Complex slope = new(Bend, Math.PI), freeEta = new(0, Math.CopySign(Math.PI, generic.Eta.ToComplex().Imaginary));
        ChainLengths near = rational ? generic.Times(SmallEta * slope) : generic;
        ChainLengths free = (rational ? generic.Times(slope) : generic) with { Eta = DoubleDouble.From(freeEta), Thetas = chain.Lengths.Thetas };

        // On a ring each other magnon still gives a sign.
        ChainLengths alone = free with { LogTwist = free.LogTwist + DoubleDouble.From(new Complex(0, Math.PI * ((shape.Magnons - 1) % 2))) };
        ChainFamily family = chain.In(rational: false), single = family.WithMagnons(1);
        (ChainLengths plain, Waypoint[] waves) = OneMagnon.Starts(single, alone);
        var leg = new ChainLeg(single, plain, alone);
        PathEnd?[] ends = [.. new PathTracker(leg, VectorWidth.Automatic, cancellation).ToGeneric([.. waves.Select(start => (start, Caution: 1))]).OrderBy(mode => mode.Path).Select(mode => mode.End)];
        if (ends.Contains(null) || PathEnd.Merged(ends).Any())
            return null;
        Waypoint[] modes = [.. ends.Select(end => end!.Final.Place)];
        IEnumerable<int[]> sets = Routes.Placements(shape.TwiceSpins.ToArray(), shape.Magnons);
        var route = new Route(sets.Select(Start), new ChainLeg(family, free, near) { Bend = rational ? Bend : 0 }, finish);
        if (rational)
            return route with { Handover = place => new ChainPlace(near, place).ToRational().Point };
        if (!mayPair || chain.HasMirror || chain.Lengths.LogTwist.Size != 0)
            return route;
        double[] momenta = Array.ConvertAll(modes, mode => MagnonSums.Of(single, ChainLimit.Roots(leg, mode.Forest, mode.Coordinates, 0), alone.Eta).Momentum);
        return route with
        {
            Starts = sets.Where(chosen => 2 * RingReflection.Mode(shape, chosen.Sum(k => momenta[k]), free.LogTwist.ToComplex().Imaginary) <= shape.Sites).Select(Start),
            HasJumped = RingReflection.HasJumped,
            Partner = (state, end) => 2 * RingReflection.Mode(shape, chain.Sums(state).Momentum, 0) % shape.Sites == 0 ? null
                : RingReflection.Of(end) is var other ? (new ChainLimit(finish.Reflected, other, isConfirmed: true).ToState(), other) : null,
        };

        Waypoint Start(int[] chosen) => new(1, new(Array.ConvertAll(chosen, k => modes[k].Forest.Links[0])), Array.ConvertAll(chosen, k => modes[k].Coordinates[0]));
    }
}

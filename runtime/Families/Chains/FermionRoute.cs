namespace BetheGen;

/// <summary>
/// The route from Δ = 0 in the roots themselves, for the homogeneous spin-1/2 chains that do not suit a <see cref="MagnonRoute"/>:
/// many roots lie far out there, where their waves crowd together.
/// </summary>
internal static class FermionRoute
{
    /// <summary>The route, or null if a magnon was lost.</summary>
    /// <param name="generic">Where its last leg starts.</param>
    /// <param name="finish">That leg, which is not rational.</param>
    /// <param name="keepsMomenta">Whether a ring may go by the momenta of its paths.</param>
    /// <param name="cancellation">Stops the planning.</param>
    public static Route? Plan(ChainLengths generic, ChainLeg finish, bool keepsMomenta, CancellationToken cancellation)
    {
        (ChainFamily chain, ChainShape shape) = (finish.Family, finish.Shape);
        ChainLengths free = generic with { Eta = DoubleDouble.From(new Complex(0, Math.CopySign(Math.PI, generic.Eta.ToComplex().Imaginary))) };

        // On a ring each other magnon still gives a sign.
        ChainLengths alone = free with { LogTwist = free.LogTwist + DoubleDouble.From(new Complex(0, Math.PI * ((shape.Magnons - 1) % 2))) };
        ChainFamily single = chain.WithMagnons(1);
        (ChainLengths plain, Waypoint[] waves) = OneMagnon.Starts(single, alone);
        var leg = new ChainLeg(single, plain, alone);
        if (FreeModes.Follow(leg, waves, cancellation) is not { } modes)
            return null;
        var route = new Route(FreeModes.Sets(shape, modes), new ChainLeg(chain, free, generic), finish);
        if (!keepsMomenta || chain.HasMirror)
            return route;
        double[] momenta = Array.ConvertAll(modes, mode => MagnonSums.Of(single, ChainLimit.Roots(leg, mode.Forest, mode.Coordinates, 0), alone.Eta).Momentum);
        return RingMomenta.Label(route, finish, chosen => RingMomenta.Mode(shape, chosen.Sum(k => momenta[k]), free.LogTwist.ToComplex().Imaginary));
    }
}

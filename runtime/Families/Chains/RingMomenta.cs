using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// A path along which a ring stays homogeneous keeps the number K of its momentum (2πK + M arg w)/N. Reflecting the ring negates its roots,
/// that number and the logarithm of its twist, so with no twist only half the paths need be followed.
/// </summary>
internal static class RingMomenta
{
    private const double MirrorLabel = ChainChart<PlainComplex>.MirrorLabel;

    /// <summary>The K of a momentum, from 0 to N − 1.</summary>
    public static int Mode(ChainShape shape, double momentum, double flux) =>
        (int)(((long)Math.Round(((momentum * shape.Sites) - (shape.Magnons * flux)) / Math.Tau) % shape.Sites) + shape.Sites) % shape.Sites;

    /// <summary>What the stagger of Δ = −1 adds to the K of the equations.</summary>
    public static int StaggerMode(ChainFamily ring) => Mode(ring.Shape,
        ring.Shape.Magnons * ((ring.Lengths.LogTwist.ToComplex().Imaginary / ring.Shape.Sites) + (ring.Parameters.Staggered ? Math.PI : 0)), ring.Parameters.Twist.Phase);

    /// <summary>Gives a route its labels.</summary>
    /// <param name="route">One whose starts are placements.</param>
    /// <param name="finish">Its last leg.</param>
    /// <param name="modeOf">The K of a start, for the twist of the equations and with no stagger.</param>
    public static Route Label(Route route, ChainLeg finish, Func<int[], int> modeOf)
    {
        (ChainFamily chain, ChainShape shape, double flux) = (finish.Family, finish.Shape, finish.Family.Parameters.Twist.Phase);
        int shift = StaggerMode(chain);
        route = route with
        {
            Mode = start => (modeOf(((Placement)start).Sites) + shift) % shape.Sites,
            ModeOfState = state => Mode(shape, chain.Sums(state).Momentum, flux),
        };
        return chain.Lengths.LogTwist.Size != 0 ? route : route with { IsWanted = start => 2 * route.Mode(start) <= shape.Sites, Reflection = (finish.Reflected, Reflect) };
    }

    // The end of the same path on the reflected leg.
    private static PathEnd Reflect(PathEnd end) => new(Reflect(end.Final), end.Witness is null ? null : Reflect(end.Witness),
        end.Trend is not { } trend ? null : trend with { Roots = Array.ConvertAll(trend.Roots, Complex.Negate), Drifts = Array.ConvertAll(trend.Drifts, Complex.Negate) })
    { Split = end.Split is not { } split ? null : split with { Origin = Reflect(split.Origin) } };

    private static Solution Reflect(Solution solution) => new(Reflect(solution.Place),
        ParameterValues.Table(solution.Labels.Length, i => solution.Labels[i ^ 1] * (i % 2 == 0 ? 1 / MirrorLabel : MirrorLabel)), solution.Errors, solution.Sensitivity)
    { IsPlain = solution.IsPlain };

    private static Waypoint Reflect(Waypoint place) => new(place.Time, place.Forest.Mirrored,
        ParameterValues.Table(place.Coordinates.Length, i => place.Forest.Links[i].IsFree ? -place.Coordinates[i] : place.Coordinates[i]));
}

namespace BetheGen;

/// <summary>Reflecting a homogeneous ring negates its roots, its momentum and the logarithm of its twist. With no twist that pairs its states.</summary>
internal static class RingReflection
{
    /// <summary>The number K of a momentum (2πK + M arg w)/N, from 0 to N − 1. A path along which the ring stays homogeneous keeps it.</summary>
    public static int Mode(ChainShape shape, double momentum, double flux) =>
        (int)(((long)Math.Round(((momentum * shape.Sites) - (shape.Magnons * flux)) / Math.Tau) % shape.Sites) + shape.Sites) % shape.Sites;

    /// <summary>Whether a path has changed that number. Doubles cannot tell it for a root that is nearly on a pole.</summary>
    public static bool HasJumped(ILeg leg, Waypoint start, PathEnd end) => Mode((ChainLeg)leg, start) - Mode((ChainLeg)leg, end.Split?.Origin ?? end.Final.Place) is not (null or 0);

    /// <summary>The end of the same path on the reflected leg.</summary>
    public static PathEnd Of(PathEnd end) => new(Of(end.Final), end.Witness is null ? null : Of(end.Witness),
        end.Trend is not { } trend ? null : trend with { Roots = Array.ConvertAll(trend.Roots, Complex.Negate), Drifts = Array.ConvertAll(trend.Drifts, Complex.Negate) })
    { Split = end.Split is not { } split ? null : split with { Origin = Of(split.Origin) } };

    private static int? Mode(ChainLeg leg, Waypoint place)
    {
        PlainComplex time = place.Time;
        MagnonSums sums = MagnonSums.Of(leg.Family, ChainLimit.Roots(leg, place.Forest, Array.ConvertAll(place.Coordinates, PlainComplex.From), time), leg.Eta(time).Value);
        return sums.Largest < 1e8 ? Mode(leg.Shape, sums.Momentum, leg.LogTwist(time).Value.ToComplex().Imaginary) : null;
    }

    private static Solution Of(Solution solution) => new(Of(solution.Place),
        [.. solution.Labels.Select((_, i) => solution.Labels[i ^ 1] * (i % 2 == 0 ? 1 / ChainChart<PlainComplex>.MirrorLabel : ChainChart<PlainComplex>.MirrorLabel))], solution.Errors, solution.Sensitivity);

    private static Waypoint Of(Waypoint place) => new(place.Time, new(Array.ConvertAll(place.Forest.Links, link => new Link(link.Other, (sbyte)-link.Sign, (sbyte)-link.OtherSign))),
        [.. place.Coordinates.Zip(place.Forest.Links, (z, link) => link.IsFree ? -z : z)]);
}

using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// One path along a <see cref="ChainLeg"/>, in the coordinates of a <see cref="Forest"/>.
/// A factor sh(ℓ/2) is held as g = e^ℓ − 1, so roots and anchors are held as exponentials; in a rational chain g = ℓ.
/// </summary>
internal sealed class ChainChart<T>(ChainLeg leg) : Chart<T>(leg.Family.RootCount)
    where T : struct, IScalar<T>
{
    /// <summary>On a ring the mirror images only resolve roots far to the left, and this factor keeps their labels apart from those of the roots.</summary>
    public const double MirrorLabel = 0.25;

    // A link stays one until its factor is twice the threshold.
    private const double LogHysteresis = 0.7;

    // How far below the threshold a factor may be that doubles must resolve.
    private const double LogRoom = 2.5;

    private readonly Plane plane = leg.Family.Plane;

    public override Forest Forest
    {
        // A place from an earlier leg may hang from an anchor that has since merged with another.
        set => base.Forest = Array.Exists(value.Links, link => link.IsAnchored && leg.Weights[link.Other] == 0)
            ? new([.. value.Links.Select(link => link.IsAnchored ? link with { Other = leg.Representatives[link.Other] } : link)]) : value;
    }

    public override ChainCorrector<T, double, ScalarLanes, T> Corrector => field ??= new(leg, leg.Family.Stock.Paths<T>(), [this]);

    public ChainCouplings<T> Couplings { get; } = new(leg);

    /// <summary>The nearly vanishing factors of the last evaluation that are not links.</summary>
    public List<(double LogSize, int Root, Link Link)> SmallFactors { get; } = [];

    public override void MoveTo(T time) => Couplings.MoveTo(time);

    public override double[] Displacements(T[] change)
    {
        Corrector.Move(change, withTime: false);
        return ParameterValues.Table(2 * Count, side => Move(side / 2).Size / (plane.IsRational ? Math.Max(1, Value(side / 2, 1).Size) : 1));
    }

    public override DoubleDouble[] Labels(T[] coordinates)
    {
        Place(coordinates);
        return ParameterValues.Table(2 * Count, side => (side % 2 == 0 ? Value(side / 2, 1) : Value(side / 2, -1) * (leg.IsRing ? MirrorLabel : 1)).ToDoubleDouble());
    }

    public override Trend Trend(double time, T[] coordinates, T[] tangent)
    {
        double moving = BetheGen.Trend.Moving / time;
        Corrector.Move(tangent, withTime: true);
        (bool singular, bool settled) = (Corrector.Closing() > moving, true);
        for (int i = 0; i < Count; i++)
        {
            // When the two ends are alike, a string that is bound to one of them feels the other down to an exponentially small t.
            bool shrinks = !Forest.Links[i].IsFree && tangent[i].Size > moving, atEnd = Forest.Links[Forest.Top(i)] is { IsAnchored: true, Other: < ChainLeg.Ends };
            singular |= Move(i).Size > moving * Math.Max(Corrector.Equations[Forest.Ranks[i]].Reach, Couplings.Threshold) || (shrinks && !(atEnd && leg.EndsAlike));
            settled &= !shrinks;
        }

        return new(ParameterValues.Table(Count, i => plane.Length(Value(i, 1)).ToComplex()), ParameterValues.Table(Count, i => time * Move(i).ToComplex()), singular, settled && !singular);
    }

    // A root near a site's anchor has a large term in the energy, which another root's cancels.
    public override bool IsSmooth(T[] coordinates) => SmallFactors.TrueForAll(factor => factor.LogSize > Math.Log(Couplings.Threshold) - LogRoom)
        && Forest.Links.Index().All(at => at.Item is not { IsAnchored: true, Other: >= ChainLeg.Ends } || coordinates[at.Index].ToComplex().Real > Math.Log(Couplings.Threshold) - LogRoom);

    public override bool IsLogarithm(int root) => !plane.IsRational || !Forest.Links[root].IsFree;

    public override Forest BestForest(T[] coordinates)
    {
        Link[] links = Forest.Links;
        for (int i = 0; i < links.Length; i++)
        {
            double logSize = coordinates[i].ToComplex().Real - LogHysteresis;
            if (!links[i].IsFree && logSize < Math.Log(Couplings.Threshold))
                SmallFactors.Add((logSize, i, links[i]));
        }

        return Forest.Span(SmallFactors);
    }

    public override void Convert(Forest target, T[] coordinates, T[] tangent)
    {
        Place(coordinates);
        Corrector.Move(tangent, withTime: true);
        T[] oldCoordinates = [.. coordinates], oldTangent = [.. tangent];
        foreach ((int i, Link link) in target.Links.Index())
        {
            (coordinates[i], tangent[i]) = Forest.Holder(i, link) is >= 0 and int holder ? (oldCoordinates[holder], oldTangent[holder])
                : link.IsFree ? (plane.Length(Value(i, 1)), Move(i)) : Hang(i, link);
        }
    }

    // The logarithm of a factor, and its derivative by the time.
    private (T, T) Hang(int i, Link link)
    {
        int side = (2 * link.Other) + (link.Sign < 0 ? 1 : 0);
        T support = link.IsPair ? Join(Couplings.Eta, Value(link.Other, link.OtherSign)) : Couplings.Anchors[side];
        T rate = (link.IsPair ? Couplings.EtaRate + (Move(link.Other) * link.OtherSign) : Couplings.AnchorRates[side]) + (Move(i) * link.Sign);
        T shift = plane.IsRational ? 0 : 1, factor = Join(support, Value(i, link.Sign)) - shift;
        factor = factor.Size == 0 ? Math.ScaleB(1, -factor.Bits) : factor;
        return (factor.Log(), rate * (shift + factor.Reciprocal()));

        T Join(T a, T b) => plane.IsRational ? a + b : a * b;
    }

    private void Place(T[] coordinates)
    {
        Corrector.Load(0, coordinates, hasMoved: true);
        Corrector.Place();
    }

    private T Value(int root, int sign) => sign > 0 ? Corrector.Roots[Forest.Ranks[root]].Value : Corrector.Roots[Forest.Ranks[root]].Mirror;

    private T Move(int root) => Corrector.Equations[Forest.Ranks[root]].Move;
}

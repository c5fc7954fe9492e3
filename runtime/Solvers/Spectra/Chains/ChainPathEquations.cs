using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>
/// The logarithmic Bethe equations of a <see cref="ChainLeg"/>, in the coordinates of a <see cref="Forest"/>.
/// A factor sh(ℓ/2) is held as g = e^ℓ − 1, so roots and anchors are held as exponentials; in a rational chain g = ℓ.
/// </summary>
internal sealed class ChainPathEquations<T> : PathEquations<T>
    where T : struct, IScalar<T>
{
    // A link stays one until its factor is twice the threshold.
    private const double LogHysteresis = 0.7;

    private readonly ChainLeg leg;
    private readonly bool rational, ring;
    private readonly T one = 1, half = 0.5;

    // By Side(): anchors and their rates; roots as e^(±v), or ±v.
    private readonly T[] anchors, anchorRates, points;

    // By root: dℓ/dz of its link, the product and the logarithm that make up its equation, and a scratch change of v.
    private readonly T[] slopes, products, logarithms, moves;

    // By root: the size of its smallest factor.
    private readonly double[] reach;
    private Link[] links;

    public ChainPathEquations(ChainLeg leg)
        : base(leg.Shape.Magnons)
    {
        (this.leg, rational, ring, links) = (leg, leg.IsRational, leg.IsRing, base.Forest.Links);
        Couplings = new(leg);
        (anchors, anchorRates, points) = (Couplings.Anchors, Couplings.AnchorRates, new T[2 * Count]);
        (slopes, products, logarithms, moves, reach) = (new T[Count], new T[Count], new T[Count], new T[Count], new double[Count]);
    }

    public override Forest Forest
    {
        set
        {
            // A point from an earlier leg may hang from an anchor that has since merged with another.
            bool merged = Array.Exists(value.Links, link => link.IsAnchored && leg.Weights[link.Other] == 0);
            base.Forest = merged ? new([.. value.Links.Select(link => link.IsAnchored ? link with { Other = leg.Representatives[link.Other] } : link)]) : value;
            links = base.Forest.Links;
        }
    }

    public ChainCouplings<T> Couplings { get; }

    /// <summary>The nearly vanishing factors of the last evaluation that are not links.</summary>
    public List<(double LogSize, int Root, Link Link)> SmallFactors { get; } = [];

    public override void MoveTo(T time) => Couplings.MoveTo(time);

    public override void Evaluate(T[] coordinates)
    {
        Place(coordinates);
        SmallFactors.Clear();
        for (int i = 0; i < Count; i++)
        {
            AddAnchors(i);
            for (int j = 0; j < i; j++)
            {
                Matrix[At(i, j)] = default;
                AddPair(i, j, -1);
                if (!ring)
                    AddPair(i, j, 1);
                Matrix[At(j, i)] = Matrix[At(i, j)];
            }
        }

        for (int k = Count - 1; k >= 0; k--)
            AddLink(Forest.Order[k], coordinates);
        Residual = 0;
        for (int i = 0; i < Count; i++)
            Residual = Math.Max(Residual, (Matrix[At(i, Count)] = ScalarMath.Unwind(logarithms[i] + products[i].Log())).Size);
    }

    public override double Measure(T[] change)
    {
        Move(change, withTime: false);
        double size = Closing();
        for (int i = 0; i < Count; i++)
            size = Math.Max(size, links[i].IsFree ? change[i].Size / Math.Max(reach[i], 2 * Couplings.Threshold) : change[i].Size / 2);
        return size;
    }

    public override double[] Displacements(T[] change)
    {
        Move(change, withTime: false);
        return [.. points.Select((point, side) => moves[side / 2].Size / (rational ? Math.Max(1, point.Size) : 1))];
    }

    public override WideComplex[] Labels(T[] coordinates)
    {
        Place(coordinates);

        // On a ring the mirror images only resolve roots far to the left, and a factor keeps them apart from the roots.
        return [.. points.Select((point, side) => (ring && side % 2 == 1 ? point * 0.37 : point).ToWide())];
    }

    public override Trend Trend(double time, T[] coordinates, T[] tangent)
    {
        double moving = BetheGen.Trend.Moving / time;
        Move(tangent, withTime: true);
        (bool singular, bool settled) = (Closing() > moving, true);
        for (int i = 0; i < Count; i++)
        {
            // When the two ends are alike, a string that is bound to one of them feels the other down to an exponentially small t.
            bool shrinks = !links[i].IsFree && tangent[i].Size > moving, atEnd = links[Forest.Top(i)] is { IsAnchored: true, Other: < ChainLeg.Ends };
            singular |= moves[i].Size > moving * Math.Max(reach[i], Couplings.Threshold) || (shrinks && !(atEnd && leg.EndsAlike));
            settled &= !shrinks;
        }

        return new([.. Enumerable.Range(0, Count).Select(i => Root(i).ToComplex())], [.. moves.Select(move => time * move.ToComplex())], singular, settled && !singular);
    }

    public override bool IsLogarithm(int root) => !rational || !links[root].IsFree;

    public override Forest BestForest(T[] coordinates)
    {
        for (int i = 0; i < Count; i++)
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
        Move(tangent, withTime: true);
        T[] oldCoordinates = [.. coordinates], oldTangent = [.. tangent];
        for (int i = 0; i < Count; i++)
        {
            Link link = target.Links[i];
            if (Forest.Holder(i, link) is >= 0 and int holder)
            {
                (coordinates[i], tangent[i]) = (oldCoordinates[holder], oldTangent[holder]);
            }
            else if (link.IsFree)
            {
                (coordinates[i], tangent[i]) = (Root(i), moves[i]);
            }
            else
            {
                T factor = Factor(Base(link), points[Side(i, link.Sign)]), rate = BaseMove(link, withTime: true) + (moves[i] * link.Sign);
                factor = factor.Size == 0 ? Math.ScaleB(1, -factor.Bits) : factor;
                (coordinates[i], tangent[i]) = (factor.Log(), rate * (rational ? factor.Reciprocal() : one + factor.Reciprocal()));
            }
        }
    }

    private static int Side(int index, int sign) => (2 * index) + (sign < 0 ? 1 : 0);

    private int At(int row, int column) => (row * (Count + 2)) + column;

    private T Point(T length) => rational ? length : length.Exp();

    private T Root(int i) => rational ? points[2 * i] : points[2 * i].Log();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Join(T a, T b) => rational ? a + b : a * b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Factor(T a, T b) => rational ? a + b : (a * b) - one;

    private T Mirror(T point) => rational ? -point : point.Reciprocal();

    // All of a link's ℓ but the root that hangs from it.
    private T Base(Link link) => link.IsPair ? Join(Couplings.Eta, points[Side(link.Other, link.OtherSign)]) : anchors[Side(link.Other, link.Sign)];

    private T BaseRate(Link link) => link.IsPair ? Couplings.EtaRate : anchorRates[Side(link.Other, link.Sign)];

    private T BaseMove(Link link, bool withTime) => (withTime ? BaseRate(link) : default) + (link.IsPair ? moves[link.Other] * link.OtherSign : default);

    private void Place(T[] coordinates)
    {
        foreach (int i in Forest.Order)
        {
            Link link = links[i];
            T point;
            if (link.IsFree)
            {
                point = Point(coordinates[i]);
            }
            else
            {
                T factor = coordinates[i].Exp();
                slopes[i] = rational ? factor : factor * (one + factor).Reciprocal();
                point = Join(rational ? factor : one + factor, Mirror(Base(link)));
            }

            (points[Side(i, link.Sign)], points[Side(i, link.Sign) ^ 1]) = (point, Mirror(point));
        }
    }

    private void Move(T[] change, bool withTime)
    {
        foreach (int i in Forest.Order)
            moves[i] = links[i].IsFree ? change[i] : ((slopes[i] * change[i]) - BaseMove(links[i], withTime)) * links[i].Sign;
    }

    // The largest relative change, under the last Move, of the distance from a root to another or to an image:
    // the equations have false solutions where such a distance is zero.
    private double Closing()
    {
        double largest = 0;
        int[] order = Forest.Order;
        for (int k = 0; k < Count; k++)
        {
            int i = order[k];
            foreach (int j in order.AsSpan(0, k + 1))
            {
                if (j != i)
                    Raise((moves[i] - moves[j]).Size, Factor(points[2 * i], points[(2 * j) + 1]).Size);
                if (!ring)
                    Raise((moves[i] + moves[j]).Size, Factor(points[2 * i], points[2 * j]).Size);
            }
        }

        return largest;

        void Raise(double change, double distance) => largest = change > largest * distance ? change / distance : largest;
    }

    // Gives g, 1/g and d log sh/dℓ. The g of a link is left out, since its logarithm is a coordinate.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int root, Link link, ref T factor, out T inverse, out T slope, ref double smallest)
    {
        double size = factor.Size;
        smallest = size < smallest ? size : smallest;
        if (IsLink(root, link, size))
        {
            (factor, inverse, slope) = (one, one, rational ? default : -half);
            return;
        }

        inverse = factor.Reciprocal();
        slope = rational ? inverse : inverse + half;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLink(int root, Link link, double size)
    {
        if (links[root] == link || (link.IsPair && links[link.Other] == link.Reverse(root)))
            return true;
        if (size < Couplings.Threshold)
            SmallFactors.Add((Math.Log(size), root, link));
        return false;
    }

    private void AddAnchors(int i)
    {
        T point = points[2 * i], mirror = points[(2 * i) + 1], diagonal = default, rate = -Couplings.TwistRate;
        double smallest = rational ? double.MaxValue : 1;
        (products[i], logarithms[i]) = (ring && (leg.Shape.Sites + Count) % 2 == 0 ? -one : one, Couplings.Constant);
        foreach (int anchor in leg.Anchors)
        {
            T upper = Factor(anchors[2 * anchor], point), lower = Factor(anchors[(2 * anchor) + 1], mirror);
            Take(i, new(anchor, 1, 0), ref upper, out _, out T upperSlope, ref smallest);
            Take(i, new(anchor, -1, 0), ref lower, out T inverse, out T lowerSlope, ref smallest);
            T ratio = rational ? upper * inverse : upper * inverse * mirror;
            int weight = leg.Weights[anchor];
            if (weight > 1)
            {
                (upperSlope, lowerSlope) = (upperSlope * weight, lowerSlope * weight);
                if (weight * (1 + Math.Abs(Math.ILogB(ratio.Size))) < 200)
                    ratio = ScalarMath.Power(ratio, weight);
                else
                    (logarithms[i], ratio) = (logarithms[i] + (ratio.Log() * weight), one);
            }

            Multiply(i, ratio);
            diagonal += upperSlope + lowerSlope;
            rate += (upperSlope * anchorRates[2 * anchor]) - (lowerSlope * anchorRates[(2 * anchor) + 1]);
        }

        (Matrix[At(i, i)], Matrix[At(i, Count + 1)], reach[i]) = (diagonal, rate, smallest);
    }

    // The factors sh(η ± (v_i + sign·v_j)), which stand in both roots' equations.
    private void AddPair(int i, int j, int sign)
    {
        T sum = Join(points[2 * i], points[Side(j, sign)]), mirror = Join(points[(2 * i) + 1], points[Side(j, -sign)]);
        T upper = Factor(Couplings.Eta, mirror), lower = Factor(Couplings.Eta, sum);
        double smallest = double.MaxValue;
        Take(i, new(j, -1, (sbyte)-sign), ref upper, out T upperInverse, out T upperSlope, ref smallest);
        Take(i, new(j, 1, (sbyte)sign), ref lower, out T lowerInverse, out T lowerSlope, ref smallest);
        T ratio = rational ? upper * lowerInverse : upper * lowerInverse * sum;
        T slope = upperSlope + lowerSlope, rate = (upperSlope - lowerSlope) * Couplings.EtaRate;
        Multiply(i, ratio);
        Multiply(j, sign > 0 ? ratio : rational ? lower * upperInverse : lower * upperInverse * mirror);
        T[] matrix = Matrix;
        matrix[At(i, i)] -= slope;
        matrix[At(j, j)] -= slope;
        matrix[At(i, j)] += sign > 0 ? -slope : slope;
        matrix[At(i, Count + 1)] += rate;
        matrix[At(j, Count + 1)] += sign > 0 ? rate : -rate;
        (reach[i], reach[j]) = (double.MinNative(reach[i], smallest), double.MinNative(reach[j], smallest));
    }

    // One logarithm serves many factors, as long as their product stays in range.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Multiply(int i, T ratio)
    {
        if ((products[i] *= ratio).Size is < 1e-60 or > 1e60)
            (logarithms[i], products[i]) = (logarithms[i] + products[i].Log(), one);
    }

    // Changes column i from v_i to the logarithm of its link, by v_i = ±(ℓ − base), and adds that logarithm to the equations.
    private void AddLink(int i, T[] coordinates)
    {
        Link link = links[i];
        if (link.IsFree)
            return;
        T rate = BaseRate(link), slope = slopes[i];
        T[] matrix = Matrix;
        for (int row = 0; row < Count; row++)
        {
            T entry = link.Sign > 0 ? matrix[At(row, i)] : -matrix[At(row, i)];
            if (link.IsPair)
                matrix[At(row, link.Other)] += link.OtherSign > 0 ? -entry : entry;
            matrix[At(row, Count + 1)] -= entry * rate;
            matrix[At(row, i)] = entry * slope;
        }

        Add(i, link.IsPair ? -link.Sign : link.Sign * leg.Weights[link.Other]);
        if (link.IsPair)
            Add(link.Other, -link.OtherSign);

        void Add(int row, T power)
        {
            matrix[At(row, i)] += power;
            logarithms[row] += power * coordinates[i];
        }
    }
}

using System.Runtime.CompilerServices;
using static BetheGen.LaneComplex;
using Mask = System.Numerics.Vector<long>;
using V = System.Numerics.Vector<double>;

namespace BetheGen;

/// <summary>
/// The Newton step of <see cref="ChainPathEquations{T}"/>, with a path in each vector lane. Each lane lists its roots in the order of
/// its forest, so a root hangs only from one before it, and masks pick out the links.
/// </summary>
internal sealed class ChainLaneCorrector : ILaneCorrector
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization, Inline = MethodImplOptions.AggressiveInlining;

    // So many factors can be multiplied before their product is brought back to size 1.
    private const int FactorsInRange = 16;

    private readonly ChainLeg leg;
    private readonly bool rational, ring;
    private readonly int count, width;
    private readonly ChainPathEquations<PlainComplex>[] lanes;
    private readonly Forest?[] forests = new Forest?[V.Count];
    private readonly Root[] roots;
    private readonly LaneComplex[] anchors, anchorRates, matrix, step, tangent;
    private LaneComplex eta, etaRate, constant, twistRate;
    private V threshold, size, residual;

    public ChainLaneCorrector(ChainLeg leg)
    {
        (this.leg, rational, ring, count, width) = (leg, leg.IsRational, leg.IsRing, leg.Shape.Magnons, leg.Shape.Magnons + 2);
        lanes = [.. forests.Select(_ => new ChainPathEquations<PlainComplex>(leg))];
        (anchors, anchorRates) = (new LaneComplex[2 * leg.Weights.Length], new LaneComplex[2 * leg.Weights.Length]);
        (roots, matrix, step, tangent) = (new Root[count], new LaneComplex[count * width], new LaneComplex[count], new LaneComplex[count]);
    }

    public IReadOnlyList<PathEquations<PlainComplex>> Lanes => lanes;

    [MethodImpl(Hot)]
    public void Load(int lane, PlainComplex[] coordinates, bool hasMoved)
    {
        if (hasMoved)
            LoadCouplings(lane, lanes[lane].Couplings);
        if (hasMoved && forests[lane] != lanes[lane].Forest)
            LoadForest(lane, lanes[lane].Forest);
        int[] order = forests[lane]!.Order;
        for (int i = 0; i < count; i++)
            Set(ref roots[i].Coordinate, lane, coordinates[order[i]]);
    }

    [MethodImpl(Hot)]
    public (double Size, double Residual) Store(int lane, PlainComplex[] coordinates, PlainComplex[] tangent)
    {
        int[] order = forests[lane]!.Order;
        for (int i = 0; i < count; i++)
        {
            coordinates[order[i]] += Get(ref step[i], lane);
            tangent[order[i]] = Get(ref this.tangent[i], lane);
        }

        return (Lane(ref size, lane), Lane(ref residual, lane));
    }

    [MethodImpl(Hot)]
    public void Solve()
    {
        foreach (ChainPathEquations<PlainComplex> equations in lanes)
            equations.SmallFactors.Clear();
        for (int i = 0; i < count; i++)
        {
            Place(i);
            AddAnchors(i);
            for (int j = 0; j < i; j++)
            {
                matrix[(i * width) + j] = default;
                AddPair(i, j, -1);
                if (!ring)
                    AddPair(i, j, 1);
                matrix[(j * width) + i] = matrix[(i * width) + j];
                if (j % (FactorsInRange / 2) == (FactorsInRange / 2) - 1)
                    Normalise(ref roots[i]);
                if (i % (FactorsInRange / 2) == 0)
                    Normalise(ref roots[j]);
            }
        }

        for (int i = count - 1; i >= 0; i--)
            AddLink(i);
        residual = V.Zero;
        for (int i = 0; i < count; i++)
            AddResidual(i);
        LaneElimination.Solve(matrix, step, tangent);
        Measure();
    }

    // A number for each factor that a root could hang by.
    [MethodImpl(Inline)]
    private static double Code(int other, int sign, int otherSign) => (6 * other) + (sign > 0 ? 5 : 2) + otherSign;

    [MethodImpl(Inline)]
    private static Mask Is(V value, double wanted) => Vector.Equals(value, Vector.Create(wanted));

    [MethodImpl(Inline)]
    private static void Normalise(ref Root root) => root.Logarithm += Rescale(ref root.Product);

    [MethodImpl(Hot)]
    private void LoadCouplings(int lane, ChainCouplings<PlainComplex> couplings)
    {
        Set(ref eta, lane, couplings.Eta);
        Set(ref etaRate, lane, couplings.EtaRate);
        Set(ref constant, lane, couplings.Constant);
        Set(ref twistRate, lane, couplings.TwistRate);
        Lane(ref threshold, lane) = couplings.Threshold;
        foreach (int anchor in leg.Anchors)
        {
            for (int side = 2 * anchor; side < (2 * anchor) + 2; side++)
            {
                Set(ref anchors[side], lane, couplings.Anchors[side]);
                Set(ref anchorRates[side], lane, couplings.AnchorRates[side]);
            }
        }
    }

    private void LoadForest(int lane, Forest forest)
    {
        forests[lane] = forest;
        for (int i = 0; i < count; i++)
        {
            Link link = forest.Links[forest.Order[i]];
            int parent = link.IsPair ? Array.IndexOf(forest.Order, link.Other) : -1;
            ref Root root = ref roots[i];
            Lane(ref root.Code, lane) = link.IsFree ? 0 : Code(link.IsPair ? parent : link.Other, link.Sign, link.OtherSign);
            Lane(ref root.Parent, lane) = parent;
            Lane(ref root.Sign, lane) = link.IsFree ? 1 : link.Sign;
            Lane(ref root.ParentSign, lane) = link.OtherSign;
            Lane(ref root.Power, lane) = link.IsAnchored ? link.Sign * leg.Weights[link.Other] : -link.Sign;
        }
    }

    [MethodImpl(Inline)]
    private LaneComplex Join(LaneComplex a, LaneComplex b) => rational ? a + b : a * b;

    [MethodImpl(Inline)]
    private LaneComplex Factor(LaneComplex a, LaneComplex b) => rational ? a + b : (a * b) + -V.One;

    [MethodImpl(Inline)]
    private LaneComplex Mirror(LaneComplex point) => rational ? -point : point.Reciprocal();

    [MethodImpl(Hot)]
    private void Place(int i)
    {
        ref Root root = ref roots[i];
        LaneComplex parent = default, rate = etaRate, exp = root.Coordinate.Exp();
        Mask free = Is(root.Code, 0), mirrored = Is(root.ParentSign, -1);
        for (int j = 0; j < i; j++)
            parent = Select(Is(root.Parent, j), Select(mirrored, roots[j].Mirror, roots[j].Point), parent);
        LaneComplex support = Join(eta, parent);
        foreach (int anchor in leg.Anchors)
        {
            Mask plus = Is(root.Code, Code(anchor, 1, 0)), minus = Is(root.Code, Code(anchor, -1, 0));
            support = Select(plus, anchors[2 * anchor], Select(minus, anchors[(2 * anchor) + 1], support));
            rate = Select(plus, anchorRates[2 * anchor], Select(minus, anchorRates[(2 * anchor) + 1], rate));
        }

        LaneComplex length = rational ? exp : exp + V.One;
        LaneComplex point = Select(free, rational ? root.Coordinate : exp, Join(length, Mirror(support))), mirror = Mirror(point);
        Mask reversed = Is(root.Sign, -1);
        (root.Point, root.Mirror) = (Select(reversed, mirror, point), Select(reversed, point, mirror));
        (root.Slope, root.BaseRate) = (Select(free, One, rational ? exp : exp * length.Reciprocal()), Select(free, default, rate));
    }

    // Makes g 1 where it is a link, gives 1/g, and returns d log sh/dℓ.
    [MethodImpl(Inline)]
    private LaneComplex Take(int i, int other, int sign, int otherSign, ref LaneComplex factor, out LaneComplex inverse, ref V smallest)
    {
        Mask held = Is(roots[i].Code, Code(other, sign, otherSign));
        V size = factor.Size;
        smallest = Vector.MinNative(smallest, size);
        Mask small = Vector.AndNot(Vector.LessThan(size, threshold), held);
        if (small != Mask.Zero)
            NoteSmall(small, size, i, new(other, (sbyte)sign, (sbyte)otherSign));
        factor = Select(held, One, factor);
        inverse = factor.Reciprocal();
        return rational ? Select(held, default, inverse) : Select(held, -One, inverse) + Vector.Create(0.5);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void NoteSmall(Mask small, V sizes, int i, Link link)
    {
        for (int lane = 0; lane < V.Count; lane++)
        {
            if (small[lane] != 0 && forests[lane]?.Order is { } order)
                lanes[lane].SmallFactors.Add((Math.Log(sizes[lane]), order[i], link.IsPair ? link with { Other = order[link.Other] } : link));
        }
    }

    [MethodImpl(Hot)]
    private void AddAnchors(int i)
    {
        ref Root root = ref roots[i];
        LaneComplex diagonal = default, rate = -twistRate;
        V smallest = Vector.Create(rational ? double.MaxValue : 1);
        (root.Product, root.Logarithm) = (ring && (leg.Shape.Sites + count) % 2 == 0 ? -One : One, constant);
        int taken = 0;
        foreach (int anchor in leg.Anchors)
        {
            LaneComplex upper = Factor(anchors[2 * anchor], root.Point), lower = Factor(anchors[(2 * anchor) + 1], root.Mirror);
            V weight = Vector.Create((double)leg.Weights[anchor]);
            LaneComplex upperSlope = Take(i, anchor, 1, 0, ref upper, out _, ref smallest) * weight;
            LaneComplex lowerSlope = Take(i, anchor, -1, 0, ref lower, out LaneComplex inverse, ref smallest) * weight;
            LaneComplex ratio = rational ? upper * inverse : upper * inverse * root.Mirror;
            root.Product *= leg.Weights[anchor] == 1 ? ratio : Power(ratio, leg.Weights[anchor], ref root.Logarithm);
            if (++taken % FactorsInRange == 0)
                Normalise(ref root);
            diagonal += upperSlope + lowerSlope;
            rate += (upperSlope * anchorRates[2 * anchor]) - (lowerSlope * anchorRates[(2 * anchor) + 1]);
        }

        (matrix[(i * width) + i], matrix[(i * width) + count + 1], root.Reach) = (diagonal, rate, smallest);
    }

    // x^n, less a factor that goes to the logarithm.
    [MethodImpl(Hot)]
    private static LaneComplex Power(LaneComplex x, int n, ref LaneComplex logarithm)
    {
        (LaneComplex power, V removed) = (x, V.Zero);
        for (int bit = int.Log2(n) - 1; bit >= 0; bit--)
        {
            power = ((n >> bit) & 1) == 0 ? power * power : power * power * x;
            removed = removed + removed + Rescale(ref power);
        }

        logarithm += removed;
        return power;
    }

    [MethodImpl(Hot)]
    private void AddPair(int i, int j, int sign)
    {
        ref Root first = ref roots[i], second = ref roots[j];
        LaneComplex sum = Join(first.Point, sign > 0 ? second.Point : second.Mirror), mirror = Join(first.Mirror, sign > 0 ? second.Mirror : second.Point);
        LaneComplex upper = Factor(eta, mirror), lower = Factor(eta, sum);
        V smallest = Vector.Create(double.MaxValue);
        LaneComplex upperSlope = Take(i, j, -1, -sign, ref upper, out LaneComplex upperInverse, ref smallest);
        LaneComplex lowerSlope = Take(i, j, 1, sign, ref lower, out LaneComplex lowerInverse, ref smallest);
        LaneComplex ratio = rational ? upper * lowerInverse : upper * lowerInverse * sum;
        LaneComplex slope = upperSlope + lowerSlope, rate = (upperSlope - lowerSlope) * etaRate;
        first.Product *= ratio;
        second.Product *= sign > 0 ? ratio : rational ? lower * upperInverse : lower * upperInverse * mirror;
        Span<LaneComplex> row = matrix.AsSpan(i * width, width), otherRow = matrix.AsSpan(j * width, width);
        row[i] -= slope;
        otherRow[j] -= slope;
        row[j] += sign > 0 ? -slope : slope;
        row[^1] += rate;
        otherRow[^1] += sign > 0 ? rate : -rate;
        (first.Reach, second.Reach) = (Vector.MinNative(first.Reach, smallest), Vector.MinNative(second.Reach, smallest));
    }

    [MethodImpl(Hot)]
    private void AddLink(int i)
    {
        ref Root root = ref roots[i];
        if (root.Code == V.Zero)
            return;
        for (int j = 0; j < i; j++)
        {
            V share = Vector.ConditionalSelect(Is(root.Parent, j), -root.ParentSign, V.Zero), passed = share * root.Sign;
            for (int row = 0; share != V.Zero && row < count; row++)
                matrix[(row * width) + j] += matrix[(row * width) + i] * passed;
        }

        for (int row = 0; row < count; row++)
        {
            V power = row == i ? root.Power : Vector.ConditionalSelect(Is(root.Parent, row), -root.ParentSign, V.Zero);
            LaneComplex entry = matrix[(row * width) + i] * root.Sign;
            matrix[(row * width) + count + 1] -= entry * root.BaseRate;
            matrix[(row * width) + i] = (entry * root.Slope) + power;
            roots[row].Logarithm += root.Coordinate * power;
        }
    }

    // log R = 2 artanh s, with s = (R − 1)/(R + 1). A step is kept only where s is small, so a short series does.
    [MethodImpl(Hot)]
    private void AddResidual(int i)
    {
        LaneComplex ratio = roots[i].Product * roots[i].Logarithm.Exp(), s = (ratio + -V.One) * (ratio + V.One).Reciprocal(), square = s * s;
        LaneComplex series = (square * ((square * ((square * Vector.Create(2.0 / 7)) + Vector.Create(2.0 / 5))) + Vector.Create(2.0 / 3))) + Vector.Create(2.0);
        residual = Vector.Max(residual, Vector.Max(2 * s.Size, (matrix[(i * width) + count] = s * series).Size));
    }

    [MethodImpl(Hot)]
    private void Measure()
    {
        V largest = V.Zero, closing = V.Zero;
        for (int i = 0; i < count; i++)
        {
            ref Root root = ref roots[i];
            LaneComplex parent = default;
            for (int j = 0; j < i; j++)
                parent = Select(Is(root.Parent, j), roots[j].Move, parent);
            root.Move = ((root.Slope * step[i]) - (parent * root.ParentSign)) * root.Sign;
            largest = Vector.Max(largest, step[i].Size / Vector.ConditionalSelect(Is(root.Code, 0), Vector.MaxNative(root.Reach, 2 * threshold), Vector.Create(2.0)));
            for (int j = 0; j < i; j++)
                closing = Vector.MaxNative(closing, (root.Move - roots[j].Move).Size / Factor(root.Point, roots[j].Mirror).Size);
            for (int j = 0; !ring && j <= i; j++)
                closing = Vector.MaxNative(closing, (root.Move + roots[j].Move).Size / Factor(root.Point, roots[j].Point).Size);
        }

        size = Vector.Max(largest, closing);
    }

    private struct Root
    {
        // Its link: which factor it is (0 for none), the root it hangs from (−1 for none), the two signs, and its power in the root's equation.
        public V Code, Parent, Sign, ParentSign, Power;

        public LaneComplex Coordinate, Point, Mirror, Slope, BaseRate, Product, Logarithm, Move;

        public V Reach;
    }
}

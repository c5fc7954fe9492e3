using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The Newton step of <see cref="ChainPathEquations{T}"/> on a generated kernel. The kernel has the equations; this changes
/// between the roots and the coordinates of each lane's forest, with masks to pick out the links.
/// </summary>
internal sealed class ChainLaneCorrector<T, TLanes> : LaneCorrector<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    // So many ratios can be multiplied before their product is brought back to size 1.
    private const int RatiosInRange = 8;

    private readonly LaneKernels<T> kernels;
    private readonly ChainLanes<T, TLanes> paths;
    private readonly bool rational, ring;
    private readonly int[] weights;
    private readonly double sign;
    private readonly LaneArray<Point> points;
    private readonly LaneArray<Equation> equations;
    private readonly LaneArray<LaneComplex<T, TLanes>> factors, ratios;

    public ChainLaneCorrector(ChainLeg leg, LaneKernels<T> kernels)
        : base(leg.Shape.Magnons)
    {
        (this.kernels, paths, rational, ring) = (kernels, new(leg), leg.IsRational, leg.IsRing);
        (weights, sign) = (Array.ConvertAll(leg.Anchors, anchor => leg.Weights[anchor]), ring && (leg.Shape.Sites + Count) % 2 == 0 ? -1 : 1);
        (points, equations, factors, ratios) = (new(Count), new(Count), new(paths.Factors.Length), new((2 * (Count - 1)) + weights.Length));
    }

    public override IReadOnlyList<PathEquations<PlainComplex>> Lanes => paths.Equations;

    public override void Load(int lane, PlainComplex[] coordinates, bool hasMoved) => paths.Load(lane, coordinates, hasMoved);

    [MethodImpl(Hot)]
    protected override T Evaluate()
    {
        foreach (ChainPathEquations<PlainComplex> lane in paths.Equations)
            lane.SmallFactors.Clear();
        for (int i = 0; i < Count; i++)
            Place(i);
        for (int i = 0; i < Count; i++)
        {
            kernels.PathRow(i, points.As<Packet<T>>(), paths.Couplings.As<Packet<T>>(), weights, Matrix.As<Packet<T>>(), factors.As<Packet<T>>(), ratios.As<Packet<T>>());
            FindSmallFactors(i);
            MultiplyRatios(i);
        }

        for (int i = Count - 1; i >= 0; i--)
            AddLink(i);
        T residual = default;
        for (int i = 0; i < Count; i++)
            residual = TLanes.Max(residual, AddResidual(i));
        return residual;
    }

    [MethodImpl(Hot)]
    protected override T Measure()
    {
        Span<Equation> rows = equations.Span;
        Span<Point> placed = points.Span;
        T size = default, twiceThreshold = TLanes.Add(paths.Threshold, paths.Threshold);
        for (int i = 0; i < rows.Length; i++)
        {
            ref ChainLanes<T, TLanes>.Root root = ref paths.Roots.Span[i];
            LaneComplex<T, TLanes> parent = default, step = Matrix.Span[At(i, Count)];
            for (int j = 0; j < i; j++)
                parent = Select(Is(root.Parent, j), rows[j].Move, parent);
            LaneComplex<T, TLanes> move = rows[i].Move = ((rows[i].Slope * step) - (parent * root.ParentSign)) * root.Sign;
            size = TLanes.Max(size, TLanes.Divide(step.Size, TLanes.Select(Is(root.Link, -1), TLanes.Max(rows[i].Reach, twiceThreshold), TLanes.Create(2))));

            // The equations have false solutions where a root meets another, or an image.
            for (int j = 0; j < i; j++)
                size = TLanes.Max(size, TLanes.Divide((move - rows[j].Move).Size, ((placed[i].Value - placed[j].Value) * placed[j].MirrorScale).Size));
            for (int j = 0; !ring && j <= i; j++)
                size = TLanes.Max(size, TLanes.Divide((move + rows[j].Move).Size, ((placed[i].Value - placed[j].Mirror) * placed[j].Scale).Size));
        }

        return size;
    }

    [MethodImpl(Inline)]
    private static T Is(T value, double wanted) => TLanes.Equal(value, TLanes.Create(wanted));

    [MethodImpl(Inline)]
    private static LaneComplex<T, TLanes> Select(T mask, LaneComplex<T, TLanes> set, LaneComplex<T, TLanes> clear) => LaneComplex<T, TLanes>.Select(mask, set, clear);

    [MethodImpl(Inline)]
    private static void Multiply(ref Equation equation, LaneComplex<T, TLanes> ratio, int ratiosBefore)
    {
        equation.Product *= ratio;
        if (ratiosBefore % RatiosInRange == RatiosInRange - 1)
            equation.Logarithm = equation.Logarithm.Plus(LaneComplex<T, TLanes>.Rescale(ref equation.Product));
    }

    // Raises x to a power, but for a factor whose logarithm it returns.
    [MethodImpl(Hot)]
    private static T Raise(ref LaneComplex<T, TLanes> x, int n)
    {
        LaneComplex<T, TLanes> power = x;
        T removed = default;
        for (int bit = int.Log2(n) - 1; bit >= 0; bit--)
        {
            power = ((n >> bit) & 1) == 0 ? power * power : power * power * x;
            removed = TLanes.Add(TLanes.Add(removed, removed), LaneComplex<T, TLanes>.Rescale(ref power));
        }

        x = power;
        return removed;
    }

    [MethodImpl(Inline)]
    private LaneComplex<T, TLanes> Join(LaneComplex<T, TLanes> a, LaneComplex<T, TLanes> b) => rational ? a + b : a * b;

    [MethodImpl(Inline)]
    private LaneComplex<T, TLanes> Mirror(LaneComplex<T, TLanes> value) => rational ? -value : value.Reciprocal();

    // A root from its coordinate: v = ±(ℓ − base) for the length ℓ of its link.
    [MethodImpl(Hot)]
    private void Place(int i)
    {
        ref ChainLanes<T, TLanes>.Root root = ref paths.Roots.Span[i];
        ref Equation equation = ref equations.Span[i];
        LaneComplex<T, TLanes> exp = root.Coordinate.Exp(), length = rational ? exp : exp + 1, support = Base(i, ref equation.BaseRate);
        T free = Is(root.Link, -1), reversed = Is(root.Sign, -1);
        LaneComplex<T, TLanes> value = Select(free, rational ? root.Coordinate : exp, Join(length, Mirror(support))), mirror = Mirror(value);
        ref Point point = ref points.Span[i];
        point.Value = Select(reversed, mirror, value);
        point.Mirror = Select(reversed, value, mirror);
        point.Scale = rational ? 1 : point.Value;
        point.MirrorScale = rational ? 1 : point.Mirror;
        point.Link = new(root.Link, default);
        equation.Slope = Select(free, 1, rational ? exp : exp * length.Reciprocal());
    }

    // All of a link's length but the root that hangs from it, and the derivative of that by the time.
    [MethodImpl(Hot)]
    private LaneComplex<T, TLanes> Base(int i, ref LaneComplex<T, TLanes> rate)
    {
        ref ChainLanes<T, TLanes>.Root root = ref paths.Roots.Span[i];
        Span<LaneComplex<T, TLanes>> couplings = paths.Couplings.Span;
        Span<Point> before = points.Span[..i];
        LaneComplex<T, TLanes> parent = default;
        for (int j = 0; j < before.Length; j++)
            parent = Select(Is(root.Parent, j), Select(Is(root.ParentSign, -1), before[j].Mirror, before[j].Value), parent);
        LaneComplex<T, TLanes> support = Join(couplings[0], parent);
        rate = Select(Is(root.Link, -1), default, couplings[1]);
        for (int side = 0, first = paths.PairFactors * (Count - 1); side < 2 * weights.Length; side++)
        {
            int place = ChainLanes<T, TLanes>.FirstAnchor + (ChainLanes<T, TLanes>.AnchorLength * (side >> 1)) + (side & 1);
            support = Select(Is(root.Link, first + side), couplings[place], support);
            rate = Select(Is(root.Link, first + side), couplings[place + 2], rate);
        }

        return support;
    }

    [MethodImpl(Hot)]
    private void FindSmallFactors(int i)
    {
        Span<Equation> rows = equations.Span;
        int perPair = paths.PairFactors;
        T reach = TLanes.Min(TLanes.Create(rational ? double.MaxValue : 1), Smallest(i, perPair * (Count - 1), 2 * weights.Length));
        for (int j = 0; j < i; j++)
        {
            T smallest = Smallest(i, perPair * j, perPair);
            (reach, rows[j].Reach) = (TLanes.Min(reach, smallest), TLanes.Min(rows[j].Reach, smallest));
        }

        rows[i].Reach = reach;
    }

    [MethodImpl(Inline)]
    private T Smallest(int i, int first, int count)
    {
        Span<LaneComplex<T, TLanes>> some = factors.Span.Slice(first, count);
        T smallest = some[0].Size;
        for (int f = 1; f < some.Length; f++)
            smallest = TLanes.Min(smallest, some[f].Size);
        for (int f = 0; f < some.Length && TLanes.Bits(TLanes.Below(smallest, paths.Threshold)) != 0; f++)
        {
            uint small = TLanes.Bits(TLanes.Below(some[f].Size, paths.Threshold)) & ~TLanes.Bits(Is(paths.Roots.Span[i].Link, first + f));
            if (small != 0)
                paths.NoteSmall(small, some[f].Size, i, first + f);
        }

        return smallest;
    }

    [MethodImpl(Hot)]
    private void MultiplyRatios(int i)
    {
        Span<Equation> rows = equations.Span;
        Span<LaneComplex<T, TLanes>> all = ratios.Span, anchors = all[^weights.Length..];
        ref Equation own = ref rows[i];
        own.Product = sign;
        own.Logarithm = paths.Constant;
        for (int k = 0; k < anchors.Length; k++)
        {
            if (weights[k] > 1)
                own.Logarithm = own.Logarithm.Plus(Raise(ref anchors[k], weights[k]));
            Multiply(ref own, anchors[k], k);
        }

        for (int j = 0; j < i; j++)
        {
            Multiply(ref own, all[2 * j], anchors.Length + j);
            Multiply(ref rows[j], all[(2 * j) + 1], anchors.Length + i - 1);
        }
    }

    // Changes column i from the root to the logarithm of its link, and adds that logarithm to the equations.
    [MethodImpl(Hot)]
    private void AddLink(int i)
    {
        ref ChainLanes<T, TLanes>.Root root = ref paths.Roots.Span[i];
        if (TLanes.Bits(TLanes.Below(TLanes.Create(-1), root.Link)) == 0)
            return;
        Span<LaneComplex<T, TLanes>> matrix = Matrix.Span;
        Span<Equation> rows = equations.Span;
        T inParent = TLanes.Subtract(default, root.ParentSign);
        for (int j = 0; j < i; j++)
        {
            if (TLanes.Bits(Is(root.Parent, j)) == 0)
                continue;
            T share = TLanes.Select(Is(root.Parent, j), TLanes.Multiply(inParent, root.Sign), default);
            for (int row = 0; row < rows.Length; row++)
                matrix[At(row, j)] += matrix[At(row, i)] * share;
        }

        LaneComplex<T, TLanes> slope = rows[i].Slope * root.Sign, rate = rows[i].BaseRate * root.Sign;
        for (int row = 0; row < rows.Length; row++)
        {
            T power = row == i ? root.Power : TLanes.Select(Is(root.Parent, row), inParent, default);
            ref LaneComplex<T, TLanes> entry = ref matrix[At(row, i)], byTime = ref matrix[At(row, rows.Length + 1)];
            byTime = byTime.Less(entry, rate);
            entry = (entry * slope).Plus(power);
            rows[row].Logarithm += root.Coordinate * power;
        }
    }

    // log R = 2 artanh s, with s = (R − 1)/(R + 1). A step is kept only where s is small, so a short series does.
    [MethodImpl(Hot)]
    private T AddResidual(int i)
    {
        ref Equation equation = ref equations.Span[i];
        LaneComplex<T, TLanes> ratio = equation.Logarithm.Exp() * equation.Product, s = (ratio - 1) * (ratio + 1).Reciprocal(), square = s * s;
        LaneComplex<T, TLanes> logarithm = s * ((square * ((square * ((square * TLanes.Create(2.0 / 7)) + (2.0 / 5))) + (2.0 / 3))) + 2);
        Matrix.Span[At(i, Count)] = logarithm;
        return TLanes.Max((s + s).Size, logarithm.Size);
    }

    // A root as the kernel reads it.
    private struct Point
    {
        public LaneComplex<T, TLanes> Value, Mirror, Scale, MirrorScale, Link;
    }

    private struct Equation
    {
        // The equation is Logarithm + log Product = 0. Slope is dℓ/dz of its root's link, and Move the change of that root in a step.
        public LaneComplex<T, TLanes> Product, Logarithm, Slope, BaseRate, Move;

        // The size of its smallest factor.
        public T Reach;
    }
}

using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The Newton step on a <see cref="ChainLeg"/>, in any precision or in lanes. The kernel has the equations; this changes between
/// the roots and the coordinates of each lane's forest, with masks to pick out the links. Roots are counted in that forest's order.
/// </summary>
internal sealed class ChainCorrector<T, TReal, TLanes, TScalar> : Corrector<T, TReal, TLanes, TScalar>
    where T : struct, IComplex<T, TReal, TScalar>
    where TReal : unmanaged
    where TLanes : struct, ILanes<TReal>
    where TScalar : struct, IScalar<TScalar>
{
    private readonly PathKernels<T, TReal> kernels;
    private readonly ChainChart<TScalar>[] charts;
    private readonly ChainLanes<T, TReal, TScalar> paths;
    private readonly bool rational, ring;
    private readonly int[] weights;
    private readonly T one = 1, sign;
    private readonly LaneArray<PathRoot<T, TReal>> roots;
    private readonly LaneArray<Equation> equations;
    private readonly LaneArray<T> factors, ratios;

    public ChainCorrector(ChainLeg leg, PathKernels<T, TReal> kernels, ChainChart<TScalar>[] charts)
        : base(charts)
    {
        (this.kernels, this.charts, paths, rational, ring) = (kernels, charts, new(leg, charts), leg.IsRational, leg.IsRing);
        (weights, sign) = (Array.ConvertAll(leg.Anchors, anchor => leg.Weights[anchor]), ring && (leg.Shape.Sites + Count) % 2 == 0 ? -one : one);
        (roots, equations, factors, ratios) = (new(Count), new(Count), new(paths.Factors.Length), new((2 * Math.Max(Count - 1, 0)) + weights.Length));
    }

    public ReadOnlySpan<PathRoot<T, TReal>> Roots => roots.Span;

    public ReadOnlySpan<Equation> Equations => equations.Span;

    public override void Load(int lane, TScalar[] coordinates, bool hasMoved) => paths.Load(lane, coordinates, hasMoved);

    /// <summary>Finds the <see cref="Roots"/> from the coordinates: v = ±(ℓ − base), for the length ℓ of a root's link.</summary>
    [MethodImpl(Hot)]
    public void Place()
    {
        for (int i = 0; i < Count; i++)
            Place(i);
    }

    /// <summary>Finds how far each root moves under a change of the first lane's coordinates, and perhaps a unit of time.</summary>
    public void Move(TScalar[] change, bool withTime)
    {
        SetChange(change);
        Move(withTime);
    }

    /// <summary>The largest relative change, in the last move, of the distance from a root to another or to an image: the equations have false solutions where that is zero.</summary>
    [MethodImpl(Hot)]
    public TReal Closing()
    {
        Span<Equation> rows = equations.Span;
        Span<PathRoot<T, TReal>> placed = roots.Span;
        TReal size = default;
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < i; j++)
                size = TLanes.Max(size, TLanes.Divide((rows[i].Move - rows[j].Move).Size, Factor(placed[i].Value, placed[j].Value, placed[j].Mirror).Size));
            for (int j = 0; !ring && j <= i; j++)
                size = TLanes.Max(size, TLanes.Divide((rows[i].Move + rows[j].Move).Size, Factor(placed[i].Value, placed[j].Mirror, placed[j].Value).Size));
        }

        return size;
    }

    [MethodImpl(Hot)]
    protected override TReal Evaluate()
    {
        foreach (ChainChart<TScalar> chart in charts)
            chart.SmallFactors.Clear();
        Place();
        for (int i = 0; i < Count; i++)
        {
            if (rational)
                kernels.RationalChainRow(i, roots.Span, paths.Couplings, paths.Anchors.Span, weights, Matrix.Span, factors.Span, ratios.Span);
            else
                kernels.ChainRow(i, roots.Span, paths.Couplings, paths.Anchors.Span, weights, Matrix.Span, factors.Span, ratios.Span);
            FindSmallFactors(i);
            MultiplyRatios(i);
        }

        for (int i = Count - 1; i >= 0; i--)
            AddLink(i);
        TReal residual = default;
        for (int i = 0; i < Count; i++)
        {
            Matrix.Span[At(i, Count)] = T.Logarithm(equations.Span[i].Logarithm, equations.Span[i].Product, out TReal size);
            residual = TLanes.Max(residual, size);
        }

        return residual;
    }

    [MethodImpl(Hot)]
    protected override TReal Measure()
    {
        Move(withTime: false);
        TReal size = Closing(), twiceThreshold = TLanes.Add(paths.Threshold, paths.Threshold);
        for (int i = 0; i < Count; i++)
        {
            TReal unit = TLanes.Select(Is(paths.Roots.Span[i].Link, -1), TLanes.Max(equations.Span[i].Reach, twiceThreshold), TLanes.Create(2));
            size = TLanes.Max(size, TLanes.Divide(Matrix.Span[At(i, Count)].Size, unit));
        }

        return size;
    }

    // One logarithm serves many factors, as long as their product stays in range.
    [MethodImpl(Inline)]
    private static void Multiply(ref Equation equation, T ratio, int ratiosBefore)
    {
        equation.Product *= ratio;
        if (ratiosBefore % T.FactorsInRange == T.FactorsInRange - 1)
            equation.Logarithm += T.Rescale(ref equation.Product);
    }

    // Raises x to a power, but for a factor whose logarithm it returns.
    [MethodImpl(Hot)]
    private static T Raise(ref T x, int n)
    {
        T power = x, removed = default;
        for (int bit = int.Log2(n) - 1; bit >= 0; bit--)
        {
            power = ((n >> bit) & 1) == 0 ? power * power : power * power * x;
            removed += removed + T.Rescale(ref power);
        }

        x = power;
        return removed;
    }

    [MethodImpl(Inline)]
    private T Factor(T value, T other, T otherMirror) => rational ? value - other : (value - other) * otherMirror;

    [MethodImpl(Inline)]
    private T Join(T a, T b) => rational ? a + b : a * b;

    [MethodImpl(Inline)]
    private T Mirror(T value) => rational ? -value : value.Reciprocal();

    [MethodImpl(Hot)]
    private void Move(bool withTime)
    {
        Span<Equation> rows = equations.Span;
        for (int i = 0; i < rows.Length; i++)
        {
            ref ChainLanes<T, TReal, TScalar>.Root root = ref paths.Roots.Span[i];
            T parent = default;
            for (int j = 0; j < i; j++)
                parent = T.Select(Is(root.Parent, j), rows[j].Move, parent);
            T move = (rows[i].Slope * Matrix.Span[At(i, Count)]) - T.Times(parent, root.ParentSign);
            rows[i].Move = T.Times(withTime ? move - rows[i].BaseRate : move, root.Sign);
        }
    }

    [MethodImpl(Hot)]
    private void Place(int i)
    {
        ref ChainLanes<T, TReal, TScalar>.Root root = ref paths.Roots.Span[i];
        ref Equation equation = ref equations.Span[i];
        TReal free = Is(root.Link, -1), reversed = Is(root.Sign, -1);
        bool isLinked = HasLinks(i);
        T exp = rational && !isLinked ? one : root.Coordinate.Exp(), value = rational ? root.Coordinate : exp;
        (equation.Slope, equation.BaseRate) = (one, default);
        if (isLinked)
        {
            T length = rational ? exp : exp + one;
            value = T.Select(free, value, Join(length, Mirror(Base(i, ref equation.BaseRate))));
            equation.Slope = T.Select(free, one, rational ? exp : exp * length.Reciprocal());
        }

        T mirror = Mirror(value);
        roots.Span[i] = new() { Value = T.Select(reversed, mirror, value), Mirror = T.Select(reversed, value, mirror), Link = root.Link };
    }

    [MethodImpl(Inline)]
    private bool HasLinks(int i) => TLanes.Bits(TLanes.Below(TLanes.Create(-1), paths.Roots.Span[i].Link)) != 0;

    // All of a link's length but the root that hangs from it, and the derivative of that by the time.
    [MethodImpl(Hot)]
    private T Base(int i, ref T rate)
    {
        ref ChainLanes<T, TReal, TScalar>.Root root = ref paths.Roots.Span[i];
        Span<PathRoot<T, TReal>> before = roots.Span[..i];
        Span<PathAnchor<T>> anchors = paths.Anchors.Span;
        T parent = default;
        for (int j = 0; j < before.Length; j++)
            parent = T.Select(Is(root.Parent, j), T.Select(Is(root.ParentSign, -1), before[j].Mirror, before[j].Value), parent);
        T support = Join(paths.Couplings.Eta, parent), speed = T.Select(Is(root.Link, -1), default, paths.Couplings.EtaRate);
        for (int k = 0, first = paths.PairFactors * (Count - 1); k < anchors.Length; k++)
        {
            TReal plus = Is(root.Link, first + (2 * k)), minus = Is(root.Link, first + (2 * k) + 1);
            support = T.Select(plus, anchors[k].Plus, T.Select(minus, anchors[k].Minus, support));
            speed = T.Select(plus, anchors[k].PlusRate, T.Select(minus, anchors[k].MinusRate, speed));
        }

        rate = speed;
        return support;
    }

    [MethodImpl(Hot)]
    private void FindSmallFactors(int i)
    {
        Span<Equation> rows = equations.Span;
        int perPair = paths.PairFactors;
        TReal reach = TLanes.Min(TLanes.Create(rational ? double.MaxValue : 1), Smallest(i, perPair * (Count - 1), 2 * weights.Length));
        for (int j = 0; j < i; j++)
        {
            TReal smallest = Smallest(i, perPair * j, perPair);
            (reach, rows[j].Reach) = (TLanes.Min(reach, smallest), TLanes.Min(rows[j].Reach, smallest));
        }

        rows[i].Reach = reach;
    }

    [MethodImpl(Inline)]
    private TReal Smallest(int i, int first, int count)
    {
        Span<T> some = factors.Span.Slice(first, count);
        TReal smallest = some[0].Size;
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
        Span<T> all = ratios.Span, anchors = all[^weights.Length..];
        ref Equation own = ref rows[i];
        own.Product = sign;
        own.Logarithm = paths.Constant;
        for (int k = 0; k < anchors.Length; k++)
        {
            if (weights[k] > 1)
                own.Logarithm += Raise(ref anchors[k], weights[k]);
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
        if (!HasLinks(i))
            return;
        ref ChainLanes<T, TReal, TScalar>.Root root = ref paths.Roots.Span[i];
        Span<T> matrix = Matrix.Span;
        Span<Equation> rows = equations.Span;
        TReal inParent = TLanes.Subtract(default, root.ParentSign);
        for (int j = 0; j < i; j++)
        {
            if (TLanes.Bits(Is(root.Parent, j)) == 0)
                continue;
            TReal share = TLanes.Select(Is(root.Parent, j), TLanes.Multiply(inParent, root.Sign), default);
            for (int row = 0; row < rows.Length; row++)
                matrix[At(row, j)] += T.Times(matrix[At(row, i)], share);
        }

        T slope = T.Times(rows[i].Slope, root.Sign), rate = T.Times(rows[i].BaseRate, root.Sign);
        for (int row = 0; row < rows.Length; row++)
        {
            TReal power = row == i ? root.Power : TLanes.Select(Is(root.Parent, row), inParent, default);
            ref T entry = ref matrix[At(row, i)], byTime = ref matrix[At(row, rows.Length + 1)];
            byTime = T.Less(byTime, entry, rate);
            entry = T.Plus(entry * slope, power);
            rows[row].Logarithm += T.Times(root.Coordinate, power);
        }
    }

    internal struct Equation
    {
        // The equation is Logarithm + log Product = 0. Slope is dℓ/dz of its root's link, and Move the change of that root.
        public T Product, Logarithm, Slope, BaseRate, Move;

        // The size of its smallest factor.
        public TReal Reach;
    }
}

using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The Newton step on a <see cref="MagnonLeg"/>, in any precision or in lanes. It solves for the changes of log x, and takes those of the links
/// from them. For that a ratio below the square root of the rounding counts as that root in the Jacobian, which is then off by as little.
/// Waves are counted in the order of each lane's forest.
/// </summary>
internal sealed class MagnonCorrector<T, TReal, TLanes, TScalar> : Corrector<T, TReal, TLanes, TScalar>
    where T : struct, IComplex<T, TReal, TScalar>
    where TReal : unmanaged
    where TLanes : struct, ILanes<TReal>
    where TScalar : struct, IScalar<TScalar>
{
    // A factor must be this far below its waves to become a link. Beside a root that is far out a ratio is about e^(−2η) whatever the other wave is.
    private const double Cancelled = 0.4;

    private readonly PathKernels<T, TReal> kernels;
    private readonly MagnonChart<TScalar>[] charts;
    private readonly Forest?[] forests;
    private readonly Link[] links;
    private readonly int sides, sites;
    private readonly int halfBits = default(TScalar).Bits / 2;
    private readonly LaneArray<PathWave<T, TReal>> waves;
    private readonly LaneArray<PathWall<T>> ends = new(2);
    private readonly LaneArray<Root> roots;
    private readonly LaneArray<T> curves, factors, products;
    private readonly T logTwo = Spread(TScalar.From((Complex)2).Log());
    private T time, twoDelta, deltaRate;

    public MagnonCorrector(MagnonLeg leg, PathKernels<T, TReal> kernels, MagnonChart<TScalar>[] charts)
        : base(charts)
    {
        (this.kernels, this.charts, forests, sides, sites) = (kernels, charts, new Forest?[charts.Length], leg.Family.Sides, leg.Family.Shape.Sites);
        links = [.. Enumerable.Range(0, Count).SkipLast(1).SelectMany(j => new Link[] { new(j, 1, -1), new(j, -1, 1), new(j, 1, 1), new(j, -1, -1) }[..(2 * sides)]),
            .. sides == 1 ? [] : new Link[] { new(0, 1, 0), new(0, -1, 0), new(1, 1, 0), new(1, -1, 0) }];
        (waves, roots, curves, factors, products) = (new(Count), new(Count), new(leg.Curves.Length), new(links.Length), new(2 * Count));
        Array.ConvertAll(leg.Curves, coefficient => Spread(TScalar.From(coefficient))).CopyTo(curves.Span);
    }

    /// <summary>A parabola and its derivative.</summary>
    [MethodImpl(Inline)]
    public static (T Value, T Rate) Curve(ReadOnlySpan<T> coefficients, T time)
    {
        T bent = coefficients[2] * time, slope = coefficients[1] + bent;
        return (coefficients[0] + (slope * time), slope + bent);
    }

    [MethodImpl(Hot)]
    public override void Load(int lane, TScalar[] coordinates, bool hasMoved)
    {
        Forest forest = charts[lane].Forest;
        T.Set(ref time, lane, charts[lane].Time);
        if (forests[lane] != forest)
            LoadForest(lane, forests[lane] = forest);
        Span<Root> all = roots.Span;
        int[] order = forest.Order;
        for (int i = 0; i < all.Length; i++)
            T.Set(ref all[i].Coordinate, lane, coordinates[order[i]]);
    }

    [MethodImpl(Hot)]
    protected override TReal Evaluate()
    {
        foreach (MagnonChart<TScalar> chart in charts)
            chart.ForgetFactors();
        (twoDelta, deltaRate) = Curve(curves.Span, time);
        for (int k = 0; k < 2 * (sides - 1); k++)
        {
            ref PathWall<T> end = ref ends.Span[k];
            (end.Near, end.Rate) = Curve(curves.Span[(3 + (3 * k))..], time);
            end.Strength = (end.Near * end.Near) - 1;
        }

        (T constant, T constantRate) = Curve(curves.Span[9..], time);
        Span<T> matrix = Matrix.Span, terms = products.Span;
        for (int i = 0; i < Count; i++)
        {
            (roots.Span[i].Logarithm, matrix[At(i, i)], matrix[At(i, Count + 1)]) = (constant, sides * sites, constantRate);
            Place(i);
            Raise(i);
            kernels.MagnonRow(i, waves.Span, ends.Span, deltaRate, matrix, factors.Span, terms);
            FindSmallRatios(i);
        }

        return Residuals();
    }

    [MethodImpl(Hot)]
    protected override TReal Conclude(bool probe)
    {
        Span<Root> all = roots.Span;
        Span<T> matrix = Matrix.Span;
        for (int i = 0; i < all.Length; i++)
        {
            ref Root root = ref all[i];
            ref T step = ref matrix[At(i, Count)], rate = ref matrix[At(i, Count + 1)];
            (root.Move, root.Rate) = (step, rate);
            if (!HasLinks(ref root))
                continue;
            T parentStep = default, parentRate = default;
            for (int j = 0; j < i; j++)
            {
                TReal isParent = Is(root.Parent, j);
                (parentStep, parentRate) = (T.Select(isParent, all[j].Move, parentStep), T.Select(isParent, all[j].Rate, parentRate));
            }

            step = (root.ByWave * step) + (root.ByParent * parentStep);
            rate = (root.ByWave * rate) + (root.ByParent * parentRate) - (probe ? default : root.ByTime);
        }

        return Size();
    }

    protected override TReal Measure()
    {
        Span<Root> all = roots.Span;
        for (int i = 0; i < all.Length; i++)
        {
            ref Root root = ref all[i];
            T parent = default;
            for (int j = 0; j < i; j++)
                parent = T.Select(Is(root.Parent, j), all[j].Move, parent);
            root.Move = HasLinks(ref root) ? T.Less(Matrix.Span[At(i, Count)], root.ByParent, parent) * root.ByWave.Reciprocal() : Matrix.Span[At(i, Count)];
        }

        return Size();
    }

    [MethodImpl(Inline)]
    private static bool HasLinks(ref Root root) => TLanes.Bits(Is(root.Sign, 0)) != (1u << TLanes.Count) - 1;

    // The equations have false solutions where a wave meets another or its inverse, so a step must be short beside those distances.
    [MethodImpl(Hot)]
    private TReal Size()
    {
        Span<Root> all = roots.Span;
        Span<PathWave<T, TReal>> placed = waves.Span;
        TReal size = default;
        for (int i = 0; i < all.Length; i++)
        {
            ref Root root = ref all[i];
            T move = root.Move, wave = placed[i].Value;
            TReal nearest = default;
            size = TLanes.Max(size, TLanes.Multiply(Matrix.Span[At(i, Count)].Size, TLanes.Create(MagnonChart<TScalar>.CoordinateWeight)));
            for (int j = 0; j < i; j++)
                nearest = TLanes.Max(nearest, TLanes.Divide((move - all[j].Move).Size, (wave - placed[j].Value).Size));
            for (int j = 0; sides == 2 && j <= i; j++)
                nearest = TLanes.Max(nearest, TLanes.Divide((move + all[j].Move).Size, (wave - placed[j].Mirror).Size));
            size = TLanes.Max(size, TLanes.Multiply(nearest, root.Size));
        }

        return size;
    }

    [MethodImpl(Hot)]
    private void Place(int i)
    {
        ref Root root = ref roots.Span[i];
        ref PathWave<T, TReal> wave = ref waves.Span[i];
        T exp = root.Coordinate.Exp();
        (wave.Value, wave.Mirror) = (exp, exp.Reciprocal());
        if (HasLinks(ref root))
            Hang(i, exp);
        (wave.Near, wave.Far, wave.Strength) = (wave.Value + twoDelta, wave.Mirror + twoDelta, twoDelta * (wave.Value + wave.Mirror + twoDelta));
        (root.Size, root.MirrorSize) = (wave.Value.Size, wave.Mirror.Size);
    }

    [MethodImpl(Hot)]
    private void Hang(int i, T ratio)
    {
        Span<Root> all = roots.Span;
        ref Root root = ref all[i];
        ref PathWave<T, TReal> wave = ref waves.Span[i];
        MagnonTie<T, TReal, TScalar> tie = Tie(i);
        TReal free = Is(root.Sign, 0), reversed = Is(root.Sign, -1);
        (T own, T inverse) = tie.Wave(ratio);
        wave.Value = T.Select(free, wave.Value, T.Select(reversed, inverse, own));
        wave.Mirror = T.Select(free, wave.Mirror, T.Select(reversed, own, inverse));
        T lower = inverse + tie.Far, rest = tie.Unit * lower;

        // The floor is a power of two, 2^power, at which the factor is about half the digits below its wave.
        const double Bias = (1L << 52) + 1023;
        TReal power = TLanes.Subtract(TLanes.Create(Bias - halfBits), TLanes.Exponent(rest.Size)), floor = TLanes.PowerOfTwo(TLanes.Add(power, TLanes.Create(Bias)), default);
        TReal tiny = TLanes.Select(free, default, TLanes.Below(ratio.Size, floor));
        wave.Small = T.Select(tiny, T.Plus(default, floor), ratio) * own * rest;
        (T byWave, T byOther, T byTime) = tie.Slopes(twoDelta * (own + inverse + twoDelta), wave.Small, lower);
        T scale = T.Select(free, default, (wave.Small * lower).Reciprocal());
        root.ByWave = T.Select(free, 1, T.Times(byWave * scale, root.Sign));
        (root.ByParent, root.ByTime) = (T.Select(free, default, T.Times(byOther * scale, root.ParentSign)), T.Select(free, default, byTime * scale));
        for (uint lanes = TLanes.Bits(TLanes.Below(TLanes.Multiply(own.Size, TLanes.Create(2 * Cancelled)), TLanes.Select(free, default, wave.Small.Size))); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            charts[lane].LooseRoots.Add(forests[lane]!.Order[i]);
        }

        if (TLanes.Bits(tiny) == 0)
            return;
        T excess = T.Select(tiny, root.Coordinate - T.Times(logTwo, power), default);
        root.Logarithm += T.Times(excess, root.Sign);
        for (int j = 0; j < i; j++)
            all[j].Logarithm += T.Times(excess, TLanes.Select(Is(root.Parent, j), root.ParentSign, default));
    }

    [MethodImpl(Inline)]
    private MagnonTie<T, TReal, TScalar> Tie(int i)
    {
        ref Root root = ref roots.Span[i];
        Span<PathWave<T, TReal>> before = waves.Span[..i];
        T value = 1, mirror = 1;
        for (int j = 0; j < before.Length; j++)
        {
            TReal isParent = Is(root.Parent, j);
            (value, mirror) = (T.Select(isParent, before[j].Value, value), T.Select(isParent, before[j].Mirror, mirror));
        }

        TReal reversed = Is(root.ParentSign, -1), atEnd = Is(root.ParentSign, 0), atRight = Is(root.Parent, -2);
        T unit = T.Select(reversed, mirror, value), near = T.Select(atRight, ends.Span[1].Near, ends.Span[0].Near);
        return new()
        {
            Unit = unit,
            Near = T.Select(atEnd, near, unit + twoDelta),
            Far = T.Select(atEnd, near, T.Select(reversed, value, mirror) + twoDelta),
            Rate = T.Select(atEnd, T.Select(atRight, ends.Span[1].Rate, ends.Span[0].Rate), deltaRate),
        };
    }

    // The kernel leaves out each ratio's 1/(x c). On an open chain those cancel but for a power of x, and on a ring but for Π x too.
    [MethodImpl(Hot)]
    private void Raise(int i)
    {
        int exponent = sides * (sites - Count);
        T wave = waves.Span[i].Value, power = exponent == 0 ? 1 : wave, removed = default;
        for (int bit = int.Log2(exponent) - 1; bit >= 0; bit--)
        {
            power = ((exponent >> bit) & 1) == 0 ? power * power : power * power * wave;
            if (exponent > 32)
                removed += removed + T.Rescale(ref power);
        }

        roots.Span[i].Logarithm += removed;
        (products.Span[2 * i], products.Span[(2 * i) + 1]) = (power, 1);
    }

    [MethodImpl(Hot)]
    private TReal Residuals()
    {
        Span<T> terms = products.Span;
        T common = 1;
        for (int i = 0; sides == 1 && i < Count; i++)
            common *= waves.Span[i].Value;
        TReal residual = default;
        for (int i = 0; i < Count; i++)
        {
            Matrix.Span[At(i, Count)] = T.Logarithm(roots.Span[i].Logarithm, common * terms[2 * i] * terms[(2 * i) + 1].Reciprocal(), out TReal size);
            residual = TLanes.Max(residual, size);
        }

        return residual;
    }

    [MethodImpl(Hot)]
    private void FindSmallRatios(int i)
    {
        Span<Root> all = roots.Span;
        Span<T> found = factors.Span;
        TReal own = all[i].Size, link = waves.Span[i].Link;
        int perPair = 2 * sides;
        for (int j = 0; j < i; j++)
        {
            Compare(found, i, perPair * j, TLanes.Multiply(own, all[j].MirrorSize), link);
            if (perPair == 4)
                Compare(found, i, (4 * j) + 2, TLanes.Multiply(own, all[j].Size), link);
        }

        for (int place = perPair * (all.Length - 1); place < found.Length; place += 2)
            Compare(found, i, place, own, link);
    }

    // The link's own ratio is small anyway, so it stands for either of the two factors.
    [MethodImpl(Inline)]
    private void Compare(Span<T> found, int i, int place, TReal scale, TReal link)
    {
        TReal upper = found[place].Size, lower = TLanes.Multiply(found[place + 1].Size, scale), small = TLanes.Create(MagnonChart<TScalar>.Small);
        TReal isLink = TLanes.Below(TLanes.Abs(TLanes.Subtract(link, TLanes.Create(place + 0.5))), TLanes.Create(1));
        uint lanes = TLanes.Bits(TLanes.Below(TLanes.Min(upper, lower), TLanes.Select(isLink, default, TLanes.Multiply(TLanes.Add(upper, lower), small))));
        if (lanes != 0)
            Note(lanes, TLanes.Divide(upper, lower), i, place);
    }

    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    private void Note(uint lanes, TReal ratios, int root, int place)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            double logRatio = Math.Log(LaneByLane<TReal>.Lane(ref ratios, lane));
            int factor = logRatio < 0 ? place : place + 1;
            (Link link, TReal size) = (links[factor], factors.Span[factor].Size);
            double least = Math.Min(WaveSize(root, link.Sign, lane), link.IsPair ? WaveSize(link.Other, link.OtherSign, lane) : double.MaxValue);
            if (forests[lane]?.Order is { } order && LaneByLane<TReal>.Lane(ref size, lane) < Cancelled * least)
                charts[lane].SmallFactors.Add((-Math.Abs(logRatio), order[root], link.IsPair ? link with { Other = order[link.Other] } : link));
        }
    }

    [MethodImpl(Inline)]
    private double WaveSize(int root, int sign, int lane) => LaneByLane<TReal>.Lane(ref sign > 0 ? ref roots.Span[root].Size : ref roots.Span[root].MirrorSize, lane);

    [MethodImpl(Hot)]
    private void LoadForest(int lane, Forest forest)
    {
        for (int i = 0; i < Count; i++)
        {
            Link link = forest.Links[forest.Order[i]];
            int parent = link.IsPair ? forest.Ranks[link.Other] : -1 - link.Other;
            int first = link.IsPair ? (2 * sides * parent) + (link.Sign == link.OtherSign ? 2 : 0) : (4 * (Count - 1)) + (2 * link.Other);
            ref Root root = ref roots.Span[i];
            LaneByLane<TReal>.Lane(ref waves.Span[i].Link, lane) = link.IsFree ? -1 : first + (link.Sign < 0 ? 1 : 0);
            LaneByLane<TReal>.Lane(ref root.Parent, lane) = parent;
            LaneByLane<TReal>.Lane(ref root.Sign, lane) = link.Sign;
            LaneByLane<TReal>.Lane(ref root.ParentSign, lane) = link.OtherSign;
        }
    }

    private struct Root
    {
        // Its link: the wave that it hangs from, or −1 and −2 for the ends, and the two signs. Then the sizes of x and 1/x.
        public TReal Parent, Sign, ParentSign, Size, MirrorSize;

        // The equation is Logarithm + log(upper/lower) = 0. Move and Rate are the changes of log x, and the others the slopes of the coordinate.
        public T Coordinate, Logarithm, Move, Rate, ByWave, ByParent, ByTime;
    }
}

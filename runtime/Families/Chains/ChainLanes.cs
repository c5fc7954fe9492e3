using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The paths of a <see cref="ChainLeg"/> that are in the lanes, laid out for <see cref="PathKernels{T, TReal}.ChainRow"/>.
/// Each lane lists its roots in the order of its forest, so a root hangs only from one before it.
/// </summary>
internal sealed class ChainLanes<T, TReal, TScalar>
    where T : struct, IComplex<T, TReal, TScalar>
    where TReal : unmanaged
    where TScalar : struct, IScalar<TScalar>
{
    public PathCouplings<T> Couplings;

    /// <inheritdoc cref="ChainCouplings{T}.Constant"/>
    public T Constant;

    /// <inheritdoc cref="ChainCouplings{T}.Threshold"/>
    public TReal Threshold;

    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private readonly ChainLeg leg;
    private readonly ChainChart<TScalar>[] charts;
    private readonly Forest?[] forests;

    public ChainLanes(ChainLeg leg, ChainChart<TScalar>[] charts)
    {
        (this.leg, this.charts, forests, PairFactors) = (leg, charts, new Forest?[charts.Length], 2 * leg.Family.Sides);
        (Roots, Anchors) = (new(charts[0].Count), new(leg.Anchors.Length));
        IEnumerable<Link> pairs = Enumerable.Range(0, charts[0].Count).SkipLast(1).SelectMany(j => new Link[] { new(j, -1, 1), new(j, 1, -1), new(j, -1, -1), new(j, 1, 1) }[..PairFactors]);
        Factors = [.. pairs, .. leg.Anchors.SelectMany(anchor => new Link[] { new(anchor, 1, 0), new(anchor, -1, 0) })];
    }

    public LaneArray<Root> Roots { get; }

    public LaneArray<PathAnchor<T>> Anchors { get; }

    /// <summary>The factors of a root, in the kernel's order.</summary>
    public Link[] Factors { get; }

    public int PairFactors { get; }

    /// <inheritdoc cref="Corrector{TScalar}.Load"/>
    [MethodImpl(Hot)]
    public void Load(int lane, TScalar[] coordinates, bool hasMoved)
    {
        Forest forest = charts[lane].Forest;
        if (hasMoved)
            LoadCouplings(lane, charts[lane].Couplings);
        if (forests[lane] != forest)
            LoadForest(lane, forests[lane] = forest);
        Span<Root> roots = Roots.Span;
        for (int i = 0; i < roots.Length; i++)
            T.Set(ref roots[i].Coordinate, lane, coordinates[forest.Order[i]]);
    }

    /// <summary>Tells the paths in some lanes that a factor of a root nearly vanishes, and is not its link.</summary>
    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    public void NoteSmall(uint lanes, TReal sizes, int root, int factor)
    {
        for (Link link = Factors[factor]; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            if (forests[lane]?.Order is { } order)
                charts[lane].SmallFactors.Add((Math.Log(LaneByLane<TReal>.Lane(ref sizes, lane)), order[root], link.IsPair ? link with { Other = order[link.Other] } : link));
        }
    }

    [MethodImpl(Hot)]
    private void LoadCouplings(int lane, ChainCouplings<TScalar> source)
    {
        LaneByLane<TReal>.Lane(ref Threshold, lane) = source.Threshold;
        T.Set(ref Constant, lane, source.Constant);
        T.Set(ref Couplings.Eta, lane, source.Eta);
        T.Set(ref Couplings.EtaRate, lane, source.EtaRate);
        T.Set(ref Couplings.TwistRate, lane, source.TwistRate);
        Span<PathAnchor<T>> anchors = Anchors.Span;
        for (int k = 0; k < anchors.Length; k++)
        {
            int plus = 2 * leg.Anchors[k];
            T.Set(ref anchors[k].Plus, lane, source.Anchors[plus]);
            T.Set(ref anchors[k].Minus, lane, source.Anchors[plus + 1]);
            T.Set(ref anchors[k].PlusRate, lane, source.AnchorRates[plus]);
            T.Set(ref anchors[k].MinusRate, lane, source.AnchorRates[plus + 1]);
        }
    }

    [MethodImpl(Hot)]
    private void LoadForest(int lane, Forest forest)
    {
        Span<Root> roots = Roots.Span;
        for (int i = 0; i < roots.Length; i++)
        {
            Link link = forest.Links[forest.Order[i]];
            int parent = link.IsPair ? forest.Ranks[link.Other] : -1;
            ref Root root = ref roots[i];
            LaneByLane<TReal>.Lane(ref root.Link, lane) = link.IsFree ? -1 : Array.IndexOf(Factors, link.IsPair ? link with { Other = parent } : link);
            LaneByLane<TReal>.Lane(ref root.Parent, lane) = parent;
            LaneByLane<TReal>.Lane(ref root.Sign, lane) = link.IsFree ? 1 : link.Sign;
            LaneByLane<TReal>.Lane(ref root.ParentSign, lane) = link.OtherSign;
            LaneByLane<TReal>.Lane(ref root.Power, lane) = link.IsAnchored ? link.Sign * leg.Weights[link.Other] : -link.Sign;
        }
    }

    internal struct Root
    {
        // Its link: the index in Factors and the root it hangs from (−1 for none), the two signs, and its power in the root's equation.
        public TReal Link, Parent, Sign, ParentSign, Power;

        public T Coordinate;
    }
}

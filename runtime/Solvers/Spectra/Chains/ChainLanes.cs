using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The paths of a <see cref="ChainLeg"/> that are in the lanes, laid out for <see cref="LaneKernels{TLanes}.PathRow"/>.
/// Each lane lists its roots in the order of its forest, so a root hangs only from one before it.
/// </summary>
internal sealed class ChainLanes<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    public const int FirstAnchor = 3, AnchorLength = 4;

    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private readonly ChainLeg leg;
    private readonly Forest?[] forests = new Forest?[TLanes.Count];
    private LaneComplex<T, TLanes> constant;
    private T threshold;

    public ChainLanes(ChainLeg leg)
    {
        (this.leg, Roots, Couplings) = (leg, new(leg.Shape.Magnons), new(FirstAnchor + (AnchorLength * leg.Anchors.Length)));
        Equations = [.. forests.Select(_ => new ChainPathEquations<PlainComplex>(leg))];
        IEnumerable<Link> pairs = Enumerable.Range(0, leg.Shape.Magnons - 1).SelectMany(j => new Link[] { new(j, -1, 1), new(j, 1, -1), new(j, -1, -1), new(j, 1, 1) }[..PairFactors]);
        Factors = [.. pairs, .. leg.Anchors.SelectMany(anchor => new Link[] { new(anchor, 1, 0), new(anchor, -1, 0) })];
    }

    public ChainPathEquations<PlainComplex>[] Equations { get; }

    public LaneArray<Root> Roots { get; }

    public LaneArray<LaneComplex<T, TLanes>> Couplings { get; }

    /// <summary>The factors of a root, in the kernel's order.</summary>
    public Link[] Factors { get; }

    public int PairFactors => leg.IsRing ? 2 : 4;

    /// <inheritdoc cref="ChainCouplings{T}.Constant"/>
    public LaneComplex<T, TLanes> Constant => constant;

    /// <inheritdoc cref="ChainCouplings{T}.Threshold"/>
    public T Threshold => threshold;

    /// <inheritdoc cref="LaneCorrector.Load"/>
    [MethodImpl(Hot)]
    public void Load(int lane, PlainComplex[] coordinates, bool hasMoved)
    {
        Forest forest = Equations[lane].Forest;
        if (hasMoved)
            LoadCouplings(lane, Equations[lane].Couplings);
        if (forests[lane] != forest)
            LoadForest(lane, forests[lane] = forest);
        Span<Root> roots = Roots.Span;
        for (int i = 0; i < roots.Length; i++)
            LaneComplex<T, TLanes>.Set(ref roots[i].Coordinate, lane, coordinates[forest.Order[i]]);
    }

    /// <summary>Tells the paths in some lanes that a factor of a root nearly vanishes, and is not its link.</summary>
    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    public void NoteSmall(uint lanes, T sizes, int root, int factor)
    {
        for (Link link = Factors[factor]; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            if (forests[lane]?.Order is { } order)
                Equations[lane].SmallFactors.Add((Math.Log(LaneByLane<T>.Lane(ref sizes, lane)), order[root], link.IsPair ? link with { Other = order[link.Other] } : link));
        }
    }

    [MethodImpl(Hot)]
    private void LoadCouplings(int lane, ChainCouplings<PlainComplex> source)
    {
        Span<LaneComplex<T, TLanes>> target = Couplings.Span;
        LaneComplex<T, TLanes>.Set(ref constant, lane, source.Constant);
        LaneByLane<T>.Lane(ref threshold, lane) = source.Threshold;
        LaneComplex<T, TLanes>.Set(ref target[0], lane, source.Eta);
        LaneComplex<T, TLanes>.Set(ref target[1], lane, source.EtaRate);
        LaneComplex<T, TLanes>.Set(ref target[2], lane, source.TwistRate);
        for (int k = 0; k < leg.Anchors.Length; k++)
        {
            for (int side = 0; side < 2; side++)
            {
                LaneComplex<T, TLanes>.Set(ref target[FirstAnchor + (AnchorLength * k) + side], lane, source.Anchors[(2 * leg.Anchors[k]) + side]);
                LaneComplex<T, TLanes>.Set(ref target[FirstAnchor + (AnchorLength * k) + 2 + side], lane, source.AnchorRates[(2 * leg.Anchors[k]) + side]);
            }
        }
    }

    [MethodImpl(Hot)]
    private void LoadForest(int lane, Forest forest)
    {
        Span<Root> roots = Roots.Span;
        for (int i = 0; i < roots.Length; i++)
        {
            Link link = forest.Links[forest.Order[i]];
            int parent = link.IsPair ? Array.IndexOf(forest.Order, link.Other) : -1;
            ref Root root = ref roots[i];
            LaneByLane<T>.Lane(ref root.Link, lane) = link.IsFree ? -1 : Array.IndexOf(Factors, link.IsPair ? link with { Other = parent } : link);
            LaneByLane<T>.Lane(ref root.Parent, lane) = parent;
            LaneByLane<T>.Lane(ref root.Sign, lane) = link.IsFree ? 1 : link.Sign;
            LaneByLane<T>.Lane(ref root.ParentSign, lane) = link.OtherSign;
            LaneByLane<T>.Lane(ref root.Power, lane) = link.IsAnchored ? link.Sign * leg.Weights[link.Other] : -link.Sign;
        }
    }

    internal struct Root
    {
        // Its link: the index in Factors and the root it hangs from (−1 for none), the two signs, and its power in the root's equation.
        public T Link, Parent, Sign, ParentSign, Power;

        public LaneComplex<T, TLanes> Coordinate;
    }
}

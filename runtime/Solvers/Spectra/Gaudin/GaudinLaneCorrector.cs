using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The Newton step of <see cref="GaudinPathEquations{T}"/> on a generated kernel.</summary>
internal sealed class GaudinLaneCorrector<T, TLanes>(GaudinLeg leg, LaneKernels<T> kernels) : LaneCorrector<T, TLanes>(leg.Magnons)
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private readonly GaudinPathEquations<PlainComplex>[] lanes = [.. Enumerable.Range(0, TLanes.Count).Select(_ => new GaudinPathEquations<PlainComplex>(leg))];
    private readonly Number[] sites = [.. leg.Sites.Index().OrderBy(site => leg.Shape.Spins[site.Index]).Select(site => new Number(site.Item.ToComplex()))];
    private readonly LaneArray<LaneComplex<T, TLanes>> roots = new(leg.Magnons), nearest = new(leg.Magnons), couplings = new(4);

    public override IReadOnlyList<PathEquations<PlainComplex>> Lanes => lanes;

    [MethodImpl(Hot)]
    public override void Load(int lane, PlainComplex[] coordinates, bool hasMoved)
    {
        if (hasMoved)
        {
            (PlainComplex wall, PlainComplex charge, PlainComplex wallRate, PlainComplex chargeRate) = lanes[lane].Couplings;
            ReadOnlySpan<PlainComplex> values = [wall, charge, wallRate, chargeRate];
            for (int i = 0; i < values.Length; i++)
                LaneComplex<T, TLanes>.Set(ref couplings.Span[i], lane, values[i]);
        }

        int[] order = lanes[lane].Forest.Order;
        for (int i = 0; i < Count; i++)
            LaneComplex<T, TLanes>.Set(ref roots.Span[i], lane, coordinates[order[i]]);
    }

    [MethodImpl(Hot)]
    protected override T Evaluate()
    {
        T residual = default;
        for (int i = 0; i < Count; i++)
        {
            kernels.GaudinPathRow(i, roots.As<Packet<T>>(), sites, couplings.As<Packet<T>>(), Matrix.As<Packet<T>>()[At(i, 0)..], nearest.As<Packet<T>>()[i..]);
            residual = TLanes.Max(residual, Matrix.Span[At(i, Count)].Size);
        }

        return residual;
    }

    [MethodImpl(Hot)]
    protected override T Measure()
    {
        T size = default;
        for (int i = 0; i < Count; i++)
            size = TLanes.Max(size, TLanes.Multiply(Matrix.Span[At(i, Count)].Size, nearest.Span[i].Re));
        return size;
    }
}

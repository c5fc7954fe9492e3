using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The Newton step on a <see cref="GaudinLeg"/>, in any precision or in lanes. A step is measured against the distance to the nearest pole.</summary>
internal sealed class GaudinCorrector<T, TReal, TLanes, TScalar>(PathKernels<T, TReal> kernels, GaudinChart<TScalar>[] charts) : Corrector<T, TReal, TLanes, TScalar>(charts)
    where T : struct, IComplex<T, TReal, TScalar>
    where TReal : unmanaged
    where TLanes : struct, ILanes<TReal>
    where TScalar : struct, IScalar<TScalar>
{
    private readonly LaneArray<T> roots = new(charts[0].Count);
    private readonly LaneArray<TReal> nearest = new(charts[0].Count);
    private readonly LaneArray<PathPole<T>> poles = new(charts[0].Poles.Length);
    private PathField<T> drive;

    public ReadOnlySpan<T> Roots => roots.Span;

    [MethodImpl(Hot)]
    public override void Load(int lane, TScalar[] coordinates, bool hasMoved)
    {
        var chart = (GaudinChart<TScalar>)Lanes[lane];
        for (int i = 0; i < Count; i++)
            T.Set(ref roots.Span[i], lane, coordinates[chart.Forest.Order[i]]);
        if (!hasMoved)
            return;
        T.Set(ref drive.Value, lane, chart.Field.Value);
        T.Set(ref drive.Rate, lane, chart.Field.Rate);
        for (int k = 0; k < chart.Poles.Length; k++)
        {
            ref PathPole<T> pole = ref poles.Span[k];
            T.Set(ref pole.Place, lane, chart.Poles[k].Place);
            T.Set(ref pole.Charge, lane, chart.Poles[k].Charge);
            T.Set(ref pole.PlaceRate, lane, chart.Poles[k].PlaceRate);
            T.Set(ref pole.ChargeRate, lane, chart.Poles[k].ChargeRate);
        }
    }

    [MethodImpl(Hot)]
    protected override TReal Evaluate()
    {
        TReal residual = default;
        for (int i = 0; i < Count; i++)
        {
            kernels.GaudinRow(i, roots.Span, poles.Span, drive, Matrix.Span[At(i, 0)..], out nearest.Span[i]);
            residual = TLanes.Max(residual, Matrix.Span[At(i, Count)].Size);
        }

        return residual;
    }

    [MethodImpl(Hot)]
    protected override TReal Measure()
    {
        TReal size = default;
        for (int i = 0; i < Count; i++)
            size = TLanes.Max(size, TLanes.Multiply(Matrix.Span[At(i, Count)].Size, nearest.Span[i]));
        return size;
    }
}

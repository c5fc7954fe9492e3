using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>Fills the matrix of a scalar product with a root in each lane, and takes its determinant.</summary>
internal sealed unsafe class SlavnovDriver<T, TLanes>(LaneKernels<T> kernels, ComplexKernels formulas, Batches points, Spectral spectral) : ISlavnovFormula
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private const int PointLength = Plane.PointLength;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex Log(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots)
    {
        int count = roots.Length, length = PointLength * count;
        using var memory = new Scratch<T>(LaneMatrix<T, TLanes>.Room(count, isComplex: true));
        using var packets = new Scratch<Packet<T>>(PointLength + 2 + count);
        using var shared = new Scratch<Complex>((2 * length) + 3);
        var matrix = new LaneMatrix<T, TLanes>(memory.Pointer, count, isComplex: true);
        Complex* v = shared.Pointer, u = v + length, logs = u + length;
        Packet<T>* point = packets.Pointer, weights = point + PointLength, column = weights + 2;
        points.Points(solution, spectral.Shift, v);
        points.Points(roots, spectral.Shift, u);
        Complex sum = 0;
        for (int block = 0; block < matrix.Stride; block++)
        {
            // Where the roots run out, the last one fills the lanes that are left.
            for (int lane = 0, k = block * TLanes.Count; lane < TLanes.Count; lane++, k++)
            {
                if (k < count)
                    formulas.ProductWeights(k, new(v, length), new(u, length), spectral.Sites, new(logs, 3));
                double scale = Math.Max(logs[0].Real, logs[1].Real) is var larger && double.IsNegativeInfinity(larger) ? 0 : larger;
                sum += k < count ? logs[2] + scale : 0;
                for (int i = 0; i < PointLength + 2; i++)
                    LaneByLane<T>.Set(point + i, lane, i < PointLength ? u[(PointLength * Math.Min(k, count - 1)) + i] : Complex.Exp(logs[i - PointLength] - scale));
            }

            kernels.ProductColumn(new(point, PointLength), new(weights, 2), new(v, length), new(column, count));
            for (int j = 0; j < count; j++)
                matrix.Column<Packet<T>>(block)[j * matrix.Stride] = column[j];
        }

        return sum + matrix.Factor().Log;
    }
}

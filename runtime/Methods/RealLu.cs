using System.Runtime.CompilerServices;
using static BetheGen.RealRows;

namespace BetheGen;

/// <summary>A dense real matrix and its LU factors, by blocked Gaussian elimination with partial pivoting.</summary>
internal sealed class RealLu(int size)
{
    private const int Panel = 48, TileRows = 4, TileVectors = 3;

    private readonly double[] entries = DenseSize.Square<double>(size);
    private readonly int[] pivots = new int[size];

    private static int TileColumns => TileVectors * Vector<double>.Count;

    /// <summary>A row of the matrix, to be filled before <see cref="Factor"/>.</summary>
    public Span<double> Row(int i) => entries.AsSpan(i * size, size);

    /// <summary>Replaces the matrix by its factors. Returns false when it is singular or not finite.</summary>
    public bool Factor()
    {
        var strips = new double[size > Panel ? Panel * (size + TileColumns) : 0];
        for (int first = 0; first < size; first += Panel)
        {
            int end = Math.Min(first + Panel, size);
            if (!FactorPanel(first, end))
                return false;
            for (int i = first + 1; i < end; i++)
            {
                for (int k = first; k < i; k++)
                    Subtract(Row(i)[end..], Row(i)[k], Row(k)[end..]);
            }

            if (end < size)
                UpdateRest(first, end, strips);
        }

        return true;
    }

    /// <summary>Solves matrix · x = values in place, after <see cref="Factor"/>.</summary>
    public void Solve(Span<double> values)
    {
        for (int i = 0; i < size; i++)
        {
            (values[i], values[pivots[i]]) = (values[pivots[i]], values[i]);
            values[i] -= Dot(Row(i)[..i], values[..i]);
        }

        for (int i = size - 1; i >= 0; i--)
            values[i] = (values[i] - Dot(Row(i)[(i + 1)..], values[(i + 1)..])) / Row(i)[i];
    }

    /// <summary>ln |det|, after <see cref="Factor"/>.</summary>
    public double LogDeterminant() => Enumerable.Range(0, size).Sum(i => Math.Log(Math.Abs(Row(i)[i])));

    // target −= left · strip on one tile, whose twelve sums stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void UpdateTile(double* target, double* left, int stride, double* strip)
    {
        Vector<double> a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        Vector<double> c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        int width = Vector<double>.Count;
        for (int k = 0; k < Panel; k++, left++, strip += TileColumns)
        {
            Vector<double> u0 = Vector.Load(strip), u1 = Vector.Load(strip + width), u2 = Vector.Load(strip + (2 * width));
            Add(ref a0, ref a1, ref a2, new(left[0]), u0, u1, u2);
            Add(ref b0, ref b1, ref b2, new(left[stride]), u0, u1, u2);
            Add(ref c0, ref c1, ref c2, new(left[2 * stride]), u0, u1, u2);
            Add(ref d0, ref d1, ref d2, new(left[3 * stride]), u0, u1, u2);
        }

        Finish(target, a0, a1, a2);
        Finish(target + stride, b0, b1, b2);
        Finish(target + (2 * stride), c0, c1, c2);
        Finish(target + (3 * stride), d0, d1, d2);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(ref Vector<double> s0, ref Vector<double> s1, ref Vector<double> s2, Vector<double> l, Vector<double> u0, Vector<double> u1, Vector<double> u2)
        {
            s0 = Vector.MultiplyAddEstimate(l, u0, s0);
            s1 = Vector.MultiplyAddEstimate(l, u1, s1);
            s2 = Vector.MultiplyAddEstimate(l, u2, s2);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Finish(double* row, Vector<double> s0, Vector<double> s1, Vector<double> s2)
        {
            var vectors = (Vector<double>*)row;
            vectors[0] -= s0;
            vectors[1] -= s1;
            vectors[2] -= s2;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FactorPanel(int first, int end)
    {
        for (int k = first; k < end; k++)
        {
            int pivot = k;
            double largest = 0;
            for (int i = k; i < size; i++)
            {
                double magnitude = Math.Abs(entries[(i * size) + k]);
                if (magnitude > largest || double.IsNaN(magnitude))
                    (pivot, largest) = (i, magnitude);
            }

            if (largest == 0 || !double.IsFinite(largest))
                return false;
            pivots[k] = pivot;
            Span<double> top = Row(k), chosen = Row(pivot);
            for (int j = 0; pivot != k && j < size; j++)
                (top[j], chosen[j]) = (chosen[j], top[j]);
            for (int i = k + 1; i < size; i++)
                Subtract(Row(i)[(k + 1)..end], Row(i)[k] /= top[k], top[(k + 1)..end]);
        }

        return true;
    }

    // The rows of U beside the panel are copied into strips one tile wide, so that a tile reads them in order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void UpdateRest(int first, int end, double[] strips)
    {
        int tiledColumns = end + ((size - end) / TileColumns * TileColumns), tiledRows = end + ((size - end) / TileRows * TileRows);
        for (int j = end; j < tiledColumns; j += TileColumns)
        {
            for (int k = 0; k < Panel; k++)
                Row(first + k).Slice(j, TileColumns).CopyTo(strips.AsSpan(((j - end) * Panel) + (k * TileColumns)));
        }

        fixed (double* matrix = entries, packed = strips)
        {
            for (int i = end; i < tiledRows; i += TileRows)
            {
                for (int j = end; j < tiledColumns; j += TileColumns)
                    UpdateTile(matrix + (i * size) + j, matrix + (i * size) + first, size, packed + ((j - end) * Panel));
            }
        }

        for (int i = end; i < size; i++)
        {
            int from = i < tiledRows ? tiledColumns : end;
            for (int k = first; from < size && k < end; k++)
                Subtract(Row(i)[from..], Row(i)[k], Row(k)[from..]);
        }
    }
}

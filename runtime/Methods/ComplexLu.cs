using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BetheGen;

/// <summary>The factors of a dense complex matrix, as those of a real one in which a + ib is the block [a, −b; b, a].</summary>
internal sealed class ComplexLu(int size)
{
    public const int MaxSize = DenseSize.Most / 2;

    private readonly RealLu real = new(2 * DenseSize.Checked(size, MaxSize));

    // Each row is divided by its largest entry.
    private readonly double[] scales = new double[size];

    /// <summary>Factors a row-major matrix. Returns false when it is singular or not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(ReadOnlySpan<Complex> matrix)
    {
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<Complex> row = matrix.Slice(i * size, size);
            Span<double> upper = real.Row(2 * i), lower = real.Row((2 * i) + 1);
            double scale = scales[i] = ComplexMath.Largest(row);
            for (int j = 0; j < size; j++)
            {
                (double a, double b) = (row[j].Real / scale, row[j].Imaginary / scale);
                (upper[2 * j], upper[(2 * j) + 1], lower[2 * j], lower[(2 * j) + 1]) = (a, -b, b, a);
            }
        }

        return real.Factor();
    }

    /// <summary>Solves matrix · x = values in place, after <see cref="Factor"/>. Returns whether x is finite.</summary>
    public bool Solve(Span<Complex> values)
    {
        for (int i = 0; i < size; i++)
            values[i] /= scales[i];
        real.Solve(MemoryMarshal.Cast<Complex, double>(values));
        return double.IsFinite(ComplexMath.Largest(values));
    }

    /// <summary>ln |det|, after <see cref="Factor"/>.</summary>
    public double LogDeterminant() => scales.Sum(Math.Log) + (real.LogDeterminant() / 2);
}

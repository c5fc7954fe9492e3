using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Gaussian elimination with partial pivoting, in any precision or with a matrix in each lane.</summary>
internal static class Elimination<T, TReal, TLanes, TScalar>
    where T : struct, IComplex<T, TReal, TScalar>
    where TReal : unmanaged
    where TLanes : struct, ILanes<TReal>
{
    /// <summary>Replaces the columns that follow a square matrix by their solutions, and leaves on its diagonal the factors of its determinant.</summary>
    /// <param name="matrix">The rows, one after another.</param>
    /// <param name="size">How many there are.</param>
    /// <param name="slack">A pivot within this factor of the best is kept.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(Span<T> matrix, int size, double slack)
    {
        int width = size == 0 ? 0 : matrix.Length / size;
        for (int k = 0; k < size; k++)
        {
            Span<T> top = matrix.Slice((k * width) + k, width - k);
            for (int i = k + 1; i < size; i++)
            {
                TReal larger = TLanes.Below(TLanes.Multiply(TLanes.Create(slack), top[0].Size), matrix[(i * width) + k].Size);
                if (TLanes.Bits(larger) != 0)
                    Exchange(larger, top, matrix.Slice((i * width) + k, top.Length));
            }

            T inverse = top[0].Reciprocal();
            for (int j = 1; j < top.Length; j++)
                top[j] *= inverse;
            for (int i = k + 1; i < size; i++)
            {
                Span<T> row = matrix.Slice((i * width) + k, top.Length);
                T factor = row[0];
                for (int j = 1; j < top.Length; j++)
                    row[j] = T.Less(row[j], factor, top[j]);
            }
        }

        for (int i = size - 2; i >= 0; i--)
        {
            Span<T> row = matrix.Slice(i * width, width);
            for (int column = size; column < width; column++)
            {
                T value = row[column];
                for (int j = i + 1; j < size; j++)
                    value = T.Less(value, row[j], matrix[(j * width) + column]);
                row[column] = value;
            }
        }
    }

    // One of the two changes sign, which keeps the determinant.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Exchange(TReal mask, Span<T> top, Span<T> row)
    {
        for (int j = 0; j < top.Length; j++)
        {
            T upper = top[j], lower = row[j];
            top[j] = T.Select(mask, lower, upper);
            row[j] = T.Select(mask, -upper, lower);
        }
    }
}

using System.Runtime.CompilerServices;
using static BetheGen.LaneComplex;

namespace BetheGen;

/// <summary><see cref="PathEquations{T}.Solve"/> for a matrix in each lane, each with its own pivots.</summary>
internal static class LaneElimination
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(Span<LaneComplex> matrix, Span<LaneComplex> step, Span<LaneComplex> tangent)
    {
        int count = step.Length, width = count + 2;
        for (int k = 0; k < count; k++)
        {
            Span<LaneComplex> top = matrix.Slice((k * width) + k, width - k);
            for (int i = k + 1; i < count; i++)
            {
                // A pivot within a factor of the best is as good, and spares most exchanges.
                Span<LaneComplex> row = matrix.Slice((i * width) + k, top.Length);
                Vector<long> larger = Vector.GreaterThan(row[0].Size, 4 * top[0].Size);
                for (int j = 0; larger != Vector<long>.Zero && j < top.Length; j++)
                    (top[j], row[j]) = (Select(larger, row[j], top[j]), Select(larger, top[j], row[j]));
            }

            LaneComplex inverse = top[0].Reciprocal();
            for (int j = 1; j < top.Length; j++)
                top[j] *= inverse;
            for (int i = k + 1; i < count; i++)
            {
                Span<LaneComplex> row = matrix.Slice((i * width) + k, top.Length);
                LaneComplex factor = row[0];
                for (int j = 1; j < top.Length; j++)
                    row[j] -= factor * top[j];
            }
        }

        for (int i = count - 1; i >= 0; i--)
        {
            Span<LaneComplex> row = matrix.Slice(i * width, width);
            LaneComplex first = -row[count], second = -row[count + 1];
            for (int j = i + 1; j < count; j++)
            {
                first -= row[j] * step[j];
                second -= row[j] * tangent[j];
            }

            (step[i], tangent[i]) = (first, second);
        }
    }
}

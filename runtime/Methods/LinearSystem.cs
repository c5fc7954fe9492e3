using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Dense complex linear systems in double precision, with row-major matrices. Each row is first divided by its largest entry.</summary>
internal static class LinearSystem
{
    /// <summary>Solves matrix · x = values in place. Returns false when the matrix is singular or not finite.</summary>
    public static bool Solve(ReadOnlySpan<Complex> matrix, Span<Complex> values)
    {
        int size = values.Length;
        if (IsLarge(size))
            return new ComplexLu(size) is var factors && factors.Factor(matrix) && factors.Solve(values);
        PlainComplex[] rows = Eliminate(matrix, size, values);
        for (int i = 0; i < size; i++)
            values[i] = rows[(i * (size + 1)) + size].ToComplex();
        return double.IsFinite(ComplexMath.Largest(values));
    }

    /// <summary>A logarithm of the determinant.</summary>
    public static Complex LogDeterminant(ReadOnlySpan<Complex> matrix, int size)
    {
        PlainComplex[] rows = Eliminate(matrix, size, new Complex[size]);
        Complex sum = 0;
        for (int i = 0; i < size; i++)
            sum += Complex.Log(rows[i * (size + 2)].ToComplex()) + Math.Log(ComplexMath.Largest(matrix.Slice(i * size, size)));
        return sum;
    }

    /// <summary>ln |det|, which is quicker for a large matrix.</summary>
    public static double LogModulus(ReadOnlySpan<Complex> matrix, int size) =>
        !IsLarge(size) ? LogDeterminant(matrix, size).Real : new ComplexLu(size) is var factors && factors.Factor(matrix) ? factors.LogDeterminant() : double.NaN;

    // From this size on, the vectorised real factorisation wins although it does twice the arithmetic.
    private static bool IsLarge(int size) => size is >= 64 and <= ComplexLu.MaxSize;

    private static PlainComplex[] Eliminate(ReadOnlySpan<Complex> matrix, int size, ReadOnlySpan<Complex> values)
    {
        var rows = new PlainComplex[size * (size + 1)];
        for (int i = 0; i < size; i++)
        {
            double largest = ComplexMath.Largest(matrix.Slice(i * size, size));
            for (int j = 0; j <= size; j++)
                rows[(i * (size + 1)) + j] = PlainComplex.From((j < size ? matrix[(i * size) + j] : values[i]) / largest);
        }

        Elimination<PlainComplex, double, ScalarLanes, PlainComplex>.Solve(rows, size, slack: 1);
        return rows;
    }
}

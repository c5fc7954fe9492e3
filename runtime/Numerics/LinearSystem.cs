namespace BetheGen;

/// <summary>Dense complex linear systems, with row-major matrices.</summary>
internal static class LinearSystem
{
    /// <summary>
    /// Solves matrix · x = values in place, by Gaussian elimination with equilibrated rows and partial pivoting.
    /// The matrix is destroyed. Returns false when it is singular or not finite.
    /// </summary>
    public static bool Solve(Span<Complex> matrix, Span<Complex> values)
    {
        int size = values.Length;
        if (IsLarge(size))
            return new ComplexLu(size) is var factors && factors.Factor(matrix) && factors.Solve(values);
        Equilibrate(matrix, values);
        Eliminate(matrix, values);
        for (int i = size - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < size; j++)
                values[i] -= matrix[(i * size) + j] * values[j];
            values[i] /= matrix[(i * size) + i];
        }

        return double.IsFinite(ComplexMath.Largest(values));
    }

    /// <summary>ln |det|. The matrix is destroyed.</summary>
    public static double LogDeterminant(Span<Complex> matrix, int size)
    {
        if (IsLarge(size))
            return new ComplexLu(size) is var factors && factors.Factor(matrix) ? factors.LogDeterminant() : double.NaN;
        var scales = new Complex[size];
        Array.Fill(scales, 1);
        Equilibrate(matrix, scales);
        double sum = -scales.Sum(scale => Math.Log(scale.Real));
        Eliminate(matrix, scales);
        for (int i = 0; i < size; i++)
            sum += Math.Log(matrix[(i * size) + i].Magnitude);
        return sum;
    }

    // From this size on, the vectorised real factorisation wins although it does twice the arithmetic.
    private static bool IsLarge(int size) => size is >= 64 and <= ComplexLu.MaxSize;

    private static void Equilibrate(Span<Complex> matrix, Span<Complex> values)
    {
        int size = values.Length;
        for (int i = 0; i < size; i++)
        {
            Span<Complex> row = matrix.Slice(i * size, size);
            double largest = ComplexMath.Largest(row);
            foreach (ref Complex entry in row)
                entry /= largest;
            values[i] /= largest;
        }
    }

    // Leaves an upper triangle.
    private static void Eliminate(Span<Complex> matrix, Span<Complex> values)
    {
        int size = values.Length;
        for (int k = 0; k < size; k++)
        {
            int pivot = k;
            for (int i = k + 1; i < size; i++)
            {
                if (ComplexMath.Size(matrix[(i * size) + k]) > ComplexMath.Size(matrix[(pivot * size) + k]))
                    pivot = i;
            }

            Span<Complex> top = matrix.Slice(k * size, size), chosen = matrix.Slice(pivot * size, size);
            for (int j = k; j < size; j++)
                (top[j], chosen[j]) = (chosen[j], top[j]);
            (values[k], values[pivot]) = (values[pivot], values[k]);
            for (int i = k + 1; i < size; i++)
            {
                Span<Complex> row = matrix.Slice(i * size, size);
                Complex factor = row[k] / top[k];
                for (int j = k + 1; j < size; j++)
                    row[j] -= factor * top[j];
                values[i] -= factor * values[k];
            }
        }
    }
}

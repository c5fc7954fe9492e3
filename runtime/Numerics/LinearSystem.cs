namespace BetheGen;

/// <summary>Dense complex linear systems.</summary>
internal static class LinearSystem
{
    /// <summary>
    /// Solves matrix · x = values in place, by Gaussian elimination with equilibrated rows and partial pivoting.
    /// The row-major matrix is destroyed. Returns false when it is singular or not finite.
    /// </summary>
    public static bool Solve(Span<Complex> matrix, Span<Complex> values)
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

        for (int i = size - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < size; j++)
                values[i] -= matrix[(i * size) + j] * values[j];
            values[i] /= matrix[(i * size) + i];
        }

        return double.IsFinite(ComplexMath.Largest(values));
    }
}

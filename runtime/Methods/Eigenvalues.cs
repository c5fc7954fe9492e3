using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>The eigenvalues of small Hermitian matrices, rising, each to within the rounding of the largest.</summary>
internal static class Eigenvalues
{
    /// <summary>Of a tridiagonal matrix, by counting Sturm's sign changes. Entry i of the squares is that of the entry left of the diagonal in row i.</summary>
    public static double[] OfTridiagonal(double[] diagonal, double[] squares)
    {
        double bound = diagonal.Max(Math.Abs) + (2 * Math.Sqrt(squares.Max()));
        return [.. diagonal.Select((_, n) => Bisection.Find(-bound, bound, value => Below(diagonal, squares, value) <= n))];
    }

    /// <summary>Of a row-major matrix, which Householder's reflections overwrite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] OfHermitian(Complex[] matrix, int size)
    {
        double[] diagonal = new double[size], squares = new double[size];
        Complex[] normal = new Complex[size], image = new Complex[size];
        for (int k = size - 1; k >= 0; k--)
        {
            Span<Complex> v = normal.AsSpan(0, k), w = image.AsSpan(0, k);
            matrix.AsSpan(k * size, k).CopyTo(v);
            double length = ComplexMath.Norm(v);
            (diagonal[k], squares[k]) = (matrix[(k * size) + k].Real, length * length);
            if (length < 1e-150)
                continue;

            // The reflection 1 − 2 v̄ vᵀ takes the row to its last entry. The block above it loses v̄ wᵀ + w̄ vᵀ.
            v[^1] += Complex.FromPolarCoordinates(length, v[^1].Phase);
            ComplexMath.Normalise(v);
            for (int i = 0; i < k; i++)
                w[i] = 2 * ComplexMath.Dot(matrix.AsSpan(i * size, k), v);
            Complex mean = ComplexMath.Dot(v, w);
            for (int i = 0; i < k; i++)
                w[i] -= mean * v[i];
            for (int i = 0; i < k; i++)
            {
                Span<Complex> row = matrix.AsSpan(i * size, k);
                (Complex a, Complex b) = (Complex.Conjugate(v[i]), Complex.Conjugate(w[i]));
                for (int j = 0; j < row.Length; j++)
                    row[j] -= (a * w[j]) + (b * v[j]);
            }
        }

        return OfTridiagonal(diagonal, squares);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Below(double[] diagonal, double[] squares, double value)
    {
        (int count, double pivot) = (0, 1);
        for (int i = 0; i < diagonal.Length; i++)
            count += double.IsNegative(pivot = diagonal[i] - value - (squares[i] == 0 ? 0 : squares[i] / pivot)) ? 1 : 0;
        return count;
    }
}

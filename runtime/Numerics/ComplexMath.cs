namespace BetheGen;

/// <summary>Complex functions that keep their relative accuracy for small arguments, and norms that do not overflow.</summary>
internal static class ComplexMath
{
    public static Complex Sinh(Complex z) => new(Math.Sinh(z.Real) * Math.Cos(z.Imaginary), Math.Cosh(z.Real) * Math.Sin(z.Imaginary));

    public static Complex Cosh(Complex z) => new(Math.Cosh(z.Real) * Math.Cos(z.Imaginary), Math.Sinh(z.Real) * Math.Sin(z.Imaginary));

    /// <summary>The principal artanh, for z other than ±1.</summary>
    public static Complex Atanh(Complex z)
    {
        if (z.Real < 0)
            return -Atanh(-z);
        double x = z.Real, y = z.Imaginary;
        return new(Log1P(4 * x / (((1 - x) * (1 - x)) + (y * y))) / 4, Math.Atan2(2 * y, ((1 - x) * (1 + x)) - (y * y)) / 2);
    }

    /// <summary>An arcoth, for z other than ±1.</summary>
    public static Complex Acoth(Complex z) => z.Magnitude < 1 ? Atanh(z) + new Complex(0, Math.PI / 2) : Atanh(1 / z);

    /// <summary>
    /// The principal square root, with the negative real axis sent to +i. On that axis the imaginary part of z is rounding
    /// noise, whose sign must not choose the branch.
    /// </summary>
    public static Complex PrincipalSqrt(Complex z) =>
        z.Real < 0 && Math.Abs(z.Imaginary) <= -1e-14 * z.Real ? new(0, Math.Sqrt(-z.Real)) : Complex.Sqrt(z);

    /// <summary>|Re z| + |Im z|.</summary>
    public static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    /// <summary>|z|².</summary>
    public static double SquareSize(Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);

    /// <summary>1/z, for a z whose square is in range.</summary>
    public static Complex Inverse(Complex z) => Complex.Conjugate(z) * (1 / SquareSize(z));

    /// <summary>The largest <see cref="Size"/>; NaN if any value is NaN.</summary>
    public static double Largest(ReadOnlySpan<Complex> values)
    {
        double largest = 0;
        foreach (Complex value in values)
            largest = Math.Max(largest, Size(value));
        return largest;
    }

    /// <summary>The Euclidean norm.</summary>
    public static double Norm(ReadOnlySpan<Complex> values)
    {
        double largest = Largest(values), sum = 0;
        if (largest == 0 || !double.IsFinite(largest))
            return largest;
        foreach (Complex value in values)
        {
            Complex scaled = value / largest;
            sum += (scaled.Real * scaled.Real) + (scaled.Imaginary * scaled.Imaginary);
        }

        return largest * Math.Sqrt(sum);
    }

    /// <summary>⟨a|b⟩.</summary>
    public static Complex Dot(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b)
    {
        Complex sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += Complex.Conjugate(a[i]) * b[i];
        return sum;
    }

    /// <summary>Scales a vector to unit length; false if it is zero or not finite.</summary>
    public static bool Normalise(Span<Complex> vector)
    {
        double norm = Norm(vector);
        foreach (ref Complex amplitude in vector)
            amplitude /= norm;
        return norm > 1e-290 && double.IsFinite(norm);
    }

    // double.LogP1 is log(x + 1), which loses a small x.
    private static double Log1P(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * x / (sum - 1);
    }
}

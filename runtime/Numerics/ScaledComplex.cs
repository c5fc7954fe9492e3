using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>A complex number with the precision of a double and an exponent of 64 bits, for products that leave a double's range.</summary>
internal readonly struct ScaledComplex
{
    private readonly Complex mantissa;
    private readonly long exponent;

    // The mantissa is left alone while a product of two cannot overflow, so that most numbers have the exponent 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ScaledComplex(Complex value, long power)
    {
        (mantissa, exponent) = (value, power);
        double size = ComplexMath.Size(value);
        if (size is not ((> 1e-100 and < 1e100) or 0) && double.IsFinite(size))
            (mantissa, exponent) = (Scale(value, -Math.ILogB(size)), power + Math.ILogB(size));
    }

    public bool IsZero => mantissa == 0;

    /// <summary>The nearest double, which may be zero or infinite.</summary>
    public Complex Value => exponent == 0 ? mantissa : Scale(mantissa, exponent);

    /// <summary>ln |z|.</summary>
    public double LogSize => Math.Log(mantissa.Magnitude) + (exponent * Math.Log(2));

    public Complex Log => new(LogSize, mantissa.Phase);

    /// <summary>A power of two near the size; 1 for zero.</summary>
    public ScaledComplex Order => new(1, IsZero ? 0 : Exponent);

    private long Exponent => IsZero ? long.MinValue : exponent + Math.ILogB(ComplexMath.Size(mantissa));

    public static implicit operator ScaledComplex(Complex value) => new(value, 0);

    public static implicit operator ScaledComplex(double value) => new(value, 0);

    public static ScaledComplex operator -(ScaledComplex a) => new(-a.mantissa, a.exponent);

    public static ScaledComplex operator +(ScaledComplex a, ScaledComplex b) =>
        a.exponent == b.exponent ? new(a.mantissa + b.mantissa, a.exponent)
        : a.IsZero ? b
        : b.IsZero ? a
        : a.exponent > b.exponent ? new(a.mantissa + Scale(b.mantissa, b.exponent - a.exponent), a.exponent)
        : b + a;

    public static ScaledComplex operator -(ScaledComplex a, ScaledComplex b) => a + -b;

    public static ScaledComplex operator *(ScaledComplex a, ScaledComplex b) => new(a.mantissa * b.mantissa, a.exponent + b.exponent);

    public static ScaledComplex operator /(ScaledComplex a, ScaledComplex b) => new(a.mantissa / b.mantissa, a.exponent - b.exponent);

    public static ScaledComplex Exp(Complex z)
    {
        double power = Math.Round(z.Real / Math.Log(2));
        return new(Complex.Exp(z - (power * Math.Log(2))), (long)power);
    }

    /// <summary>The larger, to within a factor of two.</summary>
    public static ScaledComplex Larger(ScaledComplex a, ScaledComplex b) => a.Exponent >= b.Exponent ? a : b;

    /// <summary>x to a positive power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ScaledComplex Power(Complex x, int n)
    {
        ScaledComplex power = x;
        for (int bit = int.Log2(n) - 1; bit >= 0; bit--)
        {
            Complex square = power.mantissa * power.mantissa;
            power = new(((n >> bit) & 1) == 0 ? square : square * x, 2 * power.exponent);
        }

        return power;
    }

    /// <summary>The principal square root.</summary>
    public ScaledComplex Sqrt() => new(Complex.Sqrt(mantissa * (1 + (exponent & 1))), exponent >> 1);

    private static Complex Scale(Complex z, long power)
    {
        int bounded = (int)Math.Clamp(power, -5000, 5000);
        return power < -1500 ? z * 0 : new(Math.ScaleB(z.Real, bounded), Math.ScaleB(z.Imaginary, bounded));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static BetheGen.PlainComplex;

namespace BetheGen;

/// <summary>
/// A complex double-double: the unevaluated sum of two complex doubles, good to about 31 digits of its modulus.
/// Built on the error-free sum and product of Knuth and Dekker.
/// </summary>
internal readonly struct DoubleDouble : IScalar<DoubleDouble>
{
    private readonly Vector128<double> high, low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DoubleDouble(Vector128<double> high, Vector128<double> low)
    {
        this.high = high;
        this.low = low;
    }

    /// <summary>iπ.</summary>
    public static DoubleDouble HalfTurn => new(Vector128.Create(0, Math.PI), Vector128.Create(0, 1.2246467991473532e-16));

    public double Size => Vector128.Sum(Vector128.Abs(high));

    public int Bits => 106;

    /// <summary>What <see cref="ToComplex"/> rounds away.</summary>
    public Complex Low => new(low[0], low[1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator DoubleDouble(double value) => new(Vector128.CreateScalar(value), default);

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b) => Sum(a.high, b.high, a.low + b.low);

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => Sum(a.high, -b.high, a.low - b.low);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.high, -a.low);

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        Vector128<double> real = Real(a.high), imaginary = Imaginary(a.high), turned = TimesI(b.high);
        Vector128<double> first = real * b.high, second = imaginary * turned;
        Vector128<double> rounding = Vector128.FusedMultiplyAdd(real, b.high, -first) + Vector128.FusedMultiplyAdd(imaginary, turned, -second);
        Vector128<double> cross = (real * b.low) + (imaginary * TimesI(b.low)) + ((Real(a.low) * b.high) + (Imaginary(a.low) * turned));
        return Sum(first, second, rounding + cross);
    }

    public static DoubleDouble From(Complex value) => new(Vector128.Create(value.Real, value.Imaginary), default);

    public static DoubleDouble From(DoubleDouble value) => value;

    public DoubleDouble WithBits(int bits) => this;

    public Complex ToComplex() => new(high[0], high[1]);

    public DoubleDouble ToDoubleDouble() => this;

    public DoubleDouble Reciprocal()
    {
        DoubleDouble guess = new PlainComplex(high).Reciprocal().ToDoubleDouble();
        return guess + (guess * (1 - (this * guess)));
    }

    public DoubleDouble Exp() => ScalarMath.Exp(this);

    public DoubleDouble Log() => ScalarMath.Log(this);

    /// <summary>The square root that lies near a given one in double precision.</summary>
    public DoubleDouble Sqrt(Complex near) => near == 0 ? default : (From(near) + (this * From(near).Reciprocal())) * 0.5;

    // a + b + small, with the rounding error of a + b recovered exactly.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Sum(Vector128<double> a, Vector128<double> b, Vector128<double> small)
    {
        Vector128<double> sum = a + b, share = sum - a;
        Vector128<double> error = (a - (sum - share)) + (b - share) + small, total = sum + error;
        return new(total, error - (total - sum));
    }
}

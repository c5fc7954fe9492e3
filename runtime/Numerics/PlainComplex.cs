using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BetheGen;

/// <summary>A complex number in double precision, in one register. Unlike <see cref="Complex"/> it divides without guarding the range.</summary>
internal readonly struct PlainComplex(Vector128<double> parts) : IScalar<PlainComplex>
{
    private readonly Vector128<double> parts = parts;

    public double Size
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector128.Sum(Vector128.Abs(parts));
    }

    public int Bits => 53;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator PlainComplex(double value) => new(Vector128.CreateScalar(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlainComplex operator +(PlainComplex a, PlainComplex b) => new(a.parts + b.parts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlainComplex operator -(PlainComplex a, PlainComplex b) => new(a.parts - b.parts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlainComplex operator -(PlainComplex a) => new(-a.parts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlainComplex operator *(PlainComplex a, PlainComplex b) =>
        new(Vector128.MultiplyAddEstimate(Real(a.parts), b.parts, Imaginary(a.parts) * TimesI(b.parts)));

    public static PlainComplex From(Complex value) => new(Vector128.Create(value.Real, value.Imaginary));

    public static PlainComplex From(DoubleDouble value) => From(value.ToComplex());

    /// <summary>The real part, in both halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Real(Vector128<double> z) => Vector128.Shuffle(z, Vector128.Create(0L, 0L));

    /// <summary>The imaginary part, in both halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Imaginary(Vector128<double> z) => Vector128.Shuffle(z, Vector128.Create(1L, 1L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> TimesI(Vector128<double> z) => Vector128.Shuffle(z, Vector128.Create(1L, 0L)) ^ Vector128.Create(-0.0, 0.0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex ToComplex() => new(parts[0], parts[1]);

    public PlainComplex WithBits(int bits) => this;

    public DoubleDouble ToDoubleDouble() => DoubleDouble.From(ToComplex());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlainComplex Reciprocal()
    {
        Vector128<double> squares = parts * parts;
        return new((parts ^ Vector128.Create(0.0, -0.0)) / (squares + Vector128.Shuffle(squares, Vector128.Create(1L, 0L))));
    }

    public PlainComplex Exp()
    {
        (double sin, double cos) = Math.SinCos(parts[1]);
        return new(Vector128.Create(cos, sin) * Math.Exp(parts[0]));
    }

    public PlainComplex Log() => new(Vector128.Create(Math.Log(Vector128.Sum(parts * parts)) / 2, Math.Atan2(parts[1], parts[0])));
}

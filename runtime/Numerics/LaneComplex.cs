using System.Runtime.CompilerServices;
using V = System.Numerics.Vector<double>;

namespace BetheGen;

/// <summary>A complex double in each lane of a vector.</summary>
internal readonly struct LaneComplex(V re, V im)
{
    private readonly V re = re, im = im;

    public static LaneComplex One => new(V.One, V.Zero);

    /// <summary>|Re| + |Im|.</summary>
    public V Size
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector.Abs(re) + Vector.Abs(im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneComplex operator +(LaneComplex a, LaneComplex b) => new(a.re + b.re, a.im + b.im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneComplex operator +(LaneComplex a, V b) => new(a.re + b, a.im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneComplex operator -(LaneComplex a, LaneComplex b) => new(a.re - b.re, a.im - b.im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneComplex operator -(LaneComplex a) => new(-a.re, -a.im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneComplex operator *(LaneComplex a, V b) => new(a.re * b, a.im * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneComplex operator *(LaneComplex a, LaneComplex b) =>
        new(Vector.MultiplyAddEstimate(-a.im, b.im, a.re * b.re), Vector.MultiplyAddEstimate(a.im, b.re, a.re * b.im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneComplex Select(Vector<long> mask, LaneComplex set, LaneComplex clear) =>
        new(Vector.ConditionalSelect(mask, set.re, clear.re), Vector.ConditionalSelect(mask, set.im, clear.im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Lane(ref V vector, int lane) => ref Unsafe.Add(ref Unsafe.As<V, double>(ref vector), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlainComplex Get(ref LaneComplex lanes, int lane) =>
        PlainComplex.From(new Complex(Lane(ref Unsafe.AsRef(in lanes.re), lane), Lane(ref Unsafe.AsRef(in lanes.im), lane)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(ref LaneComplex lanes, int lane, PlainComplex value)
    {
        Complex z = value.ToComplex();
        Lane(ref Unsafe.AsRef(in lanes.re), lane) = z.Real;
        Lane(ref Unsafe.AsRef(in lanes.im), lane) = z.Imaginary;
    }

    /// <summary>Divides by the power of two that brings the size between 1 and 2, and returns its natural logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Rescale(ref LaneComplex value)
    {
        const long Bias = 1023;
        const double Integers = 1L << 52;
        Vector<long> biased = Vector.AsVectorInt64(value.Size) >>> 52;
        value *= Vector.AsVectorDouble((Vector.Create(2 * Bias) - biased) << 52);
        return ((Vector.AsVectorDouble(biased) | Vector.Create(Integers)) - Vector.Create(Integers + Bias)) * 0.6931471805599453;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneComplex Reciprocal()
    {
        V scale = V.One / Vector.MultiplyAddEstimate(re, re, im * im);
        return new(re * scale, -im * scale);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public LaneComplex Exp()
    {
        // The library's functions take a slow road for all lanes when one is far out.
        (V sin, V cos) = Vector.SinCos(im - (Math.Tau * Vector.Round(im * (1 / Math.Tau))));
        return new LaneComplex(cos, sin) * Vector.Exp(Vector.Max(re, Vector.Create(-700.0)));
    }
}

using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

internal readonly unsafe struct ScalarLanes : ILanes<double>
{
    public static int Count => 1;

    public static double Create(double value) => value;

    public static double Add(double a, double b) => a + b;

    public static double Subtract(double a, double b) => a - b;

    public static double Multiply(double a, double b) => a * b;

    public static double Divide(double a, double b) => a / b;

    public static double Abs(double a) => Math.Abs(a);

    public static double Min(double a, double b) => double.MinNative(a, b);

    public static double Max(double a, double b) => Math.Max(a, b);

    public static double Equal(double a, double b) => a == b ? 1 : 0;

    public static double Below(double a, double b) => a < b ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(double mask) => mask != 0 ? 1u : 0;

    public static double Select(double mask, double set, double clear) => mask != 0 ? set : clear;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponent(double value) => (1L << 52) + (BitConverter.DoubleToInt64Bits(value) >>> 52);

    public static double Fma(double a, double b, double c) => double.MultiplyAddEstimate(a, b, c);

    public static double Fnma(double a, double b, double c) => double.MultiplyAddEstimate(-a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PowerOfTwo(double exponent, double parity) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(exponent) << 52) ^ (BitConverter.DoubleToInt64Bits(parity) << 63));

    public static bool AllWithin(double value, double limit) => Math.Abs(value) <= limit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(Complex* source, int* offsets, out double re, out double im) => (re, im) = (source[*offsets].Real, source[*offsets].Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Load(Complex* source, out double re, out double im) => (re, im) = (source->Real, source->Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(Complex* target, int* offsets, double re, double im) => target[*offsets] = new(re, im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(double* source, nint* sourceRows, nint sourceStep, double* target, nint* targetRows, nint length)
    {
        source += *sourceRows;
        for (double* to = target + *targetRows, end = to + length; to < end; to++, source += sourceStep)
            *to = *source;
    }
}

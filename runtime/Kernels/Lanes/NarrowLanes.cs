using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V = System.Numerics.Vector<double>;

namespace BetheGen.Kernels;

internal readonly unsafe struct NarrowLanes : ILanes<V>
{
    public static int Count => V.Count;

    private static bool HasShuffles => Avx.IsSupported && V.Count == 4;

    public static V Create(double value) => Vector.Create(value);

    public static V Add(V a, V b) => a + b;

    public static V Subtract(V a, V b) => a - b;

    public static V Multiply(V a, V b) => a * b;

    public static V Fma(V a, V b, V c) => Vector.MultiplyAddEstimate(a, b, c);

    public static V Fnma(V a, V b, V c) => Vector.MultiplyAddEstimate(-a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V PowerOfTwo(V exponent, V parity) => Vector.AsVectorDouble((Vector.AsVectorInt64(exponent) << 52) ^ (Vector.AsVectorInt64(parity) << 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllWithin(V value, double limit) => Vector.LessThanOrEqualAll(Vector.Abs(value), Vector.Create(limit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(Complex* source, int* offsets, out V re, out V im)
    {
        if (HasShuffles)
        {
            Vector256<double> even = LoadTwo(source + offsets[0], source + offsets[2]), odd = LoadTwo(source + offsets[1], source + offsets[3]);
            (re, im) = (Avx.UnpackLow(even, odd).AsVector(), Avx.UnpackHigh(even, odd).AsVector());
            return;
        }

        Packet<V> packet = LaneByLane<V>.Gather(source, offsets);
        (re, im) = (packet.Re, packet.Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(Complex* target, int* offsets, V re, V im)
    {
        if (!HasShuffles)
        {
            LaneByLane<V>.Scatter(target, offsets, re, im);
            return;
        }

        StoreTwo(target + offsets[0], target + offsets[2], Avx.UnpackLow(re.AsVector256(), im.AsVector256()));
        StoreTwo(target + offsets[1], target + offsets[3], Avx.UnpackHigh(re.AsVector256(), im.AsVector256()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(V* source, int* sourceRows, V* target, int* targetRows, int width)
    {
        if (!HasShuffles)
        {
            LaneByLane<V>.Transpose(source, sourceRows, target, targetRows, width);
            return;
        }

        nint stride = width;
        for (Vector256<double>* from = (Vector256<double>*)source, to = (Vector256<double>*)target, end = from + width; from < end; from++, to++)
        {
            Vector256<double> r0 = from[sourceRows[0] * stride], r1 = from[sourceRows[1] * stride], r2 = from[sourceRows[2] * stride], r3 = from[sourceRows[3] * stride];
            Vector256<double> even01 = Avx.UnpackLow(r0, r1), odd01 = Avx.UnpackHigh(r0, r1), even23 = Avx.UnpackLow(r2, r3), odd23 = Avx.UnpackHigh(r2, r3);
            to[targetRows[0] * stride] = Avx.Permute2x128(even01, even23, 0x20);
            to[targetRows[1] * stride] = Avx.Permute2x128(odd01, odd23, 0x20);
            to[targetRows[2] * stride] = Avx.Permute2x128(even01, even23, 0x31);
            to[targetRows[3] * stride] = Avx.Permute2x128(odd01, odd23, 0x31);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> LoadTwo(Complex* lower, Complex* upper) => Vector256.Create(Vector128.Load((double*)lower), Vector128.Load((double*)upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreTwo(Complex* lower, Complex* upper, Vector256<double> value)
    {
        value.GetLower().Store((double*)lower);
        value.GetUpper().Store((double*)upper);
    }
}

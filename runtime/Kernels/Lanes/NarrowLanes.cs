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

    public static V Divide(V a, V b) => a / b;

    public static V Abs(V a) => Vector.Abs(a);

    public static V Min(V a, V b) => Vector.MinNative(a, b);

    public static V Max(V a, V b) => Vector.Max(a, b);

    public static V Equal(V a, V b) => Vector.Equals<double>(a, b);

    public static V Below(V a, V b) => Vector.LessThan<double>(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(V mask) => V.Count == 2 ? mask.AsVector128().ExtractMostSignificantBits()
        : V.Count == 4 ? mask.AsVector256().ExtractMostSignificantBits() : (uint)mask.AsVector512().ExtractMostSignificantBits();

    public static V Select(V mask, V set, V clear) => Vector.ConditionalSelect<double>(mask, set, clear);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Exponent(V value) => Vector.AsVectorDouble(Vector.AsVectorInt64(value) >>> 52) | Vector.Create((double)(1L << 52));

    public static V Fma(V a, V b, V c) => Vector.MultiplyAddEstimate(a, b, c);

    public static V Fnma(V a, V b, V c) => Fused.MultiplyAddNegated(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V PowerOfTwo(V exponent, V parity) => Vector.AsVectorDouble((Vector.AsVectorInt64(exponent) << 52) ^ (Vector.AsVectorInt64(parity) << 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllWithin(V value, double limit) => Vector.LessThanOrEqualAll(Vector.Abs(value), Vector.Create(limit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(Complex* source, int* offsets, out V re, out V im)
    {
        if (HasShuffles)
        {
            Split(LoadTwo(source + offsets[0], source + offsets[2]), LoadTwo(source + offsets[1], source + offsets[3]), out re, out im);
            return;
        }

        Packet<V> packet = LaneByLane<V>.Gather(source, offsets);
        (re, im) = (packet.Re, packet.Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Load(Complex* source, out V re, out V im)
    {
        if (HasShuffles)
        {
            Split(LoadTwo(source, source + 2), LoadTwo(source + 1, source + 3), out re, out im);
            return;
        }

        Vector256<int> offsets = Vector256<int>.Indices;
        Gather(source, (int*)&offsets, out re, out im);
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
    public static void Transpose(double* source, nint* sourceRows, nint sourceStep, double* target, nint* targetRows, nint length)
    {
        if (!HasShuffles)
        {
            LaneByLane<V>.Transpose(source, sourceRows, sourceStep, target, targetRows, length);
            return;
        }

        nint from0 = sourceRows[0], from1 = sourceRows[1], from2 = sourceRows[2], from3 = sourceRows[3];
        nint to0 = targetRows[0], to1 = targetRows[1], to2 = targetRows[2], to3 = targetRows[3];
        for (double* end = target + length; target < end; target += Count, source += sourceStep)
        {
            Vector256<double> r0 = Vector256.Load(source + from0), r1 = Vector256.Load(source + from1), r2 = Vector256.Load(source + from2), r3 = Vector256.Load(source + from3);
            Vector256<double> even01 = Avx.UnpackLow(r0, r1), odd01 = Avx.UnpackHigh(r0, r1), even23 = Avx.UnpackLow(r2, r3), odd23 = Avx.UnpackHigh(r2, r3);
            Avx.Permute2x128(even01, even23, 0x20).Store(target + to0);
            Avx.Permute2x128(odd01, odd23, 0x20).Store(target + to1);
            Avx.Permute2x128(even01, even23, 0x31).Store(target + to2);
            Avx.Permute2x128(odd01, odd23, 0x31).Store(target + to3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> LoadTwo(Complex* lower, Complex* upper) => Vector256.Create(Vector128.Load((double*)lower), Vector128.Load((double*)upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Split(Vector256<double> even, Vector256<double> odd, out V re, out V im) =>
        (re, im) = (Avx.UnpackLow(even, odd).AsVector(), Avx.UnpackHigh(even, odd).AsVector());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreTwo(Complex* lower, Complex* upper, Vector256<double> value)
    {
        value.GetLower().Store((double*)lower);
        value.GetUpper().Store((double*)upper);
    }
}

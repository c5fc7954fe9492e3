using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace BetheGen.Kernels;

internal readonly unsafe struct WideLanes : ILanes<V>
{
    // Controls of Shuffle4x128: quarters 0 and 2 of each operand, and quarters 1 and 3.
    private const byte EvenQuarters = 0x88, OddQuarters = 0xDD;

    public static int Count => 8;

    public static V Create(double value) => Vector512.Create(value);

    public static V Add(V a, V b) => a + b;

    public static V Subtract(V a, V b) => a - b;

    public static V Multiply(V a, V b) => a * b;

    public static V Divide(V a, V b) => a / b;

    public static V Abs(V a) => Vector512.Abs(a);

    public static V Min(V a, V b) => Vector512.MinNative(a, b);

    public static V Max(V a, V b) => Vector512.Max(a, b);

    public static V Equal(V a, V b) => Vector512.Equals(a, b);

    public static V Below(V a, V b) => Vector512.LessThan(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(V mask) => (uint)mask.ExtractMostSignificantBits();

    public static V Select(V mask, V set, V clear) => Vector512.ConditionalSelect(mask, set, clear);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Exponent(V value) => (value.AsInt64() >>> 52).AsDouble() | Vector512.Create((double)(1L << 52));

    public static V Fma(V a, V b, V c) => Avx512F.FusedMultiplyAdd(a, b, c);

    public static V Fnma(V a, V b, V c) => Avx512F.FusedMultiplyAddNegated(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V PowerOfTwo(V exponent, V parity) => ((exponent.AsInt64() << 52) ^ (parity.AsInt64() << 63)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllWithin(V value, double limit) => Vector512.LessThanOrEqualAll(Vector512.Abs(value), Vector512.Create(limit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(Complex* source, int* offsets, out V re, out V im)
    {
        V even = LoadEverySecond(source, offsets), odd = LoadEverySecond(source, offsets + 1);
        (re, im) = (Avx512F.UnpackLow(even, odd), Avx512F.UnpackHigh(even, odd));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Load(Complex* source, out V re, out V im)
    {
        V lower = Vector512.Load((double*)source), upper = Vector512.Load((double*)(source + 4));
        re = Avx512F.PermuteVar8x64x2(lower, Vector512.Create(0, 2, 4, 6, 8, 10, 12, 14), upper);
        im = Avx512F.PermuteVar8x64x2(lower, Vector512.Create(1, 3, 5, 7, 9, 11, 13, 15), upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(Complex* target, int* offsets, V re, V im)
    {
        StoreEverySecond(target, offsets, Avx512F.UnpackLow(re, im));
        StoreEverySecond(target, offsets + 1, Avx512F.UnpackHigh(re, im));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(double* source, nint* sourceRows, nint sourceStep, double* target, nint* targetRows, nint length)
    {
        for (double* end = target + length; target < end; target += Count, source += sourceStep)
        {
            V r0 = Vector512.Load(source + sourceRows[0]), r1 = Vector512.Load(source + sourceRows[1]), r2 = Vector512.Load(source + sourceRows[2]);
            V r3 = Vector512.Load(source + sourceRows[3]), r4 = Vector512.Load(source + sourceRows[4]), r5 = Vector512.Load(source + sourceRows[5]);
            V r6 = Vector512.Load(source + sourceRows[6]), r7 = Vector512.Load(source + sourceRows[7]);
            TransposeQuarters(Avx512F.UnpackLow(r0, r1), Avx512F.UnpackLow(r2, r3), Avx512F.UnpackLow(r4, r5), Avx512F.UnpackLow(r6, r7), target, targetRows);
            TransposeQuarters(Avx512F.UnpackHigh(r0, r1), Avx512F.UnpackHigh(r2, r3), Avx512F.UnpackHigh(r4, r5), Avx512F.UnpackHigh(r6, r7), target, targetRows + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeQuarters(V a, V b, V c, V d, double* target, nint* everySecondRow)
    {
        V evenAb = Avx512F.Shuffle4x128(a, b, EvenQuarters), oddAb = Avx512F.Shuffle4x128(a, b, OddQuarters);
        V evenCd = Avx512F.Shuffle4x128(c, d, EvenQuarters), oddCd = Avx512F.Shuffle4x128(c, d, OddQuarters);
        Avx512F.Shuffle4x128(evenAb, evenCd, EvenQuarters).Store(target + everySecondRow[0]);
        Avx512F.Shuffle4x128(oddAb, oddCd, EvenQuarters).Store(target + everySecondRow[2]);
        Avx512F.Shuffle4x128(evenAb, evenCd, OddQuarters).Store(target + everySecondRow[4]);
        Avx512F.Shuffle4x128(oddAb, oddCd, OddQuarters).Store(target + everySecondRow[6]);
    }

    // Vector512.Create of two halves keeps its old value on the stack, which chains each call to the one before.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V LoadEverySecond(Complex* source, int* offsets) =>
        NarrowLanes.LoadTwo(source + offsets[0], source + offsets[2]).ToVector512Unsafe().WithUpper(NarrowLanes.LoadTwo(source + offsets[4], source + offsets[6]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreEverySecond(Complex* target, int* offsets, V value)
    {
        value.GetLower().GetLower().Store((double*)(target + offsets[0]));
        Avx512F.ExtractVector128(value, 1).Store((double*)(target + offsets[2]));
        Avx512F.ExtractVector128(value, 2).Store((double*)(target + offsets[4]));
        Avx512F.ExtractVector128(value, 3).Store((double*)(target + offsets[6]));
    }
}

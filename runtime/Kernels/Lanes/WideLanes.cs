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

    public static V Fma(V a, V b, V c) => Vector512.MultiplyAddEstimate(a, b, c);

    public static V Fnma(V a, V b, V c) => Vector512.MultiplyAddEstimate(-a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V PowerOfTwo(V exponent, V parity) => ((exponent.AsInt64() << 52) ^ (parity.AsInt64() << 63)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllWithin(V value, double limit) => Vector512.LessThanOrEqualAll(Vector512.Abs(value), Vector512.Create(limit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(Complex* source, int* offsets, out V re, out V im)
    {
        if (Avx512F.IsSupported)
        {
            V even = LoadEverySecond(source, offsets), odd = LoadEverySecond(source, offsets + 1);
            (re, im) = (Avx512F.UnpackLow(even, odd), Avx512F.UnpackHigh(even, odd));
            return;
        }

        Packet<V> packet = LaneByLane<V>.Gather(source, offsets);
        (re, im) = (packet.Re, packet.Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(Complex* target, int* offsets, V re, V im)
    {
        if (!Avx512F.IsSupported)
        {
            LaneByLane<V>.Scatter(target, offsets, re, im);
            return;
        }

        StoreEverySecond(target, offsets, Avx512F.UnpackLow(re, im));
        StoreEverySecond(target, offsets + 1, Avx512F.UnpackHigh(re, im));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(V* source, int* sourceRows, V* target, int* targetRows, int width)
    {
        if (!Avx512F.IsSupported)
        {
            LaneByLane<V>.Transpose(source, sourceRows, target, targetRows, width);
            return;
        }

        nint stride = width;
        for (V* end = source + width; source < end; source++, target++)
        {
            V r0 = source[sourceRows[0] * stride], r1 = source[sourceRows[1] * stride], r2 = source[sourceRows[2] * stride], r3 = source[sourceRows[3] * stride];
            V r4 = source[sourceRows[4] * stride], r5 = source[sourceRows[5] * stride], r6 = source[sourceRows[6] * stride], r7 = source[sourceRows[7] * stride];
            TransposeQuarters(Avx512F.UnpackLow(r0, r1), Avx512F.UnpackLow(r2, r3), Avx512F.UnpackLow(r4, r5), Avx512F.UnpackLow(r6, r7), target, targetRows, stride);
            TransposeQuarters(Avx512F.UnpackHigh(r0, r1), Avx512F.UnpackHigh(r2, r3), Avx512F.UnpackHigh(r4, r5), Avx512F.UnpackHigh(r6, r7), target, targetRows + 1, stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeQuarters(V a, V b, V c, V d, V* target, int* everySecondRow, nint stride)
    {
        V evenAb = Avx512F.Shuffle4x128(a, b, EvenQuarters), oddAb = Avx512F.Shuffle4x128(a, b, OddQuarters);
        V evenCd = Avx512F.Shuffle4x128(c, d, EvenQuarters), oddCd = Avx512F.Shuffle4x128(c, d, OddQuarters);
        target[everySecondRow[0] * stride] = Avx512F.Shuffle4x128(evenAb, evenCd, EvenQuarters);
        target[everySecondRow[2] * stride] = Avx512F.Shuffle4x128(oddAb, oddCd, EvenQuarters);
        target[everySecondRow[4] * stride] = Avx512F.Shuffle4x128(evenAb, evenCd, OddQuarters);
        target[everySecondRow[6] * stride] = Avx512F.Shuffle4x128(oddAb, oddCd, OddQuarters);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V LoadEverySecond(Complex* source, int* offsets) =>
        Vector512.Create(NarrowLanes.LoadTwo(source + offsets[0], source + offsets[2]), NarrowLanes.LoadTwo(source + offsets[4], source + offsets[6]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreEverySecond(Complex* target, int* offsets, V value)
    {
        value.GetLower().GetLower().Store((double*)(target + offsets[0]));
        Avx512F.ExtractVector128(value, 1).Store((double*)(target + offsets[2]));
        Avx512F.ExtractVector128(value, 2).Store((double*)(target + offsets[4]));
        Avx512F.ExtractVector128(value, 3).Store((double*)(target + offsets[6]));
    }
}

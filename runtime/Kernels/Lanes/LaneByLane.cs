using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BetheGen.Kernels;

/// <summary>The moves of <see cref="ILanes{T}"/> without shuffle instructions, for any processor.</summary>
internal static unsafe class LaneByLane<T>
    where T : unmanaged
{
    /// <summary>0, 1, 2, … in the lanes.</summary>
    public static T Indices => MemoryMarshal.Cast<double, T>((ReadOnlySpan<double>)[0, 1, 2, 3, 4, 5, 6, 7])[0];

    private static int Count => sizeof(T) / sizeof(double);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Packet<T> Gather(Complex* source, int* offsets)
    {
        Packet<T> packet = default;
        for (int lane = 0; lane < Count; lane++)
            Set(&packet, lane, source[offsets[lane]]);
        return packet;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scatter(Complex* target, int* offsets, T re, T im)
    {
        for (int lane = 0; lane < Count; lane++)
            target[offsets[lane]] = new(Lane(ref re, lane), Lane(ref im, lane));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(double* source, nint* sourceRows, nint sourceStep, double* target, nint* targetRows, nint length)
    {
        for (double* end = target + length; target < end; target += Count, source += sourceStep)
        {
            for (int i = 0; i < Count; i++)
            {
                for (int j = 0; j < Count; j++)
                    target[targetRows[j] + i] = source[sourceRows[i] + j];
            }
        }
    }

    /// <summary>One lane of a vector, which must have it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Lane(ref T vector, int lane) => ref Unsafe.Add(ref Unsafe.As<T, double>(ref vector), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Get(Packet<T>* packet, int lane) => new(Lane(ref packet->Re, lane), Lane(ref packet->Im, lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(Packet<T>* packet, int lane, Complex value) => (Lane(ref packet->Re, lane), Lane(ref packet->Im, lane)) = (value.Real, value.Imaginary);
}

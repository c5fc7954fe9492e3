using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>The moves of <see cref="ILanes{T}"/> without shuffle instructions, for any vector on any processor.</summary>
internal static unsafe class LaneByLane<T>
    where T : unmanaged
{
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
            target[offsets[lane]] = new(((double*)&re)[lane], ((double*)&im)[lane]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(T* source, int* sourceRows, T* target, int* targetRows, int width)
    {
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < Count; j++)
            {
                double* from = (double*)(source + ((long)sourceRows[i] * width)) + j, to = (double*)(target + ((long)targetRows[j] * width)) + i;
                for (int k = 0; k < width * Count; k += Count)
                    to[k] = from[k];
            }
        }
    }

    public static void Set(Packet<T>* packet, int lane, Complex value) =>
        (((double*)&packet->Re)[lane], ((double*)&packet->Im)[lane]) = (value.Real, value.Imaginary);
}

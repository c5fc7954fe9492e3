using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

internal static unsafe class Runs<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    /// <summary>Writes each lane of consecutive packets to a run of consecutive numbers, in whole vectors where there are enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(Packet<T>* packets, int count, Complex* target, int* offsets)
    {
        int whole = TLanes.Count > 1 ? count & -(TLanes.Count / 2) : 0;
        if (whole > 0)
            InVectors(packets, whole, target, offsets);
        for (int i = whole; i < count; i++)
            TLanes.Scatter(target + i, offsets, packets[i].Re, packets[i].Im);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InVectors(Packet<T>* packets, int count, Complex* target, int* offsets)
    {
        nint* from = stackalloc nint[16];
        nint* to = from + 8;
        for (int lane = 0; lane < TLanes.Count; lane++)
            (from[lane], to[lane]) = (lane * TLanes.Count, 2 * (nint)offsets[lane]);
        TLanes.Transpose((double*)packets, from, TLanes.Count * TLanes.Count, (double*)target, to, 2 * count);
    }
}

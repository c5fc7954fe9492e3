using System.Runtime.InteropServices;

namespace BetheGen.Kernels;

/// <summary>An array of vectors that starts on a cache line, so that none of them lies across two.</summary>
internal readonly struct LaneArray<TItem>
    where TItem : unmanaged
{
    private const int Line = 64;

    private readonly byte[] bytes;
    private readonly int start;

    public unsafe LaneArray(int length)
    {
        bytes = GC.AllocateArray<byte>(checked((length * sizeof(TItem)) + Line), pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (Line - 1));
    }

    public Span<TItem> Span => As<TItem>();

    public Span<TOther> As<TOther>()
        where TOther : unmanaged => MemoryMarshal.Cast<byte, TOther>(bytes.AsSpan(start, bytes.Length - Line));
}

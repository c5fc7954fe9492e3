using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BetheGen.Kernels;

/// <summary>An array that starts on a cache line, so that no vector in it lies across two. Items with references get an ordinary one.</summary>
internal readonly struct LaneArray<TItem>
    where TItem : struct
{
    private const int Line = 64;

    private readonly Array storage;
    private readonly int start, length;

    public LaneArray(int length)
    {
        this.length = length;
        if (RuntimeHelpers.IsReferenceOrContainsReferences<TItem>())
        {
            storage = new TItem[length];
            return;
        }

        storage = GC.AllocateArray<Vector4>((int)((((long)length * Unsafe.SizeOf<TItem>()) + Line + 15) / 16), pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (Line - 1));
    }

    public Span<TItem> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(Unsafe.As<TItem[]>(storage)), start), length);
    }
}

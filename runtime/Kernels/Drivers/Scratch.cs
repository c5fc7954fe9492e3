using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>
/// Aligned memory on loan from the current thread, not cleared. Loans end in the reverse of their order.
/// A small buffer is kept for the next call; a large one only until the next full collection.
/// </summary>
internal readonly unsafe ref struct Scratch<T>
    where T : unmanaged
{
    private readonly ScratchStack stack;
    private readonly double[] array;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scratch(long length)
    {
        stack = ScratchStack.OfThread;
        array = stack.Push((length * (sizeof(T) / sizeof(double))) + 8);
        Pointer = (T*)(((nuint)Unsafe.AsPointer(ref array[0]) + 63) & ~(nuint)63);
    }

    public T* Pointer { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        stack.Pop();
        GC.KeepAlive(array);
    }
}

/// <summary>One thread's pinned buffers, one for each depth of nested loans.</summary>
internal sealed class ScratchStack
{
    /// <summary>The most doubles that a buffer holds and is still kept for good: 8 MiB.</summary>
    public const int LargestKept = 1 << 20;

    [ThreadStatic]
    private static ScratchStack? ofThread;

    private Slot[] slots = [];
    private int depth;

    public static ScratchStack OfThread => ofThread ??= new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] Push(long length)
    {
        double[] array = (uint)depth < (uint)slots.Length && slots[depth].Kept is { } kept && kept.Length >= length ? kept : Allocate(checked((int)length));
        depth++;
        return array;
    }

    public void Pop() => depth--;

    private double[] Allocate(int length)
    {
        if (depth == slots.Length)
            Array.Resize(ref slots, depth + 8);
        ref Slot slot = ref slots[depth];
        if (length <= LargestKept)
            return slot.Kept = GC.AllocateUninitializedArray<double>(length, pinned: true);
        if (slot.Large is null || !slot.Large.TryGetTarget(out double[]? large) || large.Length < length)
            slot.Large = new(large = GC.AllocateUninitializedArray<double>(length, pinned: true));
        return large;
    }

    private struct Slot
    {
        public double[]? Kept;
        public WeakReference<double[]>? Large;
    }
}

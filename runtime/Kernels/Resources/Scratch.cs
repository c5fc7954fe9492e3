using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>
/// Aligned memory on loan from the current thread, not cleared. Loans end in the reverse of their order.
/// A small buffer is kept for the next call; a large one only until it has been idle for a while.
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
        double[] array = (uint)depth < (uint)slots.Length && slots[depth].Kept is { } kept && kept.Length >= length ? kept : Allocate(length);
        depth++;
        return array;
    }

    public void Pop() => depth--;

    private double[] Allocate(long doubles)
    {
        int length = doubles <= Array.MaxLength ? (int)doubles
            : throw new NotSupportedException($"This call needs {doubles >> 27} GiB of working memory in one piece, past the limit of 16. Choose fewer sites or magnons.");
        if (depth == slots.Length)
            Array.Resize(ref slots, depth + 8);
        ref Slot slot = ref slots[depth];
        if (length <= LargestKept)
            return slot.Kept = GC.AllocateUninitializedArray<double>(length, pinned: true);
        return (slot.Large ??= new()).Take(length);
    }

    private struct Slot
    {
        public double[]? Kept;
        public LargeBuffer? Large;
    }

    // Fresh pages cost several times the sweep that fills them, so a collection between two calls must not free the buffer.
    [SuppressMessage("Design", "CA1001", Justification = "It lives as long as its thread; the timer is then finalised.")]
    private sealed class LargeBuffer
    {
        private static readonly TimeSpan Idle = TimeSpan.FromSeconds(2);

        private readonly WeakReference<double[]?> recent = new(null);
        private readonly StrongBox<double[]?> held = new();
        private readonly Timer release;

        public LargeBuffer() => release = new(static box => ((StrongBox<double[]?>)box!).Value = null, held, Timeout.Infinite, Timeout.Infinite);

        public double[] Take(int length)
        {
            if (!recent.TryGetTarget(out double[]? array) || array.Length < length)
                recent.SetTarget(array = GC.AllocateUninitializedArray<double>(length, pinned: true));
            release.Change(Idle, Timeout.InfiniteTimeSpan);
            return held.Value = array;
        }
    }
}

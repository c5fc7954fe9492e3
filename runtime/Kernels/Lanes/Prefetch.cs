using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace BetheGen.Kernels;

/// <summary>Asks for memory before it is needed, where the processor can. An address past the end of an array does no harm.</summary>
internal static unsafe class Prefetch
{
    private const int CacheLine = 64;

    /// <summary>A run of bytes, into the first-level cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Soon(void* start, nint bytes)
    {
        for (byte* line = (byte*)start, end = line + bytes; Sse.IsSupported && line < end; line += CacheLine)
            Sse.Prefetch0(line);
    }

    /// <summary>The same into the second-level cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Later(void* start, nint bytes)
    {
        for (byte* line = (byte*)start, end = line + bytes; Sse.IsSupported && line < end; line += CacheLine)
            Sse.Prefetch1(line);
    }

    /// <summary>The same for one line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Later(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch1(address);
    }
}

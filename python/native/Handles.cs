using System.Collections.Concurrent;

namespace BetheGen.Native;

/// <summary>The calls that Python holds, by number. No number is used twice, and none is 0.</summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<long, Call> Calls = new();
    private static long last;

    public static int Count => Calls.Count;

    public static long Add(Call call)
    {
        long handle = Interlocked.Increment(ref last);
        Calls[handle] = call;
        return handle;
    }

    public static Call Get(long handle) => Calls[handle];

    /// <summary>What an earlier call kept.</summary>
    public static T Kept<T>(long handle) => (T)Get(handle).Reply.Kept!;

    public static void Release(long handle)
    {
        if (Calls.TryRemove(handle, out Call? call))
            call.Dispose();
    }
}

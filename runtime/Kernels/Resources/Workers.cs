using System.Runtime.ExceptionServices;

namespace BetheGen.Kernels;

/// <summary>Work in pieces that are independent, so that the result cannot depend on which thread takes which.</summary>
internal interface IPieces
{
    void Run(int first, int end);
}

internal static class Workers
{
    /// <summary>The complex multiplications that make it worth waking one more thread: some 50 microseconds of work.</summary>
    public const long WorkForAThread = 400_000;

    /// <summary>How many threads are worth waking for so many complex multiplications; at least 1.</summary>
    public static int Threads(long work, int maxThreads) => (int)Math.Max(1, Math.Min(maxThreads, work / WorkForAThread));

    /// <param name="pieces">The work.</param>
    /// <param name="count">How many pieces it has.</param>
    /// <param name="work">Its size, in complex multiplications.</param>
    /// <param name="maxThreads">The user's limit.</param>
    public static void Run<T>(in T pieces, int count, long work, int maxThreads)
        where T : struct, IPieces
    {
        int threads = Threads(work, Math.Min(maxThreads, count));
        if (threads > 1)
        {
            Share(pieces, count, threads);
            return;
        }

        T local = pieces;
        local.Run(0, count);
    }

    /// <summary>A parallel loop that lets out the first exception as it was thrown.</summary>
    public static void For(int count, ParallelOptions options, Action<int> work)
    {
        try
        {
            Parallel.For(0, count, options, work);
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }

    private static void Share<T>(T pieces, int count, int threads)
        where T : struct, IPieces
    {
        // A few ranges for each thread, so that one which wakes late takes fewer.
        int taken = -1, ranges = Math.Min(count, 8 * threads);
        For(threads, new(), _ =>
        {
            for (long range; (range = Interlocked.Increment(ref taken)) < ranges;)
                pieces.Run((int)(range * count / ranges), (int)((range + 1) * count / ranges));
        });
    }
}

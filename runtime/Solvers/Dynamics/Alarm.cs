namespace BetheGen;

/// <summary>
/// Cancels a source after a time, from a thread of its own. A timer needs a free thread of the pool, and a search whose parallel loops
/// run inline looks like progress to the pool, which then adds none.
/// </summary>
internal sealed class Alarm : IDisposable
{
    private readonly ManualResetEventSlim stopped = new();
    private readonly Thread thread;

    public Alarm(CancellationTokenSource source, TimeSpan delay)
    {
        thread = new(Wait) { IsBackground = true };
        thread.Start();

        void Wait()
        {
            if (!stopped.Wait(delay))
                source.Cancel();
        }
    }

    public void Dispose()
    {
        stopped.Set();
        thread.Join();
        stopped.Dispose();
    }
}

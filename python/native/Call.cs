using System.Runtime.InteropServices;

namespace BetheGen.Native;

/// <summary>One operation: its progress and cancellation while it runs, and then its reply.</summary>
internal sealed class Call : IProgress<double>, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();
    private double fraction;

    public double Fraction => Volatile.Read(ref fraction);

    public CancellationToken CancellationToken => cancellation.Token;

    public Reply Reply { get; private set; } = new();

    /// <summary>The reply as a C string.</summary>
    public nint Text { get; private set; }

    public void Report(double value) => Volatile.Write(ref fraction, value);

    public void Cancel() => cancellation.Cancel();

    public void Finish(Reply reply) => (Reply, Text) = (reply, Marshal.StringToCoTaskMemUTF8(reply.ToJson()));

    public void Dispose()
    {
        cancellation.Dispose();
        Marshal.FreeCoTaskMem(Text);
    }
}

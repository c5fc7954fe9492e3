using System.Collections.Concurrent;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Runs the trials of a round side by side. Their results come back in their order, so a search is the same on any number of threads.</summary>
internal sealed class LineRounds(Func<LineSolver> create, StructureFactorSettings settings, CancellationToken timeOrCancellation)
{
    private readonly ConcurrentBag<LineSolver> idle = [];

    /// <summary>Whether the time has run out, so that trials have no result.</summary>
    public bool IsLate => timeOrCancellation.IsCancellationRequested;

    public TResult?[] Run<TTrial, TResult>(IReadOnlyList<TTrial> trials, Func<LineSolver, TTrial, TResult> solve)
    {
        var results = new TResult?[trials.Count];
        int taken = -1;
        Workers.For(Math.Min(settings.MaxThreads, results.Length), new() { CancellationToken = settings.CancellationToken }, _ =>
        {
            LineSolver solver = idle.TryTake(out LineSolver? known) ? known : create();
            for (int i; !IsLate && (i = Interlocked.Increment(ref taken)) < results.Length;)
                results[i] = solve(solver, trials[i]);
            idle.Add(solver);
        });
        return results;
    }
}

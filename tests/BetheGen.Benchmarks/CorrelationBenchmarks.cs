using System.Diagnostics;
using System.Numerics;

namespace BetheGen.Benchmarks;

/// <summary>The Sᶻ structure factor of a ring or an end spin, to a share of its sum rule.</summary>
[WarmupCount(1), IterationCount(3), InvocationCount(1)]
public class StructureFactors
{
    private static readonly Dictionary<string, (int Sites, int Magnons, double Delta, bool IsOpen, double Target)> Jobs = new()
    {
        ["Heisenberg 128"] = (128, 64, 1, false, 0.95),
        ["Heisenberg 200"] = (200, 100, 1, false, 0.97),
        ["field 100"] = (100, 25, 0.6, false, 0.99),
        ["end spin 100"] = (100, 50, 0.6, true, 0.99),
    };

    public static IEnumerable<string> Names => Jobs.Keys;

    /// <summary>For each job that has run, its lines, and the real multiply-adds of the two determinants that each state or mirror pair needs.</summary>
    public static Dictionary<string, (int Lines, double MultiplyAdds)> Work { get; } = [];

    [ParamsSource(nameof(Names))]
    public required string Workload { get; set; }

    public static StructureFactor Run(int sites, int magnons, double delta, bool isOpen, StructureFactorSettings settings)
    {
        StructureFactor result = BetheSolver.StructureFactor(Products.Chain(sites, magnons, delta, isOpen ? 0.17 : null), SpinOperator.Z, settings);
        return result.Stop == SearchStop.TargetReached ? result : throw new InvalidOperationException(result.IncompleteReason);
    }

    [Benchmark(Baseline = true)]
    public void OneCore() => Run(1);

    [Benchmark]
    public void AllCores() => Run(Environment.ProcessorCount);

    private void Run(int threads)
    {
        (int sites, int magnons, double delta, bool isOpen, double target) = Jobs[Workload];
        int lines = Run(sites, magnons, delta, isOpen, new() { Target = target, MaxThreads = threads }).Lines.Count;
        Work[Workload] = (lines, (isOpen ? 2.0 : 1.0) * lines * 4 * Math.Pow(magnons, 3) / 3);
    }
}

/// <summary>One run of about a minute.</summary>
[WarmupCount(0), IterationCount(1), InvocationCount(1)]
public class LongSearch
{
    public int Sites { get; set; } = 200;

    [Benchmark]
    public void InAField() => Console.WriteLine($"// {StructureFactors.Run(Sites, Sites / 4, 0.6, isOpen: false, new())}; the process has held {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
}

/// <summary>A quench of the right field of an open chain at half filling.</summary>
[WarmupCount(1), IterationCount(3), InvocationCount(1)]
public class Products
{
    private BetheState? before, after;

    [Params(200, 1000)]
    public int Sites { get; set; }

    public static ISpinChain Chain(int sites, int magnons, double delta, double? rightField) => new ChainShape([.. Enumerable.Repeat(0.5, sites)], magnons, rightField is null ? Boundary.Periodic : Boundary.Diagonal)
        .Create(rightField is { } right ? ChainParameters.FromHamiltonian(delta, 0.3, right) : ChainParameters.FromHamiltonian(delta));

    // A state keeps its norm, so each run gets new ones.
    [IterationSetup]
    public void Solve() => (before, after) = (BetheSolver.Lowest(Chain(Sites, Sites / 2, 0.6, 0.17)), BetheSolver.Lowest(Chain(Sites, Sites / 2, 0.6, -0.4)));

    [Benchmark]
    public double Overlap() => before!.Overlap(after!);

    [Benchmark(Baseline = true)]
    public Complex Stock() => before!.Model.LogScalarProduct([.. before.Roots], [.. after!.Roots]);

    [Benchmark]
    public Complex Interpreted() => new InterpretedChain(before!.Model.Shape, ((ISpinChain)before.Model).Parameters).LogScalarProduct([.. before.Roots], [.. after!.Roots]);
}

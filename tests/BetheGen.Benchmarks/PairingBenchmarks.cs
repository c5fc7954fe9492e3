namespace BetheGen.Benchmarks;

/// <summary>The ground state of 500 pairs on the levels 0, 1, …, 999.</summary>
[WarmupCount(1), IterationCount(3), InvocationCount(1)]
public class PairingBenchmarks
{
    [Params(0.1, 0.3, 1)]
    public double Coupling { get; set; }

    [Benchmark]
    public Complex? Lowest() => BetheSolver.Lowest(new ChainShape([.. Enumerable.Repeat(0.5, 1000)], 500, Boundary.Periodic)
        .Create(GaudinParameters.FromPairing(Enumerable.Range(0, 1000).Select(level => (double)level), Coupling))).Energy;
}

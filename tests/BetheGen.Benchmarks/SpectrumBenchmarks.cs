namespace BetheGen.Benchmarks;

/// <summary>Every state of an open chain at half filling, with Δ = 0.6 and fields 0.3 and 0.17, on all cores.</summary>
public class SpectrumBenchmarks
{
    [Params(12, 14, 16)]
    public int Sites { get; set; }

    [Benchmark]
    public Spectrum FindAll()
    {
        var shape = new ChainShape([.. Enumerable.Repeat(0.5, Sites)], Sites / 2, Boundary.Diagonal);
        Spectrum spectrum = BetheSolver.FindAll(new InterpretedChain(shape, ChainParameters.FromHamiltonian(0.6, 0.3, 0.17)));
        return spectrum.IsComplete ? spectrum : throw new InvalidOperationException(spectrum.IncompleteReason);
    }
}

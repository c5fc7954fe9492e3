namespace BetheGen.Benchmarks;

/// <summary>Every state of a spin-1/2 chain at half filling, on all cores.</summary>
[WarmupCount(1), IterationCount(3), InvocationCount(1)]
public partial class SpectrumBenchmarks
{
    private static readonly Dictionary<string, ChainParameters> Couplings = new()
    {
        ["Δ = 0.6"] = ChainParameters.FromHamiltonian(0.6, 0.3, 0.17),
        ["Δ = 2"] = ChainParameters.FromHamiltonian(2, 0.3, 0.17),
        ["Δ = 1, free"] = ChainParameters.FromHamiltonian(1),
    };

    public static IEnumerable<string> Chains => Couplings.Keys;

    [Params(12, 14, 16)]
    public int Sites { get; set; }

    [ParamsSource(nameof(Chains))]
    public required string Chain { get; set; }

    private ISpinChain Model => Sites switch { 12 => new Twelve(Couplings[Chain]), 14 => new Fourteen(Couplings[Chain]), _ => new Sixteen(Couplings[Chain]) };

    [Benchmark(Baseline = true)]
    public Spectrum Generated() => Complete(Model);

    [Benchmark]
    public Spectrum Stock() => Complete(Model.Shape.Create(Couplings[Chain]));

    internal static Spectrum Complete(ISpinChain chain)
    {
        Spectrum spectrum = BetheSolver.FindAll(chain);
        return spectrum.IsComplete ? spectrum : throw new InvalidOperationException(spectrum.IncompleteReason);
    }

    [SpinChain(Sites = 12, Magnons = 6)]
    private sealed partial class Twelve;

    [SpinChain(Sites = 14, Magnons = 7)]
    private sealed partial class Fourteen;

    [SpinChain(Sites = 16, Magnons = 8)]
    private sealed partial class Sixteen;
}

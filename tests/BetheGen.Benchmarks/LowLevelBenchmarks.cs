namespace BetheGen.Benchmarks;

/// <summary>Low levels, and the lowest states that are made of strings.</summary>
[WarmupCount(1), IterationCount(3), InvocationCount(1)]
public class LowLevels
{
    private static readonly Dictionary<string, (double Spin, int Sites, int Magnons, double Delta, Boundary Boundary, int Count)> Jobs = new()
    {
        ["gap, open"] = (0.5, 1000, 500, 0.5, Boundary.Diagonal, 2),
        ["gap, ring"] = (0.5, 1000, 500, 1, Boundary.Periodic, 2),
        ["ten levels"] = (0.5, 60, 30, 0.5, Boundary.Diagonal, 10),
        ["domain wall"] = (0.5, 400, 200, -1.01, Boundary.Diagonal, 1),
        ["spin 1"] = (1, 400, 400, 1, Boundary.Periodic, 1),
    };

    public static IEnumerable<string> Names => Jobs.Keys;

    [ParamsSource(nameof(Names))]
    public required string Job { get; set; }

    [Benchmark]
    public IReadOnlyList<BetheState> LowLying()
    {
        (double spin, int sites, int magnons, double delta, Boundary boundary, int count) = Jobs[Job];
        return BetheSolver.LowLying(new ChainShape([.. Enumerable.Repeat(spin, sites)], magnons, boundary).Create(ChainParameters.FromHamiltonian(delta)), count);
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Benchmarks;

/// <summary>The lowest state at half filling, from the couplings to the energy.</summary>
[WarmupCount(1), IterationCount(3), InvocationCount(1)]
public class LongChains
{
    private static readonly Dictionary<string, (double Delta, double Left, double Right, Boundary Boundary)> Chains = new()
    {
        ["gapless"] = (0.5, -0.25, -0.25, Boundary.Diagonal),
        ["isotropic ring"] = (1, 0, 0, Boundary.Periodic),
        ["gapped"] = (2.5, 0, 0, Boundary.Diagonal),
        ["boundary strings"] = (-0.9, 2, 2, Boundary.Diagonal),
        ["at a threshold"] = (0.5, 0.75, 0.2, Boundary.Diagonal),
        ["near the ferromagnet"] = (-0.99, 0, 0, Boundary.Periodic),
    };

    public static IEnumerable<string> Names => Chains.Keys;

    [Params(1000, 10_000, 100_000)]
    public int Sites { get; set; }

    [ParamsSource(nameof(Names))]
    public required string Chain { get; set; }

    [Benchmark]
    public Complex? Lowest()
    {
        (double delta, double left, double right, Boundary boundary) = Chains[Chain];
        var shape = new ChainShape([.. Enumerable.Repeat(0.5, Sites)], Sites / 2, boundary);
        return BetheSolver.Lowest(new InterpretedChain(shape, ChainParameters.FromHamiltonian(delta, left, right))).Energy;
    }
}

/// <summary>One Newton step's dense solve, against a library that would be a dependency of the runtime.</summary>
[WarmupCount(1), IterationCount(3), InvocationCount(1)]
public class DenseSolves
{
    private Matrix<double> matrix = Matrix<double>.Build.Dense(1, 1);

    [Params(500, 2000)]
    public int Size { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        matrix = Matrix<double>.Build.Random(Size, Size, seed: 1);
        if (!(Own().Zip(MathNet(), (own, other) => Math.Abs(own - other)).Max() < 1e-7))
            throw new InvalidOperationException("The two solutions differ.");
    }

    [Benchmark(Baseline = true)]
    public double[] Own()
    {
        var lu = new RealLu(Size);
        double[] entries = matrix.ToRowMajorArray(), values = [.. matrix.Diagonal()];
        for (int i = 0; i < Size; i++)
            entries.AsSpan(i * Size, Size).CopyTo(lu.Row(i));
        lu.Factor();
        lu.Solve(values);
        return values;
    }

    [Benchmark]
    public double[] MathNet() => [.. matrix.LU().Solve(matrix.Diagonal())];
}

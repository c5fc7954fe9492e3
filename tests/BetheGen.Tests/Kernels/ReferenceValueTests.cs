namespace BetheGen.Tests;

/// <summary>Every engine against values computed from the definitions at 60 digits.</summary>
public class ReferenceValueTests
{
    // Not a multiple of any vector width, so the tail of a batch runs too.
    private const int Batch = 19;

    private static readonly ReferenceCase[] Cases = [.. ReferenceCase.Load("kernels"), .. ReferenceCase.Load("paper")];

    public static TheoryData<string> Names => [.. Cases.Select(c => c.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void InterpreterMatches(string name)
    {
        ReferenceCase c = Cases.Single(c => c.Name == name);
        Check(c, c.IsGaudin ? new InterpretedGaudin(c.Shape, c.GaudinParameters) : new InterpretedChain(c.Shape, c.ChainParameters));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void GeneratedCodeMatchesAtEveryWidth(string name)
    {
        ReferenceCase c = Cases.Single(c => c.Name == name);
        foreach (KernelOptions options in GeneratedModels.Widths.Select(width => new KernelOptions { Width = width }))
            Check(c, c.IsGaudin ? GeneratedModels.Gaudin(c.Shape, c.GaudinParameters, options) : GeneratedModels.Chain(c.Shape, c.ChainParameters, options));
    }

    private static void Check(ReferenceCase c, ITransferMatrix model)
    {
        foreach ((string key, System.Text.Json.Nodes.JsonNode? expected) in c.Json["expected"]!.AsObject())
        {
            Complex[] values = ReferenceCase.ToNumbers(expected!["values"]);
            double[] scales = [.. expected["scales"]!.AsArray().Select(scale => Math.Max((double)scale!, double.Epsilon))];
            Complex[] actual = Compute(c, key, model);
            Assert.True(actual.Length >= values.Length);
            double error = actual.Select((value, i) => (value - values[i % values.Length]).Magnitude / scales[i % values.Length]).Aggregate(0.0, Math.Max);
            Assert.True(error <= 1e-11, $"{key}: error {error:G3}");
        }
    }

    // Where a kernel has a batch, the single call is followed by a batch of copies.
    private static Complex[] Compute(ReferenceCase c, string key, ITransferMatrix model)
    {
        Complex lambda = c.Number("lambda");
        Complex[] roots = c.Numbers("roots"), state = c.Numbers("state"), rootSets = [.. Enumerable.Repeat(roots, Batch).SelectMany(set => set)];
        return (key, model) switch
        {
            ("eigenvalue", IBetheModel m) => [m.Eigenvalue(lambda, roots), .. m.Eigenvalues([.. Enumerable.Repeat(lambda, Batch)], roots)],
            ("equations", IBetheModel m) => [.. m.Equations(roots), .. m.EquationsBatch(rootSets)],
            ("jacobian", IBetheModel m) => m.Jacobian(roots),
            ("vector", IBetheModel m) => m.Vector(roots),
            ("coefficients", ISpinChain m) => [.. m.Coefficients(roots), .. m.CoefficientsBatch(rootSets, Batch)],
            ("tildeCoefficients", ISpinChain m) => m.Tilde(roots),
            ("generalVector", ISpinChain m) => m.GeneralVector(roots, c.Numbers("constants")),
            ("hamiltonians", IGaudinModel m) => [.. Enumerable.Range(0, m.Shape.Sites).SelectMany(site => m.Hamiltonian(site, state))],
            ("transfer", _) => model.Transfer(lambda, state),
            _ => ((IMonodromy)model).Entry(Enum.Parse<MonodromyEntry>(key), lambda, state),
        };
    }
}

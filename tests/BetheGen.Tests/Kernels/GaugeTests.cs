using BetheGen.Kernels;

namespace BetheGen.Tests;

/// <summary>Where a sweep takes the stochastic gates and where it falls back, each against the interpreter.</summary>
public class GaugeTests
{
    private const double Tolerance = 1e-13;

    private static readonly Complex Generic = new(0.83, 0.29), Eta = new(0.21, 0.43);

    private static readonly ChainShape[] Shapes =
    [
        new([.. Enumerable.Repeat(0.5, 10)], 0, Boundary.General), new([1, 1, 0.5, 1, 1, 1, 1], 0, Boundary.Triangular), new([1, 2.5, 0.5, 1, 1, 1], 0, Boundary.Periodic),
    ];

    // For each shape in turn, whether the gauge serves. The third site has spin 1/2 in all of them.
    private static readonly Dictionary<string, (Func<ChainParameters, ChainParameters> Change, Func<ChainParameters, Complex> Lambda, bool[] Serves)> Cases = new()
    {
        ["generic"] = (p => p, _ => Generic, [true, true, true]),
        ["Re η < 0"] = (p => p with { Eta = -Eta }, _ => Generic, [true, true, true]),
        ["tiny η"] = (p => p with { Eta = 1e-12 * Eta }, _ => Generic, [true, true, true]),
        ["Δ = 1"] = (p => p with { Rational = true }, _ => Generic, [true, true, true]),
        ["Δ = −1"] = (p => p with { Rational = true, Staggered = true }, _ => Generic, [true, true, true]),
        ["Δ = 0"] = (p => p with { Eta = new(0, Math.PI / 2) }, _ => Generic, [true, false, false]),
        ["large η"] = (p => p with { Eta = Eta + 5 }, _ => Generic, [false, false, false]),
        ["sites far apart"] = (p => p with { Inhomogeneities = [.. p.Inhomogeneities.Select((alpha, m) => alpha + (m % 2 * 40))] }, _ => Generic, [false, false, false]),
        ["λ well to the left"] = (p => p, _ => Generic - 30, [true, true, true]),
        ["λ far to the right"] = (p => p, _ => Generic + 60, [false, false, false]),
        ["a diagonal entry vanishes"] = (p => p, p => p.Inhomogeneities[2] + (p.Eta / 2), [false, false, false]),
        ["a diagonal entry is small"] = (p => p, p => p.Inhomogeneities[2] + (p.Eta / 2) + 1e-4, [false, false, false]),
        ["a corner vanishes"] = (p => p, p => p.Inhomogeneities[2] - (p.Eta / 2), [false, false, false]),
        ["a corner of L̃ vanishes"] = (p => p, p => -p.Inhomogeneities[2] - (p.Eta / 2), [false, false, true]),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheGaugeServesWhereItIsAccurate(string name)
    {
        foreach ((ChainShape shape, bool serves) in Shapes.Zip(Cases[name].Serves))
        {
            ChainParameters parameters = Cases[name].Change(Parameters(shape));
            Assert.True(serves == Agrees(shape, parameters, Cases[name].Lambda(parameters)).Contains(GateKind.StochasticLax), shape.ToString());
        }
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void TheGaugeLeavesRoomForTheState(double size) =>
        Assert.Equal([GateKind.StochasticLax], Agrees(Shapes[1], Parameters(Shapes[1]) with { Eta = Eta + 0.6 }, Generic - 30, size));

    [Theory]
    [InlineData(1e-285)]
    [InlineData(1e285)]
    public void AStateAtTheEdgeOfTheRangeDoesWithout(double size) =>
        Assert.DoesNotContain(GateKind.StochasticLax, Agrees(Shapes[1], Parameters(Shapes[1]), Generic, size));

    [Fact]
    public void AnEarlierClassIsAskedOnlyForItsOwnGates() =>
        Assert.Equal([GateKind.ScaledLax], Agrees(Shapes[0], Parameters(Shapes[0]), Generic, contract: KernelContract.StochasticGate - 1));

    [Fact]
    public void APoleIsNotFinite()
    {
        ChainParameters parameters = Parameters(Shapes[0]);
        Assert.Contains(Shapes[0].Create(parameters).Transfer(parameters.Inhomogeneities[2], new Draw(2).Numbers(Shapes[0].Dimension)), amplitude => !Complex.IsFinite(amplitude));
    }

    private static ChainParameters Parameters(ChainShape shape) => new Draw(1).Chain(shape) with { Eta = Eta, Inhomogeneities = new Draw(3).Numbers(shape.Sites, 0.2) };

    // Holds t(λ) and each entry of the monodromy against the interpreter, and returns the gates that they took.
    private static HashSet<GateKind> Agrees(ChainShape shape, ChainParameters parameters, Complex lambda, double size = 1, int contract = KernelContract.Current)
    {
        (HashSet<GateKind> kinds, StockShape layout) = ([], new(shape));
        ISpinChain chain = new CompiledShape(shape, contract, layout.OuterSites, values =>
        {
            KernelSet stock = FamilyList.Of(shape, parameters).Stock.Link(values, layout);
            return new(stock.Formulas, new Watched(stock.Scalar, kinds), stock.Narrow, stock.Wide);
        }).Chain(parameters, new() { Width = VectorWidth.Scalar });
        var witness = new InterpretedChain(shape, parameters);
        Complex[] state = new Draw(2).Numbers(shape.Dimension, size);
        Close.Equal(witness.Transfer(lambda, state), chain.Transfer(lambda, state), Tolerance, $"{shape}");
        foreach (MonodromyEntry entry in Enum.GetValues<MonodromyEntry>())
            Close.Equal(witness.Entry(entry, lambda, state), chain.Entry(entry, lambda, state), Tolerance, $"{shape}, {entry}");
        return kinds;
    }

    private sealed class Watched(LaneKernels<double> kernels, HashSet<GateKind> kinds) : LaneKernels<double>
    {
        public override void Key(ReadOnlySpan<Packet<double>> point, Span<Packet<double>> result) => kernels.Key(point, result);

        public override void Gate(GateKind kind, int site, Span<Packet<double>> panel, ReadOnlySpan<int> rows, ReadOnlySpan<Number> weights)
        {
            kinds.Add(kind);
            kernels.Gate(kind, site, panel, rows, weights);
        }
    }
}

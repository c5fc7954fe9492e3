namespace BetheGen.Tests.Correlations;

/// <summary>The reach of the search on sectors that are too large for all their states, its limits, and what a result gives.</summary>
public class StructureFactorTests
{
    private static readonly ISpinChain InField = new RealCase(40, 10, 0.6, 0, 0, 0).Stock;

    [Theory]
    [InlineData(22, 7, 0.8, SpinOperator.Minus)] // strings
    [InlineData(24, 12, 0.6, SpinOperator.Z)] // negative roots
    [InlineData(24, 11, 0.9, SpinOperator.Minus)] // singular strings on the way
    [InlineData(24, 12, 1.2, SpinOperator.Z)] // collapsed strings
    [InlineData(24, 12, 0.1, SpinOperator.Z)]
    [InlineData(24, 11, 1, SpinOperator.Z)] // descendants
    [InlineData(24, 12, 2, SpinOperator.Minus)] // reversed
    [InlineData(25, 17, 1, SpinOperator.Plus)]
    public void RingsReachTheTarget(int sites, int magnons, double delta, SpinOperator op) => AssertReached(new(sites, magnons, delta, 0, 0, 0), op);

    [Theory]
    [InlineData(12, 0.6, 0.3, 0.17, SpinOperator.Z)]
    [InlineData(12, 0.1, 0.3, 0.17, SpinOperator.Z)] // centres off the line
    [InlineData(6, 0.9, 1.5, -1.1, SpinOperator.Z)] // a pair whose second root is the bound one
    [InlineData(6, 3, 0.2, 1.9, SpinOperator.Minus)] // a pair on a level that holds no single root
    [InlineData(12, 3, 0.3, 0.17, SpinOperator.Z)] // both ends bind
    [InlineData(1, 1, 2.4, 2.4, SpinOperator.Z)] // two states that only their parity tells apart
    [InlineData(6, 0, 2.4, 2.4, SpinOperator.Plus)]
    [InlineData(1, 0.9, 1.5, -1.1, SpinOperator.Plus)] // a sum rule of 1e-15
    [InlineData(10, 1, 0, 0, SpinOperator.Minus)]
    public void EndSpinsReachTheTarget(int magnons, double delta, double left, double right, SpinOperator op) => AssertReached(new(24, magnons, delta, left, right), op);

    // Σ gap · weight = −(1 − cos q) ⟨SˣSˣ + SʸSʸ⟩ in each mode, and the static sum is the correlation of neighbours.
    [Fact]
    public void TheFirstMomentsAndTheCorrelationHold()
    {
        StructureFactor result = BetheSolver.StructureFactor(InField, SpinOperator.Z, new() { Target = 0.999 });
        BetheState lowest = BetheSolver.Lowest(InField);
        double bond = lowest.Averages().Bond, hopping = (lowest.RealEnergy() / 40) - (0.6 * bond);
        Assert.All(result.Lines.GroupBy(line => line.Mode), mode => Assert.InRange(mode.Sum(line => line.Gap * line.Weight) / (hopping * (Math.Cos(Math.Tau * mode.Key / 40) - 1)), 0.99, 1));
        Assert.Equal(bond - (0.25 * 0.25), result.Correlation(1).Real, 0.001 * 0.25 * 0.75);
        Assert.Equal(result.Saturation * 0.25 * 0.75, result.Correlation(-40).Real, 1e-12);
    }

    [Fact]
    public void TheLinesAreTheSameOnAnyThreadsAndAtAnyWidth()
    {
        foreach (ISpinChain chain in new[] { InField, new RealCase(20, 10, 1.2, 0, 0, 0).Stock, new RealCase(20, 6, 3, 0, 0).Stock })
        {
            IReadOnlyList<SpectralLine>[] lines = [.. GeneratedModels.Widths.Select((width, i) =>
                BetheSolver.StructureFactor(chain.Shape.Create(chain.Parameters, new() { Width = width }), SpinOperator.Z, new() { Target = 0.995, MaxThreads = 1 + (2 * i) }).Lines)];
            Assert.All(lines, other => Assert.Equal(lines[0], other));
        }
    }

    [Fact]
    public void ALimitGivesTheLinesSoFarAndTheReason()
    {
        StructureFactor few = BetheSolver.StructureFactor(InField, SpinOperator.Z, new() { MaxLines = 101 });
        Assert.Equal((SearchStop.LineLimit, 101), (few.Stop, few.Lines.Count));
        Assert.Equal(few.Lines.Sum(line => line.Weight) / 7.5, few.Saturation, 1e-14);
        Assert.Contains("MaxLines", few.IncompleteReason, StringComparison.Ordinal);

        StructureFactor late = BetheSolver.StructureFactor(new RealCase(200, 50, 0.6, 0, 0, 0).Stock, SpinOperator.Z, new() { Target = 0.9999, TimeLimit = TimeSpan.FromMilliseconds(50) });
        Assert.Equal(SearchStop.TimeLimit, late.Stop);
        Assert.Contains("TimeLimit", late.IncompleteReason, StringComparison.Ordinal);

        // At a root of unity some states have two roots at infinity.
        StructureFactor special = BetheSolver.StructureFactor(new RealCase(12, 5, 0.5, 0, 0, 0).Stock, SpinOperator.Z, new() { Target = 0.999, MaxStates = 0 });
        Assert.Equal(SearchStop.OutOfReach, special.Stop);
        Assert.InRange(special.Saturation, 0.98, 0.999);
    }

    [Fact]
    public void ProgressRisesToOneAndCancellationStops()
    {
        List<double> reports = [];
        BetheSolver.StructureFactor(InField, SpinOperator.Z, new() { Progress = new Immediate(reports.Add) });
        Assert.Equal((true, 1), (reports.Count > 20 && reports.SequenceEqual(reports.Order()), reports[^1]));
        using var source = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => BetheSolver.StructureFactor(InField, SpinOperator.Z, new() { Progress = new Immediate(_ => source.Cancel()), CancellationToken = source.Token }));
    }

    [Fact]
    public void BroadeningKeepsTheWeightAndTheCentreOfEachMode()
    {
        StructureFactor result = BetheSolver.StructureFactor(InField, SpinOperator.Minus, new() { Target = 0.9 });
        double[] frequencies = [.. Enumerable.Range(0, 1000).Select(i => 10 - (0.02 * i))];
        double[,] grid = result.Broaden(frequencies, 0.05);
        for (int mode = 0; mode < 40; mode++)
        {
            Assert.Equal(result.Static[mode], frequencies.Select((_, i) => 0.02 * grid[mode, i]).Sum(), 1e-10);
            Assert.Equal(result.Lines.Where(line => line.Mode == mode).Sum(line => line.Gap * line.Weight), frequencies.Select((omega, i) => 0.02 * omega * grid[mode, i]).Sum(), 1e-10);
        }

        Refusal.Says<ArgumentOutOfRangeException>(() => result.Broaden([1], 0), "width");
        Refusal.Says<ArgumentException>(() => result.Broaden([1, double.NaN], 1), "frequencies[1]");
    }

    [Theory]
    [InlineData(0, SpinOperator.Z)]
    [InlineData(0, SpinOperator.Plus)]
    [InlineData(30, SpinOperator.Minus)]
    public void AnOperatorThatGivesNothingHasNoLines(int magnons, SpinOperator op) =>
        Assert.True(BetheSolver.StructureFactor(new RealCase(30, magnons, 0.6, 0, 0, 0).Stock, op) is { Lines.Count: 0, SumRule: 0, Saturation: 1, Stop: SearchStop.TargetReached });

    [Fact]
    public void AChainThatIsNotCoveredIsToldWhy()
    {
        Refused(new RealCase(40, 20, -0.3, 0, 0, 0).Stock, "Δ is not above 0 on a ring");
        Refused(new RealCase(40, 20, -1.2, 0.1, 0).Stock, "Δ is not above −1");
        Refused(new RealCase(40, 20, 0.6, 0, 0, 0.3).Stock, "twisted ring");
        Refused(new RealCase(41, 20, 0.6, 0, 0, 0).Stock, "odd ring across half filling");
        Refused(new RealCase(4000, 2000, 0.6, 0, 0, 0).Stock, "1,000 roots");
        Refused(Chains.Open(8, 4, 0.6, new(0.3, 0.1)), "the left field is", "not real");
        Refused(new ChainShape([1, 1, 1], 2, Boundary.Periodic).Create(ChainParameters.FromHamiltonian(1)), "not every spin is 1/2");
        Refused(Chains.Shape(6, 3, Boundary.Triangular).Create(ChainParameters.FromHamiltonian(0.6) with { Left = new(new(0, 0.4), 0.3) }), "ψ ≠ 0");
        Refusal.Says<ArgumentOutOfRangeException>(() => _ = new StructureFactorSettings { Target = double.NaN }, "Target");
        Refusal.Says<ArgumentOutOfRangeException>(() => _ = new StructureFactorSettings { TimeLimit = TimeSpan.Zero }, "TimeLimit");

        static void Refused(ISpinChain chain, params string[] words) => Refusal.Says<NotSupportedException>(() => BetheSolver.StructureFactor(chain, SpinOperator.Minus), words);
    }

    private static void AssertReached(RealCase chain, SpinOperator op)
    {
        StructureFactor result = BetheSolver.StructureFactor(chain.Stock, op, new() { MaxStates = 0 });
        Assert.Equal(SearchStop.TargetReached, result.Stop);
        Assert.InRange(result.Saturation, 0.99, 1 + 1e-9);
    }
}

using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

/// <summary>What FindAll promises besides the right values.</summary>
public class FindAllTests
{
    [Theory]
    [InlineData(0.6, 0.3)]
    [InlineData(1.0, 0.0)]
    public void ThreadsDoNotChangeABit(double delta, double field)
    {
        InterpretedChain chain = SpinHalf(8, 3, delta, field);
        Assert.Equal(Values(1), Values(4));

        Complex[] Values(int threads) =>
            [.. BetheSolver.FindAll(chain, new() { MaxThreads = threads }).States.SelectMany(state => state.Roots.Append(state.Energy!.Value))];
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(2.0)]
    [InlineData(-1.7)]
    [InlineData(1.0)]
    public void RootsAndOrderDoNotDependOnTheRoute(double delta)
    {
        InterpretedChain chain = SpinHalf(6, 3, delta, 0.9, -0.17);
        Spectrum spectrum = Complete(chain);
        IEnumerable<BetheState> other = SpectrumSearch.Sort(new SpectrumSearch(SectorOf(chain), new()).Follow(attempt: 1));

        Close.Equal([.. spectrum.States.SelectMany(state => state.Roots)], [.. other.SelectMany(state => state.Roots)], 1e-13);
        double[] energies = [.. spectrum.States.Select(state => state.Energy!.Value.Real)];
        Assert.Equal(energies.Order(), energies);
        foreach (Complex u in spectrum.States.SelectMany(state => state.Roots).Select(mu => mu + (chain.Parameters.Eta / 2)))
        {
            Assert.True(u.Real > 1e-12 || (u.Real > -1e-12 && u.Imaginary > 0), $"{u}");
            Assert.True(chain.Parameters.Rational || u.Imaginary is > (-Math.PI / 2) + 1e-12 and < (Math.PI / 2) + 1e-12, $"{u}");
        }
    }

    [Fact]
    public void RootsSolveTheModelsOwnEquations()
    {
        var draw = new Draw(3);
        var shape = new ChainShape([0.5, 1, 0.5], 2, Boundary.Triangular);
        foreach (IBetheModel model in new IBetheModel[] { new InterpretedChain(shape, draw.Chain(shape)), new InterpretedGaudin(shape, draw.Gaudin(shape)) })
            Assert.All(Complete(model).States, state => Close.Equal(state.Roots, BetheSolver.Refine(model, [.. state.Roots]).Roots, 1e-12));
    }

    [Fact]
    public void GeneratedModelsHaveTheSpectraOfTheInterpreter()
    {
        var draw = new Draw(8);
        (IBetheModel Generated, IBetheModel Interpreted)[] pairs =
        [
            .. GeneratedModels.ChainShapes.Where(IsSmall).SelectMany(shape => new[] { draw.Chain(shape), ChainParameters.FromHamiltonian(1) }.Select(
                parameters => ((IBetheModel)GeneratedModels.Chain(shape, parameters), (IBetheModel)new InterpretedChain(shape, parameters)))),
            .. GeneratedModels.GaudinShapes.Where(IsSmall).Select(shape => (shape, parameters: draw.Gaudin(shape))).Select(
                model => ((IBetheModel)GeneratedModels.Gaudin(model.shape, model.parameters), (IBetheModel)new InterpretedGaudin(model.shape, model.parameters))),
        ];
        Assert.InRange(pairs.Length, 20, 1000);
        foreach ((IBetheModel generated, IBetheModel interpreted) in pairs)
        {
            Spectrum spectrum = Complete(generated);
            MatchEigenvalues(spectrum, interpreted, 1e-9);
            CheckVectors(spectrum, 2);
        }

        static bool IsSmall(ChainShape shape) => shape is { HasStates: true, Dimension: <= 40 };
    }

    [Fact]
    public void TheEigenvalueIsFiniteAtARoot()
    {
        InterpretedChain chain = SpinHalf(4, 2, 0.6, 0.3, 0.17);
        Spectrum spectrum = Complete(chain);
        Complex root = spectrum.States[0].Roots[0];
        Match(Eigenvalues(chain, root), spectrum.States.Select(state => state.Eigenvalue(root)), 1e-10, "Λ");
    }

    [Fact]
    public void ALongChainHasEigenvaluesButNoVectors()
    {
        Spectrum spectrum = Complete(SpinHalf(40, 1, 0.6, 0.3, 0.17));
        Assert.Contains("past the limit", Assert.Throws<NotSupportedException>(spectrum.States[0].Vector).Message);
    }

    [Fact]
    public void EigenvaluesThatOverflowAreNamed()
    {
        Spectrum spectrum = BetheSolver.FindAll(SpinHalf(60, 1, 1e6, 0.3));
        Assert.Contains("overflow", spectrum.IncompleteReason);
        Assert.Equal(60, spectrum.States.Count);
    }

    [Fact]
    public void ProgressRisesToOne()
    {
        List<double> reports = [];
        BetheSolver.FindAll(SpinHalf(8, 4, 0.6, 0.3), new() { Progress = new Immediate(reports.Add) });
        Assert.InRange(reports.Count, 20, 600);
        Assert.Equal(reports.Order().Distinct(), reports);
        Assert.Equal(1, reports[^1]);
    }

    [Fact]
    public void CancellingStopsTheSearch()
    {
        using var source = new CancellationTokenSource();
        double last = 0;
        var progress = new Immediate(fraction =>
        {
            last = fraction;
            source.Cancel();
        });
        Assert.ThrowsAny<OperationCanceledException>(() => BetheSolver.FindAll(SpinHalf(12, 6, 0.6), new() { Progress = progress, CancellationToken = source.Token }));
        Assert.InRange(last, 0.001, 0.2);
    }

    [Theory]
    [InlineData(30, 1_000_000, "155,117,520 states, past the limit of 1,000,000")]
    [InlineData(200, 1_000_000, "about 10^59 states")]
    [InlineData(6, 19, "20 states, past the limit of 19")]
    public void ALargeSectorIsRefusedWithItsSize(int sites, int limit, string message) =>
        Assert.Contains(message, Assert.Throws<NotSupportedException>(() => BetheSolver.FindAll(SpinHalf(sites, sites / 2, 0.6), new() { MaxStates = limit })).Message);

    [Fact]
    public void BadInputIsNamed()
    {
        Assert.Throws<ArgumentNullException>("model", () => BetheSolver.FindAll(null!));
        Assert.Throws<ArgumentOutOfRangeException>("MaxStates", () => new SpectrumSettings { MaxStates = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("MaxThreads", () => new SpectrumSettings { MaxThreads = 0 });
    }
}

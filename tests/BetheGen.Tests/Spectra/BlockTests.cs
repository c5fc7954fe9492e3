using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

/// <summary>One momentum or one total spin alone.</summary>
public class BlockTests
{
    public static TheoryData<int> Seeds => [.. Sweep.Seeds(30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheMomentaTogetherAreTheSpectrum(int seed)
    {
        var draw = new Draw(21_000 + seed);
        int sites = draw.Integer(2, 8), magnons = draw.Integer(0, sites);
        double delta = Pick(0, 1, 1, -1, -1, 0.5, 6, draw.Real(-3, 3), draw.Real(-1, 1)), angle = Pick(0, 0, 0, Math.PI, draw.Real(-3, 3));
        ISpinChain ring = Chains.Ring(sites, magnons, delta, angle);
        Named.Check($"{ring.Shape}, Δ = {delta}, φ = {angle}", () =>
        {
            List<Complex> eigenvalues = [];
            for (int mode = 0; mode < sites; mode++)
            {
                Spectrum block = Block(ring, new() { Mode = mode - sites });
                Assert.All(block.States, state => Close.Equal(Complex.FromPolarCoordinates(1, ((Math.Tau * mode) + (magnons * angle)) / sites), Complex.FromPolarCoordinates(1, state.Momentum!.Value), 1e-12));
                eigenvalues.AddRange(block.States.Select(state => state.Eigenvalue(Lambda)));
            }

            Match(Eigenvalues(ring, Lambda), eigenvalues, 1e-9, "eigenvalues");
        });

        double Pick(params double[] choices) => choices[draw.Integer(0, choices.Length - 1)];
    }

    [Theory]
    [InlineData(0.5, 8, 4, Boundary.Periodic)]
    [InlineData(0.5, 7, 5, Boundary.Periodic)]
    [InlineData(0.5, 7, 3, Boundary.Diagonal)]
    [InlineData(1, 4, 4, Boundary.Periodic)]
    [InlineData(1.5, 3, 4, Boundary.Diagonal)]
    public void TheSpinsTogetherAreTheSpectrum(double spin, int sites, int magnons, Boundary boundary)
    {
        ISpinChain chain = new ChainShape([.. Enumerable.Repeat(spin, sites)], magnons, boundary).Create(ChainParameters.FromHamiltonian(1));
        List<BetheState> states = [];
        for (double total = Math.Abs((spin * sites) - magnons); total <= spin * sites; total++)
        {
            foreach (int? mode in boundary == Boundary.Periodic ? Enumerable.Range(0, sites).Cast<int?>() : [null])
            {
                Spectrum block = Block(chain, new() { Mode = mode, TotalSpin = total });
                Assert.All(block.States, state => Assert.Equal((total, magnons, mode * Math.Tau / sites), (state.TotalSpin!.Value, state.Roots.Count, state.Momentum)));
                states.AddRange(block.States);
            }
        }

        Match(Eigenvalues(chain, Lambda), states.Select(state => state.Eigenvalue(Lambda)), 1e-10, "eigenvalues");
        var image = new Complex[chain.Shape.Dimension];
        foreach (BetheState state in states)
        {
            Complex[] vector = state.Vector();
            chain.ApplyTransfer(Lambda, vector, image);
            Close.Equal(state.Eigenvalue(Lambda), ComplexMath.Dot(vector, image), 1e-10);
        }
    }

    [Theory]
    [InlineData(Boundary.Periodic)]
    [InlineData(Boundary.Diagonal)]
    public void ALoweredStateIsAsGoodAsThatOfTheWholeSector(Boundary boundary)
    {
        ISpinChain chain = Chains.Shape(6, 3, boundary).Create(ChainParameters.FromHamiltonian(1));
        IReadOnlyList<BetheState> all = Complete(chain).States;
        foreach (BetheState state in Block(chain, new() { TotalSpin = 2 }).States)
        {
            BetheState twin = all.MinBy(other => (other.Eigenvalue(Lambda) - state.Eigenvalue(Lambda)).Magnitude)!;
            Assert.Equal(1, state.Overlap(twin), 1e-10);
            Assert.Equal(twin.Averages().Bond, state.Averages().Bond, 1e-10);
            Assert.Equal(twin.Entropy(3), state.Entropy(3), 1e-9);
            Assert.Equal(twin.Transition(SpinOperator.Z, 5, all[1]), state.Transition(SpinOperator.Z, 5, all[1]), 1e-10);
            Assert.Equal(Followed(twin), Followed(state), 1e-9);
        }

        static double Followed(BetheState state) => BetheSolver.Follow(state, delta => ChainParameters.FromHamiltonian(delta), [1, 1.05])[1].RealEnergy();
    }

    [Fact]
    public void AGaudinRingHasSpinsToo()
    {
        IGaudinModel ring = Chains.Shape(4, 2, Boundary.Periodic).Create(new GaudinParameters { Inhomogeneities = [0, 1, 2.5, 4], Rational = true });
        Assert.Equal([2, 3, 1], Enumerable.Range(0, 3).Select(spin => Block(ring, new() { TotalSpin = spin }).States.Count));
    }

    [Fact]
    public void OnlyTheBlockCountsAgainstTheLimit()
    {
        Assert.Equal(80, Block(Chains.Ring(12, 6, 0.6), new() { Mode = 0 }, new() { MaxStates = 80 }).States.Count);
        Assert.Contains("80 states", Assert.Throws<NotSupportedException>(() => BetheSolver.FindBlock(Chains.Ring(12, 6, 0.6), new() { Mode = 0 }, new() { MaxStates = 79 })).Message);

        // One magnon, lowered 29 times.
        Match([.. Enumerable.Range(1, 59).Select(n => (Complex)(14 + Math.Cos(Math.Tau * n / 60)))],
            Block(Chains.Ring(60, 30, 1), new() { TotalSpin = 29 }).States.Select(state => state.Energy!.Value), 1e-14, "energies");
        Assert.Contains("take M = 1,", Assert.Throws<NotSupportedException>(() => BetheSolver.FindBlock(Chains.Ring(20_000, 10_000, 1), new() { TotalSpin = 9_999 })).Message);
        Assert.Contains("at most 1,000,000,000", Assert.Throws<NotSupportedException>(() => BetheSolver.FindBlock(Chains.Ring(60, 30, 1), new() { Mode = 1 })).Message);
    }

    [Theory]
    [InlineData(0.6, 0.0)]
    [InlineData(-1, 0.4)]
    public void TheCertificateCatchesAStateOfAnotherMomentumAndAWrongEnergy(double delta, double angle)
    {
        ISpinChain ring = Chains.Ring(7, 3, delta, angle);
        var block = new MomentumBlock((ChainFamily)FamilyList.Of(ring), 2);
        List<FoundState> all = new SpectrumSearch(SectorOf(ring), new()).Follow(0), states = all.FindAll(found => ModeOf(found) == 2);
        Assert.Null(Certificate.Check(FamilyList.Of(ring), states, block));
        Assert.Contains("trace of the transfer matrix", Certificate.Check(FamilyList.Of(ring), [.. states.Skip(1), all.Find(found => ModeOf(found) == 5)], block));
        BetheState state = states[0].State;
        states[0] = states[0] with { State = new(ring, state.Family, state.Solution with { Energy = state.Energy + 1e-7 }) };
        Assert.Contains("trace of the Hamiltonian", Certificate.Check(FamilyList.Of(ring), states, block));

        static int? ModeOf(FoundState found) => MomentumBlock.ModeOf((ChainFamily)found.State.Family, found.State.Momentum);
    }

    [Fact]
    public void ALabelThatIsNotConservedOrCannotOccurIsRefused()
    {
        Assert.Contains("ring", Assert.Throws<NotSupportedException>(() => BetheSolver.FindBlock(Chains.Open(4, 2, 1), new() { Mode = 0 })).Message);
        Assert.Contains("Δ = 1", Assert.Throws<NotSupportedException>(() => BetheSolver.FindBlock(Chains.Ring(4, 2, 0.6), new() { TotalSpin = 0 })).Message);
        Assert.All([0, 1.5, 4, double.NaN], spin =>
            Assert.Contains("from 1 to 3", Assert.Throws<ArgumentOutOfRangeException>(() => BetheSolver.FindBlock(Chains.Ring(6, 2, 1), new() { TotalSpin = spin })).Message));
    }

    private static Spectrum Block(IBetheModel model, BlockLabels labels, SpectrumSettings? settings = null)
    {
        Spectrum block = BetheSolver.FindBlock(model, labels, settings);
        Assert.Null(block.IncompleteReason);
        Assert.Equal(block.ExpectedCount, block.States.Count);
        return block;
    }
}

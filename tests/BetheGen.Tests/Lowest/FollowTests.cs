namespace BetheGen.Tests;

public sealed class FollowTests
{
    [Fact]
    public void LowestStateIsFollowedThroughEveryRegime()
    {
        double[] deltas = [-0.95, -0.5, 0, 1, 3, 0.2];
        foreach (int magnons in new[] { 4, 6 })
        {
            IReadOnlyList<BetheState> states = BetheSolver.Follow(BetheSolver.Lowest(Chains.Open(8, magnons, deltas[0], 0.9, -0.2)), Path, deltas);
            foreach ((double delta, BetheState state) in deltas.Zip(states))
                Assert.Equal(new SectorDiagonalisation(8, magnons, delta, 0.9, -0.2).LowestEnergy(), state.RealEnergy(), 1e-12);
        }

        static ChainParameters Path(double delta) => ChainParameters.FromHamiltonian(delta, 0.9, -0.2);
    }

    // Each root keeps its place in the single-particle spectrum, also when it binds to an end and where many-body levels cross.
    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 3)]
    public void FreeFermionsKeepTheirOrbitalsAsAFieldBindsOne(int first, int second)
    {
        double[] fields = [0, 0.5, 2, -3];
        BetheState start = BetheSolver.FromQuantumNumbers(Chains.Open(10, 2, 0, 0, 0.2), [first, second]);
        foreach ((double h, BetheState state) in fields.Zip(BetheSolver.Follow(start, h => ChainParameters.FromHamiltonian(0, h, 0.2), fields)))
        {
            double[] orbitals = new SectorDiagonalisation(10, 1, 0, h, 0.2).Energies();
            Assert.Equal(orbitals[first - 1] + orbitals[second - 1] - ((h + 0.2) / 2), state.RealEnergy(), 1e-12);
        }
    }

    [Fact]
    public void ExcitedStatesKeepTheirQuantumNumbersAcrossTheIsotropicPoint()
    {
        double[] deltas = [0.2, 1, 1.5, 4];
        AssertKeeps(delta => Chains.Open(16, 4, delta, 0.1, -0.3), [1, 3, 4, 7]);
        AssertKeeps(delta => Chains.Ring(16, 4, delta, 0.4), [-2.5, -0.5, 0.5, 3.5]);

        void AssertKeeps(Func<double, ISpinChain> chain, double[] numbers)
        {
            IReadOnlyList<BetheState> states = BetheSolver.Follow(BetheSolver.FromQuantumNumbers(chain(deltas[0]), numbers), delta => chain(delta).Parameters, deltas);
            foreach ((double delta, BetheState state) in deltas.Zip(states))
                Assert.Equal(BetheSolver.FromQuantumNumbers(chain(delta), numbers).RealEnergy(), state.RealEnergy(), 1e-11);
        }
    }

    // On the way one pair of roots passes a singular string, and another passes infinity.
    [Fact]
    public void AWholeSpectrumGoesToTheWholeSpectrum()
    {
        IEnumerable<double> reached = BetheSolver.FindAll(Chains.Open(6, 2, 0.7, 0.3, 0.17)).States
            .Select(state => BetheSolver.Follow(state, s => ChainParameters.FromHamiltonian(0.7 + s, 0.3 + s, 0.17), [0, 0.9])[1].RealEnergy());
        Close.Equal([.. new SectorDiagonalisation(6, 2, 1.6, 1.2, 0.17).Energies().Select(e => (Complex)e)], [.. reached.Order().Select(e => (Complex)e)], 1e-11);
    }

    [Fact]
    public void AStateWithAnInfiniteRootIsFollowed()
    {
        // The multiplet of the ferromagnet is the highest level, and a field does not let it cross another at once.
        BetheState descendant = BetheSolver.FindAll(Chains.Open(5, 2, 1)).States[^1];
        Assert.False(descendant.IsRegular);
        BetheState reached = BetheSolver.Follow(descendant, h => ChainParameters.FromHamiltonian(1, h), [0, 0.1])[1];
        Assert.Equal(new SectorDiagonalisation(5, 2, 1, 0.1, 0).Energies()[^1], reached.RealEnergy(), 1e-12);
    }

    [Fact]
    public void ASingularStateOfHigherSpinIsFollowedByItsVector()
    {
        var shape = new ChainShape([1, 1, 1], 2, Boundary.Periodic);
        IReadOnlyList<BetheState> states = BetheSolver.FindAll(shape.Create(Path(0))).States;
        Assert.Contains(states, state => !state.IsRegular);
        IEnumerable<double> reached = states.Select(state => BetheSolver.Follow(state, Path, [0, 0.3])[1].RealEnergy());
        Close.Equal([.. BetheSolver.FindAll(shape.Create(Path(0.3))).States.Select(state => state.Energy!.Value)], [.. reached.Order().Select(e => (Complex)e)], 1e-10);

        static ChainParameters Path(double angle) => Chains.Twisted(1, angle);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    public void AFullTurnOfTheTwistShiftsEveryQuantumNumber(int magnons)
    {
        BetheState turned = BetheSolver.Follow(BetheSolver.Lowest(Chains.Ring(12, magnons, 0.5)), angle => Chains.Twisted(0.5, angle), [0, 2 * Math.PI])[1];
        Assert.Equal(BetheSolver.FromQuantumNumbers(Chains.Ring(12, 4, 0.5), [-0.5, 0.5, 1.5, 2.5]).RealEnergy(), turned.RealEnergy(), 1e-12);
        Chains.AssertEigenstate(turned, 1);
    }

    [Fact]
    public void AnyModelCanBeFollowed()
    {
        var draw = new Draw(7);
        var shape = new ChainShape([0.5, 1, 1.5], 2, Boundary.Triangular);
        (ChainParameters chain, GaudinParameters gaudin) = (draw.Chain(shape), draw.Gaudin(shape));
        AssertPairs(new InterpretedChain(shape, chain), state => BetheSolver.Follow(state, s => chain with { Eta = chain.Eta * (1 + s) }, [0, 0.4])[1]);
        AssertPairs(new InterpretedGaudin(shape, gaudin), state =>
            BetheSolver.Follow(state, s => gaudin with { Reflection = gaudin.Reflection with { Xi = gaudin.Reflection.Xi + s } }, [0, 0.7])[1]);

        static void AssertPairs(IBetheModel model, Func<BetheState, BetheState> follow)
        {
            BetheState[] reached = [.. BetheSolver.FindAll(model).States.Select(follow)];
            Close.Equal(Values(BetheSolver.FindAll(reached[0].Model).States), Values(reached), 1e-9);
        }

        static Complex[] Values(IEnumerable<BetheState> states) => [.. states.Select(state => state.Eigenvalue(StateChecks.Lambda)).OrderBy(value => value.Real)];
    }

    [Fact]
    public void BadPathsAreRefused()
    {
        BetheState state = BetheSolver.FromQuantumNumbers(Chains.Ring(40, 2, 0.5), [-0.5, 2.5]);
        Assert.Contains("path(0.4)", Assert.Throws<ArgumentException>(() => BetheSolver.Follow(state, Path, [0.4, 0.6])).Message);
        Assert.Contains("empty", Assert.Throws<ArgumentException>(() => BetheSolver.Follow(state, Path, [])).Message);
        Assert.Contains("points[1]", Assert.Throws<ArgumentException>(() => BetheSolver.Follow(state, Path, [0.5, double.NaN])).Message);
        Assert.Contains("past 1:", Assert.Throws<BetheSolverException>(() => BetheSolver.Follow(state, s => Chains.Twisted(0.5, s < 1 ? 0 : 2), [0, 2])).Message);

        static ChainParameters Path(double delta) => ChainParameters.FromHamiltonian(delta);
    }
}

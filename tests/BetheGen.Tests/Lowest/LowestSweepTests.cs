namespace BetheGen.Tests;

/// <summary>The lowest state against diagonalisation.</summary>
public sealed class LowestSweepTests
{
    [Fact]
    public void EnergyIsTheLowestOfItsSector()
    {
        foreach (int seed in Sweep.Seeds(1500))
            AssertLowest(RealCase.Of(seed, 1, seed % 20 == 0 ? 13 : 9));
    }

    [Fact]
    public void EnergyIsTheLowestOnLongerChainsWithFewSpinsTurned()
    {
        foreach (int seed in Sweep.Seeds(1000).Where(seed => seed % 50 == 0))
        {
            RealCase drawn = RealCase.Of(seed, 14, 24, power: 3);
            int few = 1 + (seed / 50 % 3);
            AssertLowest(drawn with { Magnons = seed % 100 == 0 ? few : drawn.Sites - few });
        }
    }

    [Fact]
    public void VectorIsAnEigenvector()
    {
        foreach (int seed in Sweep.Seeds(400))
        {
            RealCase drawn = RealCase.Of(seed, 1, 8, power: 3);
            drawn.Check(state => Chains.AssertEigenstate(state, drawn.Size));
        }
    }

    [Fact]
    public void RegularRootsSolveTheModelsOwnEquations()
    {
        foreach (int seed in Sweep.Seeds(200))
        {
            var draw = new Draw(seed);
            new RealCase(draw.Integer(10, 60), 4, draw.Real(-0.4, 3), draw.Real(-0.2, 0.2), draw.Real(-0.2, 0.2), null).Check(state =>
            {
                Assert.True(state.IsRegular && state.Residual < 1e-13);
                Close.Equal(state.Roots, BetheSolver.Refine(state.Model, [.. state.Roots]).Roots, 1e-8);
            });
        }
    }

    // Each of these once led the solver astray.
    [Theory]
    [InlineData(2, 1, 0, 0.5, 0.5)]
    [InlineData(4, 2, -0.5, 0.25, 0.25)]
    [InlineData(4, 1, 0.9999999999712172, 1.1363283899316228, 1.1363283899345937)]
    [InlineData(9, 5, -0.9999961610984066, 0.0013854411255595747, 0.0013854411255595747)]
    [InlineData(10, 8, -0.9962150230986137, 0.01366239863988867, 0.01366239863988867)]
    [InlineData(10, 5, -0.9967820798273448, 0, 0.01438611420541358)]
    [InlineData(6, 2, -0.9238795325112867, -0.19134171618254492, -0.19134171617966259)]
    [InlineData(8, 4, -0.5, 0.75, 0.75)]
    [InlineData(2, 1, -0.9999977880499549, 1491.655011730832, -1491.655011730832)]
    [InlineData(4, 2, 198366.16509790707, 0, 0)]
    [InlineData(4, 1, -0.9999999999970238, 0, 0)]
    public void HardOpenChains(int sites, int magnons, double delta, double left, double right) => AssertLowestWithVector(new(sites, magnons, delta, left, right));

    // Here roots can be closer together than rounding can follow; then FindAll takes over.
    [Theory]
    [InlineData(5, 1, -0.9999999999993907, 1.75, 1.75)]
    [InlineData(5, 2, -0.9999999999996951, -0.5579645966915249, -0.5062222133885239)]
    [InlineData(8, 4, -0.9999999999997752, -9.077375533124722E-12, -9.077375533124722E-12)]
    public void ChainsAtTheEdgeOfTheFerromagnet(int sites, int magnons, double delta, double left, double right) => AssertLowest(new(sites, magnons, delta, left, right));

    // An odd ring at Δ = −cos(π/n), for odd n, has (n − 1)/2 roots exactly at infinity.
    [Theory]
    [InlineData(5, 3, 3)]
    [InlineData(7, 3, 5)]
    [InlineData(9, 4, 7)]
    [InlineData(11, 5, 11)]
    public void RingsWithRootsAtInfinity(int sites, int magnons, int n) => AssertLowestWithVector(new(sites, magnons, -Math.Cos(Math.PI / n), 0, 0, 0));

    [Theory]
    [InlineData(0.6, 0.3, 0.17)]
    [InlineData(-0.7, 1.9, -1.2)]
    [InlineData(2.5, 0.1, 0.4)]
    [InlineData(1, 0.8, -0.37)]
    public void TriangularEndsKeepTheEnergyAndChangeTheVector(double delta, double left, double right)
    {
        ChainParameters diagonal = ChainParameters.FromHamiltonian(delta, left, right);
        ChainParameters triangular = diagonal with { Left = diagonal.Left with { Psi = new(0.3, 0.1) }, Right = diagonal.Right with { Psi = -0.4, Kappa = 1.5 } };
        for (int magnons = 1; magnons <= 7; magnons++)
        {
            BetheState state = BetheSolver.Lowest(new InterpretedChain(Chains.Shape(7, magnons, Boundary.Triangular), triangular));
            Assert.Equal(new SectorDiagonalisation(7, magnons, delta, left, right).LowestEnergy(), state.RealEnergy(), 1e-13);
            Assert.NotEqual(0, Chains.AssertEigenstate(state, 1)[0]);
        }
    }

    [Fact]
    public void AnyEtaWithTheSameDeltaGivesTheSameState()
    {
        Complex[] etas = [new(0, -0.9), new(0, 0.9 + (2 * Math.PI)), -0.8, new(0.8, 2 * Math.PI)];
        foreach (Complex eta in etas)
        {
            Complex unit = eta.Real == 0 ? Complex.ImaginaryOne : 1;
            for (int magnons = 2; magnons <= 4; magnons++)
                AssertAgreesWithItsHamiltonian(magnons, new() { Eta = eta, Left = new(0.4 * unit) { Kappa = new(1, 2) }, Right = new(1.1 * unit) });
        }

        AssertAgreesWithItsHamiltonian(4, new() { Eta = new(0.3, 0.4), Rational = true, Left = new(new(0.6, 0.8)) });
    }

    private static void AssertAgreesWithItsHamiltonian(int magnons, ChainParameters parameters)
    {
        var chain = new InterpretedChain(Chains.Shape(6, magnons, Boundary.Diagonal), parameters);
        var h = new Hamiltonian(chain);
        BetheState state = BetheSolver.Lowest(chain, new() { Fallback = new() { MaxStates = 1 } });
        Assert.Equal(new SectorDiagonalisation(6, magnons, h.Delta.Real, h.LeftField.Real, h.RightField.Real).LowestEnergy(), state.RealEnergy(), 1e-13);
        Chains.AssertEigenstate(state, 1);
    }

    private static void AssertLowestWithVector(RealCase drawn)
    {
        AssertLowest(drawn);
        drawn.Check(state => Chains.AssertEigenstate(state, drawn.Size));
    }

    private static void AssertLowest(RealCase drawn) => drawn.Check(state => Assert.Equal(drawn.Exact.LowestEnergy(), state.RealEnergy(), 1e-13 * drawn.Size));
}

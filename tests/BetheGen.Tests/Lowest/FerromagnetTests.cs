using BetheGen.Tests.Spectra;

namespace BetheGen.Tests;

/// <summary>Lowest for Δ ≤ −1 and on the quantum-group chain, with no fallback to FindAll.</summary>
public class FerromagnetTests
{
    private static readonly LowestSettings Direct = new() { Fallback = new() { MaxStates = 1 } };

    public static TheoryData<int> Seeds => [.. Sweep.Seeds(40).Union([52, 179, 382, 573, 583, 794, 1163, 1195])];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AgreesWithDiagonalisation(int seed)
    {
        var draw = new Draw(10_000 + seed);
        int sites = draw.Integer(3, seed % 4 == 0 ? 30 : 13), few = sites > 13 ? draw.Integer(1, 2) : (int)Pick(draw.Integer(1, sites - 1), sites / 2);
        double delta = Pick(-1, -1, -1 - Math.Pow(10, draw.Real(-8, -1)), draw.Real(-1.3, -1), draw.Real(-3, -1), -2, -Math.Pow(10, draw.Real(0, 3))), sinh = Math.Sqrt((delta * delta) - 1), left = Field();
        RealCase chain = seed % 6 == 0 ? new(sites, few, delta, 0, 0, Math.PI * (sites % 2)) : new(sites, seed % 2 == 0 ? few : sites - few, delta, left, Pick(Field(), Field(), Field(), left, -left));
        ISpinChain model = chain.Angle is null ? chain.Chain : chain.Chain.WithParameters(chain.Chain.Parameters with { Twist = 1 - (2 * (sites % 2)) });

        Named.Check(chain, () =>
        {
            BetheState state = BetheSolver.Lowest(model, Direct);
            Assert.Equal(chain.Exact.LowestEnergy(), state.RealEnergy(), 1e-11 * chain.Size);
            if (sites <= 10)
                Chains.AssertEigenstate(state, chain.Size);
        });

        double Field() => Pick(0, draw.Real(-1, 1), draw.Real(-3, 3), draw.Real(-0.1, 0.1), draw.Real(-1, 1) * sinh, draw.Integer(-1, 1) * sinh / 2, draw.Integer(-4, 4) / 2.0);

        double Pick(params double[] choices) => choices[draw.Integer(0, choices.Length - 1)];
    }

    [Theory]
    [InlineData(200, 100, -1, 0, 0, -49.75)]
    [InlineData(200, 100, -1.7, 0, 0, -83.88761364575663)]
    [InlineData(22, 8, -1.3, 0.3, 0.17, -6.474669550494966)]
    public void KnownEnergies(int sites, int magnons, double delta, double left, double right, double expected) =>
        Assert.Equal(expected, BetheSolver.Lowest(Chains.Open(sites, magnons, delta, left, right)).RealEnergy(), 1e-11);

    // The wall of a half-filled chain is far from its ends, and a droplet's two walls are far from each other.
    [Fact]
    public void FollowedStringsMeetTheClosedForm()
    {
        double wall = Math.Sqrt((1.1 * 1.1) - 1) / 2;
        Assert.Equal((-0.275 * 99) + wall, BetheSolver.Lowest(Chains.Open(100, 50, -1.1)).RealEnergy(), 1e-8);
        Assert.Equal((-0.275 * 100) + (2 * wall), BetheSolver.Lowest(Chains.Ring(100, 50, -1.1)).RealEnergy(), 1e-8);
    }

    // A wall costs ½ √(Δ² − 1), and a droplet has two.
    [Fact]
    public void LongChainsHaveTheEnergyOfTheirWalls()
    {
        const int Sites = 20_000;
        double wall = Math.Sqrt(3) / 2;
        Assert.Equal((-0.5 * (Sites - 1)) + wall - 0.25, BetheSolver.Lowest(Chains.Open(Sites, 7_000, -2, 0.3, -0.2)).RealEnergy(), 1e-10);
        Assert.Equal((-0.5 * (Sites - 1)) + (2 * wall) - 1.5, BetheSolver.Lowest(Chains.Open(Sites, 7_000, -2, 1, 2)).RealEnergy(), 1e-10);
        Assert.Equal((-0.5 * (Sites - 1)) + (2 * wall) - 1.5, BetheSolver.Lowest(Chains.Open(Sites, 7_000, -2, -1, -2)).RealEnergy(), 1e-10);
        Assert.Equal((-0.5 * Sites) + (2 * wall), BetheSolver.Lowest(Chains.Ring(Sites, 15_000, -2, 0.4)).RealEnergy(), 1e-10);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheQuantumGroupChainAgreesWithDiagonalisation(int seed)
    {
        var draw = new Draw(11_000 + seed);
        int sites = draw.Integer(2, 9), magnons = seed % 2 == 0 ? sites / 2 : draw.Integer(1, sites - 1);
        double delta = seed % 3 == 0 ? draw.Integer(-1, 1) / 2.0 : draw.Real(-1, 1);
        Complex field = new(0, (seed % 4 < 2 ? 1 : -1) * Math.Sqrt(1 - (delta * delta)) / 2);
        ISpinChain chain = Chains.Open(sites, magnons, delta, field, -field);

        // A Jordan block at a root of unity costs diagonalisation half of its digits.
        Assert.Equal(Diagonalisation.Energies(chain.Shape, delta, field, -field).Min(energy => energy.Real), BetheSolver.Lowest(chain, Direct).RealEnergy(), seed % 3 == 0 ? 1e-6 : 1e-9);
    }

    [Fact]
    public void TheQuantumGroupChainAtAHalfHasItsExactEnergy()
    {
        Complex field = new(0, Math.Sqrt(3) / 4);
        Assert.Equal(-3 * 199 / 8.0, BetheSolver.Lowest(Chains.Open(200, 100, 0.5, field, -field)).RealEnergy(), 1e-11);
    }
}

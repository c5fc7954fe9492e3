using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests;

/// <summary>Homogeneous rings of spin 1 and more.</summary>
public class SpinRingTests
{
    private static readonly LowestSettings Direct = new() { Fallback = new() { MaxStates = 1 } };

    public static TheoryData<int> Seeds => [.. Sweep.Seeds(12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EnergiesAreThoseOfTheHamiltonian(int seed)
    {
        var draw = new Draw(14_000 + seed);
        ChainShape shape = Ring(draw.Integer(2, 3), draw.Integer(2, 4) / 2.0, draw.Integer(1, 4));
        ISpinChain chain = shape.Create(draw.Chain(shape, rational: seed % 3 == 0) with { Inhomogeneities = [] });
        foreach (BetheState state in Complete(chain).States)
        {
            Complex[] vector = state.Vector(), image = new Complex[vector.Length];
            new Hamiltonian(chain).Apply(vector, image);
            Close.Equal([.. vector.Select(amplitude => state.Energy!.Value * amplitude), 1], [.. image, 1], 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheSeaOfStringsIsLowest(int seed)
    {
        var draw = new Draw(15_000 + seed);
        (int sites, double spin) = new[] { (4, 1), (4, 1.5), (2, 2.5), (6, 1) }[seed % 4];
        ISpinChain chain = Ring(sites, spin, (int)(sites * spin)).Create(ChainParameters.FromHamiltonian(seed % 3 == 0 ? 1 : seed % 3 == 1 ? draw.Real(1, 5) : Math.Cos(draw.Real(0, 0.99) * Math.PI / (2 * spin))));
        Close.Equal(Complete(chain).States[0].Energy!.Value, BetheSolver.Lowest(chain, Direct).Energy!.Value, 1e-11, $"{chain.Shape}, η = {chain.Parameters.Eta}");
    }

    [Fact]
    public void TenSitesOfSpinOneHaveTheirExactEnergy() =>
        Assert.Equal(-10.127073114156815, BetheSolver.Lowest(Ring(10, 1, 10).Create(ChainParameters.FromHamiltonian(1))).RealEnergy(), 1e-12);

    // E = N e − π v c/6N, with c = 3s/(s + 1) and v = π sin γ/2γ at Δ = cos γ. For spin 1, e = −Δ.
    [Theory]
    [InlineData(1, 100, 0, -1)]
    [InlineData(1, 240, 0, -1)]
    [InlineData(1, 200, 0.45, -0.9004471023526769)]
    [InlineData(1.5, 120, 0, -1.1931471805599454)]
    public void LongRingsHaveTheirCentralCharge(double spin, int sites, double gamma, double perSite)
    {
        BetheState state = BetheSolver.Lowest(Ring(sites, spin, (int)(sites * spin)).Create(ChainParameters.FromHamiltonian(Math.Cos(gamma))));
        double velocity = Math.PI / 2 * (gamma == 0 ? 1 : Math.Sin(gamma) / gamma);
        Assert.Equal(3 * spin / (spin + 1), ((sites * perSite) - state.RealEnergy()) * 6 * sites / (Math.PI * velocity), 0.01);
        Assert.Equal((0, gamma == 0 ? 0 : null), (state.Momentum, state.TotalSpin));
    }

    // Two projectors are infinite here, and some states have singular roots.
    [Fact]
    public void ARootOfUnityIsTheLimitOfItsNeighbours()
    {
        ISpinChain[] chains = [.. new[] { 0, 1e-7 }.Select(offset => Ring(3, 1, 3).Create(new ChainParameters { Eta = new(0, (Math.PI / 4) + offset) }))];
        Close.Equal(new Complex(-0.44865, -6.81510), BetheSolver.Lowest(chains[0]).Eigenvalue(0.3), 2e-6);
        Close.Equal([.. DenseOperator.Of(chains[1].Shape, new Hamiltonian(chains[1]).Apply).Cast<Complex>()], [.. DenseOperator.Of(chains[0].Shape, new Hamiltonian(chains[0]).Apply).Cast<Complex>()], 1e-6);
        Refusal.Says<NotSupportedException>(() => _ = new Hamiltonian(Ring(3, 1, 3).Create(ChainParameters.FromHamiltonian(0))), "sh 2η = 0");
    }

    private static ChainShape Ring(int sites, double spin, int magnons) => new([.. Enumerable.Repeat(spin, sites)], magnons, Boundary.Periodic);
}

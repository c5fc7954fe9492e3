using MathNet.Numerics.LinearAlgebra;
using static BetheGen.Tests.StateChecks;
using static BetheGen.Tests.TwoEngines;

namespace BetheGen.Tests;

/// <summary>What Refine returns is a state: against published values, the operators and closed forms.</summary>
public abstract class RefineStateTests(Engine engine)
{
    private static readonly IReadOnlyList<ReferenceCase> Published = ReferenceCase.Load("refine");

    public static TheoryData<string> PublishedNames => [.. Published.Select(c => c.Name)];

    public static TheoryData<string, Boundary> Families => new()
    {
        { "chain", Boundary.Diagonal }, { "chain", Boundary.Triangular }, { "chain", Boundary.Periodic },
        { "rational", Boundary.Triangular }, { "rational", Boundary.Periodic },
        { "gaudin", Boundary.Diagonal }, { "gaudin", Boundary.Triangular },
    };

    [Theory]
    [MemberData(nameof(PublishedNames))]
    public void ReproducesPublishedRootsAndEnergy(string name)
    {
        ReferenceCase c = Published.Single(c => c.Name == name);
        BetheState state = BetheSolver.Refine(engine.SpinChain(c.Shape, c.ChainParameters), c.Numbers("guess"));
        Close.Equal(c.Numbers("roots"), state.Roots, 1e-13);
        Close.Equal(c.Numbers("energies")[0], state.Energy!.Value, 1e-13);
        Assert.True(state.IsRegular);
        Assert.InRange(state.Residual, 0, 1e-14);
        AssertEigenvector(state);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void FindsEveryStateOfAMixedSpinSectorAndNothingElse(string family, Boundary boundary)
    {
        var draw = new Draw(11);
        IBetheModel model = engine.Random(family, Mixed(boundary), draw);
        Matrix<Complex> block = SectorBlock(model);
        List<BetheState> distinct = [];
        foreach (BetheState state in Search(model, draw, 300))
        {
            AssertInSpectrum(block, state);
            if (distinct.All(other => Close.Error([other.Eigenvalue(Lambda)], [state.Eigenvalue(Lambda)]) > 1e-8))
                distinct.Add(state);
        }

        Assert.Equal(model.Shape.SectorDimension, distinct.Count);
        foreach (BetheState state in distinct)
        {
            Assert.Null(state.Energy);
            Complex[] vector = AssertEigenvector(state), roots = [.. state.Roots];
            Close.Equal(roots, BetheSolver.Refine(model, [.. roots.Select(root => root + draw.Number(1e-4))]).Roots, 1e-12, "from a near guess");
            for (int site = 0; model is IGaudinModel gaudin && site < model.Shape.Sites; site++)
                Close.Equal([.. vector.Select(amplitude => gaudin.Energies(roots)[site] * amplitude)], gaudin.Hamiltonian(site, vector), 1e-10, "H φ = E φ");
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void RandomGuessesNeverGiveAFalseEigenvalue(string family, Boundary boundary)
    {
        int found = 0;
        for (int seed = 0; seed < 8; seed++)
        {
            var draw = new Draw(seed);
            found += CountTrueStates(engine.Random(family, Mixed(boundary, 2 + (seed % 2)), draw), draw);
        }

        Assert.InRange(found, 10, int.MaxValue);
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(-1)]
    [InlineData(-0.5)]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(1.5)]
    public void SpecialHamiltoniansNeverGiveAFalseEigenvalue(double delta)
    {
        var draw = new Draw(3);
        int found = 0;
        foreach ((Boundary boundary, double field) in new[] { (Boundary.Periodic, 0), (Boundary.Diagonal, 0), (Boundary.Diagonal, 0.5) })
        {
            foreach ((int sites, int magnons) in new[] { (4, 2), (5, 3) })
                found += CountTrueStates(engine.SpinChain(SpinHalf(sites, magnons, boundary), ChainParameters.FromHamiltonian(delta, field, -field)), draw);
        }

        Assert.InRange(found, 10, int.MaxValue);
    }

    [Fact]
    public void NoMagnonsGiveTheVacuum()
    {
        BetheState state = BetheSolver.Refine(engine.SpinChain(SpinHalf(3, 0, Boundary.Diagonal), ChainParameters.FromHamiltonian(0.4, 0.3, 0.1)), []);
        Close.Equal((2 * 0.4 / 4) + ((0.3 + 0.1) / 2), state.Energy!.Value, 1e-14);
        Assert.Equal(Complex.One, AssertEigenvector(state)[0]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-3)]
    public void ARootOnThePoleOfTheLaxOperatorStillHasAVector(double offset)
    {
        // The ground state of the six-site Heisenberg ring has a root at −η/2, and E = −1 − √13/2.
        ISpinChain ring = engine.SpinChain(SpinHalf(6, 3, Boundary.Periodic), ChainParameters.FromHamiltonian(1));
        Complex[] guess = [.. new[] { -0.43, offset, 0.43 }.Select(rapidity => new Complex(rapidity, -0.5))];
        BetheState state = BetheSolver.Refine(ring, guess);
        Close.Equal(-1 - (Math.Sqrt(13) / 2), state.Energy!.Value, 1e-14);
        AssertEigenvector(state);
        Complex[] exact = [state.Roots[0], new(0, -0.5), state.Roots[2]];
        Assert.False(Complex.IsFinite(ring.Vector(exact)[7]));
        Close.Equal(state.Vector().Select(a => a / state.Vector()[7]).ToArray(), Ratios(Spectra.Diagonalisation.FromRoots(ring, exact).Vector()), 1e-12);

        static Complex[] Ratios(Complex[] vector) => [.. vector.Select(amplitude => amplitude / vector[7])];
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void NegativeEtaStillHasVectors(bool infiniteLeft)
    {
        // Here the factors of BetheVector cancel, and lose seven digits.
        var draw = new Draw(8);
        ChainShape shape = Mixed(Boundary.Triangular, 3);
        ChainParameters p = draw.Chain(shape) with { Eta = new(-1.5, 0.2) };
        ISpinChain chain = engine.SpinChain(shape, infiniteLeft ? p with { Left = Reflection.PositiveInfinity with { Psi = 0.7 } } : p);
        List<BetheState> states = Search(chain, draw, 60).FindAll(state => !HasNearlyExactString([.. state.Roots]));
        Assert.NotEmpty(states);
        states.ForEach(state => AssertEigenvector(state));

        // Their vectors cancel for either sign of η, and may be refused.
        bool HasNearlyExactString(Complex[] roots) =>
            ComplexMath.Largest(KernelCalls.Filled(9, jacobian => chain.ScaledEquations(roots, new Complex[3], jacobian))) > 1e5;
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    public void SmallEtaKeepsItsDigits(double eta)
    {
        // One magnon of momentum 2π/5 on a ring: E = N Δ/4 − Δ + cos k.
        ISpinChain ring = engine.SpinChain(SpinHalf(5, 1, Boundary.Periodic), new() { Eta = eta });
        BetheState state = BetheSolver.Refine(ring, [eta * new Complex(-0.5, 0.7)]);
        Close.Equal((Math.Cosh(eta) / 4) + Math.Cos(2 * Math.PI / 5), state.Energy!.Value, 1e-13);
        AssertEigenvector(state);
    }

    [Fact]
    public void SolvesAChainWhoseEquationsOverflow()
    {
        // At Δ = 1/2 with these fields the lowest energy is −(3N − 1)/8. The guess follows the density of roots of the infinite chain.
        const int Sites = 240;
        ISpinChain chain = engine.SpinChain(SpinHalf(Sites, Sites / 2, Boundary.Diagonal), ChainParameters.FromHamiltonian(0.5, -0.25, -0.25));
        Complex[] guess = [.. Enumerable.Range(1, Sites / 2).Select(j => (Math.Atanh(Math.Sin(Math.PI * j / (Sites + 0.5))) / 3) - (chain.Parameters.Eta / 2))];
        BetheState state = BetheSolver.Refine(chain, guess);
        Close.Equal(-((3.0 * Sites) - 1) / 8, state.Energy!.Value, 1e-13);
        Assert.False(Complex.IsFinite(chain.Equations([.. state.Roots])[0]));
        Assert.Contains("limit of 2^27", Assert.Throws<NotSupportedException>(state.Vector).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ANearlyExactStringHasTheRightCentre()
    {
        var draw = new Draw(5);
        foreach (int sites in new[] { 24, 48, 96 })
        {
            ISpinChain ring = engine.SpinChain(SpinHalf(sites, 2, Boundary.Periodic), ChainParameters.FromHamiltonian(1));
            for (int k = 0; k < 40; k++)
            {
                double centre = draw.Real(0.3, 2);
                BetheState state = BetheSolver.Refine(ring, [centre, new(centre, -1)]);

                // The total momentum is a multiple of 2π/N, however small the string's deviation is; the miss gives the centre's error.
                Complex shift = state.Roots.Aggregate(Complex.One, (product, mu) => product * (mu + Complex.ImaginaryOne) / mu);
                Complex slope = sites * state.Roots.Aggregate(Complex.Zero, (sum, mu) => sum + (1 / (mu + Complex.ImaginaryOne)) - (1 / mu));
                double size = Math.Max(1, state.Roots.Max(mu => mu.Magnitude));
                Assert.InRange(((Complex.Pow(shift, sites) - 1) / slope).Magnitude / size, 0, new RefineSettings().Tolerance);
            }
        }
    }

    private static int CountTrueStates(IBetheModel model, Draw draw)
    {
        Matrix<Complex> block = SectorBlock(model);
        List<BetheState> states = Search(model, draw, 12);
        states.ForEach(state => AssertInSpectrum(block, state));
        return states.Count;
    }

    public sealed class Interpreted() : RefineStateTests(Engine.Interpreted);

    public sealed class Generated() : RefineStateTests(Engine.Generated);
}

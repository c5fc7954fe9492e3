using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

/// <summary>Ordinary input at which a formula cancels, overflows or spans many scales.</summary>
public class HardInputTests
{
    public static TheoryData<int> Seeds => [.. Sweep.Seeds(16)];

    [Fact]
    public void OneRoundingFromMinusOne()
    {
        BetheState state = BetheSolver.Lowest(Chains.Open(2, 1, -1.0000000000000002, 0.3, 0.2));
        Assert.Equal(-0.2524937810560445, state.RealEnergy(), 1e-13);
        Chains.AssertEigenstate(state, 1);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryStateNearPlusOrMinusOneHasItsVector(int seed)
    {
        var draw = new Draw(17_000 + seed);
        int sites = draw.Integer(2, 6);
        double delta = (seed % 4 == 0 ? 1 : -1) + ((draw.Integer(0, 1) * 2) - 1) * Math.Pow(10, seed % 3 == 0 ? -15.7 : draw.Real(-15, -6));
        RealCase chain = seed % 5 == 0 ? new(sites, draw.Integer(1, sites), delta, 0, 0, 0) : new(sites, draw.Integer(1, sites), delta, draw.Integer(-3, 3) / 10.0, draw.Integer(-1, 1) / 5.0);
        Named.Check(chain, () =>
        {
            Spectrum spectrum = Complete(chain.Chain);
            Match([.. chain.Exact.Energies()], spectrum.States.Select(state => state.Energy!.Value), 1e-11, "E");
            foreach (BetheState state in spectrum.States.Append(BetheSolver.Lowest(chain.Chain)))
                Chains.AssertEigenstate(state, chain.Size);
        });
    }

    // A sector with fewer magnons can have the same energy.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheLowestStateOfATriangularChainHasItsVector(int seed)
    {
        var draw = new Draw(18_000 + seed);
        (int sites, int magnons, double delta) = seed == 0 ? (3, 2, 0.6) : (draw.Integer(3, 8), 0, draw.Integer(-1, 3) / 2.0);
        ChainParameters free = ChainParameters.FromHamiltonian(delta, seed % 4 == 3 ? 0.3 : 0, seed % 4 == 3 ? -0.3 : 0);
        ChainParameters parameters = free with { Left = free.Left with { Psi = 0.4 }, Right = free.Right with { Psi = seed % 2 == 0 || free.Right.IsInfinite ? 0 : 0.7 } };
        Chains.AssertEigenstate(BetheSolver.Lowest(Chains.Shape(sites, seed == 0 ? magnons : draw.Integer(sites / 2, sites), Boundary.Triangular).Create(parameters)), sites);
    }

    // As η goes to 0 the roots become those of the Gaudin model with the field −ln w/2η.
    [Theory]
    [InlineData(1e-12, true)]
    [InlineData(1e-6, true)]
    [InlineData(1e-9, false)]
    public void ARingNearItsGaudinLimitIsComplete(double eta, bool rational)
    {
        (ChainShape shape, Complex[] sites, double twist) = (Chains.Shape(4, 2, Boundary.Periodic), [0, 2, 4, 6], Math.Exp(-eta));
        Spectrum ring = Complete(shape.Create(new ChainParameters { Eta = eta, Inhomogeneities = sites, Twist = twist, Rational = rational }));
        Spectrum limit = Complete(shape.Create(new GaudinParameters { Inhomogeneities = sites, Field = -Math.Log(twist) / (2 * eta), Rational = rational }));
        Match([.. limit.States.Select(Sum)], ring.States.Select(Sum), 1e-2, "the sums of the roots");

        Complex Sum(BetheState state) => state.Roots.Aggregate(Complex.Zero, (sum, mu) => sum + (rational ? mu : Complex.Tanh(mu - new Complex(3, 0.5))));
    }

    [Theory]
    [InlineData(100_000, 0.5, 40_000, "10^29226")]
    [InlineData(5_000, 0.5, 2_500, "10^1503")]
    [InlineData(200, 50, 10_000, "10^398")]
    public void AHugeSectorIsRefusedWithItsSize(int sites, double spin, int magnons, string size) => Refusal.Says<NotSupportedException>(
        () => BetheSolver.FindAll(new InterpretedChain(new([.. Enumerable.Repeat(spin, sites)], magnons, Boundary.Diagonal), ChainParameters.FromHamiltonian(0.6))), size);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheLogarithmOfTheEigenvalueIsThatOfTheInterpreter(int seed)
    {
        var draw = new Draw(19_000 + seed);
        var shape = new ChainShape([0.5, 1.5, 1, 0.5], 3, (Boundary)(seed % 3));
        ChainParameters parameters = draw.Chain(shape, rational: seed % 2 == 0) with { Staggered = seed % 4 == 0 };
        parameters = seed % 3 == 0 ? parameters with { Left = Reflection.PositiveInfinity, Right = Reflection.NegativeInfinity with { Kappa = 2 } } : parameters;
        Complex[] roots = draw.Numbers(3);
        Close.Equal(new InterpretedChain(shape, parameters).Eigenvalue(Lambda, roots), Complex.Exp(LongEigenvalue.Log(FamilyList.Of(shape, parameters), Lambda, roots)), 1e-12);
    }

    // On Ω₊ the first term of a ring is (sh(λ + η)/sh(λ + η/2))^N, and the second is far smaller here.
    [Fact]
    public void TheLogarithmOfTheEigenvalueIsFiniteOnALongChain()
    {
        ISpinChain vacuum = Chains.Ring(5_000, 0, 2);
        double eta = vacuum.Parameters.Eta.Real;
        Close.Equal(5_000 * Math.Log(Math.Sinh(0.3 + eta) / Math.Sinh(0.3 + (eta / 2))), vacuum.LogEigenvalue(0.3, []), 1e-13);

        BetheState state = BetheSolver.Lowest(Chains.Open(1_000, 500, 2));
        Assert.False(Complex.IsFinite(state.Eigenvalue(0.01)));
        Assert.Equal(2, state.LogEigenvalue(0.01).Real / BetheSolver.Lowest(Chains.Open(500, 250, 2)).LogEigenvalue(0.01).Real, 0.01);
    }
}

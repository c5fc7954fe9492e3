using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests;

public sealed class HamiltonianTests
{
    private static readonly Complex[,] PauliX = { { 0, 1 }, { 1, 0 } }, PauliZ = { { 1, 0 }, { 0, -1 } };
    private static readonly Complex[,] PauliY = { { 0, -Complex.ImaginaryOne }, { Complex.ImaginaryOne, 0 } };

    public static TheoryData<double> Anisotropies => [-40, -1.7, -1 - 1e-9, -1, -1 + 1e-9, -0.5, 0, 0.6, 1 - 1e-9, 1, 1 + 1e-9, 2.5, 1e4];

    [Theory]
    [MemberData(nameof(Anisotropies))]
    public void FromHamiltonianGivesThePauliMatrix(double delta)
    {
        // Free ends, infinite ξ at either sign, fields below and above it, and complex ones.
        Complex half = Complex.Sqrt((delta - 1) * (delta + 1)) / 2;
        (Complex, Complex)[] fields = [(0, 0), (half, -half), (-half, -half), (0.3, 0.17), (1e-7, -1e5), (new(0.2, 0.4), new(-1.1, 0.3))];
        foreach (int sites in new[] { 1, 2, 3, 4 })
        {
            foreach ((Complex left, Complex right) in fields)
            {
                var chain = new InterpretedChain(Chains.Shape(sites, 0, Boundary.Diagonal), ChainParameters.FromHamiltonian(delta, left, right));
                AssertIs(Bulk(sites, delta) + (left * Spin(sites, 0, PauliZ)) + (right * Spin(sites, sites - 1, PauliZ)), chain, 1 + Math.Abs(delta));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Anisotropies))]
    public void RingHasItsTwistOnTheClosingBond(double delta)
    {
        foreach (int sites in new[] { 2, 3, 4, 5 })
        {
            foreach (Complex twist in new Complex[] { 1, -1, new(0.6, 0.8), new(1.3, -0.4) })
            {
                var ring = new InterpretedChain(Chains.Shape(sites, 0, Boundary.Periodic), ChainParameters.FromHamiltonian(delta) with { Twist = twist });
                int last = sites - 1;
                Matrix<Complex> closing = (((twist * Ladder(sites, last, 1) * Ladder(sites, 0, -1)) + (Ladder(sites, last, -1) * Ladder(sites, 0, 1) / twist)) / 2)
                    + (delta * Spin(sites, last, PauliZ) * Spin(sites, 0, PauliZ));
                AssertIs(Bulk(sites, delta) + closing, ring, 1 + Math.Abs(delta));
            }
        }
    }

    [Theory]
    [InlineData(Boundary.Triangular)]
    [InlineData(Boundary.General)]
    public void OffDiagonalEndsGiveLadderTerms(Boundary boundary)
    {
        ChainShape shape = Chains.Shape(4, 0, boundary);
        ChainParameters p = new Draw(3).Chain(shape) with { Inhomogeneities = [] };
        AssertIs(Bulk(4, Complex.Cosh(p.Eta)) + End(0, p.Left) - End(3, p.Right), new InterpretedChain(shape, p), 1);

        Matrix<Complex> End(int site, Reflection k) => Complex.Sinh(p.Eta) / (2 * Complex.Sinh(k.Xi))
            * ((Complex.Cosh(k.Xi) * Spin(4, site, PauliZ)) + (((k.Psi * Ladder(4, site, 1)) + (k.Phi * Ladder(4, site, -1))) / k.Kappa));
    }

    [Fact]
    public void CommutesWithTheTransferMatrixOfEveryKindOfChain()
    {
        var draw = new Draw(5);
        foreach (Boundary boundary in Enum.GetValues<Boundary>())
        {
            for (int trial = 0; trial < 24; trial++)
            {
                ChainShape shape = Chains.Shape(2 + (trial % 4), 0, boundary);
                ChainParameters p = draw.Chain(shape, rational: trial % 3 > 0) with { Inhomogeneities = [], Staggered = trial % 3 == 2 };
                if (trial >= 12 && boundary != Boundary.Periodic)
                    p = p with { Left = (trial % 2 == 0 ? Reflection.PositiveInfinity : Reflection.NegativeInfinity) with { Psi = p.Left.Psi, Phi = p.Left.Phi, Kappa = p.Left.Kappa } };
                AssertCommutes(new InterpretedChain(shape, p));
            }
        }
    }

    [Fact]
    public void ChainsWithNoHamiltonianAreRefusedWithTheReason()
    {
        ChainParameters plain = ChainParameters.FromHamiltonian(0.5);
        Assert.Contains("spin", Refused(new([0.5, 1], 0, Boundary.Diagonal), plain));
        Assert.Contains("inhomogeneous", Refused(Chains.Shape(2, 0, Boundary.Diagonal), plain with { Inhomogeneities = [0.1, 0.2] }));
        Assert.Contains("infinite", Refused(Chains.Shape(2, 0, Boundary.Diagonal), plain with { Left = new(0) }));
        Assert.Contains("no bond", Refused(Chains.Shape(1, 0, Boundary.Periodic), plain));

        static string Refused(ChainShape shape, ChainParameters p) =>
            Assert.Throws<NotSupportedException>(() => new Hamiltonian(new InterpretedChain(shape, p))).Message;
    }

    [Fact]
    public void BadSpansAreRefusedBeforeAnythingIsWritten()
    {
        var hamiltonian = new Hamiltonian(Chains.Open(2, 1, 0.5));
        Complex[] state = [1, 2, 3, 4];
        Assert.Throws<ArgumentException>(() => hamiltonian.Apply(new Complex[3], state));
        Assert.Throws<ArgumentException>(() => hamiltonian.Apply(state, state));
        Assert.Throws<NotSupportedException>(() => new Hamiltonian(Chains.Open(40, 1, 0.5)).Apply(new Complex[4], state));
        Assert.Equal([1, 2, 3, 4], state);
    }

    private static void AssertIs(Matrix<Complex> expected, InterpretedChain chain, double unit)
    {
        double error = (expected - Dense(chain)).FrobeniusNorm();
        Assert.True(error <= 1e-14 * (unit + expected.FrobeniusNorm()), $"{chain.Shape}, {chain.Parameters}: off by {error:G3}");
        AssertCommutes(chain);
    }

    private static void AssertCommutes(InterpretedChain chain)
    {
        Matrix<Complex> h = Dense(chain), t = Matrix<Complex>.Build.DenseOfArray(DenseOperator.Transfer(chain, FamilyList.Of(chain.Shape, chain.Parameters).Scale * StateChecks.Lambda));

        // Near Δ = −1 the kernels see the rounding of η ≈ iπ, relative to a small sh η.
        double tolerance = 1e-13 + (chain.Parameters.Eta.Imaginary > 3 ? 1e-15 / Complex.Sinh(chain.Parameters.Eta).Magnitude : 0);
        Assert.True(((h * t) - (t * h)).FrobeniusNorm() <= tolerance * (1 + h.FrobeniusNorm()) * t.FrobeniusNorm(), $"{chain.Shape}, {chain.Parameters}");
    }

    private static Matrix<Complex> Dense(InterpretedChain chain) => Matrix<Complex>.Build.DenseOfArray(DenseOperator.Of(chain.Shape, new Hamiltonian(chain).Apply));

    private static Matrix<Complex> Bulk(int sites, Complex delta) => Enumerable.Range(1, sites - 1).Aggregate(
        Matrix<Complex>.Build.Dense(1 << sites, 1 << sites),
        (sum, n) => sum + (Spin(sites, n - 1, PauliX) * Spin(sites, n, PauliX)) + (Spin(sites, n - 1, PauliY) * Spin(sites, n, PauliY))
            + (delta * Spin(sites, n - 1, PauliZ) * Spin(sites, n, PauliZ)));

    private static Matrix<Complex> Ladder(int sites, int site, int sign) => Spin(sites, site, PauliX) + (new Complex(0, sign) * Spin(sites, site, PauliY));

    private static Matrix<Complex> Spin(int sites, int site, Complex[,] pauli) => Matrix<Complex>.Build.DenseIdentity(1 << site)
        .KroneckerProduct(Matrix<Complex>.Build.DenseOfArray(pauli) / 2).KroneckerProduct(Matrix<Complex>.Build.DenseIdentity(1 << (sites - 1 - site)));
}

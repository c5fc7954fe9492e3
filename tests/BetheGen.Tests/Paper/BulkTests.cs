using static BetheGen.Tests.Identities;
using Operator = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace BetheGen.Tests;

/// <summary>Section 2 and Appendix A of the paper: R, the spin operators, L and the single-row monodromy.</summary>
public class BulkTests
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void YangBaxter(int seed)
    {
        (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(seed, 1);
        int[] space = [2, 2, 2];
        Operator r12 = c.R(lambda - roots[0]).On(space, 0, 1), r13 = c.R(lambda).On(space, 0, 2), r23 = c.R(roots[0]).On(space, 1, 2);
        Holds(r12 * r13 * r23, r23 * r13 * r12, "[YBE]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SymmetriesOfR(int seed)
    {
        (PaperChain c, Complex lambda, _) = PaperChain.Random(seed, 0);
        int[] space = [2, 2];
        Operator r = c.R(lambda), z = Dense(new Complex[,] { { 1, 0 }, { 0, -1 } }), j = Dense(new Complex[,] { { 0, 1 }, { -1, 0 } }).On(space, 0);
        Commute(z.On(space, 0) + z.On(space, 1), r, "U(1)");
        Holds(r * c.R(-lambda).On(space, 1, 0), Sh(c.Eta - lambda) * Sh(c.Eta + lambda) * One(4), "unitarity");
        Holds(r.On(space, 1, 0), r, "parity");
        Holds(r.Transpose(), r, "time reversal");
        Operator crossed = c.R(-lambda - c.Eta);
        Operator transposed = Blocks(crossed.Block(0, 0).Transpose(), crossed.Block(0, 1).Transpose(), crossed.Block(1, 0).Transpose(), crossed.Block(1, 1).Transpose());
        Holds(r, j * transposed * j, "crossing");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SpinOperators(int seed)
    {
        double[] spins = [0.5, 1, 1.5, 2.5];
        PaperChain c = PaperChain.Random(seed, 0, spins: spins).Chain;
        Complex Q(Complex x) => Sh(x * c.Eta) / Sh(c.Eta);
        foreach ((int site, double s) in spins.Index())
        {
            Operator z = Dense(c.Algebra.SpinZ(site)), up = Dense(c.Algebra.SpinPlus(site)), down = Dense(c.Algebra.SpinMinus(site));
            Operator qz = z.Map(Q), q2z = (2 * z).Map(Q), casimir = Dense(c.Algebra.Casimir(site));
            Holds(Commutator(z, up), up, "[crspin-s] S⁺");
            Holds(Commutator(z, down), -down, "[crspin-s] S⁻");
            Holds(Commutator(up, down), q2z, "[crspin-s]");
            Holds(casimir, (Ch(c.Eta) * qz * qz) + (((up * down) + (down * up)) / 2), "[Casimir]");
            Holds(casimir, (Ch(c.Eta) * qz * qz) + (q2z / 2) + (down * up), "[Casimir], second form");
            Holds(casimir, Q(s + 1) * Q(s) * One(z.RowCount), "[matrix-rep]");
            Holds(up[0, 1], Complex.Sqrt(Q(1) * Q(2 * s)), "[matrix-elements]");
            Assert.Equal(s, z[0, 0]);
            Assert.Equal(0, up.Column(0).L2Norm());
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void LaxOperator(int seed)
    {
        (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(seed, 1);
        Complex mu = roots[0], eta = c.Eta;
        foreach ((int site, double s) in PaperChain.MixedSpins.Index())
        {
            Operator L(Complex x) => Dense(c.Algebra.Lax(site, x));
            Operator Diagonal(int sign) => Operator.Build.DenseOfDiagonalVector(Dense(c.Algebra.SpinZ(site)).Diagonal().Map(m => Sh(lambda + (sign * eta * m))));
            Holds(L(lambda), Blocks(Diagonal(1), Sh(eta) * Dense(c.Algebra.SpinMinus(site)), Sh(eta) * Dense(c.Algebra.SpinPlus(site)), Diagonal(-1)) / Sh(lambda), "[L-XXZ]");
            int[] space = [2, 2, (int)(2 * s) + 1];
            Holds(L(lambda) * L(eta - lambda), Sh((s * eta) + lambda) * Sh(((s + 1) * eta) - lambda) / (Sh(lambda) * Sh(eta - lambda)) * One(2 * space[2]), "[unit:Lax]");
            Operator r = c.R(lambda - mu).On(space, 0, 1), first = L(lambda).On(space, 0, 2), second = L(mu).On(space, 1, 2);
            Holds(r * first * second, second * first * r, "[RLL]");
            if (s == 0.5)
                Holds(L(lambda), c.R(lambda - (eta / 2)) / Sh(lambda), "L of spin 1/2");
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ExchangeRelationsOfTheSingleRows(int seed)
    {
        (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(seed, 1);
        Complex mu = roots[0];
        int[] space = [2, 2, c.Shape.Dimension];
        Operator R(Complex x) => c.R(x).On(space, 0, 1);
        Operator t = c.T(lambda).On(space, 0, 2), other = c.T(mu).On(space, 1, 2);
        Operator tilde = c.TTilde(lambda).On(space, 0, 2), otherTilde = c.TTilde(mu).On(space, 1, 2);
        Holds(R(lambda - mu) * t * other, other * t * R(lambda - mu), "[RTT]");
        Holds(otherTilde * R(lambda + mu) * t, t * R(lambda + mu) * otherTilde, "[tTRT]");
        Holds(tilde * otherTilde * R(mu - lambda), R(mu - lambda) * otherTilde * tilde, "[tTtTR]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SingleRowsOnTheVacuum(int seed)
    {
        (PaperChain c, Complex lambda, _) = PaperChain.Random(seed, 0);
        Check(c.T(lambda), alpha => lambda - alpha, "[AonOm], [DonOm]");
        Check(c.TTilde(lambda), alpha => lambda + alpha + c.Eta, "[AtilonOm], [DtilonOm]");

        void Check(Operator row, Func<Complex, Complex> argument, string label)
        {
            Complex Value(int sign) => Product(c.Parameters.Inhomogeneities.Select(argument).Zip(PaperChain.MixedSpins),
                site => Sh(site.First + (sign * c.Eta * site.Second)) / Sh(site.First));
            Holds(row.Block(0, 0) * c.Omega, Value(1) * c.Omega, label);
            Holds(row.Block(1, 1) * c.Omega, Value(-1) * c.Omega, label);
            Assert.Equal(0, (row.Block(1, 0) * c.Omega).L2Norm());
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ARingHasTheSingleRowMonodromy(int seed)
    {
        (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(seed, 1, Boundary.Periodic);
        Holds(c.Monodromy(lambda), c.T(lambda), "[monodromy-T]");
        Holds(c.Transfer(lambda), c.A(lambda) + (c.Parameters.Twist * c.D(lambda)), "t = A + w D");
        Holds(c.Transfer(lambda) * c.Omega, ((c.Algebra.Kappa1(lambda) * c.Alpha(lambda)) + (c.Algebra.Kappa2(lambda) * c.DeltaHat(lambda))) * c.Omega, "t Ω₊");
        Commute(c.Transfer(lambda), c.Transfer(roots[0]), "[t, t]");
    }
}

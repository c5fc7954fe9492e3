using static BetheGen.Tests.Identities;
using Operator = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace BetheGen.Tests;

/// <summary>Sections 3 and 4 of the paper, with full K matrices, and the start of Section 5, with triangular ones.</summary>
public class ReflectionTests
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ReflectionEquations(int seed)
    {
        (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(seed, 1, Boundary.General);
        Complex mu = roots[0], eta = c.Eta;
        (Reflection left, Reflection right) = (c.Parameters.Left, c.Parameters.Right);
        Holds(Dense(c.Algebra.KMinus(lambda)), Dense(new[,]
        {
            { left.Kappa * Sh(left.Xi + lambda), left.Psi * Sh(2 * lambda) },
            { left.Phi * Sh(2 * lambda), left.Kappa * Sh(left.Xi - lambda) },
        }), "[K-minus]");
        Holds(Dense(c.Algebra.KPlus(lambda)), Dense(new[,]
        {
            { right.Kappa * Sh(right.Xi - lambda - eta), -right.Psi * Sh(2 * (lambda + eta)) },
            { -right.Phi * Sh(2 * (lambda + eta)), right.Kappa * Sh(right.Xi + lambda + eta) },
        }), "[K-plus]");
        Holds(Dense(c.Algebra.KPlus(lambda)), Dense(c.With(c.Parameters with { Left = right }).Algebra.KMinus(-lambda - eta)), "[bijectionKpl]");
        AssertExchange(c, Dense(c.Algebra.KMinus(lambda)), Dense(c.Algebra.KMinus(mu)), lambda - mu, lambda + mu, "[RE]");
        AssertExchange(c, Dense(c.Algebra.KPlus(lambda)), Dense(c.Algebra.KPlus(mu)), mu - lambda, -lambda - mu - (2 * eta), "[dRE]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void DoubleRowMonodromy(int seed)
    {
        (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(seed, 1, Boundary.General);
        Complex mu = roots[0];
        int[] space = [2, c.Shape.Dimension];
        Holds(c.Monodromy(lambda), c.T(lambda) * Dense(c.Algebra.KMinus(lambda)).On(space, 0) * c.TTilde(lambda), "[cal-T]");
        AssertExchange(c, c.Monodromy(lambda), c.Monodromy(mu), lambda - mu, lambda + mu, "[RE-algebra]");
        Holds(c.DHat(lambda), c.D(lambda) - (Sh(c.Eta) / Sh((2 * lambda) + c.Eta) * c.A(lambda)), "[D-hat]");
        Operator closed = Dense(c.Algebra.KPlus(lambda)).On(space, 0) * c.Monodromy(lambda);
        Holds(c.Transfer(lambda), closed.Block(0, 0) + closed.Block(1, 1), "[open-t]");
        Commute(c.Transfer(lambda), c.Transfer(mu), "[open-tt]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SklyaninDeterminant(int seed)
    {
        (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(seed, 1, Boundary.General);
        Complex before = lambda - (c.Eta / 2), after = lambda + (c.Eta / 2);
        int[] space = [2, 2, c.Shape.Dimension];
        Operator determinant = c.Determinant(lambda), antisymmetriser = (One(4) - (c.R(0) / Sh(c.Eta))) / 2;
        Operator product = antisymmetriser.On(space, 0, 1) * c.Monodromy(before).On(space, 0, 2) * c.R(2 * lambda).On(space, 0, 1) * c.Monodromy(after).On(space, 1, 2);
        Operator traced = product.Block(0, 0) + product.Block(1, 1);
        Holds(determinant, traced.Block(0, 0) + traced.Block(1, 1), "[Delta-T-cal]");
        Holds(determinant, (Sh(2 * lambda) * c.DHat(before) * c.A(after)) - (Sh((2 * lambda) + c.Eta) * c.B(before) * c.C(after)), "[Del-calT]");
        Commute(determinant.On([2, c.Shape.Dimension], 1), c.Monodromy(roots[0]), "the determinant is central");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EntriesForATriangularK(int seed)
    {
        (PaperChain chain, Complex lambda, _) = PaperChain.Random(seed, 0);
        Operator t = chain.T(lambda), tilde = chain.TTilde(lambda), k = Dense(chain.Algebra.KMinus(lambda));
        Operator a = t.Block(0, 0), b = t.Block(0, 1), c = t.Block(1, 0), d = t.Block(1, 1);
        Operator at = tilde.Block(0, 0), bt = tilde.Block(0, 1), ct = tilde.Block(1, 0), dt = tilde.Block(1, 1);
        Complex shift = Sh(chain.Eta) / Sh((2 * lambda) + chain.Eta);
        Operator upper = (k[0, 1] * a) + (k[1, 1] * b), lower = (k[0, 1] * c) + (k[1, 1] * d);
        Holds(chain.A(lambda), (k[0, 0] * a * at) + (upper * ct), "[CalA]");
        Holds(chain.D(lambda), (k[0, 0] * ((bt * c) - (shift * ((d * dt) - (at * a))))) + (lower * dt), "[CalD]");
        Holds(chain.B(lambda), (k[0, 0] * ((chain.Ratio(lambda) * bt * a) - (shift * b * dt))) + (upper * dt), "[CalB]");
        Holds(chain.C(lambda), (k[0, 0] * c * at) + (lower * ct), "[CalC]");
        Holds(chain.Alpha(lambda), k[0, 0] * a[0, 0] * at[0, 0], "[CalAonOm]");
        Holds(chain.DeltaHat(lambda), (k[1, 1] - (k[0, 0] * shift)) * d[0, 0] * dt[0, 0], "[deltahat]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheVacuumIsAnEigenvector(int seed)
    {
        (PaperChain c, Complex lambda, _) = PaperChain.Random(seed, 0);
        Complex eta = c.Eta, kappa = c.Parameters.Right.Kappa, kappa1 = c.Algebra.Kappa1(lambda), kappa2 = c.Algebra.Kappa2(lambda);
        Assert.Equal(0, (c.C(lambda) * c.Omega).L2Norm());
        Holds(c.A(lambda) * c.Omega, c.Alpha(lambda) * c.Omega, "[CalAonOm]");
        Holds(c.D(lambda) * c.Omega, (c.DeltaHat(lambda) + (Sh(eta) / Sh((2 * lambda) + eta) * c.Alpha(lambda))) * c.Omega, "[CalDonOm]");
        Holds(c.DHat(lambda) * c.Omega, c.DeltaHat(lambda) * c.Omega, "[DhatOm]");
        Holds([kappa1, kappa2], [kappa * Sh(c.Xi - lambda) * Sh(2 * (lambda + eta)) / Sh((2 * lambda) + eta), kappa * Sh(c.Xi + lambda + eta)], "[k-s]");
        Holds(c.Transfer(lambda), (kappa1 * c.A(lambda)) + (kappa2 * c.DHat(lambda)) - (c.Parameters.Right.Psi * Sh(2 * (lambda + eta)) * c.C(lambda)), "[transfer-matrix]");
        Holds(c.Transfer(lambda) * c.Omega, c.Lambda(lambda, []) * c.Omega, "[t-on-Om+]");
        Holds(c.Determinant(lambda) * c.Omega, Sh(2 * lambda) * c.Alpha(lambda + (eta / 2)) * c.DeltaHat(lambda - (eta / 2)) * c.Omega, "[Del-calTOm]");
    }

    // R₁₂(x) K₁ R₂₁(y) K₂ = K₂ R₁₂(y) K₁ R₂₁(x), for matrices of numbers or of operators.
    private static void AssertExchange(PaperChain c, Operator first, Operator second, Complex x, Complex y, string label)
    {
        int[] space = [2, 2, first.RowCount / 2];
        Operator k1 = first.On(space, 0, 2), k2 = second.On(space, 1, 2);
        Holds(c.R(x).On(space, 0, 1) * k1 * c.R(y).On(space, 1, 0) * k2, k2 * c.R(y).On(space, 0, 1) * k1 * c.R(x).On(space, 1, 0), label);
    }
}

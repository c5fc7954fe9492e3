using static BetheGen.Tests.Identities;
using State = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace BetheGen.Tests;

/// <summary>Ψ̃_M and the general Bethe vector: Section 5 and Appendix C of the paper.</summary>
public class GeneralVectorTests
{
    public static TheoryData<int> Magnons => [1, 2, 3, 4, 5];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheClosedFormHasThePrintedCoefficients(int magnons)
    {
        (PaperChain c, _, Complex[] roots) = PaperChain.Random(magnons, magnons);
        foreach ((int mask, Complex value) in c.With(magnons).Tilde(roots).Index())
        {
            Complex[] others = PrintedForms.Select(roots, ~mask);
            Holds(value, PrintedForms.Select(roots, mask) switch
            {
                [] => 1,
                [var mu] => PrintedForms.FirstCoefficient(c, mu, others, Ch),
                [var first, var second] => SecondCoefficient(c, first, second, others, Ch),
                _ => ThirdCoefficient(c, roots),
            }, $"b̃ of mask {mask}");
        }
    }

    [Theory]
    [MemberData(nameof(Magnons))]
    public void OffShellAction(int magnons)
    {
        (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(20 + magnons, magnons);
        InterpretedChain chain = c.With(magnons);
        Complex[] constants = new Draw(magnons).Numbers(magnons);
        PrintedForms.AssertOffShellAction(chain, lambda, roots, mu => [.. Tilde(c, mu)], "[t-on-Psi3-til]");
        PrintedForms.AssertOffShellAction(chain, lambda, roots, mu => chain.GeneralVector(mu, constants), "[t-on-Psi3-tilde]");
    }

    [Theory]
    [MemberData(nameof(Magnons))]
    public void Recursion(int magnons)
    {
        (PaperChain c, _, Complex[] mu) = PaperChain.Random(30 + magnons, magnons);
        Complex[] constants = new Draw(magnons).Numbers(magnons);
        Holds(c.GeneralPsi(mu, constants), Tilde(c, mu) + (constants[^1] * c.Tilt * Sum(Enumerable.Range(0, magnons), i =>
            Sh(c.Xi - mu[i]) * c.F(mu[i], mu.Without(i)) * c.GeneralPsi(mu.Without(i), constants[..^1]))), "[general-Psi]");
    }

    [Theory]
    [MemberData(nameof(Magnons))]
    public void BothFamiliesOfIdentities(int magnons)
    {
        (PaperChain c, Complex l, Complex[] mu) = PaperChain.Random(40 + magnons, magnons);
        Complex Poles(int i) => Sh(l - mu[i]) * Sh(l + mu[i] + c.Eta);
        Complex Half(int i, int j) =>
            ((c.F(mu[j], mu.Without(j)) * c.F(mu[i], mu.Without(i, j))) - (c.F(mu[i], mu.Without(i)) * c.F(mu[j], [l, .. mu.Without(i, j)]))) / Poles(i);
        for (int i = 0; i < magnons; i++)
        {
            Holds(c.Lambda(l, mu.Without(i)) - c.Lambda(l, mu),
                c.Parameters.Right.Kappa * Sh(c.Xi - l) * Sh(c.Eta) * Sh(2 * (l + c.Eta)) / Poles(i) * c.F(l, mu.Without(i)), "[identity-PsiM-Li]");
            for (int j = i + 1; j < magnons; j++)
                Holds(Half(i, j), -Half(j, i), "[identity-PsiM-Fi,j]");
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void TheConstantsThatGivePsiAndTheirMisprint(int seed)
    {
        (PaperChain c, _, Complex[] mu) = PaperChain.Random(seed, 3);
        Complex q2 = Complex.Exp(2 * c.Eta), q6 = q2 * q2 * q2, tanh = Complex.Tanh(c.Eta);
        Complex First(int sign) => (1 - (2 * q2) - (2 * q2 * q2) + (sign * q6)) / (1 - q6);
        Holds(c.Psi(mu[..1]), c.GeneralPsi(mu[..1], [1]), "[Psi1]");
        Holds(c.Psi(mu[..2]), c.GeneralPsi(mu[..2], [-tanh, 1]), "[Psi2]");
        Holds(c.Psi(mu), c.GeneralPsi(mu, [First(1), -tanh, 1]), "[Psi3-ours]");
        Fails(c.Psi(mu), c.GeneralPsi(mu, [First(-1), -tanh, 1]), "[Psi3-ours]");
    }

    /// <summary>[2b2-tilde] and [2b3-tilde] for cosh x, and [b2-2] for e^(−x).</summary>
    internal static Complex SecondCoefficient(PaperChain c, Complex m1, Complex m2, Complex[] others, Func<Complex, Complex> weight)
    {
        Complex eta = c.Eta, xi = 2 * c.Xi;
        Complex A(Complex mu) => c.Ratio(mu) * c.BesideAlpha(mu, others) * c.Alpha(mu);
        Complex D(Complex mu) => c.BesideDelta(mu, others) * c.DeltaHat(mu);
        return Square(c.Tilt) * ((Sh(m1 + m2) / Sh(m1 + m2 + eta) * weight(xi - m1 - m2 + eta) * A(m1) * A(m2))
            - (Sh(m1 - m2 - eta) / Sh(m1 - m2) * weight(xi - m1 + m2 + (2 * eta)) * A(m1) * D(m2))
            - (Sh(m2 - m1 - eta) / Sh(m2 - m1) * weight(xi + m1 - m2 + (2 * eta)) * D(m1) * A(m2))
            + (Sh(m1 + m2 + (2 * eta)) / Sh(m1 + m2 + eta) * weight(xi + m1 + m2 + (3 * eta)) * D(m1) * D(m2)));
    }

    // [3b3-tilde]; its six mixed terms are two, each in three cyclic orders.
    private static Complex ThirdCoefficient(PaperChain c, Complex[] mu)
    {
        Complex eta = c.Eta, xi = 3 * c.Xi, total = mu[0] + mu[1] + mu[2];
        (Complex X, Complex Y, Complex Z)[] cycles = [(mu[0], mu[1], mu[2]), (mu[1], mu[2], mu[0]), (mu[2], mu[0], mu[1])];
        Complex A(Complex x) => c.Ratio(x) * c.Alpha(x);
        Complex AA(Complex x, Complex y) => Sh(x + y) / Sh(x + y + eta);
        Complex AD(Complex x, Complex y) => Sh(x - y - eta) / Sh(x - y);
        Complex DD(Complex x, Complex y) => Sh(x + y + (2 * eta)) / Sh(x + y + eta);
        return -c.Tilt * Square(c.Tilt) * ((Product(cycles, o => A(o.X) * AA(o.X, o.Y)) * Ch(xi - total + (3 * eta)))
            - Sum(cycles, o => AA(o.X, o.Y) * AD(o.X, o.Z) * AD(o.Y, o.Z) * Ch(xi - o.X - o.Y + o.Z + (4 * eta)) * A(o.X) * A(o.Y) * c.DeltaHat(o.Z))
            + Sum(cycles, o => AD(o.X, o.Y) * AD(o.X, o.Z) * DD(o.Y, o.Z) * Ch(xi - o.X + o.Y + o.Z + (5 * eta)) * A(o.X) * c.DeltaHat(o.Y) * c.DeltaHat(o.Z))
            - (Product(cycles, o => c.DeltaHat(o.X) * DD(o.X, o.Y)) * Ch(xi + total + (6 * eta))));
    }

    private static State Tilde(PaperChain c, Complex[] roots) => PrintedForms.SumOfProducts(c.With(0), roots, c.With(roots.Length).Tilde(roots));
}

using static BetheGen.Tests.Identities;

namespace BetheGen.Tests;

/// <summary>Section 5 of the paper: Ψ_M, its coefficients and the off-shell action of t.</summary>
public class BetheVectorTests
{
    public static TheoryData<int> Magnons => [0, 1, 2, 3, 4, 5];

    [Theory]
    [MemberData(nameof(Magnons))]
    public void FastFormsMatchThePrintedOnes(int magnons)
    {
        foreach (Boundary boundary in new[] { Boundary.Triangular, Boundary.Diagonal })
        {
            (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(magnons, magnons, boundary);
            PrintedForms.AssertKernelsMatch(c.With(magnons), lambda, roots);
        }
    }

    [Theory]
    [MemberData(nameof(Magnons))]
    public void OffShellAction(int magnons)
    {
        foreach (Boundary boundary in new[] { Boundary.Triangular, Boundary.Diagonal, Boundary.Periodic })
        {
            (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(10 + magnons, magnons, boundary);
            foreach (bool rational in new[] { false, true })
            {
                ISpinChain chain = c.With(magnons).WithParameters(c.Parameters with { Rational = rational });
                PrintedForms.AssertOffShellAction(chain, lambda, roots, chain.Vector, "[t-on-PsiM]");
            }
        }
    }

    [Fact]
    public void TheVectorIsSymmetricInItsRoots()
    {
        (PaperChain c, _, Complex[] mu) = PaperChain.Random(1, 4);
        Holds(c.Psi(mu), c.Psi([mu[1], mu[0], mu[2], mu[3]]), "a transposition");
        Holds(c.Psi(mu), c.Psi([.. mu[1..], mu[0]]), "a cycle");
    }

    [Fact]
    public void PrintedCoefficientsOfTwoAndThreeMagnons()
    {
        (PaperChain c, _, Complex[] mu) = PaperChain.Random(2, 3);
        Complex q2 = Complex.Exp(2 * c.Eta);
        Complex B1(int i, params int[] others) => PrintedForms.FirstCoefficient(c, mu[i], [.. others.Select(j => mu[j])], x => Complex.Exp(-x));
        Complex[] two = c.With(2).Coefficients(mu[..2]), three = c.With(3).Coefficients(mu);
        Holds(two[3], GeneralVectorTests.SecondCoefficient(c, mu[0], mu[1], [], x => Complex.Exp(-x)), "[b2-2]");
        Holds(two[3], ((B1(0, 1) * B1(1)) + (B1(1, 0) * B1(0))) / (1 + q2), "[b2-2-rec]");
        Holds(three[3], ((B1(0, 1, 2) * B1(1, 2)) + (B1(1, 0, 2) * B1(0, 2))) / (1 + q2), "[b3-2]");
        Holds(three[7], Sum([(0, 1, 2), (0, 2, 1), (1, 0, 2), (1, 2, 0), (2, 0, 1), (2, 1, 0)], ((int I, int J, int K) o) => B1(o.I, o.J, o.K) * B1(o.J, o.K) * B1(o.K))
            / (1 + (2 * q2) + (2 * q2 * q2) + (q2 * q2 * q2)), "[b3-3]");
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(1, 3)]
    [InlineData(2, 3)]
    public void AtRootsOfUnityThePrintedSumsFailAndTheirLimitHolds(int numerator, int denominator)
    {
        (PaperChain generic, Complex lambda, Complex[] roots) = PaperChain.Random(3, 3, spins: [0.5, 0.5, 0.5, 0.5]);
        PaperChain At(Complex shift) => generic.With(generic.Parameters with { Eta = new Complex(0, Math.PI * numerator / denominator) + shift });
        InterpretedChain chain = At(0).With(3);
        Complex[] coefficients = chain.Coefficients(roots);
        Fails(coefficients, PrintedForms.Coefficients(At(0), roots), "[bM-M]");
        Holds(coefficients, Laurent(shift => PrintedForms.Coefficients(At(shift), roots), 0), "the limit of [bM-M]", 1e-10);
        Holds(chain.Vector(roots), PrintedForms.SumOfProducts(chain, roots, coefficients), "[PsiM]");
        PrintedForms.AssertOffShellAction(chain, lambda, roots, chain.Vector, "[t-on-PsiM]");
    }
}

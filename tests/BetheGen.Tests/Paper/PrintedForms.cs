using static BetheGen.Tests.Identities;
using State = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace BetheGen.Tests;

/// <summary>The paper's formulas for any M, term by term as printed: the witnesses of the fast forms in every engine.</summary>
internal static class PrintedForms
{
    /// <summary>Λ_M, F_M, every b^(k)_M and Ψ_M of an open trigonometric chain against [LambdaM], [Be-M], [bM-1]…[bM-M] and [PsiM].</summary>
    public static void AssertKernelsMatch(ISpinChain model, Complex lambda, Complex[] roots)
    {
        var c = new PaperChain([.. model.Shape.Spins], model.Shape.Boundary, model.Parameters);
        Holds((c.Algebra.Kappa1(lambda) * c.Alpha(lambda) * c.BesideAlpha(lambda, roots)) + (c.Algebra.Kappa2(lambda) * c.DeltaHat(lambda) * c.BesideDelta(lambda, roots)),
            model.Eigenvalue(lambda, roots), "[LambdaM]");
        foreach ((int i, Complex mu) in roots.Index())
        {
            Complex first = c.Ratio(mu) * c.Alpha(mu) * c.BesideAlpha(mu, roots.Without(i));
            Complex second = Sh(c.Xi + mu + c.Eta) / Sh(c.Xi - mu) * c.DeltaHat(mu) * c.BesideDelta(mu, roots.Without(i));
            Holds(first - second, model.Equations(roots)[i], "[Be-M]");
            Holds(first / second, c.Alpha(mu) / c.DeltaHat(mu) / (Sh(2 * (mu + c.Eta)) * c.Algebra.Kappa2(mu) / (Sh(2 * mu) * c.Algebra.Kappa1(mu))
                * c.BesideDelta(mu, roots.Without(i)) / c.BesideAlpha(mu, roots.Without(i))), "[Bethe Eq-3.i]");
        }

        Complex[] coefficients = Coefficients(c, roots);
        Holds(coefficients, model.Coefficients(roots), "[bM-M]", 1e-10);
        Holds(SumOfProducts(model, roots, coefficients), model.Vector(roots), "[PsiM]", 1e-10);
    }

    /// <summary>[t-on-PsiM], or its form on a ring, for any family of vectors.</summary>
    public static void AssertOffShellAction(ISpinChain model, Complex lambda, Complex[] roots, Func<Complex[], Complex[]> vector, string label)
    {
        ChainParameters p = model.Parameters;
        Complex S(Complex z) => p.Rational ? z : Sh(z);
        AssertAction(model, lambda, roots, vector, label, mu => S(p.Eta) / S(lambda - mu) * (model.Shape.Boundary == Boundary.Periodic ? 1
            : S(2 * (lambda + p.Eta)) / S(lambda + mu + p.Eta) * p.Right.Kappa * S(p.Right.Xi - mu)));
    }

    /// <summary>[tau-on-phiM].</summary>
    public static void AssertOffShellAction(IGaudinModel model, Complex lambda, Complex[] roots)
    {
        Complex xi = model.Parameters.Reflection.Xi, scale = 2 / model.Parameters.Reflection.Kappa * Sh(2 * lambda) / (Sh(xi - lambda) * Sh(xi + lambda));
        AssertAction(model, lambda, roots, model.Vector, "[tau-on-phiM]", mu => scale * Sh(xi - mu) / (Sh(lambda - mu) * Sh(lambda + mu)));
    }

    /// <summary>The sum of 2^M terms in [PsiM], for coefficients indexed by the mask of the roots that are left out.</summary>
    public static State SumOfProducts(IMonodromy chain, Complex[] roots, Complex[] coefficients) => Sum(coefficients.Index(), term => term.Item * Ket(
        Select(roots, ~term.Index).Reverse().Aggregate(Vacuum(chain.Shape).ToArray(), (state, mu) => chain.Entry(MonodromyEntry.B, mu, state))));

    /// <summary>All b^(k)_M by [bM-2]…[bM-M]: a sum over permutations, divided by [k]_q!.</summary>
    public static Complex[] Coefficients(PaperChain c, Complex[] roots) => [.. Enumerable.Range(0, 1 << roots.Length).Select(mask =>
    {
        Complex[] before = Select(roots, mask), after = Select(roots, ~mask);
        int k = before.Length;
        Complex factorial = Product(Enumerable.Range(1, k), n => Sh(n * c.Eta) / Sh(c.Eta));
        return Complex.Exp(-k * (k - 1) / 2.0 * c.Eta) / factorial * Sum(Permutations(before), order =>
            Product(Enumerable.Range(0, k), n => FirstCoefficient(c, order[n], [.. order[(n + 1)..], .. after], x => Complex.Exp(-x))));
    })];

    /// <summary>b^(1)_M of [bM-1] for e^(−x), and b̃^(1)_M for cosh x.</summary>
    public static Complex FirstCoefficient(PaperChain c, Complex mu, Complex[] others, Func<Complex, Complex> weight) => -c.Tilt *
        ((c.BesideAlpha(mu, others) * c.Ratio(mu) * weight(c.Xi - mu) * c.Alpha(mu)) - (c.BesideDelta(mu, others) * weight(c.Xi + mu + c.Eta) * c.DeltaHat(mu)));

    public static Complex[] Select(Complex[] roots, int mask) => [.. roots.Where((_, i) => (mask & (1 << i)) != 0)];

    private static IEnumerable<Complex[]> Permutations(Complex[] items) => items.Length == 0 ? [[]]
        : items.SelectMany((first, i) => Permutations(items.Without(i)).Select(rest => (Complex[])[first, .. rest]));

    private static void AssertAction(IBetheModel model, Complex lambda, Complex[] roots, Func<Complex[], Complex[]> vector, string label, Func<Complex, Complex> unwanted)
    {
        Complex[] state = vector(roots), equations = model.Equations(roots);
        State right = model.Eigenvalue(lambda, roots) * Ket(state);
        for (int i = 0; i < roots.Length; i++)
            right += unwanted(roots[i]) * equations[i] * Ket(vector([lambda, .. roots.Without(i)]));
        Holds(model.Transfer(lambda, state), right, label, 1e-10);
    }
}

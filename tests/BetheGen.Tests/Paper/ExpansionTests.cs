using static BetheGen.Tests.Identities;

namespace BetheGen.Tests;

/// <summary>The paper's two limits: the scaling limit to the XXX chain, and the quasi-classical one to the Gaudin model.</summary>
public class ExpansionTests
{
    // The coefficient of η^k on a circle of radius 0.01 has a rounding error of about 10^(2k − 16).
    private const double ExpansionTolerance = 1e-8;

    public static TheoryData<int> Magnons => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Magnons))]
    public void ScalingLimit(int magnons)
    {
        (PaperChain c, Complex lambda, Complex[] roots) = PaperChain.Random(magnons, magnons);
        ChainParameters p = c.Parameters;
        InterpretedChain chain = c.With(magnons);
        ISpinChain rational = chain.WithParameters(p with { Rational = true });
        Complex[] state = new Draw(1).Numbers(c.Shape.Dimension), zeros = new Complex[magnons];
        AssertLimit(2, (model, l, _) => model.Transfer(l, state), "t");
        AssertLimit(2, (model, l, mu) => [model.Eigenvalue(l, mu)], "Λ_M");
        AssertLimit(magnons, (model, _, mu) => model.Vector(mu), "Ψ_M");
        AssertLimit(magnons, (model, _, mu) => model.GeneralVector(mu, zeros), "Ψ̃_M");
        if (magnons > 0)
            AssertLimit(1, (model, _, mu) => model.Equations(mu), "F_M");
        Holds(rational.Vector(roots), rational.GeneralVector(roots, zeros), "Ψ̃_M = Ψ_M in the limit");

        void AssertLimit(int order, Func<ISpinChain, Complex, Complex[], Complex[]> kernel, string label) => AssertLeadingTerm(
            kernel(rational, lambda, roots),
            scale => kernel(chain.WithParameters(p with
            {
                Eta = scale * p.Eta,
                Inhomogeneities = [.. p.Inhomogeneities.Select(alpha => scale * alpha)],
                Left = p.Left with { Xi = scale * p.Left.Xi },
                Right = p.Right with { Xi = scale * p.Right.Xi },
            }), scale * lambda, [.. roots.Select(mu => scale * mu)]), order, label);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void QuasiClassicalTransferMatrix(int seed)
    {
        (InterpretedGaudin model, Complex lambda, _) = GaudinTests.Random(seed, 0);
        Complex[] state = new Draw(seed).Numbers(model.Shape.Dimension);
        AssertExpansion(model, lambda, state, model.Transfer(lambda, state), "[exp-difference]",
            c => (c.Transfer(lambda) - (c.Determinant(lambda) / Sh(2 * lambda))) * Ket(state));
        Reflection end = model.Parameters.Reflection;
        Holds((Square(end.Kappa) * Sh(end.Xi - lambda) * Sh(end.Xi + lambda) * One(2)).Enumerate(),
            Laurent(eta => (Dense(Chain(model, eta).Algebra.KPlus(lambda)) * Dense(Chain(model, eta).Algebra.KMinus(lambda))).Enumerate(), 0), "[normalizationKpl]");
    }

    [Theory]
    [MemberData(nameof(Magnons))]
    public void QuasiClassicalAnsatz(int magnons)
    {
        (InterpretedGaudin model, Complex lambda, Complex[] roots) = GaudinTests.Random(magnons, magnons);
        AssertExpansion(model, lambda, [1], [model.Eigenvalue(lambda, roots)], "[exp-LambdaM]",
            c => [c.Lambda(lambda, roots) - (c.Alpha(lambda + (c.Eta / 2)) * c.DeltaHat(lambda - (c.Eta / 2)))]);
        AssertLeadingTerm(model.Vector(roots), eta => Chain(model, eta).Psi(roots), magnons, "[exp-PsiM]");
        if (magnons > 0)
            AssertLeadingTerm(model.Equations(roots), eta => Chain(model, eta).With(magnons).Equations(roots), 1, "[exp-FM]");
    }

    private static PaperChain Chain(InterpretedGaudin model, Complex eta) => new([.. model.Shape.Spins], model.Shape.Boundary,
        new() { Eta = eta, Inhomogeneities = model.Parameters.Inhomogeneities, Left = model.Parameters.Reflection, Right = model.Parameters.Reflection });

    // Once the function is divided by z^order, its mean on a circle is the leading term, and it has no pole left.
    private static void AssertLeadingTerm(Complex[] expected, Func<Complex, IEnumerable<Complex>> function, int order, string label)
    {
        Holds(expected, Laurent(function, order), label, ExpansionTolerance);
        for (int lower = 0; lower < order; lower++)
            Assert.InRange(ComplexMath.Largest(Laurent(function, lower)), 0, ExpansionTolerance * ComplexMath.Largest(expected));
    }

    // The three orders that [exp-difference] and [exp-LambdaM] share, with `unit` for 1 and `generating` for τ or χ_M.
    private static void AssertExpansion(InterpretedGaudin model, Complex l, Complex[] unit, Complex[] generating, string label, Func<PaperChain, IEnumerable<Complex>> difference)
    {
        Complex xi = model.Parameters.Reflection.Xi, kappa2 = Square(model.Parameters.Reflection.Kappa), ends = Sh(xi + l) * Sh(xi - l);
        Dictionary<Complex, Complex[]> known = [];
        Complex[] Order(int order) => Laurent(eta => known[eta] = known.GetValueOrDefault(eta) ?? [.. difference(Chain(model, eta))], order);
        Holds(kappa2 * ends * Ket(unit), Order(0), label, ExpansionTolerance);
        Holds(kappa2 / 2 * ((Ch(2 * xi) * Coth(2 * l)) - (Ch(4 * l) / Sh(2 * l))) * Ket(unit), Order(1), $"{label}, η", ExpansionTolerance);
        Holds(kappa2 / 2 * ((ends * (Ket(generating) + Ket(unit))) - (Ch(2 * l) / 2 * Ket(unit))), Order(2), $"{label}, η²", ExpansionTolerance);
    }
}

namespace BetheGen;

/// <summary>The interpreter's T-Q relation for general ends: T(λ) Q(λ) = a(λ) Q(λ − η) + d(λ) Q(λ + η) + c G(λ), where T = Λ Π (y(λ) − y(α_m)).</summary>
internal sealed class GeneralEquations(ChainDefinitions chain) : IChainEquations
{
    private readonly ChainParameters parameters = chain.Parameters;
    private readonly Complex eta = chain.Parameters.Eta;
    private readonly (Complex Sigma, Complex Bar) left = chain.Parameters.Left.Sigmas(chain.Parameters.Rational), right = chain.Parameters.Right.Sigmas(chain.Parameters.Rational);

    public Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots) => Terms(lambda, roots, own: -1, variable: -1) is var (a, d, g) ? (a + d + g).Value : default;

    public Dual Equation(Dual mu, int i, ReadOnlySpan<Complex> roots) => Equation(mu, i, roots, variable: -1, out _);

    public void JacobianRow(int i, ReadOnlySpan<Complex> roots, Span<Complex> row)
    {
        for (int j = 0; j < roots.Length; j++)
            row[j] = Equation(j == i ? Dual.Variable(roots[i]) : roots[i], i, roots, j, out _).Slope;
    }

    public Complex ScaledRow(int i, ReadOnlySpan<Complex> roots, Span<Complex> row)
    {
        Complex value = Equation(roots[i], i, roots, variable: -1, out double size).Value;
        JacobianRow(i, roots, row);
        foreach (ref Complex entry in row)
            entry /= size;
        return value / size;
    }

    // The factor of root i in Q(μ − η) is −sh η sh 2μ, and in Q(μ + η) it is sh η sh(2μ + 2η).
    private Dual Equation(Dual mu, int i, ReadOnlySpan<Complex> roots, int variable, out double size)
    {
        (Dual a, Dual d, Dual g) = Terms(mu, roots, i, variable);
        Dual above = chain.Sh(2 * (mu + eta));
        (a, g) = (a * chain.Sh(2 * mu) / above, g / (chain.Sh(eta) * above));
        size = ComplexMath.Size(a.Value) + ComplexMath.Size(d.Value) + ComplexMath.Size(g.Value);
        return a - d - g;
    }

    // The three terms of Λ, without one root.
    private (Dual, Dual, Dual) Terms(Dual lambda, ReadOnlySpan<Complex> roots, int own, int variable)
    {
        Complex growth = chain.Exp((roots.Length + 1) * eta);
        Dual a = Vacuum(lambda), d = Vacuum(-lambda - eta);
        Dual g = ((right.Sigma * left.Bar / growth) + (right.Bar * left.Sigma * growth) - (parameters.Right.Psi * parameters.Left.Phi) - (parameters.Right.Phi * parameters.Left.Psi))
            * chain.Sh(2 * lambda) * chain.Sh(2 * (lambda + eta));
        for (int m = 0; m < chain.Shape.Sites; m++)
        {
            g /= Bracket(lambda, parameters.Inhomogeneity(m));
            for (double level = -chain.Shape.Spins[m]; level <= chain.Shape.Spins[m]; level++)
                g *= Bracket(lambda, parameters.Inhomogeneity(m) + (level * eta));
        }

        for (int j = 0; j < roots.Length; j++)
        {
            Dual mu = j == variable ? Dual.Variable(roots[j]) : roots[j];
            if (j != own)
                (a, d, g) = (a * chain.F(lambda, mu), d * chain.G(lambda, mu), g / Bracket(lambda, mu));
        }

        return (a, d, g);
    }

    // a(λ) / Π (y(λ) − y(α_m)).
    private Dual Vacuum(Dual lambda)
    {
        Dual product = chain.Sh(2 * (lambda + eta)) / chain.Sh((2 * lambda) + eta) * End(parameters.Right, right.Sigma, -lambda) * End(parameters.Left, left.Sigma, lambda);
        for (int m = 0; m < chain.Shape.Sites; m++)
            product *= Bracket(lambda + (chain.Shape.Spins[m] * eta), parameters.Inhomogeneity(m)) / Bracket(lambda, parameters.Inhomogeneity(m));
        return product;
    }

    // k(λ) = κ e^λ sh(ξ + λ) + σ sh 2λ.
    private Dual End(Reflection end, Complex sigma, Dual lambda) => ((parameters.Rational ? 1 : Dual.Exp(lambda)) * chain.Diagonal(end, lambda)) + (sigma * chain.Sh(2 * lambda));

    private Dual Bracket(Dual lambda, Dual mu) => chain.Sh(lambda - mu) * chain.Sh(lambda + mu + eta);
}

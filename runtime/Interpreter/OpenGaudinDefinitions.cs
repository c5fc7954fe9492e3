namespace BetheGen;

/// <summary>The interpreter's Gaudin model with a reflection.</summary>
internal sealed class OpenGaudinDefinitions(ChainShape shape, GaudinParameters parameters) : GaudinDefinitions(shape, parameters)
{
    private readonly Complex xi = parameters.Reflection.Xi, psi = parameters.Reflection.Psi, kappa = parameters.Reflection.Kappa;

    // [chiM], with its double sums taken as running sums.
    public override Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots)
    {
        Complex sites = 0, onSite = 0, magnons = 0, pairs = 0;
        for (int m = 0; m < Shape.Sites; m++)
        {
            Complex pole = Pole(lambda, Alpha[m]);
            sites += Shape.Spins[m] * pole;
            onSite += Shape.Spins[m] * Sh(xi + Alpha[m]) * Sh(xi - Alpha[m]) * pole * pole;
        }

        foreach (Complex mu in roots)
        {
            Complex pole = Pole(lambda, mu);
            pairs += magnons * pole;
            magnons += pole;
        }

        Complex boundary = Sh(xi + lambda) * Sh(xi - lambda);
        return (2 * (onSite - (Sh(2 * lambda) * magnons)) / boundary) + (4 * pairs) - (4 * sites * magnons) + (2 * sites * sites);
    }

    // f_M is [GM-BEM-i].
    public override Dual Term(Dual mu, Dual x) => 2 / (Sh(mu - x) * Sh(mu + x));

    public override (Dual Alone, Dual Factor) Parts(Dual mu) => (kappa * Sh(2 * mu) / Sh(xi - mu), kappa * Sh(2 * mu) * Sh(xi + mu));

    public override Dual Outside(Dual mu) => 1 / (Sh(xi - mu) * Sh(xi + mu));

    // coth(λ − x) + coth(λ + x).
    public override Complex Pole(Complex lambda, Complex x) => Sh(2 * lambda) / Sh(lambda - x) / Sh(lambda + x);

    public override Complex OwnEnergy(int m) => ((Shape.Spins[m] + 1) * Ch(2 * Alpha[m]) / Sh(2 * Alpha[m])) + (Pole(Alpha[m], xi) / -2);

    public override Complex Bracket(Complex lambda, Complex mu) => Sh(lambda - mu) * Sh(lambda + mu);

    public override Complex LogRoot(Complex v) => Complex.Log(-kappa * Sh(2 * v));

    public override Complex End(Complex u) => Sh(xi - u);

    /// <summary>H_m, term by term from [open-Ham-a].</summary>
    public override void ApplyHamiltonian(int m, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Complex a = Alpha[m], plus = Sh(xi + a), minus = Sh(xi - a), tilt = psi / kappa * Sh(2 * a);
        base.ApplyHamiltonian(m, state, result);
        for (int n = 0; n < Shape.Sites; n++)
        {
            Complex mirror = 1 / Sh(a + Alpha[n]), coth = Ch(a + Alpha[n]) * mirror;
            AddSymmetrised(coth, Spin.Z, m, Spin.Z, n, state, result);
            AddSymmetrised(tilt / plus * mirror, Spin.Z, m, Spin.Raise, n, state, result);
            AddSymmetrised(minus / (2 * plus) * mirror, Spin.Lower, m, Spin.Raise, n, state, result);
            AddSymmetrised(-tilt / minus * coth, Spin.Raise, m, Spin.Z, n, state, result);
            AddSymmetrised(plus / (2 * minus) * mirror, Spin.Raise, m, Spin.Lower, n, state, result);
            AddSymmetrised(-tilt * tilt / (2 * minus * plus) * mirror, Spin.Raise, m, Spin.Raise, n, state, result);
        }
    }

    /// <summary>c_K(μ) [c-K]; in the rational model κ Σ (ξ − α_m) p(α_m) (S⁻ − 2r Sᶻ − r² S⁺), with r = ψ/κ.</summary>
    public override void ApplyCreation(int order, Complex mu, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Complex scale = kappa * Sh(2 * mu), ratio = psi / kappa;
        if (Parameters.Rational)
        {
            result.Clear();
            for (int m = 0; m < Shape.Sites; m++)
            {
                Complex weight = kappa * (xi - Alpha[m]) * Pole(mu, Alpha[m]);
                Add(weight, Spin.Lower, m, state, result);
                Add(-2 * ratio * weight, Spin.Z, m, state, result);
                Add(-ratio * ratio * weight, Spin.Raise, m, state, result);
            }

            return;
        }

        for (int i = 0; i < state.Length; i++)
            result[i] = scale * ratio * ((2.0 * order) - 1) * state[i];
        for (int m = 0; m < Shape.Sites; m++)
        {
            // The constants of the paper's numerators cancel; with cosh 2μ = 1 + 2 sh²μ they keep their digits for small arguments.
            Complex a = Alpha[m], pole = scale / (Sh(mu - a) * Sh(mu + a)), excess = 2 * Sh(mu) * Sh(mu);
            Add(pole * Sh(xi - a), Spin.Lower, m, state, result);
            if (psi == 0)
                continue;
            Add(pole * ratio * (Sh(2 * a) - (2 * Complex.Exp(-xi) * Sh(xi)) - excess), Spin.Z, m, state, result);
            Complex numerator = (Complex.Exp(xi) * Sh(a)) - (Complex.Exp(-a) * Sh(xi)) - (Complex.Exp(xi - a) * excess);
            Add(pole * Complex.Exp(-2 * xi) * ratio * ratio * numerator, Spin.Raise, m, state, result);
        }
    }

    // 𝓛(λ) = L(λ) − K(λ) L(−λ) K(λ)⁻¹ [cal-L].
    protected override void AddEntry(int row, int column, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Complex k11 = kappa * Sh(xi + lambda), k12 = psi * Sh(2 * lambda), k22 = kappa * Sh(xi - lambda);
        ReadOnlySpan<Complex> k = [k11, k12, 0, k22], inverse = [1 / k11, -k12 / (k11 * k22), 0, 1 / k22];
        AddLax(1, row, column, lambda, state, result);
        for (int c = 0; c < 2; c++)
        {
            for (int d = 0; d < 2; d++)
            {
                if (c >= row && d <= column)
                    AddLax(-k[(2 * row) + c] * inverse[(2 * d) + column], c, d, -lambda, state, result);
            }
        }
    }
}

using static BetheGen.ComplexMath;

namespace BetheGen;

/// <summary>The interpreter's Gaudin operators, as sums of products of single spin operators.</summary>
internal sealed class GaudinOperators(ChainShape shape, GaudinParameters parameters)
{
    private readonly IReadOnlyList<Complex> alpha = parameters.Inhomogeneities;
    private readonly Complex xi = parameters.Reflection.Xi, psi = parameters.Reflection.Psi, kappa = parameters.Reflection.Kappa;

    private enum Spin
    {
        Z,
        Raise,
        Lower,
    }

    /// <summary>τ(λ) = tr 𝓛(λ)² [b-tau].</summary>
    public void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        using var inner = new Rented(state.Length);
        result.Clear();
        for (int a = 0; a < 2; a++)
        {
            for (int b = 0; b < 2; b++)
            {
                inner.Span.Clear();
                AddOpenLax(b, a, lambda, state, inner.Span);
                AddOpenLax(a, b, lambda, inner.Span, result);
            }
        }
    }

    /// <summary>H_m, term by term from [open-Ham-a].</summary>
    public void ApplyHamiltonian(int m, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Complex a = alpha[m], plus = Sinh(xi + a), minus = Sinh(xi - a), tilt = psi / kappa * Sinh(2 * a);
        result.Clear();
        for (int n = 0; n < shape.Sites; n++)
        {
            if (n != m)
            {
                Complex direct = 1 / Sinh(a - alpha[n]);
                AddSymmetrised(Cosh(a - alpha[n]) * direct, Spin.Z, m, Spin.Z, n, state, result);
                AddSymmetrised(direct / 2, Spin.Raise, m, Spin.Lower, n, state, result);
                AddSymmetrised(direct / 2, Spin.Lower, m, Spin.Raise, n, state, result);
            }

            Complex mirror = 1 / Sinh(a + alpha[n]), coth = Cosh(a + alpha[n]) * mirror;
            AddSymmetrised(coth, Spin.Z, m, Spin.Z, n, state, result);
            AddSymmetrised(tilt / plus * mirror, Spin.Z, m, Spin.Raise, n, state, result);
            AddSymmetrised(minus / (2 * plus) * mirror, Spin.Lower, m, Spin.Raise, n, state, result);
            AddSymmetrised(-tilt / minus * coth, Spin.Raise, m, Spin.Z, n, state, result);
            AddSymmetrised(plus / (2 * minus) * mirror, Spin.Raise, m, Spin.Lower, n, state, result);
            AddSymmetrised(-tilt * tilt / (2 * minus * plus) * mirror, Spin.Raise, m, Spin.Raise, n, state, result);
        }
    }

    /// <summary>c_K(μ) [c-K].</summary>
    public void ApplyCreation(int order, Complex mu, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Complex scale = kappa * Sinh(2 * mu), ratio = psi / kappa;
        for (int i = 0; i < state.Length; i++)
            result[i] = scale * ratio * ((2.0 * order) - 1) * state[i];
        for (int m = 0; m < shape.Sites; m++)
        {
            // The constants of the paper's numerators cancel; with cosh 2μ = 1 + 2 sh²μ they keep their digits for small arguments.
            Complex a = alpha[m], pole = scale / (Sinh(mu - a) * Sinh(mu + a)), excess = 2 * Sinh(mu) * Sinh(mu);
            Add(pole * Sinh(xi - a), Spin.Lower, m, state, result);
            if (psi == 0)
                continue;
            Add(pole * ratio * (Sinh(2 * a) - (2 * Complex.Exp(-xi) * Sinh(xi)) - excess), Spin.Z, m, state, result);
            Complex numerator = (Complex.Exp(xi) * Sinh(a)) - (Complex.Exp(-a) * Sinh(xi)) - (Complex.Exp(xi - a) * excess);
            Add(pole * Complex.Exp(-2 * xi) * ratio * ratio * numerator, Spin.Raise, m, state, result);
        }
    }

    // 𝓛(λ) = L(λ) − K(λ) L(−λ) K(λ)⁻¹ [cal-L].
    private void AddOpenLax(int row, int column, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Complex k11 = kappa * Sinh(xi + lambda), k12 = psi * Sinh(2 * lambda), k22 = kappa * Sinh(xi - lambda);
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

    // L(λ) = Σ_m [ch S³, S⁻; S⁺, −ch S³] / sh, at λ − α_m [L-Gaudin].
    private void AddLax(Complex scale, int row, int column, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        for (int m = 0; m < shape.Sites; m++)
        {
            Complex x = lambda - alpha[m], weight = scale / Sinh(x);
            if (row == column)
                Add(weight * Cosh(x) * (1 - (2 * row)), Spin.Z, m, state, result);
            else
                Add(weight, row == 0 ? Spin.Lower : Spin.Raise, m, state, result);
        }
    }

    // result += weight · (first_m second_n + second_n first_m)/2 · state.
    private void AddSymmetrised(Complex weight, Spin first, int m, Spin second, int n, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        using var inner = new Rented(state.Length);
        inner.Span.Clear();
        Add(1, second, n, state, inner.Span);
        Add(weight / 2, first, m, inner.Span, result);
        inner.Span.Clear();
        Add(1, first, m, state, inner.Span);
        Add(weight / 2, second, n, inner.Span, result);
    }

    private void Add(Complex weight, Spin spin, int site, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        int top = shape.TwiceSpins[site], stride = 1, step = spin == Spin.Z ? 0 : spin == Spin.Lower ? 1 : -1;
        foreach (int twiceSpin in shape.TwiceSpins[(site + 1)..])
            stride *= twiceSpin + 1;
        for (int from = Math.Max(0, -step); from <= Math.Min(top, top - step); from++)
        {
            int level = Math.Max(from, from + step);
            Complex element = weight * (step == 0 ? (top / 2.0) - from : Math.Sqrt(level * (top + 1 - level)));
            for (int block = from * stride; block < state.Length; block += stride * (top + 1))
            {
                for (int at = block; at < block + stride; at++)
                    result[at + (step * stride)] += element * state[at];
            }
        }
    }
}

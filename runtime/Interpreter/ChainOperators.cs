namespace BetheGen;

/// <summary>The interpreter's operators: one Lax operator after another, on the two auxiliary components of a state.</summary>
internal sealed class ChainOperators(ChainDefinitions chain)
{
    private readonly ChainShape shape = chain.Shape;
    private readonly ChainParameters parameters = chain.Parameters;
    private readonly bool isGeneral = chain.Shape.Boundary == Boundary.General;

    // σ + p of each end, if they are general.
    private readonly (Complex Left, Complex Right) bars = chain.Shape.Boundary != Boundary.General ? default
        : (chain.Parameters.Left.Sigmas(chain.Parameters.Rational).SigmaBar, chain.Parameters.Right.Sigmas(chain.Parameters.Rational).SigmaBar);

    /// <summary>result = row · 𝒯(λ) · column, applied to the state. The result may be the state itself.</summary>
    public void Apply((Complex Up, Complex Down) row, Complex lambda, (Complex Up, Complex Down) column, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        using Rented first = new(state.Length), second = new(state.Length);
        Span<Complex> up = first.Span, down = second.Span;
        for (int i = 0; i < state.Length; i++)
            (up[i], down[i]) = (column.Up * state[i], column.Down * state[i]);
        if (!chain.IsRing)
        {
            for (int site = shape.Sites - 1; site >= 0; site--)
                Lax(site, lambda + parameters.Inhomogeneity(site) + parameters.Eta, up, down);
            (Complex k11, Complex k12, Complex k21, Complex k22) = chain.ReflectionMatrix(parameters.Left, lambda);
            for (int i = 0; i < state.Length; i++)
                (up[i], down[i]) = ((k11 * up[i]) + (k12 * down[i]), (k21 * up[i]) + (k22 * down[i]));
        }

        for (int site = 0; site < shape.Sites; site++)
            Lax(site, lambda - parameters.Inhomogeneity(site), up, down);
        for (int i = 0; i < state.Length; i++)
            result[i] = (row.Up * up[i]) + (row.Down * down[i]);
    }

    /// <summary>t(λ) = tr K⁺(λ) 𝒯(λ) [open-t], or A + w D.</summary>
    public void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        (Complex k11, Complex k12, Complex k21, Complex k22) = chain.IsRing
            ? (1, 0, 0, parameters.EffectiveTwist(shape.Sites))
            : chain.ReflectionMatrix(parameters.Right, -lambda - parameters.Eta);
        using var other = new Rented(state.Length);
        Apply((k11, k12), lambda, (1, 0), state, result);
        Apply((k21, k22), lambda, (0, 1), state, other.Span);
        for (int i = 0; i < state.Length; i++)
            result[i] += other.Span[i];
    }

    /// <summary>Ψ_M = B₁(μ₁) … B_M(μ_M) Ω₊, with B_K = 𝓑 + u 𝓐 + v 𝓓 + u v 𝓒. General ends have another state in the place of Ω₊.</summary>
    public void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        result.Clear();
        result[0] = 1;
        Reflection right = parameters.Right;
        if (parameters.Left.Phi != 0)
            Tilt(result);
        for (int k = roots.Length; k >= 1; k--)
        {
            Complex mu = roots[k - 1], u = 0, v = 0;
            if (right.Psi != 0)
            {
                Complex exponent = (isGeneral ? 0 : -right.Xi) + ((1 - (2 * k)) * parameters.Eta), scale = right.Psi / (isGeneral ? bars.Right : right.Kappa);
                (u, v) = (-scale * chain.Exp(exponent + mu), scale * chain.Exp(exponent - mu));
            }

            Apply((1, v), mu, (u, 1), result, result);
        }
    }

    /// <summary>result = Σ_mask coefficients[mask] Π_{i ∉ mask} 𝓑(μ_i) Ω₊, the sum in [PsiM], by Horner's rule.</summary>
    public void SumOfProducts(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> coefficients, Span<Complex> result)
    {
        if (roots.IsEmpty)
        {
            result.Clear();
            result[0] = coefficients[0];
            return;
        }

        int half = coefficients.Length / 2;
        using var without = new Rented(result.Length);
        SumOfProducts(roots[..^1], coefficients[..half], result);
        Apply((1, 0), roots[^1], (0, 1), result, result);
        SumOfProducts(roots[..^1], coefficients[half..], without.Span);
        for (int i = 0; i < result.Length; i++)
            result[i] += without.Span[i];
    }

    // ω_m[i] = ω_m[i − 1] (b_i/[i]_q) (φ⁻/σ̄⁻) e^α_m q^(1 − s_m − 2 Σ_{l<m} s_l).
    private void Tilt(Span<Complex> state)
    {
        for (int index = 0; index < state.Length; index++)
        {
            (state[index], double before, int stride) = (1, 0, state.Length);
            for (int m = 0; m < shape.Sites; before += shape.Spins[m++])
            {
                stride /= shape.TwiceSpins[m] + 1;
                for (int i = index / stride % (shape.TwiceSpins[m] + 1); i > 0; i--)
                    state[index] *= chain.SiteLadder(m, i) / chain.QNumber(i) * parameters.Left.Phi / bars.Left * chain.Exp(parameters.Inhomogeneity(m) + ((1 - shape.Spins[m] - (2 * before)) * parameters.Eta));
            }
        }
    }

    private void Lax(int site, Complex x, Span<Complex> up, Span<Complex> down)
    {
        int top = shape.TwiceSpins[site], stride = 1;
        foreach (int twiceSpin in shape.TwiceSpins[(site + 1)..])
            stride *= twiceSpin + 1;
        Span<Complex> diagonal = stackalloc Complex[top + 1], hop = stackalloc Complex[top + 1];
        for (int i = 0; i <= top; i++)
            (diagonal[i], hop[i]) = chain.LaxEntries(site, i, x);
        for (int block = 0; block < up.Length; block += stride * (top + 1))
        {
            for (int at = block; at < block + stride; at++)
            {
                up[at] *= diagonal[0];
                down[at + (top * stride)] *= diagonal[0];
                for (int i = 1; i <= top; i++)
                {
                    ref Complex lowered = ref up[at + (i * stride)], raised = ref down[at + ((i - 1) * stride)];
                    (lowered, raised) = ((diagonal[i] * lowered) + (hop[i] * raised), (hop[i] * lowered) + (diagonal[top + 1 - i] * raised));
                }
            }
        }
    }
}

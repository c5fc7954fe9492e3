namespace BetheGen;

/// <summary>The interpreter's Gaudin models: their scalar functions, and their operators as sums of products of single spin operators.</summary>
internal abstract class GaudinDefinitions(ChainShape shape, GaudinParameters parameters) : IProductDefinitions
{
    protected enum Spin
    {
        Z,
        Raise,
        Lower,
    }

    protected ChainShape Shape => shape;

    protected GaudinParameters Parameters => parameters;

    protected IReadOnlyList<Complex> Alpha => parameters.Inhomogeneities;

    /// <summary>χ_M(λ).</summary>
    public abstract Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots);

    /// <summary>What a site at x adds to the sum in f_M(μ) for each unit of its spin, and a root there takes away.</summary>
    public abstract Dual Term(Dual mu, Dual x);

    /// <summary>f_M as alone + factor · sum.</summary>
    public abstract (Dual Alone, Dual Factor) Parts(Dual mu);

    /// <summary>What the scaled equation adds to the sum.</summary>
    public abstract Dual Outside(Dual mu);

    /// <summary>The same as <see cref="Term"/>, for E_m / s_m with λ = α_m.</summary>
    public abstract Complex Pole(Complex lambda, Complex x);

    /// <summary>The rest of E_m / s_m.</summary>
    public abstract Complex OwnEnergy(int m);

    public abstract Complex Bracket(Complex lambda, Complex mu);

    public abstract Complex LogRoot(Complex v);

    /// <summary>r(u), which a scalar product has beside f(u).</summary>
    public virtual Complex End(Complex u) => 1;

    public void LogEquations(Complex u, ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        (Dual alone, Dual factor) = Parts(u);
        Dual sum = 0;
        for (int m = 0; m < shape.Sites; m++)
            sum += shape.Spins[m] * Term(u, Alpha[m]);
        foreach (Complex mu in roots)
            sum -= Term(u, mu);
        for (int j = 0; j < roots.Length; j++)
            result[j] = Complex.Log(End(u) * (alone + (factor * (sum + Term(u, roots[j])))).Value);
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
                AddEntry(b, a, lambda, state, inner.Span);
                AddEntry(a, b, lambda, inner.Span, result);
            }
        }
    }

    /// <summary>H_m.</summary>
    public virtual void ApplyHamiltonian(int m, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        result.Clear();
        for (int n = 0; n < shape.Sites; n++)
        {
            if (n == m)
                continue;
            Complex direct = 1 / Sh(Alpha[m] - Alpha[n]);
            AddSymmetrised(Ch(Alpha[m] - Alpha[n]) * direct, Spin.Z, m, Spin.Z, n, state, result);
            AddSymmetrised(direct / 2, Spin.Raise, m, Spin.Lower, n, state, result);
            AddSymmetrised(direct / 2, Spin.Lower, m, Spin.Raise, n, state, result);
        }
    }

    public abstract void ApplyCreation(int order, Complex mu, ReadOnlySpan<Complex> state, Span<Complex> result);

    protected Complex Sh(Complex x) => parameters.Rational ? x : ComplexMath.Sinh(x);

    protected Dual Sh(Dual x) => parameters.Rational ? x : Dual.Sinh(x);

    protected Complex Ch(Complex x) => parameters.Rational ? 1 : ComplexMath.Cosh(x);

    /// <summary>Adds an entry of the matrix whose square gives τ.</summary>
    protected abstract void AddEntry(int row, int column, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result);

    // L(λ) = Σ_m [ch S³, S⁻; S⁺, −ch S³] / sh, at λ − α_m [L-Gaudin].
    protected void AddLax(Complex scale, int row, int column, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        for (int m = 0; m < shape.Sites; m++)
        {
            Complex x = lambda - Alpha[m], weight = scale / Sh(x);
            if (row == column)
                Add(weight * Ch(x) * (1 - (2 * row)), Spin.Z, m, state, result);
            else
                Add(weight, row == 0 ? Spin.Lower : Spin.Raise, m, state, result);
        }
    }

    // result += weight · (first_m second_n + second_n first_m)/2 · state.
    protected void AddSymmetrised(Complex weight, Spin first, int m, Spin second, int n, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        using var inner = new Rented(state.Length);
        inner.Span.Clear();
        Add(1, second, n, state, inner.Span);
        Add(weight / 2, first, m, inner.Span, result);
        inner.Span.Clear();
        Add(1, first, m, state, inner.Span);
        Add(weight / 2, second, n, inner.Span, result);
    }

    protected void Add(Complex weight, Spin spin, int site, ReadOnlySpan<Complex> state, Span<Complex> result)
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

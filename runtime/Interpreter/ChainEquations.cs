namespace BetheGen;

/// <summary>The interpreter's eigenvalue and equations, for one kind of ends.</summary>
internal interface IChainEquations
{
    Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots);

    /// <summary>F_M(μ; the roots other than root i).</summary>
    Dual Equation(Dual mu, int i, ReadOnlySpan<Complex> roots);

    void JacobianRow(int i, ReadOnlySpan<Complex> roots, Span<Complex> row);

    Complex ScaledRow(int i, ReadOnlySpan<Complex> roots, Span<Complex> row);
}

/// <summary>The interpreter's Λ_M [LambdaM] and F_M [Be-M], and the derivatives of F_M.</summary>
internal sealed class ChainEquations(ChainDefinitions chain) : IChainEquations
{
    public Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots)
    {
        Dual first = chain.Kappa1(lambda) * chain.Alpha(lambda), second = chain.Kappa2(lambda) * chain.DeltaHat(lambda);
        foreach (Complex mu in roots)
        {
            first *= chain.F(lambda, mu);
            second *= chain.G(lambda, mu);
        }

        return (first + second).Value;
    }

    public Dual Equation(Dual mu, int i, ReadOnlySpan<Complex> roots)
    {
        (Dual first, Dual second) = chain.Terms(mu);
        for (int j = 0; j < roots.Length; j++)
        {
            if (j == i)
                continue;
            first *= chain.F(mu, roots[j]);
            second *= chain.G(mu, roots[j]);
        }

        return first - second;
    }

    public void JacobianRow(int i, ReadOnlySpan<Complex> roots, Span<Complex> row)
    {
        (Dual first, Dual second) = chain.Terms(roots[i]);
        row.Clear();
        AddDerivatives(first.Value, besideAlpha: true, i, roots, row);
        AddDerivatives(-second.Value, besideAlpha: false, i, roots, row);
        row[i] = Equation(Dual.Variable(roots[i]), i, roots).Slope;
    }

    public Complex ScaledRow(int i, ReadOnlySpan<Complex> roots, Span<Complex> row)
    {
        Dual mu = Dual.Variable(roots[i]), logarithm = chain.LogTermRatio(mu);
        for (int j = 0; j < roots.Length; j++)
        {
            if (j == i)
                continue;
            logarithm = Dual.AddLog(logarithm, chain.Scattering(mu, roots[j]));
            Dual factor = chain.Scattering(roots[i], Dual.Variable(roots[j]));
            row[j] = factor.Slope / factor.Value;
        }

        row[i] = logarithm.Slope;
        return logarithm.Value;
    }

    // The product rule with the factors before and after j kept apart, since a factor may be exactly zero.
    private void AddDerivatives(Complex term, bool besideAlpha, int i, ReadOnlySpan<Complex> roots, Span<Complex> row)
    {
        using var factors = new Rented(roots.Length);
        using var partial = new Rented(roots.Length);
        Complex before = term, after = 1;
        for (int j = 0; j < roots.Length; j++)
        {
            Dual other = Dual.Variable(roots[j]);
            Dual factor = j == i ? 1 : besideAlpha ? chain.F(roots[i], other) : chain.G(roots[i], other);
            (factors.Span[j], partial.Span[j]) = (factor.Value, before * factor.Slope);
            before *= factor.Value;
        }

        for (int j = roots.Length - 1; j >= 0; j--)
        {
            row[j] += partial.Span[j] * after;
            after *= factors.Span[j];
        }
    }
}

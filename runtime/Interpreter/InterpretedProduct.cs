namespace BetheGen;

/// <summary>What the interpreter's scalar product needs of a model. Each product over the sites or the roots is a logarithm.</summary>
internal interface IProductDefinitions
{
    /// <summary>⟨λ, μ⟩.</summary>
    Complex Bracket(Complex lambda, Complex mu);

    /// <summary>The logarithm of r(u) F(u; the roots other than root j), for each j.</summary>
    void LogEquations(Complex u, ReadOnlySpan<Complex> roots, Span<Complex> result);

    /// <summary>The logarithm of the share of one root in c(v), times σ/r.</summary>
    Complex LogRoot(Complex v);

    /// <summary>The share of two roots in c(v).</summary>
    Complex Pair(Complex v, Complex other) => 1;
}

/// <summary>
/// S(v; u) = c(v) Π_j σ(v_j) r(u_j)/r(v_j) · det Y / Π_{i&lt;j} ⟨u_i, u_j⟩ ⟨v_j, v_i⟩,
/// with Y_jk = F(u_k; v without v_j) Π_{i≠j} ⟨u_k, v_i⟩ / ⟨u_k, v_j⟩.
/// </summary>
internal sealed class InterpretedProduct(IProductDefinitions model) : ISlavnovFormula
{
    public Complex Log(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots)
    {
        (int count, Complex sum) = (roots.Length, 0);
        using var matrix = new Rented(count * count);
        for (int k = 0; k < count; k++)
        {
            Span<Complex> column = matrix.Span.Slice(k * count, count);
            model.LogEquations(roots[k], solution, column);
            double scale = double.MinValue;
            foreach (Complex log in column)
                scale = Math.Max(scale, log.Real);
            sum += scale + model.LogRoot(solution[k]);
            for (int j = 0; j < count; j++)
            {
                Complex bracket = model.Bracket(roots[k], solution[j]);
                (column[j], sum) = (Complex.Exp(column[j] - scale) / bracket / bracket, sum + Complex.Log(bracket));
                if (j < k)
                    sum += Complex.Log(model.Pair(solution[j], solution[k]) / model.Bracket(roots[j], roots[k]) / model.Bracket(solution[k], solution[j]));
            }

            sum = new(sum.Real, Math.IEEERemainder(sum.Imaginary, Math.Tau));
        }

        return sum + LinearSystem.LogDeterminant(matrix.Span, count);
    }
}

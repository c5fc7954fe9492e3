using static BetheGen.ComplexMath;

namespace BetheGen;

/// <summary>
/// A Gaudin model of any shape, chosen at run time and computed by plain loops from the definitions. It shares no formula with the
/// generator, so it is the witness that generated code is tested against, and it is many times slower.
/// </summary>
public sealed class InterpretedGaudin : IGaudinModel
{
    private readonly GaudinOperators operators;
    private readonly IReadOnlyList<Complex> alpha;
    private readonly Complex xi;

    /// <summary>Makes a Gaudin model.</summary>
    /// <exception cref="ArgumentException">The parameters are not finite, do not suit the shape, or lie on a pole.</exception>
    public InterpretedGaudin(ChainShape shape, GaudinParameters parameters)
    {
        ParameterChecks.Check(shape, parameters);
        (Shape, Parameters) = (shape, parameters);
        (alpha, xi) = (parameters.Inhomogeneities, parameters.Reflection.Xi);
        operators = new(shape, parameters);
    }

    /// <inheritdoc/>
    public ChainShape Shape { get; }

    /// <inheritdoc/>
    public GaudinParameters Parameters { get; }

    /// <inheritdoc/>
    public IGaudinModel WithParameters(GaudinParameters parameters) => new InterpretedGaudin(Shape, parameters);

    /// <inheritdoc/>
    public Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots)
    {
        CallChecks.Roots(Shape, roots);

        // [chiM], with its double sums taken as running sums.
        Complex sites = 0, onSite = 0, magnons = 0, pairs = 0;
        for (int m = 0; m < Shape.Sites; m++)
        {
            Complex pole = CothSum(lambda, alpha[m]);
            sites += Shape.Spins[m] * pole;
            onSite += Shape.Spins[m] * Sinh(xi + alpha[m]) * Sinh(xi - alpha[m]) * pole * pole;
        }

        foreach (Complex mu in roots)
        {
            Complex pole = CothSum(lambda, mu);
            pairs += magnons * pole;
            magnons += pole;
        }

        Complex boundary = Sinh(xi + lambda) * Sinh(xi - lambda);
        return (2 * (onSite - (Sinh(2 * lambda) * magnons)) / boundary) + (4 * pairs) - (4 * sites * magnons) + (2 * sites * sites);
    }

    /// <inheritdoc/>
    public void EigenvalueBatch(ReadOnlySpan<Complex> lambdas, ReadOnlySpan<Complex> roots, Span<Complex> result) =>
        OneAtATime.Eigenvalues(this, lambdas, roots, result);

    /// <inheritdoc/>
    public void BetheEquations(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        CallChecks.Equations(Shape, roots, result);
        for (int i = 0; i < roots.Length; i++)
            result[i] = Equation(roots[i], i, roots).Value;
    }

    /// <inheritdoc/>
    public void BetheEquationsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result) =>
        OneAtATime.Sets(this, rootSets, result, Shape.Magnons, static (model, roots, values) => model.BetheEquations(roots, values));

    /// <inheritdoc/>
    public void Jacobian(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        CallChecks.Jacobian(Shape, roots, result);
        for (int i = 0; i < roots.Length; i++)
        {
            Complex mu = roots[i], scale = Parameters.Reflection.Kappa * Sinh(2 * mu) * Sinh(xi + mu);
            for (int j = 0; j < roots.Length; j++)
                result[(i * roots.Length) + j] = j == i ? Equation(Dual.Variable(mu), i, roots).Slope : -2 * scale * Pole(mu, Dual.Variable(roots[j])).Slope;
        }
    }

    /// <inheritdoc/>
    public void ScaledEquations(ReadOnlySpan<Complex> roots, Span<Complex> residuals, Span<Complex> jacobian)
    {
        CallChecks.ScaledEquations(Shape, roots, residuals, jacobian);
        for (int i = 0; i < roots.Length; i++)
        {
            Dual mu = Dual.Variable(roots[i]), boundary = Pole(xi, mu), sum = boundary + Poles(mu, i, roots, out double size);
            size += Size(boundary.Value);
            residuals[i] = sum.Value / size;
            for (int j = 0; j < roots.Length; j++)
                jacobian[(i * roots.Length) + j] = (j == i ? sum.Slope : -2 * Pole(roots[i], Dual.Variable(roots[j])).Slope) / size;
        }
    }

    /// <inheritdoc/>
    public void Energies(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        CallChecks.Energies(Shape, roots, result);
        for (int m = 0; m < Shape.Sites; m++)
        {
            Complex a = alpha[m], sum = ((Shape.Spins[m] + 1) * Cosh(2 * a) / Sinh(2 * a)) + (CothSum(a, xi) / -2);
            for (int n = 0; n < Shape.Sites; n++)
                sum += n == m ? 0 : Shape.Spins[n] * CothSum(a, alpha[n]);
            foreach (Complex mu in roots)
                sum -= CothSum(a, mu);
            result[m] = Shape.Spins[m] * sum;
        }
    }

    /// <inheritdoc/>
    public void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Operator(Shape, state, result);
        operators.ApplyTransfer(lambda, state, result);
    }

    /// <inheritdoc/>
    public void ApplyHamiltonian(int site, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Site(Shape, site);
        CallChecks.Operator(Shape, state, result);
        operators.ApplyHamiltonian(site, state, result);
    }

    /// <inheritdoc/>
    public void ApplyCreation(int order, Complex mu, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        CallChecks.Operator(Shape, state, result);
        operators.ApplyCreation(order, mu, state, result);
    }

    /// <inheritdoc/>
    public void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        CallChecks.Vector(Shape, roots, result);
        using var previous = new Rented(result.Length);
        result.Clear();
        result[0] = 1;
        for (int order = roots.Length; order >= 1; order--)
        {
            result.CopyTo(previous.Span);
            operators.ApplyCreation(order, roots[order - 1], previous.Span, result);
        }
    }

    // coth(λ − x) + coth(λ + x).
    private static Complex CothSum(Complex lambda, Complex x) => Sinh(2 * lambda) / Sinh(lambda - x) / Sinh(lambda + x);

    private static Dual Pole(Dual mu, Dual x) => 1 / (Dual.Sinh(mu - x) * Dual.Sinh(mu + x));

    // f_M [GM-BEM-i], with the sum over every root but root i.
    private Dual Equation(Dual mu, int i, ReadOnlySpan<Complex> roots) =>
        Parameters.Reflection.Kappa * Dual.Sinh(2 * mu) * ((1 / Dual.Sinh(xi - mu)) + (Dual.Sinh(xi + mu) * Poles(mu, i, roots, out _)));

    private Dual Poles(Dual mu, int i, ReadOnlySpan<Complex> roots, out double size)
    {
        Dual sum = 0;
        size = 0;
        for (int k = 0; k < Shape.Sites + roots.Length; k++)
        {
            int j = k - Shape.Sites;
            Dual term = j < 0 ? 2 * Shape.Spins[k] * Pole(mu, alpha[k]) : j == i ? 0 : -2 * Pole(mu, roots[j]);
            sum += term;
            size += Size(term.Value);
        }

        return sum;
    }
}

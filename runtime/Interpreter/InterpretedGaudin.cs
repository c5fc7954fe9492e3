namespace BetheGen;

/// <summary>
/// A Gaudin model of any shape, chosen at run time and computed by plain loops from the definitions. It shares no formula with the
/// generator, so it is the witness that generated code is tested against, and it is many times slower.
/// </summary>
public sealed class InterpretedGaudin : IGaudinModel
{
    private readonly Family family;
    private readonly GaudinDefinitions definitions;
    private readonly IReadOnlyList<Complex> alpha;

    /// <summary>Makes a Gaudin model.</summary>
    /// <exception cref="ArgumentException">The parameters are not finite, do not suit the shape, or lie on a pole.</exception>
    public InterpretedGaudin(ChainShape shape, GaudinParameters parameters)
    {
        family = FamilyList.Of(shape, parameters);
        (Shape, Parameters, alpha) = (shape, parameters, parameters.Inhomogeneities);
        definitions = shape.Boundary == Boundary.Periodic ? new GaudinRingDefinitions(shape, parameters) : new OpenGaudinDefinitions(shape, parameters);
    }

    /// <inheritdoc/>
    public ChainShape Shape { get; }

    /// <inheritdoc/>
    public GaudinParameters Parameters { get; }

    private CallChecks Calls => family.Calls;

    /// <inheritdoc/>
    public IGaudinModel WithParameters(GaudinParameters parameters) => new InterpretedGaudin(Shape, parameters);

    /// <inheritdoc/>
    public Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots)
    {
        Calls.Roots(roots);
        return definitions.Eigenvalue(lambda, roots);
    }

    /// <inheritdoc/>
    public void EigenvalueBatch(ReadOnlySpan<Complex> lambdas, ReadOnlySpan<Complex> roots, Span<Complex> result) =>
        OneAtATime.Eigenvalues(this, Calls, lambdas, roots, result);

    /// <inheritdoc/>
    public void BetheEquations(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Equations(roots, result);
        for (int i = 0; i < roots.Length; i++)
        {
            (Dual alone, Dual factor) = definitions.Parts(roots[i]);
            result[i] = (alone + (factor * Terms(roots[i], i, roots, out _))).Value;
        }
    }

    /// <inheritdoc/>
    public void BetheEquationsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result) =>
        OneAtATime.Sets(this, Calls, rootSets, result, Shape.Magnons, static (model, roots, values) => model.BetheEquations(roots, values));

    /// <inheritdoc/>
    public void Jacobian(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Jacobian(roots, result);
        for (int i = 0; i < roots.Length; i++)
        {
            (Dual alone, Dual factor) = definitions.Parts(Dual.Variable(roots[i]));
            FillRow(i, roots, factor.Value, result.Slice(i * roots.Length, roots.Length));
            result[(i * roots.Length) + i] = (alone + (factor * Terms(Dual.Variable(roots[i]), i, roots, out _))).Slope;
        }
    }

    /// <inheritdoc/>
    public void ScaledEquations(ReadOnlySpan<Complex> roots, Span<Complex> residuals, Span<Complex> jacobian)
    {
        Calls.ScaledEquations(roots, residuals, jacobian);
        for (int i = 0; i < roots.Length; i++)
        {
            Dual mu = Dual.Variable(roots[i]), outside = definitions.Outside(mu), sum = outside + Terms(mu, i, roots, out double size);
            size += ComplexMath.Size(outside.Value);
            FillRow(i, roots, 1 / size, jacobian.Slice(i * roots.Length, roots.Length));
            (residuals[i], jacobian[(i * roots.Length) + i]) = (sum.Value / size, sum.Slope / size);
        }
    }

    /// <inheritdoc/>
    public Complex ScalarProduct(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots) => Complex.Exp(LogScalarProduct(solution, roots));

    /// <inheritdoc/>
    public Complex LogScalarProduct(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots) => ScalarProducts.Log(this, family, new InterpretedProduct(definitions), solution, roots);

    /// <inheritdoc/>
    public void Energies(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Energies(roots, result);
        for (int m = 0; m < Shape.Sites; m++)
        {
            Complex a = alpha[m], sum = definitions.OwnEnergy(m);
            for (int n = 0; n < Shape.Sites; n++)
                sum += n == m ? 0 : Shape.Spins[n] * definitions.Pole(a, alpha[n]);
            foreach (Complex mu in roots)
                sum -= definitions.Pole(a, mu);
            result[m] = Shape.Spins[m] * sum;
        }
    }

    /// <inheritdoc/>
    public void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Operator(Shape, state, result);
        definitions.ApplyTransfer(lambda, state, result);
    }

    /// <inheritdoc/>
    public void ApplyHamiltonian(int site, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Site(Shape, site);
        CallChecks.Operator(Shape, state, result);
        definitions.ApplyHamiltonian(site, state, result);
    }

    /// <inheritdoc/>
    public void ApplyCreation(int order, Complex mu, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        CallChecks.Operator(Shape, state, result);
        definitions.ApplyCreation(order, mu, state, result);
    }

    /// <inheritdoc/>
    public void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Vector(roots, result);
        using var previous = new Rented(result.Length);
        result.Clear();
        result[0] = 1;
        for (int order = roots.Length; order >= 1; order--)
        {
            result.CopyTo(previous.Span);
            definitions.ApplyCreation(order, roots[order - 1], previous.Span, result);
        }
    }

    private void FillRow(int i, ReadOnlySpan<Complex> roots, Complex factor, Span<Complex> row)
    {
        for (int j = 0; j < roots.Length; j++)
            row[j] = j == i ? 0 : -factor * definitions.Term(roots[i], Dual.Variable(roots[j])).Slope;
    }

    // The sum in f_M over the sites and every root but root i.
    private Dual Terms(Dual mu, int i, ReadOnlySpan<Complex> roots, out double size)
    {
        Dual sum = 0;
        size = 0;
        for (int k = 0; k < Shape.Sites + roots.Length; k++)
        {
            int j = k - Shape.Sites;
            Dual term = j < 0 ? Shape.Spins[k] * definitions.Term(mu, alpha[k]) : j == i ? 0 : -definitions.Term(mu, roots[j]);
            sum += term;
            size += ComplexMath.Size(term.Value);
        }

        return sum;
    }
}

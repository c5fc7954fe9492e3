namespace BetheGen;

/// <summary>
/// A chain of any shape, chosen at run time and computed by plain loops from the definitions. It shares no formula with the
/// generator, so it is the witness that generated code is tested against, and it is many times slower.
/// </summary>
public sealed class InterpretedChain : ISpinChain
{
    private readonly Family family;
    private readonly ChainDefinitions definitions;
    private readonly IChainEquations equations;
    private readonly ChainOperators operators;

    /// <summary>Makes a chain.</summary>
    /// <exception cref="ArgumentException">The parameters are not finite, or do not suit the shape.</exception>
    public InterpretedChain(ChainShape shape, ChainParameters parameters)
    {
        family = FamilyList.Of(shape, parameters);
        (Parameters, definitions) = (parameters, new(shape, parameters.ForSites(shape.Sites)));
        equations = shape.Boundary == Boundary.General ? new GeneralEquations(definitions) : new ChainEquations(definitions);
        operators = new(definitions);
    }

    /// <inheritdoc/>
    public ChainShape Shape => definitions.Shape;

    /// <inheritdoc/>
    public ChainParameters Parameters { get; }

    private CallChecks Calls => family.Calls;

    /// <inheritdoc/>
    public ISpinChain WithParameters(ChainParameters parameters) => new InterpretedChain(Shape, parameters);

    /// <inheritdoc/>
    public Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots)
    {
        Calls.Roots(roots);
        return equations.Eigenvalue(lambda, roots);
    }

    /// <inheritdoc/>
    public void EigenvalueBatch(ReadOnlySpan<Complex> lambdas, ReadOnlySpan<Complex> roots, Span<Complex> result) =>
        OneAtATime.Eigenvalues(this, Calls, lambdas, roots, result);

    /// <inheritdoc/>
    public void BetheEquations(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Equations(roots, result);
        for (int i = 0; i < roots.Length; i++)
            result[i] = equations.Equation(roots[i], i, roots).Value;
    }

    /// <inheritdoc/>
    public void BetheEquationsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result) =>
        OneAtATime.Sets(this, Calls, rootSets, result, Calls.RootCount, static (chain, roots, values) => chain.BetheEquations(roots, values));

    /// <inheritdoc/>
    public void Jacobian(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Jacobian(roots, result);
        for (int i = 0; i < roots.Length; i++)
            equations.JacobianRow(i, roots, result.Slice(i * roots.Length, roots.Length));
    }

    /// <inheritdoc/>
    public void ScaledEquations(ReadOnlySpan<Complex> roots, Span<Complex> residuals, Span<Complex> jacobian)
    {
        Calls.ScaledEquations(roots, residuals, jacobian);
        for (int i = 0; i < roots.Length; i++)
            residuals[i] = equations.ScaledRow(i, roots, jacobian.Slice(i * roots.Length, roots.Length));
    }

    /// <inheritdoc/>
    public Complex ScalarProduct(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots) => Complex.Exp(LogScalarProduct(solution, roots));

    /// <inheritdoc/>
    public Complex LogScalarProduct(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots) => ScalarProducts.Log(this, family, new InterpretedProduct(definitions), solution, roots);

    /// <inheritdoc/>
    public void Coefficients(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Coefficients(roots, result);
        ChainCoefficients.Fill(definitions, roots, tilde: false, result);
    }

    /// <inheritdoc/>
    public void CoefficientsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result) =>
        OneAtATime.Sets(this, Calls, rootSets, result, Calls.TableLength(), static (chain, roots, values) => chain.Coefficients(roots, values));

    /// <inheritdoc/>
    public void TildeCoefficients(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Coefficients(roots, result);
        ChainCoefficients.Fill(definitions, roots, tilde: true, result);
    }

    /// <inheritdoc/>
    public void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Operator(Shape, state, result);
        operators.ApplyTransfer(lambda, state, result);
    }

    /// <inheritdoc/>
    public void Apply(MonodromyEntry entry, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Entry(entry);
        CallChecks.Operator(Shape, state, result);
        operators.Apply(entry is MonodromyEntry.A or MonodromyEntry.B ? (1, 0) : (0, 1), lambda,
            entry is MonodromyEntry.A or MonodromyEntry.C ? (1, 0) : (0, 1), state, result);
    }

    /// <inheritdoc/>
    public void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Vector(roots, result);
        if (!VectorForm.NeedsSum(Shape, Parameters))
        {
            operators.BetheVector(roots, result);
            return;
        }

        using var coefficients = new Rented(1 << roots.Length);
        Coefficients(roots, coefficients.Span);
        operators.SumOfProducts(roots, coefficients.Span, result);
    }

    /// <inheritdoc/>
    public void GeneralBetheVector(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> constants, Span<Complex> result)
    {
        Calls.GeneralVector(roots, constants, result);
        using var coefficients = new Rented(1 << roots.Length);
        GeneralCoefficients(roots, constants, coefficients.Span);
        operators.SumOfProducts(roots, coefficients.Span, result);
    }

    // [general-Psi] unwound: shares[S] is the multiple of Ψ̃(the roots outside S) in the general vector.
    private void GeneralCoefficients(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> constants, Span<Complex> total)
    {
        using Rented shares = new(total.Length), tilde = new(total.Length);
        Span<Complex> rest = stackalloc Complex[roots.Length];
        Span<int> bits = stackalloc int[roots.Length];
        Reflection right = definitions.Parameters.Right;
        total.Clear();
        shares.Span.Clear();
        shares.Span[0] = 1;
        for (int removed = 0; removed < (right.Psi == 0 ? 1 : total.Length); removed++)
        {
            int count = 0;
            for (int i = 0; i < roots.Length; i++)
            {
                if (((removed >> i) & 1) == 0)
                    (rest[count], bits[count++]) = (roots[i], 1 << i);
            }

            Complex share = shares.Span[removed];
            ChainCoefficients.Fill(definitions, rest[..count], tilde: true, tilde.Span[..(1 << count)]);
            for (int subset = 0; subset < 1 << count; subset++)
            {
                int mask = removed;
                for (int k = 0; k < count; k++)
                    mask |= ((subset >> k) & 1) * bits[k];
                total[mask] += share * tilde.Span[subset];
            }

            for (int k = 0; k < count; k++)
            {
                Complex unwanted = definitions.Sh(right.Xi - rest[k]) * equations.Equation(rest[k], k, rest[..count]).Value;
                shares.Span[removed | bits[k]] += share * constants[count - 1] * right.Psi / right.Kappa * unwanted;
            }
        }
    }
}

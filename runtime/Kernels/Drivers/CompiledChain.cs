namespace BetheGen.Kernels;

/// <summary>A chain on generated kernels: it checks the arguments, and picks the form of b and of Ψ_M.</summary>
internal sealed class CompiledChain : CompiledModel, ISpinChain
{
    // The recursion for b divides by q-numbers, and loses up to this factor before the closed form takes over.
    private const double LargestRecursionLoss = 300;

    // With q near 1 the recursion takes differences of high order: at twelve magnons it loses three digits more than the closed form.
    private const int MostRationalMagnons = 8;

    // Past this the tables of b^(1) in every lane no longer fit a cache.
    private const int MostMagnonsInLanes = 13;

    private readonly bool needsClosedForm;
    private readonly ChainOperatorDriver operators;

    public CompiledChain(CompiledShape compiled, ChainFamily family, ChainParameters parameters, KernelOptions options)
        : base(compiled, family, options)
    {
        (Parameters, operators) = (parameters, new(compiled, family, Kernels, Widest, Sweeps));
        double loss = 1;
        for (int k = 2; parameters.Right.Psi != 0 && k <= Math.Min(Shape.Magnons, Limits.TableMagnons); k++)
            loss *= Math.Max(1, Math.Max(1, Values.Exp((2 * k - 2) * parameters.Eta).Magnitude) / Values.QNumber(k).Magnitude);
        bool isNearlyRational = parameters.Rational || parameters.Eta.Magnitude < 0.1;
        needsClosedForm = !(loss <= LargestRecursionLoss) || (isNearlyRational && Shape.Magnons > MostRationalMagnons);
    }

    public ChainParameters Parameters { get; }

    private bool IsDiagonalOnRight => Parameters.Right.Psi == 0 || Shape.Magnons == 0;

    public ISpinChain WithParameters(ChainParameters parameters) => Compiled.Chain(parameters, Options);

    public void Coefficients(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Coefficients(roots, result);
        Tables(roots, result, tilde: false);
    }

    public void CoefficientsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result)
    {
        Calls.Batch(rootSets, result, Calls.TableLength());
        Tables(rootSets, result, tilde: false);
    }

    public void TildeCoefficients(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Coefficients(roots, result);
        Tables(roots, result, tilde: true);
    }

    public override void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Operator(Shape, state, result);
        operators.Apply(lambda, [], mostMagnons: null, state, result);
    }

    public void Apply(MonodromyEntry entry, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Entry(entry);
        CallChecks.Operator(Shape, state, result);
        Span<Complex> entries = [0, 0, 0, 0];
        entries[entry - MonodromyEntry.A] = 1;
        operators.Apply(lambda, entries, mostMagnons: null, state, result);
    }

    public override void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Vector(roots, result);
        if (!VectorForm.NeedsSum(Shape, Parameters))
        {
            operators.Product(roots, result);
            return;
        }

        using var table = new Rented(1 << roots.Length);
        Tables(roots, table.Span, tilde: false);
        operators.Sum(roots, table.Span, result);
    }

    // [general-Psi] unwound: a share of Ψ̃ for each subset of the roots.
    public void GeneralBetheVector(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> constants, Span<Complex> result)
    {
        Calls.GeneralVector(roots, constants, result);
        if (IsDiagonalOnRight)
        {
            operators.Product(roots, result);
            return;
        }

        using Rented shares = new(1 << roots.Length), table = new(1 << roots.Length);
        table.Span.Clear();
        for (int side = 0; side < 2; side++)
        {
            using var form = new ClosedForm(Kernels, Widest, Spectral, side, roots);
            if (side == 0)
                form.Shares(constants, shares.Span);
            for (int removed = 0; removed < shares.Span.Length; removed++)
                form.AddTo(table.Span, shares.Span[removed] / 2, removed);
        }

        operators.Sum(roots, table.Span, result);
    }

    private void Tables(ReadOnlySpan<Complex> rootSets, Span<Complex> result, bool tilde)
    {
        int magnons = Shape.Magnons, length = 1 << magnons;
        if (!IsDiagonalOnRight && !tilde && !needsClosedForm)
        {
            OnSets(BatchKind.Coefficients, magnons <= MostMagnonsInLanes ? Widest : Single, rootSets, result);
            return;
        }

        result.Clear();
        for (int set = 0; set < result.Length / length; set++)
        {
            for (int side = 0; !IsDiagonalOnRight && side < (tilde ? 2 : 1); side++)
            {
                using var form = new ClosedForm(Kernels, Widest, Spectral, side, rootSets.Slice(set * magnons, magnons));
                form.AddTo(result.Slice(set * length, length), tilde ? 0.5 : 1, removed: 0);
            }

            result[set * length] = 1;
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BetheGen.Kernels;

/// <summary>What chains and Gaudin models on generated kernels share: the choice of width, and the calls on roots.</summary>
internal abstract unsafe class CompiledModel : IBetheModel
{
    protected const int PointLength = Plane.PointLength;

    private const int MostRootsOnStack = 32;

    private readonly Family family;

    protected CompiledModel(CompiledShape compiled, Family family, KernelOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        (Compiled, Options, Shape, Calls, Values) = (compiled, options, family.Shape, family.Calls, family.Values(compiled.Layout));
        (this.family, Set) = (family, compiled.Kernels(family, Values));
        Spectral = new(family.RootCount, family.KeyLength, family.Shift, family.Plane.IsRational, new Complex[family.KeyLength * Shape.Sites]);
        var careful = new Batches<double, ScalarLanes>(new CarefulKernels(Set.Scalar, Set.Formulas), Spectral, careful: null);
        Single = new Batches<double, ScalarLanes>(Set.Scalar, Spectral, careful);
        (Widest, Sweeps) = Widths.Resolve(options.Width) switch
        {
            VectorWidth.Wide => Drivers<Vector512<double>, WideLanes>(Set.Wide),
            VectorWidth.Narrow => Drivers<Vector<double>, NarrowLanes>(Set.Narrow),
            _ => Drivers<double, ScalarLanes>(Set.Scalar),
        };
        fixed (Complex* sites = Spectral.Sites)
            Widest.Keys(Array.ConvertAll(compiled.Layout.SitesBySpin, site => family.Sites[site]), sites);

        (Batches, Sweeps) Drivers<T, TLanes>(LaneKernels<T> kernels)
            where T : unmanaged
            where TLanes : struct, ILanes<T> => (new Batches<T, TLanes>(kernels, Spectral, careful), new Sweeps<T, TLanes>(compiled.Layouts, kernels, options.MaxThreads));
    }

    public ChainShape Shape { get; }

    public KernelSet Set { get; }

    protected CallChecks Calls { get; }

    protected CompiledShape Compiled { get; }

    public KernelOptions Options { get; }

    protected ParameterValues Values { get; }

    protected Spectral Spectral { get; }

    protected ComplexKernels Kernels => Set.Formulas;

    protected Batches Single { get; }

    protected Batches Widest { get; }

    protected Sweeps Sweeps { get; }

    private ISlavnovFormula Slavnov => field ??= LinkSlavnov(Compiled.HasScalarProduct ? Set : family.Stock.Link(Values, Compiled.Layout));

    /// <summary>The model on the same generated kernels, or null if it has none. A generated class hides its own, but makes others.</summary>
    public static CompiledModel? Behind(IBetheModel model) => model as CompiledModel ?? model switch
    {
        ISpinChain chain => chain.WithParameters(chain.Parameters) as CompiledModel,
        IGaudinModel gaudin => gaudin.WithParameters(gaudin.Parameters) as CompiledModel,
        _ => null,
    };

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots)
    {
        Calls.Roots(roots);
        Complex result = default;

        // A single call is so short that it pays to go round the driver of batches.
        if (roots.Length <= MostRootsOnStack)
        {
            Complex* point = stackalloc Complex[PointLength + (2 * MostRootsOnStack)];
            Widest.PointAndKeys(lambda, roots, point, point + PointLength);
            Set.Scalar.Eigenvalue(new(point, PointLength), Spectral.SharedSites, new(point + PointLength, roots.Length * Spectral.KeyLength), new(&result, 1));
            if (Complex.IsFinite(result))
                return result;
        }

        Eigenvalues(&lambda, 1, roots, &result);
        return result;
    }

    public void EigenvalueBatch(ReadOnlySpan<Complex> lambdas, ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Eigenvalues(lambdas, roots, result);
        fixed (Complex* input = lambdas, output = result)
            Eigenvalues(input, lambdas.Length, roots, output);
    }

    public void BetheEquations(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Equations(roots, result);
        OnSets(BatchKind.Equations, Widest, roots, result);
    }

    public void BetheEquationsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result)
    {
        Calls.Batch(rootSets, result, Spectral.RootCount);
        OnSets(BatchKind.Equations, Widest, rootSets, result);
    }

    public void Jacobian(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Jacobian(roots, result);
        Rows(roots, [], result);
    }

    public void ScaledEquations(ReadOnlySpan<Complex> roots, Span<Complex> residuals, Span<Complex> jacobian)
    {
        Calls.ScaledEquations(roots, residuals, jacobian);
        Rows(roots, residuals, jacobian);
    }

    public Complex LogScalarProduct(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots) => ScalarProducts.Log(this, family, Slavnov, solution, roots);

    public abstract void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result);

    public abstract void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result);

    protected void OnSets(BatchKind kind, Batches driver, ReadOnlySpan<Complex> rootSets, Span<Complex> result)
    {
        if (rootSets.IsEmpty)
            return;
        int magnons = Spectral.RootCount, sets = rootSets.Length / magnons;
        fixed (Complex* input = rootSets, output = result)
            Run(new() { Kind = kind, Input = input, InputLength = magnons, Output = output, OutputLength = result.Length / sets }, driver, sets);
    }

    private ISlavnovFormula LinkSlavnov(KernelSet set) => Widths.Resolve(Options.Width) switch
    {
        VectorWidth.Wide => new SlavnovDriver<Vector512<double>, WideLanes>(set.Wide, set.Formulas, Widest, Spectral),
        VectorWidth.Narrow => new SlavnovDriver<Vector<double>, NarrowLanes>(set.Narrow, set.Formulas, Widest, Spectral),
        _ => new SlavnovDriver<double, ScalarLanes>(set.Scalar, set.Formulas, Widest, Spectral),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eigenvalues(Complex* lambdas, int count, ReadOnlySpan<Complex> roots, Complex* result)
    {
        using var keys = new Scratch<Complex>(roots.Length * Spectral.KeyLength);
        Widest.Keys(roots, keys.Pointer);
        Run(new() { Kind = BatchKind.Eigenvalues, Input = lambdas, InputLength = 1, Output = result, OutputLength = 1, Roots = keys.Pointer }, Widest, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(in Batch batch, Batches driver, int count)
    {
        if (count == 1)
        {
            Single.Run(batch, 0, 1);
            return;
        }

        long itemWork = (long)batch.InputLength * ((3 * (Shape.Sites + Spectral.RootCount)) + 30 + (2 * batch.OutputLength));
        Workers.Run(new Eights(driver, batch, count), (int)((count + 7L) / 8), count * itemWork, Options.MaxThreads);
    }

    // The scaled rows if there are residuals to fill. The points stand twice over, and a row comes counted on from its own root.
    private void Rows(ReadOnlySpan<Complex> roots, Span<Complex> residuals, Span<Complex> jacobian)
    {
        int magnons = roots.Length;
        using var scratch = new Scratch<Complex>((2 * PointLength * magnons) + magnons + 1);
        Span<Complex> points = new(scratch.Pointer, 2 * PointLength * magnons);
        Span<Complex> row = new(scratch.Pointer + points.Length, magnons + 1);
        Widest.Points(roots, Spectral.Shift, scratch.Pointer);
        points[..(PointLength * magnons)].CopyTo(points[(PointLength * magnons)..]);
        for (int i = 0; i < magnons; i++)
        {
            ReadOnlySpan<Complex> point = points.Slice(PointLength * i, PointLength), others = points.Slice(PointLength * (i + 1), PointLength * (magnons - 1));
            if (residuals.IsEmpty)
            {
                Kernels.JacobianRow(point, Spectral.Sites, others, row);
            }
            else
            {
                Kernels.ScaledRow(point, Spectral.Sites, others, row);
                residuals[i] = row[0];
            }

            row.Slice(1, magnons - i).CopyTo(jacobian[((i * magnons) + i)..]);
            row[(1 + magnons - i)..].CopyTo(jacobian[(i * magnons)..]);
        }
    }

    // Eight items fill the widest vector.
    private readonly struct Eights(Batches driver, Batch batch, int count) : IPieces
    {
        public void Run(int first, int end) => driver.Run(batch, 8 * first, (int)Math.Min(count, 8L * end));
    }
}

using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>A chain on generated kernels: it checks the arguments, gathers the weights of each sweep, and picks the form of b.</summary>
internal sealed unsafe class CompiledChain : CompiledModel, ISpinChain
{
    // The scaled gate adds entries of a Lax operator to each other, and so loses up to this factor of the smallest one's accuracy.
    private const double LargestImbalance = 100;

    // The recursion for b divides by q-numbers, and loses up to this factor before the closed form takes over.
    private const double LargestRecursionLoss = 300;

    // With q near 1 the recursion takes differences of high order: at twelve magnons it loses three digits more than the closed form.
    private const int MostRationalMagnons = 8;

    // Past this the tables of b^(1) in every lane no longer fit a cache.
    private const int MostMagnonsInLanes = 13;

    private readonly bool needsClosedForm;

    public CompiledChain(CompiledShape compiled, ChainParameters parameters, KernelOptions options)
        : base(compiled, parameters, options)
    {
        Parameters = parameters;
        double loss = 1;
        for (int k = 2; parameters.Right.Psi != 0 && k <= Math.Min(Shape.Magnons, Limits.TableMagnons); k++)
            loss *= Math.Max(1, Math.Max(1, Values.Exp((2 * k - 2) * parameters.Eta).Magnitude) / Values.QNumber(k).Magnitude);
        bool isNearlyRational = parameters.Rational || parameters.Eta.Magnitude < 0.1;
        needsClosedForm = !(loss <= LargestRecursionLoss) || (isNearlyRational && Shape.Magnons > MostRationalMagnons);
    }

    public ChainParameters Parameters { get; }

    private bool IsDiagonalOnRight => Parameters.Right.Psi == 0 || Shape.Magnons == 0;

    public ISpinChain WithParameters(ChainParameters parameters) => Compiled.Chain(parameters, Options);

    public override void ScaledEquations(ReadOnlySpan<Complex> roots, Span<Complex> residuals, Span<Complex> jacobian)
    {
        base.ScaledEquations(roots, residuals, jacobian);
        foreach (ref Complex ratio in residuals)
            ratio = Complex.Log(ratio);
    }

    public void Coefficients(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        CallChecks.Coefficients(Shape, roots, result);
        Tables(roots, result, tilde: false);
    }

    public void CoefficientsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result)
    {
        CallChecks.Batch(Shape, rootSets, result, CallChecks.TableLength(Shape));
        Tables(rootSets, result, tilde: false);
    }

    public void TildeCoefficients(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        CallChecks.Coefficients(Shape, roots, result);
        Tables(roots, result, tilde: true);
    }

    public override void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Operator(Shape, state, result);
        Monodromy(lambda, [], mostMagnons: null, state, result);
    }

    public void Apply(MonodromyEntry entry, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Entry(entry);
        CallChecks.Operator(Shape, state, result);
        Span<Complex> entries = [0, 0, 0, 0];
        entries[entry - MonodromyEntry.A] = 1;
        Monodromy(lambda, entries, mostMagnons: null, state, result);
    }

    public override void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        CallChecks.Vector(Shape, roots, result);
        Dressed(side: 0, roots, result);
    }

    // [general-Psi] unwound: a share of Ψ̃ for each subset of the roots, and Ψ̃ is the mean of the two sides.
    public void GeneralBetheVector(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> constants, Span<Complex> result)
    {
        CallChecks.GeneralVector(Shape, roots, constants, result);
        if (IsDiagonalOnRight)
        {
            Dressed(side: 0, roots, result);
            return;
        }

        using var scratch = new Scratch<Complex>((1L << roots.Length) + result.Length);
        Span<Complex> shares = new(scratch.Pointer, 1 << roots.Length), term = new(scratch.Pointer + shares.Length, result.Length), rest = stackalloc Complex[roots.Length];
        using (var form = new ClosedForm(Kernels, Widest, Spectral, side: 0, roots))
            form.Shares(constants, shares);
        result.Clear();
        for (int removed = 0; removed < shares.Length; removed++)
        {
            int count = 0;
            for (int i = 0; i < roots.Length; i++)
            {
                if (((removed >> i) & 1) == 0)
                    rest[count++] = roots[i];
            }

            for (int side = 0; side < 2 && shares[removed] != 0; side++)
            {
                Dressed(side, rest[..count], term);
                for (int i = 0; i < term.Length; i++)
                    result[i] += shares[removed] / 2 * term[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBalanced(ReadOnlySpan<Complex> weights)
    {
        double smallest = double.MaxValue, largest = 0, sum = 0;
        foreach (Complex weight in weights)
        {
            double size = ComplexMath.Size(weight);
            (smallest, largest, sum) = (double.MinNative(smallest, size), double.MaxNative(largest, size), sum + size);
        }

        return double.IsFinite(sum) && largest < LargestImbalance * smallest;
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
                form.AddTo(result.Slice(set * length, length), tilde ? 0.5 : 1);
            }

            result[set * length] = 1;
        }
    }

    // B₁(μ₁) … B_M(μ_M) Ω₊. Each factor adds at most one magnon.
    private void Dressed(int side, ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Complex* point = stackalloc Complex[PointLength];
        Span<Complex> dressing = [0, 0];
        SetVacuum(result);
        for (int order = roots.Length; order >= 1; order--)
        {
            if (!IsDiagonalOnRight)
            {
                Single.Points(roots.Slice(order - 1, 1), Spectral.Shift, point);
                Kernels.Dressing(side, order, new(point, PointLength), dressing);
            }

            (Complex u, Complex v) = (dressing[0], dressing[1]);
            Monodromy(roots[order - 1], [u, 1, u * v, v], roots.Length - order + 1, result, result);
        }
    }

    // Applies 𝓐, 𝓑, 𝓒 and 𝓓 with the given weights, or with those of t(λ) if there are none.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Monodromy(Complex lambda, ReadOnlySpan<Complex> entries, int? mostMagnons, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        int sites = Shape.Sites, sides = Shape.Boundary == Boundary.Periodic ? 1 : 2, count = (sides * sites) + 1, stride = (int)(12 * Compiled.SortedSpins[^1]) + 4;
        using var scratch = new Scratch<Complex>(8 + (count * (1 + PointLength)) + ((sites + 1) * stride));
        Complex* ends = scratch.Pointer, arguments = ends + 8, points = arguments + count, scaled = points + (count * PointLength);
        for (int site = 0; site < sites; site++)
        {
            Complex alpha = Parameters.Inhomogeneity(site);
            arguments[(sides * site) + 1] = lambda + alpha + Parameters.Eta;
            arguments[sides * site] = lambda - alpha;
        }

        arguments[count - 1] = lambda + Spectral.Shift;
        Widest.Points(new(arguments, count), 0, points);
        Kernels.Ends(new(points + ((count - 1) * PointLength), PointLength), new(ends, 8));
        entries.CopyTo(new(ends + 4, 4));

        var sweep = new Sweep { Copies = 4, Start = ends, End = ends + 4, Weights = scaled + stride, WeightStride = stride, MostMagnons = mostMagnons };
        Complex leftOut = 1;
        for (int site = 0; site < sites; site++)
        {
            Span<Complex> weights = new(sweep.Weights + (site * stride), stride);
            bool isScaled = Kernels.LaxWeights(site, new(points + (sides * site * PointLength), sides * PointLength), weights, new(scaled, stride))
                && IsBalanced(weights[..(2 * sides * (Shape.TwiceSpins[site] + 1))]);
            sweep.Kinds[site] = (byte)(isScaled ? GateKind.ScaledLax : GateKind.Lax);
            if (!isScaled)
                continue;
            new Span<Complex>(scaled, stride).CopyTo(weights);
            leftOut *= scaled[0];
        }

        for (int copy = 0; copy < 4; copy++)
            sweep.End[copy] *= leftOut;
        Sweeps.Run(sweep, state, result);
    }
}

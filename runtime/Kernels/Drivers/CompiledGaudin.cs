namespace BetheGen.Kernels;

/// <summary>A Gaudin model on generated kernels: it checks the arguments and gathers the weights of each sweep.</summary>
internal sealed unsafe class CompiledGaudin(CompiledShape compiled, GaudinFamily family, KernelOptions options) : CompiledModel(compiled, family, options), IGaudinModel
{
    private const int WeightStride = GaudinFamily.WeightCount;

    private readonly GaudinParameters parameters = family.Parameters;

    public GaudinParameters Parameters => parameters;

    public IGaudinModel WithParameters(GaudinParameters parameters) => Compiled.Gaudin(parameters, Options);

    public void Energies(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Energies(roots, result);
        int keyCount = roots.Length * Spectral.KeyLength;
        using var scratch = new Scratch<Complex>(PointLength + keyCount);
        Complex* point = scratch.Pointer, keys = point + PointLength;
        Widest.Keys(roots, keys);
        for (int rank = 0; rank < Shape.Sites; rank++)
        {
            int site = Compiled.Layout.SitesBySpin[rank];
            Single.Points([parameters.Inhomogeneities[site]], 0, point);
            Kernels.Energy(rank, new(point, PointLength), Spectral.Sites, new(keys, keyCount), result.Slice(site, 1));
        }
    }

    public override void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Operator(Shape, state, result);
        Complex* weights = stackalloc Complex[Shape.Sites * WeightStride];
        for (int site = 0; site < Shape.Sites; site++)
            LaxWeights(lambda, site, pole: null, weights);
        Trace(weights, 1, accumulates: false, state, result);
    }

    // At λ = α_m, 𝓛 is a regular part plus 1/(λ − α_m) times a residue, and τ is quadratic in 𝓛 with residue 4 H_m [res-Ham].
    // So with ±ρ in place of the pole, τ₊ − τ₋ = 8ρ H_m exactly; a ρ of the regular part's size keeps the rounding small.
    public void ApplyHamiltonian(int site, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Site(Shape, site);
        CallChecks.Operator(Shape, state, result);
        Complex* weights = stackalloc Complex[Shape.Sites * WeightStride];
        Complex alpha = parameters.Inhomogeneities[site];
        double rho = 1 + (ComplexMath.Size(parameters.Field) / Shape.Spins[site]);
        for (int other = 0; other < Shape.Sites; other++)
        {
            LaxWeights(alpha, other, other == site ? 1 : null, weights);
            rho += Shape.Spins[other] / Shape.Spins[site] * ComplexMath.Largest(new(weights + (other * WeightStride), WeightStride));
        }

        for (int sign = 1; sign >= -1; sign -= 2)
        {
            LaxWeights(alpha, site, sign * rho, weights);
            Trace(weights, sign / (8 * rho), accumulates: sign < 0, state, result);
        }
    }

    public void ApplyCreation(int order, Complex mu, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        CallChecks.Operator(Shape, state, result);
        Create(order, mu, mostMagnons: null, state, result);
    }

    public override void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Calls.Vector(roots, result);
        result.Clear();
        result[0] = 1;
        for (int order = roots.Length; order >= 1; order--)
            Create(order, roots[order - 1], roots.Length - order + 1, result, result);
    }

    // A pole that is given stands for both coth(λ − α) and 1/sh(λ − α).
    private void LaxWeights(Complex lambda, int site, double? pole, Complex* weights)
    {
        Complex* points = stackalloc Complex[3 * PointLength];
        Complex alpha = parameters.Inhomogeneities[site];
        Widest.Points([lambda, lambda - alpha, lambda + alpha], 0, points);
        if (pole is { } value)
            (points[PointLength], points[PointLength + 1], points[PointLength + 2]) = (1 / value, 1, 1);
        Kernels.GaudinWeights(new(points, 3 * PointLength), new(weights + (site * WeightStride), WeightStride));
    }

    private void Trace(Complex* weights, double multiple, bool accumulates, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Complex* ends = stackalloc Complex[] { 0, 0, 0, 0, 0, 0, 0, 0, 0, multiple };
        Kernels.Ends([], new(ends, 5));
        Sweeps.Run(new() { Copies = 5, Start = ends, End = ends + 5, Weights = weights, WeightStride = WeightStride, Accumulates = accumulates }, state, result);
    }

    private void Create(int order, Complex mu, int? mostMagnons, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Complex* weights = stackalloc Complex[Shape.Sites * WeightStride];
        Complex* points = stackalloc Complex[2 * PointLength];
        var sweep = new Sweep { Copies = 2, Weights = weights, WeightStride = WeightStride, MostMagnons = mostMagnons };
        for (int site = 0; site < Shape.Sites; site++)
        {
            Widest.Points([mu, parameters.Inhomogeneities[site]], 0, points);
            Kernels.CreationWeights(new(points, 2 * PointLength), new(weights + (site * WeightStride), WeightStride));
            sweep.Kinds[site] = (byte)GateKind.Creation;
        }

        Complex* ends = stackalloc Complex[] { 1, ((2.0 * order) - 1) * weights[3], 0, 1 };
        sweep.Start = ends;
        sweep.End = ends + 2;
        Sweeps.Run(sweep, state, result);
    }
}

using System.Collections.Concurrent;
using System.ComponentModel;
using System.Runtime.Intrinsics;

namespace BetheGen.Kernels;

/// <summary>For generated code: the kernels of one model.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KernelSet(ComplexKernels formulas, LaneKernels<double> scalar, LaneKernels<Vector<double>> narrow, LaneKernels<Vector512<double>> wide)
{
    internal ComplexKernels Formulas => formulas;

    internal LaneKernels<double> Scalar => scalar;

    internal LaneKernels<Vector<double>> Narrow => narrow;

    internal LaneKernels<Vector512<double>> Wide => wide;
}

/// <summary>For generated code: a shape and its kernels, which it links into models.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompiledShape
{
    private readonly int outerSites;
    private readonly Func<ParameterValues, KernelSet> kernels;
    private readonly ConcurrentDictionary<(int Lanes, bool IsSorted), SweepLayout> layouts = [];

    /// <summary>Describes a generated class.</summary>
    /// <param name="shape">Its shape.</param>
    /// <param name="outerSites">How many sites, from the first, its gates treat as the outer group.</param>
    /// <param name="kernels">Makes its kernels for a set of parameters.</param>
    public CompiledShape(ChainShape shape, int outerSites, Func<ParameterValues, KernelSet> kernels)
    {
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentNullException.ThrowIfNull(kernels);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)outerSites, (uint)shape.Sites, nameof(outerSites));
        (Shape, this.outerSites, this.kernels) = (shape, outerSites, kernels);
        SitesBySpin = [.. Enumerable.Range(0, shape.Sites).OrderBy(site => shape.Spins[site])];
        SortedSpins = new ValueList<double>(SitesBySpin.Select(site => shape.Spins[site]));
    }

    internal ChainShape Shape { get; }

    internal int[] SitesBySpin { get; }

    internal IReadOnlyList<double> SortedSpins { get; }

    /// <summary>A chain on these kernels.</summary>
    public ISpinChain Chain(ChainParameters parameters, KernelOptions options)
    {
        ParameterChecks.Check(Shape, parameters);
        return new CompiledChain(this, parameters, options);
    }

    /// <summary>A Gaudin model on these kernels.</summary>
    public IGaudinModel Gaudin(GaudinParameters parameters, KernelOptions options)
    {
        ParameterChecks.Check(Shape, parameters);
        return new CompiledGaudin(this, parameters, options);
    }

    internal KernelSet Kernels(ParameterValues values) => kernels(values);

    internal SweepLayout Layout(int lanes, bool isSorted) =>
        layouts.GetOrAdd((lanes, isSorted), static (key, self) => new(self.Shape, self.outerSites, key.Lanes, key.IsSorted), this);
}

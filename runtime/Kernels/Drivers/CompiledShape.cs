using System.ComponentModel;

namespace BetheGen.Kernels;

/// <summary>For generated code: a shape and its kernels, which it links into models.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompiledShape
{
    private readonly Func<ParameterValues, KernelSet> kernels;

    /// <summary>Describes a generated class.</summary>
    /// <param name="shape">Its shape.</param>
    /// <param name="outerSites">How many sites, from the first, its gates treat as the outer group.</param>
    /// <param name="kernels">Makes its kernels for a set of parameters.</param>
    public CompiledShape(ChainShape shape, int outerSites, Func<ParameterValues, KernelSet> kernels)
    {
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentNullException.ThrowIfNull(kernels);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)outerSites, (uint)shape.Sites, nameof(outerSites));
        (Shape, Layouts, this.kernels) = (shape, new(shape, outerSites), kernels);
        SitesBySpin = [.. Enumerable.Range(0, shape.Sites).OrderBy(site => shape.Spins[site])];
        SortedSpins = new ValueList<double>(SitesBySpin.Select(site => shape.Spins[site]));
    }

    internal ChainShape Shape { get; }

    internal SweepLayouts Layouts { get; }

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
}

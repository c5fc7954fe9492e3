using System.ComponentModel;

namespace BetheGen.Kernels;

/// <summary>For generated code: a shape and its kernels, which it links into models.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompiledShape
{
    // Null for a shape that has only the stock kernels.
    private readonly Func<ParameterValues, KernelSet>? kernels;
    private readonly int contract;

    /// <summary>Describes a class that release 0.1.0 generated.</summary>
    /// <param name="shape">Its shape.</param>
    /// <param name="outerSites">How many sites, from the first, its gates treat as the outer group.</param>
    /// <param name="kernels">Makes its kernels for a set of parameters.</param>
    public CompiledShape(ChainShape shape, int outerSites, Func<ParameterValues, KernelSet> kernels)
        : this(shape, KernelContract.First, outerSites, kernels)
    {
    }

    /// <summary>Describes a generated class.</summary>
    /// <param name="shape">Its shape.</param>
    /// <param name="contract">The version of the kernels' contract that its generator knew.</param>
    /// <param name="outerSites">How many sites, from the first, its gates treat as the outer group.</param>
    /// <param name="kernels">Makes its kernels for a set of parameters.</param>
    public CompiledShape(ChainShape shape, int contract, int outerSites, Func<ParameterValues, KernelSet> kernels)
    {
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentNullException.ThrowIfNull(kernels);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)outerSites, (uint)shape.Sites, nameof(outerSites));
        (Shape, Layout, Layouts, this.contract, this.kernels) = (shape, new(shape, outerSites), new(shape, outerSites), contract, kernels);
    }

    internal CompiledShape(ChainShape shape)
    {
        ArgumentNullException.ThrowIfNull(shape);
        (Shape, Layout) = (shape, new(shape));
        Layouts = new(shape, Layout.OuterSites);
    }

    internal ChainShape Shape { get; }

    internal StockShape Layout { get; }

    internal SweepLayouts Layouts { get; }

    /// <summary>Whether the kernels have those of a scalar product.</summary>
    internal bool HasScalarProduct => kernels is null || contract >= KernelContract.ScalarProduct;

    /// <summary>Whether a chain's kernels have the stochastic gates.</summary>
    internal bool HasStochasticGates => kernels is null || contract >= KernelContract.StochasticGate;

    /// <summary>A chain on these kernels.</summary>
    public ISpinChain Chain(ChainParameters parameters, KernelOptions options) => new CompiledChain(this, FamilyList.Of(Shape, parameters), parameters, options);

    /// <summary>A Gaudin model on these kernels.</summary>
    public IGaudinModel Gaudin(GaudinParameters parameters, KernelOptions options) => new CompiledGaudin(this, FamilyList.Of(Shape, parameters), options);

    /// <summary>The class's own kernels if its generator knew such parameters, with the stock behind them; otherwise the stock.</summary>
    internal KernelSet Kernels(Family family, ParameterValues values)
    {
        if (contract > KernelContract.Current)
            throw new NotSupportedException($"This class was generated for version {contract} of the kernels, and this BetheGen knows {KernelContract.Current}; update the BetheGen package.");
        if (kernels is null || contract < family.Contract)
            return family.Stock.Link(values, Layout);
        KernelSet own = kernels(values);
        own.Formulas.Fallback = new(() => family.Stock.Link(values, Layout).Formulas);
        return own;
    }
}

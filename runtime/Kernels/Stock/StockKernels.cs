using System.Runtime.Intrinsics;

namespace BetheGen.Kernels;

/// <summary>Asks the generator for the stock kernels.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class StockAttribute : Attribute;

/// <summary>The kernels of one family for any shape. The generator writes a subclass for each family into the runtime.</summary>
[Stock]
internal abstract class StockKernels
{
    public abstract PathKernelSet LanePaths { get; }

    public abstract KernelSet Link(ParameterValues parameters, StockShape shape);

    public abstract PreciseKernels<T> Precise<T>(PreciseValues<T> parameters, StockShape shape)
        where T : struct, IScalar<T>;

    public abstract PathKernels<T, double> Paths<T>()
        where T : struct, IScalar<T>;
}

/// <summary>A family's path kernels at each vector width.</summary>
internal sealed record PathKernelSet(
    PathKernels<LaneComplex<double, ScalarLanes>, double> Scalar,
    PathKernels<LaneComplex<Vector<double>, NarrowLanes>, Vector<double>> Narrow,
    PathKernels<LaneComplex<Vector512<double>, WideLanes>, Vector512<double>> Wide);

/// <summary>Those of <see cref="ComplexKernels"/> that a state needs with more digits than a double has.</summary>
internal abstract class PreciseKernels<T>
    where T : struct, IScalar<T>
{
    public virtual void Key(ReadOnlySpan<T> point, Span<T> result) => throw ComplexKernels.Missing();

    public virtual void Eigenvalue(ReadOnlySpan<T> point, ReadOnlySpan<T> sites, ReadOnlySpan<T> roots, Span<T> result) => throw ComplexKernels.Missing();

    public virtual void Ends(ReadOnlySpan<T> point, Span<T> result) => throw ComplexKernels.Missing();

    public virtual void Dressing(int order, ReadOnlySpan<T> point, Span<T> result) => throw ComplexKernels.Missing();

    /// <summary>For each level of a site, the upper diagonal entry of sh x · L(x), and the product of the two hops into that level.</summary>
    public virtual void LaxEntries(int site, ReadOnlySpan<T> point, Span<T> diagonal, Span<T> hopProducts) => throw ComplexKernels.Missing();

    public virtual void Energy(int site, ReadOnlySpan<T> point, ReadOnlySpan<T> sites, ReadOnlySpan<T> roots, Span<T> result) => throw ComplexKernels.Missing();

    public virtual void CreationWeights(ReadOnlySpan<T> points, Span<T> result) => throw ComplexKernels.Missing();
}

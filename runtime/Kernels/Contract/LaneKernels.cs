using System.ComponentModel;
using Shared = System.ReadOnlySpan<BetheGen.Kernels.Number>;

namespace BetheGen.Kernels;

/// <summary>For generated code: which of a site's gates to apply.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum GateKind
{
    /// <summary>The site's Lax operators.</summary>
    Lax,

    /// <summary>The same in fewer operations, up to a factor; accurate only when their entries are of like size.</summary>
    ScaledLax,

    /// <summary>The site's part of a Gaudin model's c_K.</summary>
    Creation,

    /// <summary>The Lax operators in still fewer operations, in a gauge that all the sites of a sweep must share.</summary>
    StochasticLax,
}

/// <summary>
/// For generated code: the kernels of one model at one vector width. A model overrides those that its shape has.
/// A point is sh u, e^u and e^−u; a key is what <see cref="Key"/> makes of it; sites are keys in order of increasing spin.
/// </summary>
/// <typeparam name="TLanes"><see cref="double"/>, or a vector of them.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class LaneKernels<TLanes>
    where TLanes : unmanaged
{
    /// <summary>The key of a point.</summary>
    public virtual void Key(ReadOnlySpan<Packet<TLanes>> point, Span<Packet<TLanes>> result) => throw ComplexKernels.Missing();

    /// <summary>Λ_M or χ_M, for the keys of the roots.</summary>
    public virtual void Eigenvalue(ReadOnlySpan<Packet<TLanes>> point, Shared sites, Shared roots, Span<Packet<TLanes>> result) => throw ComplexKernels.Missing();

    /// <summary>F_M or f_M of one root, for the keys of the others.</summary>
    public virtual void Equation(ReadOnlySpan<Packet<TLanes>> point, Shared sites, ReadOnlySpan<Packet<TLanes>> others, Span<Packet<TLanes>> result) => throw ComplexKernels.Missing();

    /// <summary>b^(1) of one root, for each subset of the others.</summary>
    public virtual void FirstOrder(
        ReadOnlySpan<Packet<TLanes>> point, Shared sites, ReadOnlySpan<Packet<TLanes>> others, Span<Packet<TLanes>> result, Span<Packet<TLanes>> work) => throw ComplexKernels.Missing();

    /// <summary>All b^(k), from the <see cref="FirstOrder"/> of each root.</summary>
    public virtual void HigherOrders(ReadOnlySpan<Packet<TLanes>> firstOrder, Span<Packet<TLanes>> result) => throw ComplexKernels.Missing();

    /// <summary>A column in the determinant of a scalar product, from its two weights and the points of the solution.</summary>
    public virtual void ProductColumn(ReadOnlySpan<Packet<TLanes>> point, ReadOnlySpan<Packet<TLanes>> weights, Shared solution, Span<Packet<TLanes>> result) => throw ComplexKernels.Missing();

    /// <summary>Not called. Classes from release 0.1.0 override it; the solvers follow their paths on stock kernels.</summary>
    public virtual void PathRow(
        int root, ReadOnlySpan<Packet<TLanes>> roots, ReadOnlySpan<Packet<TLanes>> couplings, ReadOnlySpan<int> weights,
        Span<Packet<TLanes>> matrix, Span<Packet<TLanes>> factors, Span<Packet<TLanes>> ratios) => throw ComplexKernels.Missing();

    /// <inheritdoc cref="PathRow"/>
    public virtual void GaudinPathRow(
        int root, ReadOnlySpan<Packet<TLanes>> roots, Shared sites, ReadOnlySpan<Packet<TLanes>> couplings,
        Span<Packet<TLanes>> row, Span<Packet<TLanes>> nearest) => throw ComplexKernels.Missing();

    /// <summary>One site's gate, on the given rows of a panel, at which the site is at level 0.</summary>
    public virtual void Gate(GateKind kind, int site, Span<Packet<TLanes>> panel, ReadOnlySpan<int> rows, Shared weights) => throw ComplexKernels.Missing();
}

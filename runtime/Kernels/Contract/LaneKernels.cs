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

    /// <summary>One root's part of the logarithmic equations of a chain, with a path of FindAll in each lane.</summary>
    /// <param name="root">The root. Those before it have had their turn.</param>
    /// <param name="roots">For each root v: the values of v and −v, their scales, and the index in factors of its link, or −1.</param>
    /// <param name="couplings">The value of 2η, the rates of 2η and of log w, and for each anchor the values of a⁺ and a⁻ and their rates.</param>
    /// <param name="weights">How many equal anchors each stands for.</param>
    /// <param name="matrix">For each equation M derivatives by the roots, a free place, and the derivative by the time.</param>
    /// <param name="factors">Gets the factors of −v + v′, v − v′ and, unless on a ring, −v − v′, v + v′ for M − 1 roots; then of v and −v for each anchor.</param>
    /// <param name="ratios">Gets for M − 1 roots the pair's ratio in this equation and in the other; then the ratio of each anchor.</param>
    public virtual void PathRow(
        int root, ReadOnlySpan<Packet<TLanes>> roots, ReadOnlySpan<Packet<TLanes>> couplings, ReadOnlySpan<int> weights,
        Span<Packet<TLanes>> matrix, Span<Packet<TLanes>> factors, Span<Packet<TLanes>> ratios) => throw ComplexKernels.Missing();

    /// <summary>One root's equation in a Gaudin model, with a path of FindAll in each lane.</summary>
    /// <param name="root">The root.</param>
    /// <param name="roots">The keys of the finite roots.</param>
    /// <param name="sites">The keys of the sites.</param>
    /// <param name="couplings">The key of ξ, its charge, and the rates of that key and of the logarithm of the charge.</param>
    /// <param name="row">Gets the derivatives by the roots, the value, and the derivative by the time.</param>
    /// <param name="nearest">Gets the largest size of 1 / (root − pole).</param>
    public virtual void GaudinPathRow(
        int root, ReadOnlySpan<Packet<TLanes>> roots, Shared sites, ReadOnlySpan<Packet<TLanes>> couplings,
        Span<Packet<TLanes>> row, Span<Packet<TLanes>> nearest) => throw ComplexKernels.Missing();

    /// <summary>One site's gate, on the given rows of a panel, at which the site is at level 0.</summary>
    public virtual void Gate(GateKind kind, int site, Span<Packet<TLanes>> panel, ReadOnlySpan<int> rows, Shared weights) => throw ComplexKernels.Missing();
}

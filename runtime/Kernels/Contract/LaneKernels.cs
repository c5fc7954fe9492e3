using System.ComponentModel;
using Input = System.ReadOnlySpan<BetheGen.Kernels.Packet<double>>;
using Output = System.Span<BetheGen.Kernels.Packet<double>>;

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
    public virtual void Key(ReadOnlySpan<Packet<TLanes>> point, Span<Packet<TLanes>> result) => throw Missing();

    /// <summary>Λ_M or χ_M, for the keys of the roots.</summary>
    public virtual void Eigenvalue(ReadOnlySpan<Packet<TLanes>> point, Input sites, Input roots, Span<Packet<TLanes>> result) => throw Missing();

    /// <summary>F_M or f_M of one root, for the keys of the others.</summary>
    public virtual void Equation(ReadOnlySpan<Packet<TLanes>> point, Input sites, ReadOnlySpan<Packet<TLanes>> others, Span<Packet<TLanes>> result) => throw Missing();

    /// <summary>b^(1) of one root, for each subset of the others.</summary>
    public virtual void FirstOrder(
        ReadOnlySpan<Packet<TLanes>> point, Input sites, ReadOnlySpan<Packet<TLanes>> others, Span<Packet<TLanes>> result, Span<Packet<TLanes>> work) => throw Missing();

    /// <summary>All b^(k), from the <see cref="FirstOrder"/> of each root.</summary>
    public virtual void HigherOrders(ReadOnlySpan<Packet<TLanes>> firstOrder, Span<Packet<TLanes>> result) => throw Missing();

    /// <summary>One site's gate, on the given rows of a panel, at which the site is at level 0.</summary>
    public virtual void Gate(GateKind kind, int site, Span<Packet<TLanes>> panel, ReadOnlySpan<int> rows, Input weights) => throw Missing();

    private protected static NotSupportedException Missing() => new("This shape has no such kernel.");
}

/// <summary>For generated code: the scalar kernels, with those that run once for a call or a site and need no lanes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ScalarKernels : LaneKernels<double>
{
    /// <summary>One root's equation, its derivative by that root, and by each of the others, whose points are given.</summary>
    public virtual void JacobianRow(Input point, Input sites, Input others, Output result) => throw Missing();

    /// <summary><see cref="JacobianRow"/> for the scaled equation; a chain's value is the ratio whose logarithm is wanted.</summary>
    public virtual void ScaledRow(Input point, Input sites, Input others, Output result) => throw Missing();

    /// <summary>A root's two weights in the closed form of b, and the two terms of its unwanted part.</summary>
    public virtual void RootWeights(int side, Input point, Input sites, Output result) => throw Missing();

    /// <summary>The nine weights of a pair of roots in the closed form of b.</summary>
    public virtual void PairWeights(int side, Input points, Output result) => throw Missing();

    /// <summary>The four weights that start a chain's sweep, and the four that end it in t(λ).</summary>
    public virtual void Ends(Input point, Output result) => throw Missing();

    /// <summary>u and v of B_K.</summary>
    public virtual void Dressing(int side, int order, Input point, Output result) => throw Missing();

    /// <summary>The weights of a chain site's two gates, the scaled ones after the factor they leave out; false if it has no scaled gate.</summary>
    public virtual bool LaxWeights(int site, Input points, Output exact, Output scaled) => throw Missing();

    /// <summary>E_m, for a site counted in the order of the keys.</summary>
    public virtual void Energy(int site, Input point, Input sites, Input roots, Output result) => throw Missing();

    /// <summary>The weights of a Gaudin site in τ.</summary>
    public virtual void GaudinWeights(Input points, Output result) => throw Missing();

    /// <summary>The weights of a Gaudin site in c_K, and that of the identity in c_1.</summary>
    public virtual void CreationWeights(Input points, Output result) => throw Missing();
}

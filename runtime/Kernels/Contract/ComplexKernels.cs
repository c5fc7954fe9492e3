using System.ComponentModel;
using Input = System.ReadOnlySpan<System.Numerics.Complex>;
using Output = System.Span<System.Numerics.Complex>;

namespace BetheGen.Kernels;

/// <summary>For generated code: the kernels in <see cref="Complex"/>, on the points and keys of <see cref="LaneKernels{TLanes}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ComplexKernels
{
    /// <summary>The stock kernels, which serve for those that a class from an earlier generator does not have.</summary>
    internal Lazy<ComplexKernels>? Fallback { get; set; }

    private ComplexKernels Stock => Fallback?.Value ?? throw Missing();

    /// <summary>The careful twin of <see cref="LaneKernels{TLanes}.Eigenvalue"/>.</summary>
    public virtual void Eigenvalue(Input point, Input sites, Input roots, Output result) => Stock.Eigenvalue(point, sites, roots, result);

    /// <summary>The careful twin of <see cref="LaneKernels{TLanes}.Equation"/>.</summary>
    public virtual void Equation(Input point, Input sites, Input others, Output result) => Stock.Equation(point, sites, others, result);

    /// <summary>The careful twin of <see cref="LaneKernels{TLanes}.FirstOrder"/>.</summary>
    public virtual void FirstOrder(Input point, Input sites, Input others, Output result, Output work) => Stock.FirstOrder(point, sites, others, result, work);

    /// <summary>One root's equation, its derivative by that root, and by each of the others, whose points are given.</summary>
    public virtual void JacobianRow(Input point, Input sites, Input others, Output result) => Stock.JacobianRow(point, sites, others, result);

    /// <summary><see cref="JacobianRow"/> for the scaled equation.</summary>
    public virtual void ScaledRow(Input point, Input sites, Input others, Output result) => Stock.ScaledRow(point, sites, others, result);

    /// <summary>For a scalar product, the logarithms of the two weights of column k and of its share in the prefactor, from the points of both sets of roots.</summary>
    public virtual void ProductWeights(int k, Input solution, Input roots, Input sites, Output result) => Stock.ProductWeights(k, solution, roots, sites, result);

    /// <summary>A root's two weights in the closed form of b, and the two terms of its unwanted part.</summary>
    public virtual void RootWeights(int side, Input point, Input sites, Output result) => Stock.RootWeights(side, point, sites, result);

    /// <summary>The nine weights of a pair of roots in the closed form of b.</summary>
    public virtual void PairWeights(int side, Input points, Output result) => Stock.PairWeights(side, points, result);

    /// <summary>The four weights that start a chain's sweep, and the four that end it in t(λ); or the five that start a Gaudin model's τ(λ).</summary>
    public virtual void Ends(Input point, Output result) => Stock.Ends(point, result);

    /// <summary>u and v of B_K.</summary>
    public virtual void Dressing(int order, Input point, Output result) => Stock.Dressing(order, point, result);

    /// <summary>The weights of a chain site's two gates, the scaled ones after the factor they leave out; false if it has no scaled gate.</summary>
    public virtual bool LaxWeights(int site, Input points, Output exact, Output scaled) => Stock.LaxWeights(site, points, exact, scaled);

    /// <summary>E_m, for a site counted in the order of the keys.</summary>
    public virtual void Energy(int site, Input point, Input sites, Input roots, Output result) => Stock.Energy(site, point, sites, roots, result);

    /// <summary>The weights of a Gaudin site in τ.</summary>
    public virtual void GaudinWeights(Input points, Output result) => Stock.GaudinWeights(points, result);

    /// <summary>The weights of a Gaudin site in c_K, and that of the identity in c_1.</summary>
    public virtual void CreationWeights(Input points, Output result) => Stock.CreationWeights(points, result);

    /// <summary>The factor that a chain site's stochastic gate leaves out, and the gate's weights.</summary>
    internal virtual void StochasticWeights(int site, Input points, Output result) => Stock.StochasticWeights(site, points, result);

    /// <summary>The factors of a site's levels, into the stochastic gauge and out of it. The drift is carried from site to site.</summary>
    internal virtual void SiteGauge(int site, Input point, Output drift, Output before, Output after) => Stock.SiteGauge(site, point, drift, before, after);

    /// <summary>The factors of the four copies, out of the gauge at a drift.</summary>
    internal virtual void CopyGauge(Input point, Input drift, Output result) => Stock.CopyGauge(point, drift, result);

    internal static NotSupportedException Missing() => new("This shape has no such kernel.");
}

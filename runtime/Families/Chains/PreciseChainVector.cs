using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// Ψ_M = B₁(μ₁) … B_M(μ_M) Ω₊ up to a factor, in the precision of a time and at the parameters of a leg at that time.
/// The terms of a string's vector cancel to as many digits as the string is exact, so doubles do not always do.
/// </summary>
internal sealed class PreciseChainVector<T>
    where T : struct, IScalar<T>
{
    private readonly ChainLeg leg;
    private readonly ChainShape shape;
    private readonly ChainParameters parameters;
    private readonly T time, unit, eta;
    private readonly PreciseKernels<T> kernels;
    private readonly PreciseLax<T> lax;

    public PreciseChainVector(ChainLeg leg, T time)
    {
        (this.leg, this.time, shape, parameters) = (leg, time, leg.Shape, leg.Family.Parameters);
        unit = T.From(ChainLengths.Unit(parameters));
        eta = leg.Eta(time).Value * unit;
        kernels = leg.Family.Stock.Precise(new PreciseValues<T>(leg.Family.Plane, leg.Family.Layout.SortedSpins) { Eta = eta, Left = End(0), Right = End(1) }, leg.Family.Layout);
        lax = new(leg.Family, kernels, time.Bits);
    }

    public T[] Of(T[] roots)
    {
        T[] up = new T[shape.Dimension], down = new T[up.Length], dressing = new T[2], ends = new T[8];
        up[0] = 1;
        bool isDressed = parameters.Right.Psi != 0;
        for (int k = roots.Length; k >= 1; k--)
        {
            T u = roots[k - 1] * unit;
            int most = roots.Length - k + 1, least = isDressed || parameters.Left.Psi != 0 ? 0 : most;
            if (isDressed)
                kernels.Dressing(k, leg.Family.Plane.Point(u), dressing);
            for (int i = 0; i < up.Length; i++)
                (up[i], down[i]) = (isDressed ? dressing[0] * up[i] : default, up[i]);
            if (!leg.IsRing)
            {
                for (int site = shape.Sites - 1; site >= 0; site--)
                    lax.Apply(site, u + Theta(site), up, down, least, most);
                kernels.Ends(leg.Family.Plane.Point(u), ends);
                T scale = 1 / (ends[0].Size + ends[1].Size + ends[3].Size), k11 = ends[0] * scale, k12 = ends[1] * scale, k22 = ends[3] * scale;
                for (int i = 0; i < up.Length; i++)
                {
                    if (lax.Magnons[i] >= least - 1 && lax.Magnons[i] <= most)
                        (up[i], down[i]) = ((k11 * up[i]) + (k12 * down[i]), k22 * down[i]);
                }
            }

            for (int site = 0; site < shape.Sites; site++)
                lax.Apply(site, u - Theta(site), up, down, least, most);
            for (int i = 0; isDressed && i < up.Length; i++)
                up[i] += dressing[1] * down[i];
        }

        return up;
    }

    // The leg holds θ and ξ modulo iπ. The sign that this gives is common to a site's entries only on its diagonal, so it is put back.
    private T Theta(int site) => Nearest(leg.Theta(site, time).Value * unit, parameters.Inhomogeneity(site) + (parameters.Eta / 2));

    private PreciseValues<T>.End End(int anchor)
    {
        Reflection end = anchor == 0 ? parameters.Left : parameters.Right;
        T xi = ((leg.Anchor(anchor, 1, time).Value * unit) + (eta * 0.5)) * (1 - (2 * anchor));
        return new(xi, T.From(end.Psi)) { Kappa = Kappa(end, xi) };
    }

    private T Nearest(T value, Complex given)
    {
        double turns = leg.IsRational ? 0 : Math.Round((given - value.ToComplex()).Imaginary / Math.PI);
        return turns % 2 == 0 ? value : value + T.From(-Complex.One).WithBits(time.Bits).Log();
    }

    // The κ that gives K(λ) at this ξ the size of the model's own, whose ξ may be far out or differ by iπ.
    private T Kappa(Reflection end, T xi)
    {
        T kappa = T.From(end.Kappa);
        if (end.Psi == 0)
            return kappa;
        if (leg.IsRational)
            return end.IsInfinite ? kappa * xi.Reciprocal() : end.Xi.Magnitude > parameters.Eta.Magnitude ? kappa * T.From(end.Xi) * xi.Reciprocal() : kappa;
        T side = end.Xi.Real < 0 ? -1 : 1;
        return end.IsInfinite ? kappa * side * 2 * (-side * xi).Exp() : kappa * (side * (T.From(end.Xi) - xi)).Exp();
    }
}

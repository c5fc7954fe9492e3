namespace BetheGen;

/// <summary>
/// Ψ_M = B₁(μ₁) … B_M(μ_M) Ω₊ up to a factor, in the precision of <paramref name="time"/> and at the parameters of a leg at that time.
/// The terms of a string's vector cancel to as many digits as the string is exact, so doubles do not always do.
/// </summary>
internal sealed class PreciseChainVector<T>(ChainLeg leg, ChainParameters parameters, T time)
    where T : struct, IScalar<T>
{
    private readonly ChainShape shape = leg.Shape;
    private readonly T unit = T.From(ChainPoint.Unit(parameters));
    private readonly T eta = leg.Eta(time).Value * T.From(ChainPoint.Unit(parameters));

    // Most amplitudes are zero, so each pass visits only those with the magnon numbers it can reach.
    private readonly int[] magnons = CountMagnons(leg.Shape);

    public T[] Of(T[] roots)
    {
        T[] up = new T[shape.Dimension], down = new T[up.Length];
        up[0] = 1;
        (T[] Lower, T[] Raise)[] hops = [.. Enumerable.Range(0, shape.Sites).Select(Hops)];
        for (int k = roots.Length; k >= 1; k--)
        {
            T u = roots[k - 1] * unit, mu = u - (eta * 0.5), column = default, row = default;
            int most = roots.Length - k + 1, least = shape.Boundary == Boundary.Triangular ? 0 : most;
            if (parameters.Right.Psi != 0)
            {
                T xi = Xi(1), scale = T.From(parameters.Right.Psi) * Kappa(parameters.Right, xi).Reciprocal(), exponent = (eta * (1 - (2 * k))) - xi;
                (column, row) = (-scale * Exp(exponent + mu), scale * Exp(exponent - mu));
            }

            for (int i = 0; i < up.Length; i++)
                (up[i], down[i]) = (parameters.Right.Psi != 0 ? column * up[i] : default, up[i]);
            if (!leg.IsRing)
            {
                for (int site = shape.Sites - 1; site >= 0; site--)
                    Lax(site, u + Theta(site), hops[site], up, down, least, most);
                T xi = Xi(0), kappa = Kappa(parameters.Left, xi);
                T k11 = kappa * Sh(xi + mu), k12 = T.From(parameters.Left.Psi) * Sh(mu * 2), k22 = kappa * Sh(xi - mu);
                T scale = 1 / (k11.Size + k12.Size + k22.Size);
                (k11, k12, k22) = (k11 * scale, k12 * scale, k22 * scale);
                for (int i = 0; i < up.Length; i++)
                {
                    if (magnons[i] >= least - 1 && magnons[i] <= most)
                        (up[i], down[i]) = ((k11 * up[i]) + (k12 * down[i]), k22 * down[i]);
                }
            }

            for (int site = 0; site < shape.Sites; site++)
                Lax(site, u - Theta(site), hops[site], up, down, least, most);
            for (int i = 0; parameters.Right.Psi != 0 && i < up.Length; i++)
                up[i] += row * down[i];
        }

        return up;
    }

    private static int[] CountMagnons(ChainShape shape)
    {
        int[] counts = [0];
        foreach (int top in shape.TwiceSpins)
            counts = [.. counts.SelectMany(count => Enumerable.Range(count, top + 1))];
        return counts;
    }

    private T Sh(T x) => leg.IsRational ? x : ScalarMath.Sinh(x);

    private T Exp(T x) => leg.IsRational ? 1 : x.Exp();

    // The leg holds θ and ξ modulo iπ. The sign that this gives is common to a site's entries only on its diagonal, so it is put back.
    private T Theta(int site) => Nearest(leg.Theta(site, time).Value * unit, parameters.Inhomogeneity(site) + (parameters.Eta / 2));

    private T Xi(int end) => ((leg.Anchor(end, 1, time).Value * unit) + (eta * 0.5)) * (1 - (2 * end));

    private T Nearest(T value, Complex given)
    {
        double turns = leg.IsRational ? 0 : Math.Round((given - value.ToComplex()).Imaginary / Math.PI);
        return turns % 2 == 0 ? value : value + ((T)(-1)).WithBits(time.Bits).Log();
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

    // sh η · b_i. Only the product of the two hops needs every digit; their ratio is a choice of basis.
    private (T[] Lower, T[] Raise) Hops(int site)
    {
        var definitions = new ChainDefinitions(shape, parameters);
        int top = shape.TwiceSpins[site];
        T[] lower = new T[top + 1], raise = new T[top + 1];
        for (int i = 1; i <= top; i++)
        {
            lower[i] = T.From(definitions.Sh(parameters.Eta) * definitions.SiteLadder(site, i));
            raise[i] = Sh(eta * i) * Sh(eta * (top + 1 - i)) * lower[i].WithBits(time.Bits).Reciprocal();
        }

        return (lower, raise);
    }

    // L(x) = [sh(x + η S³), sh η S⁻; sh η S⁺, sh(x − η S³)], scaled to stay in range. It keeps the magnons of up, which are those of down plus one.
    private void Lax(int site, T x, (T[] Lower, T[] Raise) hops, T[] up, T[] down, int least, int most)
    {
        int top = shape.TwiceSpins[site], stride = 1;
        foreach (int twiceSpin in shape.TwiceSpins[(site + 1)..])
            stride *= twiceSpin + 1;
        T[] diagonal = [.. Enumerable.Range(0, top + 1).Select(i => Sh(x + (eta * ((top / 2.0) - i))))];
        T scale = Math.ScaleB(1, -Math.ILogB(diagonal.Concat(hops.Lower).Max(entry => entry.Size)));
        (diagonal, T[] lower, T[] raise) = (Scaled(diagonal), Scaled(hops.Lower), Scaled(hops.Raise));
        for (int at = 0; at < up.Length; at++)
        {
            int level = at / stride % (top + 1);
            if (level == top && magnons[at] >= least - 1 && magnons[at] < most)
                down[at] *= diagonal[0];
            if (magnons[at] < least || magnons[at] > most)
                continue;
            if (level == 0)
                up[at] *= diagonal[0];
            else
                (up[at], down[at - stride]) = ((diagonal[level] * up[at]) + (lower[level] * down[at - stride]), (raise[level] * up[at]) + (diagonal[top + 1 - level] * down[at - stride]));
        }

        T[] Scaled(T[] entries) => Array.ConvertAll(entries, entry => entry * scale);
    }
}

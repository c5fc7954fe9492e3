namespace BetheGen;

/// <summary>
/// Ψ = B₁(μ₁) … B_n(μ_n) ω₁ ⊗ … ⊗ ω_N, the modified ansatz of Belliard, Crampé and Pimenta, at the parameters of a leg.
/// It cancels to many digits, so doubles do not serve beyond a few sites.
/// </summary>
internal sealed class GeneralVector(GeneralLeg leg) : IPreciseVector
{
    private const int MostBits = 2048;

    // At special ends the formula gives 0 or ∞, and the vector is its limit along the leg.
    private const double JustBefore = 1e-20;

    /// <summary>Ever more precise attempts. A path that stopped short of t = 0 gives the vector at its own parameters, which keeps degenerate states independent.</summary>
    public IEnumerable<Complex[]> Attempts(Waypoint point)
    {
        yield return Array.ConvertAll(Of(point.Coordinates, point.Time), amplitude => amplitude.ToComplex());
        yield return this.In<QuadDouble>(leg, point);
        Waypoint near = point.Time == 0 ? point with { Time = JustBefore } : point;
        if (point.Time == 0)
            yield return this.In<QuadDouble>(leg, near);
        for (int bits = 2 * BigComplex.DefaultBits; bits <= MostBits; bits *= 2)
            yield return this.WithBits(leg, near, bits);
    }

    /// <summary>For each site, the ratio of each level of ω to the one before: (b_i/[i]_q) (φ⁻/σ̄⁻) e^α q^(1 − s − 2 Σ s), with the sum over the earlier sites.</summary>
    public static T[][] Ratios<T>(ChainFamily chain, T eta, T leftRatio, Func<int, T> theta)
        where T : struct, IScalar<T>
    {
        var ratios = new T[chain.Shape.Sites][];
        for (int site = 0, before = 0; site < ratios.Length; before += chain.Shape.TwiceSpins[site++])
        {
            T scale = chain.Plane.IsRational ? leftRatio : leftRatio * (theta(site) + (eta * (((1 - chain.Shape.TwiceSpins[site]) / 2.0) - before))).Exp();
            ratios[site] = [.. chain.Hops(site).Select((hop, i) => i == 0 ? 1 : scale * T.From(hop) / chain.Plane.Point(eta * i)[0])];
        }

        return ratios;
    }

    /// <summary>Writes ω₁ ⊗ … ⊗ ω_N.</summary>
    public static void Reference<T>(T[][] ratios, Span<T> result)
        where T : struct, IScalar<T>
    {
        result[0] = 1;
        for (int site = ratios.Length - 1, length = 1; site >= 0; length *= ratios[site--].Length)
        {
            for (int i = length; i < length * ratios[site].Length; i++)
                result[i] = result[i - length] * ratios[site][i / length];
        }
    }

    public T[] Of<T>(T[] coordinates, T time)
        where T : struct, IScalar<T>
    {
        // The order of the roots changes only the rounding, which is far less with the roots of each string in a row.
        T[] roots = [.. coordinates.Select(v => v.ToComplex().Real < 0 ? -v : v).OrderBy(v => v.ToComplex().Real)];
        (GeneralChain chain, GeneralCouplings<T> couplings) = (leg.Family, new GeneralCouplings<T>(leg).MoveTo(time));
        (Plane plane, MovingEnd<T> left, MovingEnd<T> right) = (chain.Plane, couplings.Left, couplings.Right);
        T unit = plane.IsRational ? T.From(chain.Parameters.Eta).WithBits(time.Bits) : 1, eta = couplings.Eta.Value * unit, p = (left.SigmaBar - left.Sigma).Value, m = left.M.Value;
        T[] up = new T[chain.Shape.Dimension], down = new T[up.Length];
        var lax = new PreciseLax<T>(chain, chain.Stock.Precise(new Kernels.PreciseValues<T>(plane, chain.Layout.SortedSpins) { Eta = eta }, chain.Layout), time.Bits);
        Reference(Ratios(chain, eta, left.B.Value / left.C.Value, Theta), up);
        for (int order = roots.Length; order >= 1; order--)
        {
            T u = roots[order - 1] * (plane.IsRational ? unit : 0.5), r = right.A.Value.Size == 0 ? default : right.A.Value / right.D.Value * plane.Point(eta * (1 - (2 * order)))[1];
            T[] mu = plane.Point(u - (eta * 0.5));
            T sine = plane.IsRational ? mu[0] / unit : mu[0], twice = sine * (mu[1] + mu[2]), column = -(r * mu[1]), row = r * mu[2];
            (T k11, T k22) = plane.IsRational ? (m + (p * sine), m - (p * sine)) : (((p * mu[1]) - (m * mu[2])) * 0.5, ((p * mu[2]) - (m * mu[1])) * 0.5);
            (T k12, T k21, T scale) = (left.Psi.Value * twice, left.Phi.Value * twice, Math.ScaleB(1, -Math.ILogB(up.Max(amplitude => amplitude.Size) + 1e-300)));
            for (int i = 0; i < up.Length; i++)
                (up[i], down[i]) = (up[i] * scale is var amplitude ? (column * amplitude, amplitude) : default);
            for (int site = chain.Shape.Sites - 1; site >= 0; site--)
                lax.Apply(site, u + Theta(site), up, down);
            for (int i = 0; i < up.Length; i++)
                (up[i], down[i]) = ((k11 * up[i]) + (k12 * down[i]), (k21 * up[i]) + (k22 * down[i]));
            for (int site = 0; site < chain.Shape.Sites; site++)
                lax.Apply(site, u - Theta(site), up, down);
            for (int i = 0; i < up.Length; i++)
                up[i] += row * down[i];
        }

        return up;

        T Theta(int site) => couplings.Theta(site).Value * unit;
    }
}

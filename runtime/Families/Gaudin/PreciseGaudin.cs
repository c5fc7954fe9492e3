using BetheGen.Kernels;

namespace BetheGen;

/// <summary>A Gaudin state's vector and energies in double-double: their terms cancel where roots crowd around a site.</summary>
internal sealed class PreciseGaudin(GaudinFamily family, DoubleDouble[] roots)
{
    private readonly PreciseKernels<DoubleDouble> kernels = family.Stock.Precise(new PreciseValues<DoubleDouble>(family.Plane, family.Layout.SortedSpins)
    {
        Left = new(DoubleDouble.From(family.Parameters.Reflection.Xi), DoubleDouble.From(family.Parameters.Reflection.Psi)) { Kappa = DoubleDouble.From(family.Parameters.Reflection.Kappa) },
        Field = DoubleDouble.From(family.Parameters.Field),
    }, family.Layout);

    private readonly DoubleDouble[][] sites = [.. family.Sites.Select(alpha => family.Plane.Point(DoubleDouble.From(alpha)))];

    /// <summary>The model's own vector, if there are regular roots for it, and then the precise one.</summary>
    public static IEnumerable<Complex[]> Vectors(GaudinFamily family, IBetheModel model, Complex[]? regular, DoubleDouble[] roots)
    {
        if (regular is not null)
            yield return family.Vector(model, regular);
        yield return new PreciseGaudin(family, roots).Vector();
    }

    /// <summary>E_m for some sites.</summary>
    public Complex[] Energies(int[] wanted)
    {
        int[] order = family.Layout.SitesBySpin;
        DoubleDouble[] siteKeys = [.. order.SelectMany(site => Key(sites[site]))], rootKeys = [.. roots.SelectMany(root => Key(family.Plane.Point(root)))], energy = [0];
        return Array.ConvertAll(wanted, site =>
        {
            kernels.Energy(Array.IndexOf(order, site), sites[site], siteKeys, rootKeys, energy);
            return energy[0].ToComplex();
        });
    }

    // φ_M = c₁(μ₁) … c_M(μ_M) Ω₊, up to a factor.
    private Complex[] Vector()
    {
        DoubleDouble[] state = new DoubleDouble[family.Shape.Dimension], weights = new DoubleDouble[4];
        state[0] = 1;
        for (int order = roots.Length; order >= 1; order--)
        {
            DoubleDouble[] next = new DoubleDouble[state.Length], point = family.Plane.Point(roots[order - 1]);
            for (int site = 0, stride = state.Length; site < sites.Length; site++)
            {
                kernels.CreationWeights([.. point, .. sites[site]], weights);
                int top = family.Shape.TwiceSpins[site];
                stride /= top + 1;
                for (int level = 0; level <= top; level++)
                {
                    // Only the product of the two ladder elements needs every digit.
                    DoubleDouble square = level * (top + 1 - level), element = Math.Sqrt(level * (top + 1 - level));
                    DoubleDouble stay = (weights[1] * ((top / 2.0) - level)) + (site == 0 ? weights[3] * ((2 * order) - 1) : 0);
                    (DoubleDouble down, DoubleDouble up) = (weights[0] * element, weights[2] * square * element.Reciprocal());
                    for (int block = level * stride; block < state.Length; block += stride * (top + 1))
                    {
                        for (int at = block; at < block + stride; at++)
                        {
                            next[at] += stay * state[at];
                            if (level > 0)
                                (next[at], next[at - stride]) = (next[at] + (down * state[at - stride]), next[at - stride] + (up * state[at]));
                        }
                    }
                }
            }

            DoubleDouble scale = 1 / next.Max(amplitude => amplitude.Size);
            state = Array.ConvertAll(next, amplitude => amplitude * scale);
        }

        return Array.ConvertAll(state, amplitude => amplitude.ToComplex());
    }

    private DoubleDouble[] Key(DoubleDouble[] point)
    {
        var key = new DoubleDouble[family.KeyLength];
        kernels.Key(point, key);
        return key;
    }
}

using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The equation of a root that may be bound to an end, and its derivatives. It is (f(x) − f(1/x)) / (x − 1/x) = 0 with
/// f(x) = x^(N−1) (x − a_L)(x − a_R) Π_j s(x, y_j) and s(x, y) = (x + 2Δ + y)(x + 2Δ + 1/y) / 2x.
/// As a function of cos k this is smooth where a root leaves the band, and where a boundary string is exact.
/// </summary>
internal sealed class BoundRow
{
    private static readonly int Couplings = Enum.GetValues<Coupling>().Length;

    // Stands in for a factor that is exactly zero, so that the product rule can divide by it.
    private static readonly ScaledComplex Nothing = ScaledComplex.Exp(-1e12);

    private readonly OpenBand band;
    private readonly AnchoredNumber[] bound;
    private readonly int own;

    // The derivatives by cos k of each bound root, then of each real momentum, then by each coupling.
    private readonly ScaledComplex[] derivatives;

    // The derivative, by the root's own cos k, of the logarithm of what the equation is divided by to level it.
    private Complex levelling;

    private BoundRow(OpenBand band, AnchoredNumber[] bound, int own)
    {
        (this.band, this.bound, this.own) = (band, bound, own);
        derivatives = new ScaledComplex[bound.Length + band.Depths.Length + Couplings];
    }

    public ScaledComplex Value { get; private set; }

    public ReadOnlySpan<ScaledComplex> ByBound => derivatives.AsSpan(0, bound.Length);

    public ReadOnlySpan<ScaledComplex> ByBand => derivatives.AsSpan(bound.Length, band.Depths.Length);

    public ReadOnlySpan<ScaledComplex> ByCoupling => derivatives.AsSpan(^Couplings);

    /// <summary>The equations of the bound roots.</summary>
    public static BoundRow[] All(OpenBand band, AnchoredNumber[] bound)
    {
        BoundRow[] rows = [.. bound.Select((_, own) => Of(band, bound, own))];
        int[] twins = [.. BoundaryStrings.Neighbourhoods(band.Chain, bound).Select(near => near.Twin)];
        for (int i = 0; i < bound.Length; i++)
        {
            // Dividing by cos k − cos k_j removes the false solutions with equal roots. Twins take the sum and the divided
            // difference of their equations instead, which are smooth where the two meet.
            for (int j = 0; j < bound.Length; j++)
            {
                if (j == i)
                    continue;
                ScaledComplex distance = NotZero(bound[i].CosineFrom(bound[j])), value = rows[i].Value;
                if (j == twins[i])
                {
                    ScaledComplex rescale = rows[i].Divisor(j) / rows[j].Divisor(i) * ScaledComplex.Exp((rows[i].levelling + rows[j].levelling) / 2 * distance.Value);
                    value = (value - (rows[j].Value * rescale)) / 2;
                }

                ScaledComplex pull = value / distance;
                rows[i].derivatives[i] -= pull;
                rows[i].derivatives[j] += pull;
            }
        }

        return rows;
    }

    /// <summary>f(x) and f(1/x), with one of the bound roots placed at x.</summary>
    public static (ScaledComplex Outer, ScaledComplex Inner) Terms(OpenBand band, AnchoredNumber[] bound, int own, AnchoredNumber x)
    {
        var row = new BoundRow(band, bound, own);
        return (row.Smooth(x.Value, null) * row.Sharp(x, inverse: false, null), row.Smooth(1 / x.Value, null) * row.Sharp(x, inverse: true, null));
    }

    public static ScaledComplex NotZero(ScaledComplex factor) => factor.IsZero ? Nothing : factor;

    private static BoundRow Of(OpenBand band, AnchoredNumber[] bound, int own)
    {
        var row = new BoundRow(band, bound, own);
        Complex x = bound[own].Value;
        double length = band.Chain.Length;
        if ((x - (1 / x)).Magnitude * length > 0.2)
        {
            row.Add(bound[own], share: 1, levelled: true);
            return row;
        }

        // At x = ±1 the quotient is 0/0. Its mean over a small circle in cos k is its value, with no cancellation.
        const int Points = 8;
        for (int point = 0; point < Points; point++)
        {
            Complex shift = Complex.FromPolarCoordinates(0.05 / length / length, ((2 * point) + 1) * Math.PI / Points);
            row.Add(bound[own].MoveCosine(shift), 1.0 / Points, levelled: false);
        }

        return row;
    }

    // The product of cos k − cos k_j over the bound roots other than this one and its twin.
    private ScaledComplex Divisor(int twin) =>
        bound.Where((_, j) => j != own && j != twin).Aggregate((ScaledComplex)1, (product, other) => product * NotZero(bound[own].CosineFrom(other)));

    private void Add(AnchoredNumber root, double share, bool levelled)
    {
        Complex x = root.Value, width = (root - root.Inverse).Value;
        ScaledComplex[] outerSmooth = new ScaledComplex[derivatives.Length], innerSmooth = new ScaledComplex[derivatives.Length];
        ScaledComplex outerSize = Smooth(x, outerSmooth), innerSize = Smooth(1 / x, innerSmooth);
        ScaledComplex[] outerLog = [.. outerSmooth], innerLog = [.. innerSmooth];
        ScaledComplex outer = outerSize * Sharp(root, inverse: false, outerLog) * (share / width);
        ScaledComplex inner = innerSize * Sharp(root, inverse: true, innerLog) * (share / width), value = outer - inner;

        // Levelling divides the equation by its exponential growth. That changes nothing at a solution, and widens Newton's basin.
        double outerShare = 1 / (1 + Math.Exp(innerSize.LogSize - outerSize.LogSize));
        for (int j = 0; j < derivatives.Length; j++)
        {
            ScaledComplex growth = levelled ? (outerShare * outerSmooth[j]) + ((1 - outerShare) * innerSmooth[j]) : 0;
            (ScaledComplex byOuter, ScaledComplex byInner) = (outerLog[j], innerLog[j]);
            if (j == own)
            {
                // So far these are derivatives by ln x and by ln(1/x), and d ln x / d cos k = 2 / (x − 1/x).
                (byOuter, byInner) = (byOuter * (2 / width), byInner * (-2 / width));
                Complex byWidth = 2 * (x + (1 / x)) / width / width;
                if (levelled)
                    levelling = (((outerShare * outerSmooth[j]) - ((1 - outerShare) * innerSmooth[j])).Value * (2 / width)) - (outerShare > 0.9 ? byWidth : 0);
                growth = levelling + byWidth;
            }

            derivatives[j] += (outer * byOuter) - (inner * byInner) - (value * growth);
        }

        Value += value;
    }

    // x^(N−1) and the factors of the real momenta; sets their logarithmic derivatives. A sign that f(x) and f(1/x) share is left out.
    private ScaledComplex Smooth(Complex x, ScaledComplex[]? logarithmic)
    {
        RealOpenChain chain = band.Chain;
        Complex log = Complex.Log(bound[own].Level < 0 ? -x : x), depth = chain.Depth(x), inverse = 1 / x, byOwn = chain.Sites - 1, byDelta = 0;
        ScaledComplex product = ScaledComplex.Exp((chain.Sites - 1) * log);
        for (int j = 0; j < band.Depths.Length; j++)
        {
            MomentumKernels.BoundPair(x, inverse, depth, band.Depths[j], chain.Delta, out Complex factor, out Complex byLogarithm, out Complex byOther, out Complex pairByDelta);
            (product, byOwn, byDelta) = (product * factor, byOwn + byLogarithm, byDelta + pairByDelta);
            logarithmic?[bound.Length + j] = byOther;
        }

        if (logarithmic is not null)
            (logarithmic[own], logarithmic[Column(Coupling.Delta)], logarithmic[Column(Coupling.Sites)]) = (byOwn, byDelta, log);
        return product;
    }

    // The factors of the ends and of the other bound roots, which can be exponentially small; adds their logarithmic derivatives.
    private ScaledComplex Sharp(AnchoredNumber root, bool inverse, ScaledComplex[]? logarithmic)
    {
        RealOpenChain chain = band.Chain;
        AnchoredNumber x = inverse ? root.Inverse : root;
        Complex value = x.Value;
        ScaledComplex left = NotZero(x - new AnchoredNumber(chain.LeftLevel)), right = NotZero(x - new AnchoredNumber(chain.RightLevel));
        ScaledComplex product = left * right, slope = (1 / left) + (1 / right);
        AnchoredNumber next = root.Next(chain.Delta);
        Complex half = 0.5 / value;
        for (int j = 0; j < bound.Length; j++)
        {
            if (j == own)
                continue;

            // Each link of a string is written as child − Next(parent), in which the levels cancel exactly.
            ScaledComplex first = NotZero(x - bound[j].Next(chain.Delta));
            ScaledComplex second = NotZero(inverse ? bound[j] - next : x - bound[j].Reflect(chain.Delta));
            ScaledComplex both = first * second;
            product *= both * half;
            if (logarithmic is null)
                continue;
            ScaledComplex weight = 1 / both, sum = (first + second) * weight;
            slope += sum - (2 * half);
            logarithmic[j] = 2 * (value + (2 * chain.Delta)) * weight;
            logarithmic[Column(Coupling.Delta)] += 2 * sum;
        }

        if (logarithmic is null)
            return product;
        logarithmic[own] += slope * value;
        (logarithmic[Column(Coupling.LeftLevel)], logarithmic[Column(Coupling.RightLevel)]) = (-1 / left, -1 / right);
        return product;
    }

    private int Column(Coupling coupling) => derivatives.Length - Couplings + (int)coupling;
}

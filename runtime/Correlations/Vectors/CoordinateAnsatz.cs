using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>
/// A spin-1/2 state within its sector, on a chain of any length: ψ*(n₁ &lt; … &lt; n_M) = Σ ± Π_{a&lt;b} s(x_a, x_b) Π (−x_a)^(n_a), over the orders of the
/// roots and, on an open chain, over their images. The sum goes magnon by magnon, and needs only the set of the roots that have had their turn.
/// </summary>
internal sealed class CoordinateAnsatz
{
    private readonly int sites, count, images;
    private readonly int[][] sets;

    // By root and image: the wave on each site, and its factor with each set of roots that came before.
    private readonly ScaledComplex[,] waves, factors;

    // For each set of roots, the sum over their orders at the sites chosen so far.
    private readonly ScaledComplex[] sums;
    private readonly List<ScaledComplex> amplitudes = [];

    private CoordinateAnsatz(WaveState state)
    {
        (sites, count, images) = (state.Chain.Sites, state.Count, state.Chain.Images);
        sets = [.. Enumerable.Range(0, 1 << count).GroupBy(int.PopCount).Select(group => group.ToArray())];
        (waves, factors, sums) = (new ScaledComplex[sites, images * count], new ScaledComplex[1 << count, images * count], new ScaledComplex[1 << count]);
        for (int at = 0; at < images * count; at++)
        {
            (int root, bool isMirror) = (at / images, at % images == 1);
            Complex x = state.Waves[root];
            ScaledComplex wave = !state.Chain.IsOpen ? 1 : isMirror ? ((state.Chain.Left * x) - 1) / x : state.FromLevel(root, state.Chain.Left);
            for (int site = 0; site < sites; site++, wave *= isMirror ? -1 / x : -x)
                waves[site, at] = wave;
            ScaledComplex[] pairs = Kernels.ParameterValues.Table(count, other => Pair(state, root, other, isMirror));
            for (int set = 0; set < 1 << count; set++)
                factors[set, at] = Enumerable.Range(0, count).Where(other => ((set >> other) & 1) != 0).Aggregate((ScaledComplex)1, (product, other) => product * pairs[other]);
        }
    }

    /// <summary>The products that a sector takes.</summary>
    public static double Work(int sites, int magnons)
    {
        (double work, double places, double subsets) = (0, 1, 1);
        for (int m = 1; m <= magnons && double.IsFinite(work); m++)
            work += m * (places *= (sites - magnons + m) / (double)m) * (subsets *= (magnons - m + 1.0) / m);
        return work;
    }

    /// <summary>The unit vector, in the order of <see cref="SectorBasis.States"/>; null if it vanishes.</summary>
    public static Complex[]? Vector(WaveState state)
    {
        var ansatz = new CoordinateAnsatz(state);
        ansatz.sums[0] = 1;
        ansatz.Place(0, 0);
        ScaledComplex scale = ansatz.amplitudes.Aggregate(ScaledComplex.Larger).Order;
        Complex[] vector = [.. ansatz.amplitudes.Select(amplitude => Complex.Conjugate((amplitude / scale).Value))];
        return ComplexMath.Normalise(vector) ? vector : null;
    }

    // With the sign of the order. For the image 1/x it is the factor of the other term of the root's equation.
    private static ScaledComplex Pair(WaveState state, int root, int other, bool isMirror)
    {
        (Complex x, Complex y, Kernels.WaveScattering s) = (state.Waves[root], state.Waves[other], state.Chain.Scattering);
        ScaledComplex direct = isMirror ? (state.Strings.After[root] == other ? state.Links[other] : s.Of(x, y)) : state.Strings.Before[root] == other ? state.Links[root] : s.Of(y, x);
        return direct * (!state.Chain.IsOpen || state.Chain.IsFree ? 1 : (isMirror ? s.Of(x, 1 / y) : s.Of(1 / y, x)) / x) * (other < root ? -1 : 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int placed, int firstSite)
    {
        if (placed == count)
        {
            amplitudes.Add(sums[^1]);
            return;
        }

        for (int site = firstSite; site + count - placed <= sites; site++)
        {
            foreach (int set in sets[placed + 1])
            {
                ScaledComplex sum = 0;
                for (int rest = set; rest != 0; rest &= rest - 1)
                {
                    int root = int.TrailingZeroCount(rest), before = set ^ (1 << root), at = images * root;
                    ScaledComplex term = factors[before, at] * waves[site, at];
                    sum += sums[before] * (images == 1 ? term : term + (factors[before, at + 1] * waves[site, at + 1]));
                }

                sums[set] = sum;
            }

            Place(placed + 1, site + 1);
        }
    }
}

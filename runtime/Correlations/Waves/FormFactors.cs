using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>
/// Squared overlaps and matrix elements between unit eigenstates, as one determinant each (Slavnov; Kitanine, Maillet and Terras; and with
/// Kozlowski and Niccoli for open chains). The state v has the rows, and u the columns: v's equation at each wave of u. It is for one thread.
/// </summary>
internal sealed class FormFactors(WaveMatrices matrix)
{
    // Two roots this near are taken as shared: an entry between them is a difference quotient.
    private const double Shared = 1e-4;

    private readonly List<(int Row, int Column, ScaledComplex Entry)> shared = [];
    private (ScaledComplex First, ScaledComplex Second)[] terms = [];
    private (Complex First, Complex Second)[] scaled = [];
    private ScaledComplex[] scales = [];

    private enum Border
    {
        None,
        Column,
        Both,
    }

    /// <summary>Whether the last result met a root that is shared with a string, where entries can cancel.</summary>
    public bool IsDelicate { get; private set; }

    /// <summary>|⟨v|u⟩|², for chains that differ only in the flux or in the level of the right end.</summary>
    public double Overlap(WaveState v, WaveState u) => Weight(v, u, Border.None, reflected: false);

    /// <summary>The same, for the left end.</summary>
    public double LeftOverlap(WaveState v, WaveState u) => Weight(v, u, Border.None, reflected: true);

    /// <summary>|⟨v|S⁻|u⟩|² if v has one root more, and |⟨v|½ − Sᶻ|u⟩|² if it has as many: on any site of a ring, or on an end.</summary>
    public double Spin(WaveState v, WaveState u, bool onLeft = false) => Weight(v, u, v.Count > u.Count ? Border.Column : Border.Both, onLeft);

    /// <summary>|⟨other| op |state⟩|², where op is the one of Sᶻ, S⁺ and S⁻ that joins their numbers of roots.</summary>
    public double Element(WaveState state, WaveState other, bool onLeft, out bool isSame)
    {
        isSame = other.Count == state.Count && (state.Depth - other.Depth).Magnitude < 1e-9 * (1 + state.Depth.Magnitude) && Overlap(other, state) > 0.5;
        double weight = other.Count >= state.Count ? Spin(other, state, onLeft) : Spin(state, other, onLeft);
        return isSame ? Math.Pow(0.5 - Math.Sqrt(weight), 2) : weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weight(WaveState v, WaveState u, Border border, bool reflected)
    {
        (WaveChain chain, int size) = (v.Chain, v.Count + (border == Border.Both ? 1 : 0));
        if (terms.Length < size)
            (terms, scaled, scales) = (new (ScaledComplex, ScaledComplex)[size], new (Complex, Complex)[size], new ScaledComplex[size]);
        IsDelicate = false;
        shared.Clear();
        matrix.Products(chain, u.Waves, v.Waves, terms);
        double gauge = 0;
        for (int k = 0; k < u.Count; k++)
        {
            Complex x = u.Waves[k];
            Ends bound = u.Strings.Bound[k] == Ends.None ? Ends.None : chain.At(u.Level(k));
            (ScaledComplex first, ScaledComplex second, _) = chain.Vacuum(x, bound, v.Count);
            for (int times = int.PopCount((int)bound); times > 0; times--)
                first *= u.FromLevel(k, u.Level(k));
            terms[k] = (first * terms[k].First, second * terms[k].Second);
            scales[k] = ScaledComplex.Larger(ScaledComplex.Larger(terms[k].First, terms[k].Second), FindShared(v, u, k)).Order;
            scaled[k] = ((terms[k].First / scales[k]).Value, (terms[k].Second / scales[k]).Value);
            gauge += chain.IsOpen ? chain.LogGauge(x, v.Count) + Math.Log((x / (x - (1 / x))).Magnitude) : 0;
        }

        matrix.Slavnov(chain, u.Waves, v.Waves, scaled, size);
        foreach ((int row, int column, ScaledComplex entry) in shared)
            matrix[row, column] = (entry / scales[column]).Value;
        ScaledComplex scale = 1;
        for (int k = 0; k < u.Count; k++)
        {
            if (u.Strings.Before[k] < 0 && (u.Strings.After[k] >= 0 || border == Border.Both))
                Telescope(v, u, k, border == Border.Both, reflected ? chain.Left : chain.Right);
        }

        for (int k = 0; k < u.Count; k++)
            scale *= scales[k];
        for (int j = 0; border != Border.None && j < v.Count; j++)
            matrix[j, u.Count] = chain.IsOpen ? 1 : ComplexMath.Inverse(v.Waves[j]);
        double ends = chain.IsOpen ? (reflected ? -1 : 1) * (LogEnds(v) - LogEnds(u)) : 0;
        return Math.Exp((2 * ((scale * matrix.Factor()).LogSize + gauge)) + ends - v.LogDeterminant - u.LogDeterminant);
    }

    // ½ ln |Π (x − a_L)(1 − a_L x) / ((x − a_R)(1 − a_R x))|: for one magnon, its amplitude on the last site over that on the first.
    private static double LogEnds(WaveState state)
    {
        (ScaledComplex product, double left, double right) = (1, state.Chain.Left, state.Chain.Right);
        for (int k = 0; k < state.Count; k++)
            product *= state.FromLevel(k, left) / state.FromLevel(k, right) * ((1 - (left * state.Waves[k])) / (1 - (right * state.Waves[k])));
        return product.LogSize / 2;
    }

    // Notes the entries of a column whose roots are shared, and returns the largest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ScaledComplex FindShared(WaveState v, WaveState u, int k)
    {
        (Complex own, ScaledComplex largest, double near) = (u.Waves[k], 0, Shared * Math.Min(1, ComplexMath.Size(u.Waves[k])));
        (Complex mirror, Complex[] roots) = (v.Chain.IsOpen ? ComplexMath.Inverse(own) : own, v.Waves);
        for (int j = 0; j < roots.Length; j++)
        {
            (double direct, double mirrored) = (ComplexMath.Size(own - roots[j]), ComplexMath.Size(mirror - roots[j]));
            if (direct >= near && mirrored >= near)
                continue;
            IsDelicate |= Math.Max(Math.Max(u.Strings.Before[k], u.Strings.After[k]), Math.Max(v.Strings.Before[j], v.Strings.After[j])) >= 0;
            shared.Add((j, k, SharedEntry(v, j, u, k, direct <= mirrored ? own : mirror)));
            largest = ScaledComplex.Larger(largest, shared[^1].Entry);
        }

        return largest;
    }

    // (first − second)/(x − y), for the image x of a root of u that is nearly the root y of v. The terms are equal at y, and each of their
    // factors is linear, so a term at x is that value times 1 + (x − y) D, where D follows with no cancellation.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ScaledComplex SharedEntry(WaveState v, int row, WaveState u, int k, Complex x)
    {
        (WaveChain chain, Complex own, Complex y) = (v.Chain, u.Waves[k], v.Waves[row]);
        ScaledComplex distance = v.Strings.Bound[row] != Ends.None && x == own ? u.FromLevel(k, v.Level(row)) - v.FromLevel(row, v.Level(row)) : x - y, first = 0, second = 0;
        ScaledComplex power = 1 / y;
        for (int exponent = chain.Images * chain.Sites; exponent > 0; exponent >>= 1, power = Join(power, power))
            first = (exponent & 1) == 0 ? first : Join(first, power);
        foreach (double level in chain.IsOpen ? [chain.Left, chain.Right] : (ReadOnlySpan<double>)[])
            (first, second) = (Join(first, 1 / v.FromLevel(row, level)), Join(second, -level / (1 - (level * y))));
        Kernels.WaveScattering s = chain.Scattering;
        for (int j = 0; !chain.IsFree && j < v.Count; j++)
        {
            for (int image = 0; j != row && image < chain.Images; image++)
            {
                Complex z = image == 0 ? v.Waves[j] : 1 / v.Waves[j];
                first = Join(first, s.Bilinear * z / (image == 0 && v.Strings.Before[row] == j ? v.Links[row] : s.Of(z, y)));
                second = Join(second, (s.Linear + (s.Bilinear * z)) / (image == 0 && v.Strings.After[row] == j ? v.Links[j] : s.Of(y, z)));
            }
        }

        ScaledComplex entry = v.Term(row) * (first - second);
        if (!chain.IsOpen)
            return entry;

        // With its gauge the entry is even under x → 1/x.
        entry /= x - (1 / y);
        return x == own ? entry : -entry * ScaledComplex.Power(own, 2 * (chain.Sites + (chain.IsFree ? 0 : v.Count - 1)));

        ScaledComplex Join(ScaledComplex a, ScaledComplex b) => a + b + (distance * a * b);
    }

    // A column is first · K⁻(x) − second · K⁺(x), and K⁺ of one root of a string is nearly a multiple of K⁻ of the next. Where those parts
    // are the large ones the columns nearly cancel, so each gets the multiple of the one before that removes them exactly.
    private void Telescope(WaveState v, WaveState u, int k, bool hasRow, double level)
    {
        WaveChain chain = v.Chain;
        Kernels.WaveScattering s = chain.Scattering;
        ScaledComplex corner = hasRow ? Corner(k) : 0;
        using var head = new Rented(u.Strings.After[k] < 0 ? 0 : v.Count);
        for (bool isJoined = false; ;)
        {
            if (hasRow)
                matrix[v.Count, k] = (corner / scales[k]).Value;
            int next = u.Strings.After[k];
            if (next < 0)
                return;

            // The head is the column without its second part, in the column's scale.
            Complex x = u.Waves[k], second = (terms[k].Second / scales[k]).Value, epsilon = (u.Links[next] / s.Bilinear).Value;
            for (int j = 0; !isJoined && j < v.Count; j++)
                head.Span[j] = scaled[k].First / Across(x, j, isFirst: true);
            ScaledComplex headSize = isJoined ? ComplexMath.Largest(head.Span) * scales[k] : terms[k].First;
            bool joins = !IsShared(k) && !IsShared(next) && terms[k].Second.LogSize > headSize.LogSize;
            ScaledComplex multiple = joins ? terms[next].First * (chain.IsOpen ? x * x * x * x : -x * x) / terms[k].Second : 0;
            corner = hasRow ? Corner(next) + (multiple * corner) : 0;
            if (joins)
            {
                // In the limit of an exact string the head has underflowed, and the link with it: they are taken in the next column's scale.
                ScaledComplex rest = multiple * terms[k].Second * u.Links[next] / s.Bilinear, kept = multiple * (isJoined ? scales[k] : terms[k].First);
                scales[next] = ScaledComplex.Larger(ScaledComplex.Larger(rest, kept), terms[next].Second).Order;
                (Complex ofRest, Complex ofHead, second) = ((rest / scales[next]).Value, (kept / scales[next]).Value, (terms[next].Second / scales[next]).Value);
                for (int j = 0; j < v.Count; j++)
                {
                    Complex change = 0;
                    for (int image = 0; image < chain.Images; image++)
                    {
                        Complex y = image == 0 ? v.Waves[j] : 1 / v.Waves[j], gap = y / (x - y), pair = -s.Bilinear / s.Of(x, y), both = gap + pair + (epsilon * gap * pair);
                        change += both + (epsilon * change * both);
                    }

                    head.Span[j] = (ofHead * (isJoined ? head.Span[j] : 1 / Across(x, j, isFirst: true))) - (ofRest * change / ((1 + (epsilon * change)) * Across(x, j, isFirst: false)));
                    matrix[j, next] = head.Span[j] - (second / Across(u.Waves[next], j, isFirst: false));
                }
            }

            (k, isJoined) = (next, joins);
        }

        // The amplitude of u on the site, in the gauge of the column.
        ScaledComplex Corner(int root) => !chain.IsOpen ? u.Term(root) : u.Term(root) * (u.Waves[root] - (1 / u.Waves[root])) / (u.FromLevel(root, level) * (1 - (level * u.Waves[root])));

        bool IsShared(int column) => shared.Exists(entry => entry.Column == column);

        // 1/K.
        Complex Across(Complex x, int j, bool isFirst)
        {
            Complex y = v.Waves[j], product = (isFirst ? s.Of(y, x) : s.Of(x, y)) * (x - y);
            return chain.IsOpen ? product * (isFirst ? s.Of(1 / y, x) : s.Of(x, 1 / y)) * (x - (1 / y)) : product;
        }
    }
}

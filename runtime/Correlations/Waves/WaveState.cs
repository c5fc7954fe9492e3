using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>
/// The waves of an eigenstate, with the links of its strings and its Gaudin determinant. A link can be far below the rounding of the
/// roots, so it is taken from the equations, from the ends of a string inwards. Newton's method then asks the roots to agree with it.
/// </summary>
internal sealed class WaveState(WaveChain chain, int count) : ISystem
{
    // Steps that stop shrinking below the second of these are rounding.
    private const double Fine = 1e-13, Noise = 1e-10;

    private readonly Complex[] step = new Complex[count], defects = new Complex[count];
    private readonly (ScaledComplex First, ScaledComplex Second)[] products = new (ScaledComplex, ScaledComplex)[count];

    // For each root the first term of its equation without its small factors; and x − a if an end binds it, otherwise 1.
    private readonly ScaledComplex[] terms = new ScaledComplex[count], offsets = new ScaledComplex[count];
    private WaveMatrices? matrix;
    private double size;
    private bool isSettled;

    // The last root that this evaluation has found between two equal ends, or −1.
    private int twin;

    public WaveChain Chain => chain;

    public int Count => count;

    public Complex[] Waves { get; } = new Complex[count];

    public WaveStrings Strings { get; } = new(count);

    /// <summary>For each root, s with the root before it in its string; otherwise 1.</summary>
    public ScaledComplex[] Links { get; } = new ScaledComplex[count];

    /// <summary>The derivative of each root's logarithmic equation by its own ln x.</summary>
    public Complex[] Slopes { get; } = new Complex[count];

    /// <summary>What each logarithmic equation equals, for the image whose sign is 1. It is zero but along a path.</summary>
    public Complex[] Twists { get; } = new Complex[count];

    /// <summary>The sign of x − a for a root that two equal ends bind, where that is lost in x; otherwise 0.</summary>
    public double Side { get; set; }

    /// <summary>ln of the size of the Slavnov determinant of the state with itself.</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>Σ (cos k + Δ): how far the state is below Ω₊.</summary>
    public Complex Depth { get; private set; }

    /// <summary>Takes the waves to a solution; false if they reach none, or one that is no state.</summary>
    public bool Settle(WaveMatrices matrices, int mostSteps)
    {
        (matrix, size) = (matrices, double.PositiveInfinity);
        return new Newton(Tolerance: 0, mostSteps, Contraction: 2, Largest: 2, Grace: 2, Negligible: Noise).Run(this).Succeeded && double.IsFinite(LogDeterminant) && AreApart();
    }

    /// <summary>Takes the waves near a solution, as a step of <see cref="Tracker"/>.</summary>
    public double Correct(WaveMatrices matrices)
    {
        (matrix, size) = (matrices, double.PositiveInfinity);
        NewtonResult result = new Newton(Tolerance: 0.05 / chain.Sites, MostSteps: 4, Contraction: 0.6, Largest: 1).Run(this);
        return result.Succeeded ? Math.Min(1, result.Last * 10 * chain.Sites) : double.NaN;
    }

    /// <summary>What the logarithmic equation of each string or single root is off by. A link is taken to hold.</summary>
    public Complex[] Defects(WaveMatrices matrices)
    {
        matrix = matrices;
        Evaluate();
        return defects;
    }

    /// <summary>The state with each wave moved by about its rounding error, which shows how far a result can be trusted.</summary>
    public WaveState Nudged(WaveMatrices matrices)
    {
        var other = new WaveState(chain, count) { Side = Side, matrix = matrices };
        for (int k = 0; k < count; k++)
            other.Waves[k] = Waves[k] * (1 + Complex.FromPolarCoordinates(6e-16, 1 + (k * (k + 1.0))));
        other.Evaluate();
        return other;
    }

    /// <summary>The level that binds a root.</summary>
    public double Level(int root) => Strings.Bound[root].HasFlag(Ends.Left) ? chain.Left : chain.Right;

    /// <summary>x − a for a root and the level of an end, to full relative precision.</summary>
    public ScaledComplex FromLevel(int root, double level) => Strings.Bound[root] != Ends.None && Level(root) == level ? offsets[root] : Waves[root] - level;

    /// <summary>The first term of a root's equation, which equals the second.</summary>
    public ScaledComplex Term(int root) => terms[root] * Links[root] * offsets[root] * (Strings.Bound[root] == Ends.Both ? offsets[root] : 1);

    double ISystem.FindStep()
    {
        Evaluate();
        if (!double.IsFinite(LogDeterminant))
            return double.NaN;
        matrix!.SolveLeft(step);
        (double last, size) = (size, ComplexMath.Largest(step));
        isSettled = size <= Fine || (size <= Noise && size > last / 4);
        return size;
    }

    Progress ISystem.Move(double fraction)
    {
        if (isSettled)
            return Progress.Done;
        for (int k = 0; k < count; k++)
            Waves[k] *= 1 - (step[k] * (1 - (step[k] / 2)));
        return Progress.Gained;
    }

    // Equal roots solve the equations too, as do x = ±1 on an open chain, and belong to no state. Nor has a singular string a determinant.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AreApart()
    {
        const double Close = 1e-9;
        for (int k = 0; k < count; k++)
        {
            Complex x = Waves[k], mirror = chain.IsOpen ? ComplexMath.Inverse(x) : x;
            if (!(ComplexMath.Size(x) is > 1e-7 and < 1e7) || (chain.IsOpen && ComplexMath.Size(x - mirror) * chain.Sites < 1e-4))
                return false;
            for (int j = 0; j < k; j++)
            {
                if ((ComplexMath.Size(x - Waves[j]) < Close || ComplexMath.Size(mirror - Waves[j]) < Close) && !AreTwins(j, k))
                    return false;
            }
        }

        return true;

        bool AreTwins(int j, int k) => (Strings.Bound[j] | Strings.Bound[k]) == Ends.Both && Strings.Bound[j] != Ends.None && Strings.Bound[k] != Ends.None
            && (Strings.Bound[j] != Ends.Both || (offsets[j] / offsets[k]).Value.Real < 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate()
    {
        WaveMatrices gaudin = matrix!;
        Strings.Find(chain, Waves);
        gaudin.Gaudin(chain, Waves, Strings, products);
        (ScaledComplex scale, double gauge, Depth, twin) = (1, 0, count * chain.Delta, -1);
        for (int k = 0; k < count; k++)
        {
            Complex x = Waves[k], mirror = ComplexMath.Inverse(x);
            (Depth, Links[k], offsets[k], defects[k]) = (Depth + ((x + mirror) * 0.5), 1, 1, 0);
            (ScaledComplex first, ScaledComplex second, Complex slope) = chain.Vacuum(x, Strings.Bound[k], count);
            products[k] = (terms[k] = products[k].First * first, products[k].Second * (Twists[k] == 0 ? second : second * Complex.Exp(Strings.Signs[k] * Twists[k])));
            Slopes[k] = gaudin[k, k] += slope;
            (scale, gauge) = (chain.IsOpen ? scale * terms[k] / ((x - mirror) * (x - mirror)) : scale * terms[k], gauge + chain.LogGauge(x, count));
        }

        for (int k = 0; k < count; k++)
        {
            if (Strings.After[k] < 0)
                scale *= Join(k);
        }

        LogDeterminant = (scale * gaudin.Factor()).LogSize + gauge;
    }

    // One equation of a string is the sum of all its logarithmic equations, in which the links cancel: that of its bound root, or else of its first.
    // Returns what the determinant has lost by the change of equations, beside the small factors that cancel against those of the terms.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ScaledComplex Join(int last)
    {
        (int first, int k) = (last, Strings.Bound[last] == Ends.None ? -1 : last);
        while (Strings.Before[first] >= 0)
            k = Strings.Bound[first = Strings.Before[first]] == Ends.None ? k : first;
        k = k < 0 ? first : k;
        ScaledComplex ratio = products[k].Second / products[k].First;
        if (first != last)
            ratio *= Link(last, k, Strings.Before) * Link(first, k, Strings.After);
        if (Strings.Bound[k] == Ends.None)
        {
            Complex excess = ratio.Value - 1;
            defects[k] = step[k] = ComplexMath.Size(excess) < 1e-5 ? excess * ((excess / 2) - 1) : -ratio.Log;
            return 1;
        }

        (Complex offset, int ends) = (Waves[k] - Level(k), Strings.Bound[k] == Ends.Both ? 2 : 1);
        if (ends == 2)
        {
            // A small offset is no guide to the side. Two roots at one level lie on its two sides.
            ratio = ratio.Sqrt();
            Complex side = ComplexMath.Size(ratio.Value) > 1e-7 * Math.Abs(Level(k)) ? offset : twin >= 0 ? -Complex.FromPolarCoordinates(1, offsets[twin].Log.Imaginary) : Side != 0 ? Side : offset;
            ratio = Math.Cos(ratio.Log.Imaginary - side.Phase) < 0 ? -ratio : ratio;
            (Side, twin) = (twin >= 0 ? Side : Math.Cos(ratio.Log.Imaginary) < 0 ? -1 : 1, k);
        }

        for (int j = 0; j < count; j++)
            matrix![j, k] *= ratio.Value / ends;
        matrix![k, k] += Waves[k];
        (offsets[k], step[k]) = (ratio, offset - ratio.Value);
        return ends == 2 ? 2 * ratio : 1;
    }

    // In the sum of the equations from one end of a string to a root, only the link to the next is left. That root's equation becomes s = link.
    // Returns the product of the ratios of the terms that it has passed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ScaledComplex Link(int k, int stop, int[] onwards)
    {
        (WaveMatrices gaudin, ScaledComplex ratio, bool isBack) = (matrix!, 1, onwards == Strings.Before);
        for (; k != stop; k = onwards[k])
        {
            (int next, ratio) = (onwards[k], ratio * (products[k].Second / products[k].First));
            (int earlier, int later) = isBack ? (next, k) : (k, next);
            Complex link = (Links[later] = isBack ? ratio : 1 / ratio).Value, factor = chain.Scattering.Of(Waves[earlier], Waves[later]);
            for (int j = 0; j < count; j++)
                (gaudin[j, next], gaudin[j, k]) = (gaudin[j, next] + gaudin[j, k], (isBack ? link : -link) * gaudin[j, k]);
            gaudin[earlier, k] += factor - chain.Scattering.Constant;
            gaudin[later, k] += chain.Scattering.Bilinear * Waves[earlier] * Waves[later];
            step[k] = factor - link;
        }

        return ratio;
    }
}

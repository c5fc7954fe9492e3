using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>
/// Finds the nearly vanishing factors in the equations of some waves. A string is a row of roots in which s(x, next x) is small;
/// on an open chain one of them may be bound to an end, where x − a is small. Images are chosen so that every link has this form.
/// </summary>
internal sealed class WaveStrings(int count)
{
    // A factor is a link below this fraction of its partner in the other term. For real momenta the two are equally large.
    private const double Tight = 0.1;

    private const int None = -1;

    // A node is twice a root, plus 1 for its image. The small factors lead from a node to the next, or with none from an end to a node.
    private readonly List<(double Ratio, int Node, int Next, Ends Ends)> factors = [];
    private readonly int[] next = new int[2 * count], previous = new int[2 * count], trees = new int[count + 1];
    private readonly bool[] isPlaced = new bool[count];

    /// <summary>The root before each in its string, or −1.</summary>
    public int[] Before { get; } = new int[count];

    public int[] After { get; } = new int[count];

    /// <summary>The ends that bind each root. They are both only if their levels are equal.</summary>
    public Ends[] Bound { get; } = new Ends[count];

    /// <summary>Changes its sign whenever a wave is turned into its image.</summary>
    public int[] Signs { get; } = new int[count];

    public static bool IsReal(Complex x) => Math.Abs(ComplexMath.SquareSize(x) - 1) < 1e-9;

    /// <summary>Finds the strings, and turns waves into their images where they need it.</summary>
    public void Find(WaveChain chain, Complex[] waves)
    {
        Array.Fill(Before, None);
        Array.Fill(After, None);
        Array.Clear(Bound);
        if (Array.TrueForAll(waves, IsReal))
            return;
        FindFactors(chain, waves);
        KeepTightest(chain.IsOpen);
        Array.Clear(isPlaced);
        foreach ((_, _, int node, Ends ends) in factors)
        {
            if (ends != Ends.None)
                Place(waves, node, ends);
        }

        for (int root = 0; root < count; root++)
        {
            if (!isPlaced[root])
                Place(waves, 2 * root, Ends.None);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFactors(WaveChain chain, Complex[] waves)
    {
        factors.Clear();
        Kernels.WaveScattering s = chain.Scattering;
        for (int node = 0; node < 2 * count; node += 2 / chain.Images)
        {
            if (IsReal(waves[node / 2]))
                continue;
            Complex x = node % 2 == 0 ? waves[node / 2] : ComplexMath.Inverse(waves[node / 2]);
            foreach (double level in chain.IsOpen ? [chain.Left, chain.Right] : (ReadOnlySpan<double>)[])
            {
                if (ComplexMath.SquareSize(x - level) / ComplexMath.SquareSize(1 - (level * x)) is < Tight * Tight and var ratio && level != 0)
                    factors.Add((ratio, None, node, chain.At(level)));
            }

            for (int other = 0; other < count; other++)
            {
                double ratio = other == node / 2 ? 1 : ComplexMath.SquareSize(s.Of(x, waves[other])) / ComplexMath.SquareSize(s.Of(waves[other], x));
                if (ratio is < Tight * Tight or > 1 / (Tight * Tight))
                    factors.Add(ratio < 1 ? (ratio, node, 2 * other, Ends.None) : (1 / ratio, 2 * other, node, Ends.None));
            }
        }
    }

    // Kruskal's method: the equations can give no factor that closes a loop, or leads from one end to an end again. Nor may a string fork.
    private void KeepTightest(bool hasImages)
    {
        Array.Fill(next, None);
        Array.Fill(previous, None);
        for (int root = 0; root <= count; root++)
            trees[root] = root;
        factors.Sort();
        int kept = 0;
        for (int f = 0; f < factors.Count; f++)
        {
            (_, int from, int to, _) = factors[f];
            (int first, int second) = (trees[from == None ? count : from / 2], trees[to / 2]);
            if (first == second || (from != None && (next[from] != None || previous[to] != None)))
                continue;
            trees.AsSpan().Replace(first, second);
            factors[kept++] = factors[f];
            if (from != None)
                (next[from], previous[to]) = (to, from);
            if (from != None && hasImages)
                (next[to ^ 1], previous[from ^ 1]) = (from ^ 1, to ^ 1);
        }

        factors.RemoveRange(kept, factors.Count - kept);
    }

    // The string of a node, in the image in which it has that node.
    private void Place(Complex[] waves, int node, Ends ends)
    {
        Bound[node / 2] = ends;
        while (previous[node] != None)
            node = previous[node];
        for (; node != None; node = next[node])
        {
            int root = node / 2;
            (isPlaced[root], Before[root], After[root]) = (true, previous[node] >> 1, next[node] >> 1);
            if (node % 2 == 1)
                (waves[root], Signs[root]) = (1 / waves[root], -Signs[root]);
        }
    }
}

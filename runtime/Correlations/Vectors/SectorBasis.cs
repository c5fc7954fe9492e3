namespace BetheGen;

/// <summary>
/// The basis states with one number of quanta, as rising lists of the sites that hold them, in the order of those lists.
/// A quantum is a magnon; or, if they are counted from the state with all spins down, the lack of one.
/// </summary>
internal sealed class SectorBasis
{
    private readonly int[] tops;

    // The ways to put some quanta on the sites from one on. Those that no state of the sector reaches may be rounded.
    private readonly double[,] ways;

    public SectorBasis(ChainShape shape, int quanta)
    {
        (tops, Quanta, ways) = (shape.TwiceSpins.ToArray(), quanta, new double[shape.Sites + 1, quanta + 1]);
        ways[tops.Length, 0] = 1;
        for (int site = tops.Length - 1; site >= 0; site--)
        {
            for (int left = 0; left <= quanta; left++)
            {
                for (int level = 0; level <= Math.Min(left, tops[site]); level++)
                    ways[site, left] += ways[site + 1, left - level];
            }
        }
    }

    public int Quanta { get; }

    public int Count => Ways(0, Quanta);

    public IEnumerable<int[]> States => Routes.Placements(tops, Quanta);

    public int Ways(int firstSite, int quanta) => (int)ways[firstSite, quanta];

    /// <summary>Where a state stands among <see cref="States"/>.</summary>
    public int IndexOf(ReadOnlySpan<int> sites)
    {
        // Each quantum counts the later states, which agree up to it and then leave its site.
        int later = 0;
        for (int i = 0; i < sites.Length; i++)
            later += Ways(sites[i] + 1, Quanta - i);
        return Count - 1 - later;
    }
}

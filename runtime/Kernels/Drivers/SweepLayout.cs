using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>
/// The order of work in a sweep. A state is a matrix, with the outer sites for its rows and the inner sites for its columns. The outer
/// gates act on panels of a few columns, one in each lane; then the inner gates act on panels of a few rows, transposed.
/// </summary>
/// <param name="shape">The chain.</param>
/// <param name="outerSites">How many sites are outer.</param>
/// <param name="lanes">The vector width.</param>
/// <param name="isSorted">Whether to order the basis states by their magnons, so that a sweep can leave out those that are still empty.</param>
internal sealed class SweepLayout(ChainShape shape, int outerSites, int lanes, bool isSorted)
{
    public SiteGroup Outer { get; } = new(shape.TwiceSpins[..outerSites].ToArray(), 0, lanes, isSorted);

    public SiteGroup Inner { get; } = new(shape.TwiceSpins[outerSites..].ToArray(), outerSites, lanes, isSorted);
}

/// <summary>The basis states of the outer or of the inner sites, and the order in which their gates visit them.</summary>
internal sealed class SiteGroup
{
    // The rows of a chain's panel that stay in the first-level cache, times the lanes: 32 KiB and a little.
    private const int CachedLanes = 660;

    // Rows a power of two apart compete for the same cache sets, of which there are at least eight ways.
    private const int MostStreams = 9;

    private readonly int[] twiceSpins, strides, magnons;
    private readonly int firstSite, lanes;
    private readonly List<(int Site, int[] Rows)> steps = [];

    public SiteGroup(int[] twiceSpins, int firstSite, int lanes, bool isSorted)
    {
        (this.twiceSpins, this.firstSite, this.lanes) = (twiceSpins, firstSite, lanes);
        strides = new int[twiceSpins.Length];
        Size = 1;
        for (int site = twiceSpins.Length - 1; site >= 0; site--)
            (strides[site], Size) = (Size, Size * (twiceSpins[site] + 1));
        magnons = [.. Enumerable.Range(0, Size).Select(row => isSorted ? Enumerable.Range(0, twiceSpins.Length).Sum(site => Level(row, site)) : 0)];
        int[] order = [.. Enumerable.Range(0, Size).OrderBy(row => magnons[row])];
        Blocks = (Size + lanes - 1) / lanes;
        Order = [.. order, .. Enumerable.Repeat(order[^1], (Blocks * lanes) - Size)];
        LargestTwiceSpin = twiceSpins.DefaultIfEmpty().Max();
        if (isSorted)
            AddSteps(0, twiceSpins.Length, order);
        else
            AddBlocked(0, 0, Size);
        Steps = [.. steps];
    }

    /// <summary>The number of basis states.</summary>
    public int Size { get; }

    /// <summary>The number of blocks, each of which fills the lanes.</summary>
    public int Blocks { get; }

    /// <summary>The basis states, block by block. The last one repeats to fill the last block.</summary>
    public int[] Order { get; }

    /// <summary>The gates in turn, each with the rows that it starts from, in order of their magnons.</summary>
    public (int Site, int[] Rows)[] Steps { get; }

    public int LargestTwiceSpin { get; }

    /// <summary>The fewest magnons in a block; 0 when the layout is not sorted.</summary>
    public int Magnons(int block) => magnons[Order[block * lanes]];

    /// <summary>How many of the rows, from the first, have at most this many magnons.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountUpTo(int[] rows, int most)
    {
        int low = 0, high = rows.Length;
        if (magnons[rows[^1]] <= most)
            return high;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = magnons[rows[middle]] <= most ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>How many blocks, from the first, hold a state with at most this many magnons.</summary>
    public int BlocksUpTo(int most) => (CountUpTo(Order, most) + lanes - 1) / lanes;

    private int Level(int row, int site) => row / strides[site] % (twiceSpins[site] + 1);

    private void AddSteps(int site, int end, int[] rows)
    {
        for (; site < end; site++)
            steps.Add((firstSite + site, [.. rows.Where(row => Level(row, site) == 0)]));
    }

    // Depth first: a few sites at a time on tiles that fit the cache, then each part that their levels pick out.
    private void AddBlocked(int site, int start, int size)
    {
        int cached = CachedLanes / lanes;
        if (size <= cached)
        {
            AddSteps(site, twiceSpins.Length, [.. Enumerable.Range(start, size)]);
            return;
        }

        int end = site + 1;
        while (strides[end - 1] > cached && size / strides[end] <= MostStreams)
            end++;
        int part = strides[end - 1], parts = size / part;
        foreach (int[] run in Enumerable.Range(start, part).Chunk(Math.Max(1, cached / parts)))
            AddSteps(site, end, [.. Enumerable.Range(0, parts).SelectMany(i => run.Select(row => row + (i * part)))]);
        for (int i = 0; i < parts; i++)
            AddBlocked(end, start + (i * part), part);
    }
}

using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>The basis states of the outer or of the inner sites, and the order in which their gates visit them.</summary>
internal sealed class SiteGroup
{
    // The rows of a chain's panel that stay in the first-level cache, times the lanes: 32 KiB and a little.
    private const int CachedLanes = 660;

    // Rows a power of two apart compete for the same cache sets, of which there are at least eight ways.
    private const int MostStreams = 9;

    private readonly int[] twiceSpins, strides, magnons;
    private readonly int firstSite, firstGated, endGated, lanes;
    private readonly List<(int Site, RowList Rows)> steps = [];

    /// <param name="twiceSpins">The group's sites.</param>
    /// <param name="firstSite">The place of the first of them in the chain.</param>
    /// <param name="gated">Those of them that have a step.</param>
    /// <param name="lanes">The vector width.</param>
    /// <param name="isSorted">Whether to order the basis states by their magnons.</param>
    public SiteGroup(int[] twiceSpins, int firstSite, Range gated, int lanes, bool isSorted)
    {
        (this.twiceSpins, this.firstSite, this.lanes) = (twiceSpins, firstSite, lanes);
        (firstGated, endGated) = (gated.Start.GetOffset(twiceSpins.Length), gated.End.GetOffset(twiceSpins.Length));
        strides = new int[twiceSpins.Length];
        Size = 1;
        for (int site = twiceSpins.Length - 1; site >= 0; site--)
            (strides[site], Size) = (Size, Size * (twiceSpins[site] + 1));
        magnons = [.. Enumerable.Range(0, Size).Select(row => isSorted ? Enumerable.Range(0, twiceSpins.Length).Sum(site => Level(row, site)) : 0)];
        int[] order = [.. Enumerable.Range(0, Size).OrderBy(row => magnons[row])];
        (States, Blocks) = (new(order, magnons), (Size + lanes - 1) / lanes);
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

    public RowList States { get; }

    /// <summary>The basis states, block by block. The last one repeats to fill the last block.</summary>
    public int[] Order { get; }

    /// <summary>The gates in turn, each with the rows that it starts from.</summary>
    public (int Site, RowList Rows)[] Steps { get; }

    public int LargestTwiceSpin { get; }

    /// <summary>The fewest magnons in a block; 0 when the layout is not sorted.</summary>
    public int Magnons(int block) => magnons[Order[block * lanes]];

    /// <summary>How many blocks, from the first, hold a state with at most this many magnons.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BlocksUpTo(int most) => (States.UpTo(most).Length + lanes - 1) / lanes;

    private int Level(int row, int site) => row / strides[site] % (twiceSpins[site] + 1);

    private void AddSteps(int site, int end, int[] rows)
    {
        for (site = Math.Max(site, firstGated); site < Math.Min(end, endGated); site++)
            steps.Add((firstSite + site, new([.. rows.Where(row => Level(row, site) == 0)], magnons)));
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
        while (site >= firstGated && strides[end - 1] > cached && size / strides[end] <= MostStreams)
            end++;
        int part = strides[end - 1], parts = size / part;
        foreach (int[] run in Enumerable.Range(start, part).Chunk(Math.Max(1, cached / parts)))
            AddSteps(site, end, [.. Enumerable.Range(0, parts).SelectMany(i => run.Select(row => row + (i * part)))]);
        for (int i = 0; i < parts; i++)
            AddBlocked(end, start + (i * part), part);
    }
}

namespace BetheGen.Kernels;

internal enum LayoutKind
{
    Whole,

    /// <summary>The levels of the first site go through apart, which divides the scratch by their number and costs about a tenth in a small state.</summary>
    Sliced,

    /// <summary>The basis states are in the order of their magnons, so that a sweep can leave out those that are still empty.</summary>
    Sorted,
}

/// <summary>The layouts of one shape, each made when it is first needed and shared by all its models.</summary>
internal sealed class SweepLayouts(ChainShape shape, int outerSites)
{
    private const int Kinds = 3;

    private readonly SweepLayout?[] made = new SweepLayout?[KernelSet.MostLanes * Kinds];

    public ChainShape Shape => shape;

    public SweepLayout Get(int lanes, LayoutKind kind) => made[(Kinds * (lanes - 1)) + (int)kind] ??= new(shape, outerSites, lanes, kind);
}

/// <summary>
/// The order of work in a sweep. A state is a matrix, with the outer sites for its rows and the inner sites for its columns. The outer
/// gates act on panels of a few columns, one in each lane; then the inner gates act on panels of a few rows, transposed.
/// </summary>
internal sealed class SweepLayout
{
    // Folding an end site's gate into a move pays from this many amplitudes times the square of the site's levels.
    private const int FoldsFrom = 128;

    // From this many amplitudes the copies leave the second-level cache.
    private const int PrefetchesFrom = 1 << 13;

    /// <param name="shape">The chain.</param>
    /// <param name="outerSites">How many sites are outer.</param>
    /// <param name="lanes">The vector width.</param>
    /// <param name="kind">Which layout.</param>
    public SweepLayout(ChainShape shape, int outerSites, int lanes, LayoutKind kind)
    {
        bool isSorted = kind == LayoutKind.Sorted;
        int[] outer = [.. shape.TwiceSpins[..outerSites]], inner = [.. shape.TwiceSpins[outerSites..]];
        (FirstLevels, LastLevels) = (Folded(outer.FirstOrDefault()), Folded(inner.LastOrDefault()));
        Sites = shape.Sites;
        Slices = kind == LayoutKind.Sliced ? FirstLevels : 1;
        if (Slices > 1)
            outer[0] = 0;
        Outer = new(outer, 0, FirstLevels > 1 ? 1.. : .., lanes, isSorted);
        Inner = new(inner, outerSites, LastLevels > 1 ? ..^1 : .., lanes, isSorted);
        Prefetches = Outer.Size * Inner.Size >= PrefetchesFrom;

        int Folded(int twiceSpin) => !isSorted && shape.Dimension >= FoldsFrom * (twiceSpin + 1) * (twiceSpin + 1) ? twiceSpin + 1 : 1;
    }

    public int Sites { get; }

    /// <summary>The outer sites, for one slice.</summary>
    public SiteGroup Outer { get; }

    public SiteGroup Inner { get; }

    /// <summary>The levels of the first site if its gate is folded into the reading of the state; otherwise 1.</summary>
    public int FirstLevels { get; }

    /// <summary>The levels of the last site if its gate is folded into the writing of the result; otherwise 1.</summary>
    public int LastLevels { get; }

    /// <summary>In how many parts, by the level of the first site, the result is made.</summary>
    public int Slices { get; }

    /// <summary>Whether to ask for memory before it is needed.</summary>
    public bool Prefetches { get; }

    /// <summary>The outer states that share a level of a folded first site.</summary>
    public int RowsInLevel => Outer.Size / (FirstLevels / Slices);
}

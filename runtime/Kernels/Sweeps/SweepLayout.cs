using System.Collections.Concurrent;

namespace BetheGen.Kernels;

/// <summary>The layouts of one shape, each made when it is first needed and shared by all its models.</summary>
internal sealed class SweepLayouts(ChainShape shape, int outerSites)
{
    private readonly ConcurrentDictionary<(int Lanes, bool IsSorted), SweepLayout> made = [];

    public int Sites => shape.Sites;

    public SweepLayout Get(int lanes, bool isSorted) => made.GetOrAdd((lanes, isSorted), key => new(shape, outerSites, key.Lanes, key.IsSorted));
}

/// <summary>
/// The order of work in a sweep. A state is a matrix, with the outer sites for its rows and the inner sites for its columns. The outer
/// gates act on panels of a few columns, one in each lane; then the inner gates act on panels of a few rows, transposed.
/// </summary>
internal sealed class SweepLayout
{
    // Folding an end site's gate into a move pays from this many amplitudes times the square of the site's levels.
    private const int FoldsFrom = 128;

    // From this many amplitudes the levels of the first site go through one after another, which divides the scratch by their number.
    private const int SlicesFrom = 1 << 17;

    /// <param name="shape">The chain.</param>
    /// <param name="outerSites">How many sites are outer.</param>
    /// <param name="lanes">The vector width.</param>
    /// <param name="isSorted">Whether to order the basis states by their magnons, so that a sweep can leave out those that are still empty.</param>
    public SweepLayout(ChainShape shape, int outerSites, int lanes, bool isSorted)
    {
        int[] outer = [.. shape.TwiceSpins[..outerSites]], inner = [.. shape.TwiceSpins[outerSites..]];
        (FirstLevels, LastLevels) = (Folded(outer.FirstOrDefault()), Folded(inner.LastOrDefault()));
        Slices = shape.Dimension >= SlicesFrom ? FirstLevels : 1;
        if (Slices > 1)
            outer[0] = 0;
        Outer = new(outer, 0, FirstLevels > 1 ? 1.. : .., lanes, isSorted);
        Inner = new(inner, outerSites, LastLevels > 1 ? ..^1 : .., lanes, isSorted);

        int Folded(int twiceSpin) => !isSorted && shape.Dimension >= FoldsFrom * (twiceSpin + 1) * (twiceSpin + 1) ? twiceSpin + 1 : 1;
    }

    /// <summary>The outer sites, for one slice.</summary>
    public SiteGroup Outer { get; }

    public SiteGroup Inner { get; }

    /// <summary>The levels of the first site if its gate is folded into the reading of the state; otherwise 1.</summary>
    public int FirstLevels { get; }

    /// <summary>The levels of the last site if its gate is folded into the writing of the result; otherwise 1.</summary>
    public int LastLevels { get; }

    /// <summary>In how many parts, by the level of the first site, the result is made.</summary>
    public int Slices { get; }
}

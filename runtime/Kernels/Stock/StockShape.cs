namespace BetheGen.Kernels;

/// <summary>A shape, in the tables that the stock kernels read where a generated class has constants.</summary>
internal sealed class StockShape
{
    public readonly int Sites, Magnons;

    /// <summary>By site: twice its spin, where its levels start in <see cref="Levels"/>, and if there are states the rows of a panel between two of them.</summary>
    public readonly int[] Tops, FirstLevels, Strides;

    /// <summary>The distinct spins, rising, and where the keys of the sites with each start; then where they end.</summary>
    public readonly double[] RunSpins;
    public readonly int[] RunStarts;

    /// <summary>Every level of every distinct spin.</summary>
    public readonly (int Top, int Level)[] Levels;

    /// <param name="shape">The shape.</param>
    /// <param name="outerSites">How many sites the gates treat as the outer group, if a generated class has chosen that.</param>
    public StockShape(ChainShape shape, int? outerSites = null)
    {
        (Sites, Magnons, Tops) = (shape.Sites, shape.Roots, shape.TwiceSpins.ToArray());
        OuterSites = outerSites ?? (shape.HasStates ? KernelContract.OuterSites(Tops) : 0);
        Strides = shape.HasStates ? ParameterValues.Table(Sites, site => KernelContract.Stride(Tops, OuterSites, site)) : [];
        SitesBySpin = [.. Enumerable.Range(0, Sites).OrderBy(site => Tops[site])];
        SortedSpins = new ValueList<double>(SitesBySpin.Select(site => shape.Spins[site]));
        int[] tops = [.. Tops.Distinct().Order()];
        (RunSpins, RunStarts) = ([.. tops.Select(top => top / 2.0)], [.. tops.Select(top => Tops.Count(other => other < top)), Sites]);
        Levels = [.. tops.SelectMany(top => Enumerable.Range(0, top + 1).Select(level => (top, level)))];
        FirstLevels = Array.ConvertAll(Tops, top => Array.BinarySearch(Levels, (top, 0)));
    }

    public int OuterSites { get; }

    /// <summary>The sites in the order of their keys.</summary>
    public int[] SitesBySpin { get; }

    public IReadOnlyList<double> SortedSpins { get; }
}

using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Formulas;

/// <summary>What the formulas of one model share: its shape, its constants, and its sites grouped by spin.</summary>
internal sealed class Model(ShapeSpec shape)
{
    public ShapeSpec Shape => shape;

    public ConstantPool Constants { get; } = new();

    /// <summary>The numbers in the key of a site or a root.</summary>
    public int KeyLength => shape.IsRing ? 2 : 1;

    public int[] DistinctTwiceSpins { get; } = [.. shape.TwiceSpins.Distinct().OrderBy(twiceSpin => twiceSpin)];

    /// <summary>The runs of sites that one piece of code serves. The runtime hands over the sites' keys in order of increasing spin.</summary>
    public IEnumerable<SiteRun> SiteRuns()
    {
        if (DistinctTwiceSpins.Length > Budget.DistinctSpins)
        {
            yield return AllSites();
            yield break;
        }

        int start = 0;
        foreach (int twiceSpin in DistinctTwiceSpins)
        {
            int end = start + shape.TwiceSpins.Count(other => other == twiceSpin);
            yield return new(start, end, _ => new(twiceSpin), $"the sites of spin {SpinText(twiceSpin)}", HasOneSpin: true);
            start = end;
        }
    }

    public SiteRun AllSites() => new(0, shape.Sites, site => new(1, new(shape.Sites, site)), "the sites", HasOneSpin: false);

    /// <summary>1, or 0 in a rational chain.</summary>
    public Expr Growth(Graph graph) => Constants.Real(graph, "Growth", "(e^u)′ / e^u", "p.Rational ? 0.0 : 1.0");

    /// <summary>The spin as a number.</summary>
    public Expr Value(Graph graph, Steps spin) =>
        spin.Site is { } site ? Constants.Real(graph, "Spin", "s_i, in increasing order", "p.SortedSpins[i]", site) : graph.Number(spin.Halves / 2.0);

    public Expr[] Key(SpanMemory keys, Subscript index, string name) => [.. Enumerable.Range(0, KeyLength).Select(i => keys[(KeyLength * index) + i].Named($"{name}Key").Reread())];

    public static string SpinText(int twiceSpin) => twiceSpin % 2 == 0 ? Literal.Of(twiceSpin / 2) : $"{Literal.Of(twiceSpin)}/2";
}

internal sealed record SiteRun(int Start, int End, Func<Subscript, Steps> Spin, string Description, bool HasOneSpin);

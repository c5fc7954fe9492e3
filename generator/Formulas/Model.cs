using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// What the formulas of one model share: its sizes, its constants, and its sites grouped by spin. With no shape it stands for the
/// stock kernels, which read these from <c>s</c>, the runtime's StockShape.
/// </summary>
internal sealed class Model(ShapeSpec? shape, KeyForm keys)
{
    public ShapeSpec? Shape => shape;

    public KeyForm Keys => keys;

    public ConstantPool Constants { get; } = new();

    public Subscript Sites { get; } = shape?.Sites ?? Subscript.Parameter("s.Sites");

    public Subscript Magnons { get; } = shape?.Roots ?? Subscript.Parameter("s.Magnons");

    public bool HasRoots => shape is not { Roots: 0 };

    public bool HasStates => shape is not { HasStates: false };

    /// <summary>Whether ψ may differ from zero, if there are ends.</summary>
    public bool HasPsi => shape is not { Boundary: BoundaryKind.Diagonal };

    /// <summary>The spins that get gates of their own.</summary>
    public IReadOnlyList<SiteSpin> GateSpins { get; } = shape is null
        ? [.. Enumerable.Range(1, Budget.StockTwiceSpin).Select(top => new SiteSpin(top)), SiteSpin.Any]
        : [.. shape.TwiceSpins.Distinct().OrderBy(top => top).Select(top => new SiteSpin(top))];

    /// <summary>The runs of sites that one piece of code serves. The runtime hands over the sites' keys in order of increasing spin.</summary>
    public Subscript Runs => shape is null ? Subscript.Parameter("s.RunSpins.Length") : GateSpins.Count > Budget.DistinctSpins ? 1 : GateSpins.Count;

    public SiteRun Run(Subscript run)
    {
        if (shape is null)
            return new(Start(run), Start(run + 1), _ => new(1, new(Runs, run), "s.RunSpins"), "the sites of one spin", HasOneSpin: true);
        if (GateSpins.Count > Budget.DistinctSpins)
            return new(0, Sites, SpinOf, "the sites", HasOneSpin: false);
        int top = GateSpins[run.Offset].Top.Offset;
        return new(shape.TwiceSpins.Count(other => other < top), shape.TwiceSpins.Count(other => other <= top), _ => new(top), $"the sites of spin {SpinText(top)}", HasOneSpin: true);

        static Subscript Start(Subscript run) => new($"s.RunStarts[{run}]", 0, run.Depth);
    }

    /// <summary>The spin of a site, counted in the order of the keys.</summary>
    public Steps SpinOf(Subscript site) => new(1, new(Sites, site), "p.SortedSpins");

    /// <summary>Whether a kernel with a factor for each site and root is straight code.</summary>
    public bool Fits(int factors) => shape is not null && shape.Sites + shape.Roots <= factors;

    /// <summary>1, or 0 in a rational model.</summary>
    public Expr Growth(Graph graph) => Constants.Real(graph, "Growth", "(e^u)′ / e^u", "p.Rational ? 0.0 : 1.0");

    /// <summary>The spin as a number.</summary>
    public Expr Value(Graph graph, Steps spin) => spin.Site is { } site
        ? Constants.Real(graph, site.Length == Sites ? "Spin" : "SpinOfRun", "s_i, in increasing order", $"{spin.Spins}[i]", site)
        : graph.Number(spin.Halves / 2.0);

    /// <summary>The parameter with the keys of the sites.</summary>
    public SpanMemory SiteKeys(Graph graph) => graph.Shared("sites", keys.Length * Sites);

    public Expr[] Key(SpanMemory memory, Subscript index, string name) => [.. Enumerable.Range(0, keys.Length).Select(i => memory[(keys.Length * index) + i].Named($"{name}Key"))];

    public static string SpinText(int twiceSpin) => twiceSpin % 2 == 0 ? Literal.Of(twiceSpin / 2) : $"{Literal.Of(twiceSpin)}/2";
}

internal sealed record SiteRun(Subscript Start, Subscript End, Func<Subscript, Steps> Spin, string Description, bool HasOneSpin);

using BetheGen.Generator.Graphs;
using BetheGen.Kernels;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// Where a gate finds its numbers. A state is a matrix: the outer sites index its rows and the inner sites its columns. A panel holds
/// every basis state of one of the two groups, as rows of several copies, with the other group across the lanes.
/// </summary>
internal sealed class SweepGeometry(Model model)
{
    public int OuterSites { get; } = model.Shape is { HasStates: true } shape ? KernelContract.OuterSites(shape.TwiceSpins) : 0;

    /// <summary>Builds a gate's body, which sees each level of its site as a span of copies.</summary>
    public static void ForEachRow(Graph graph, int copies, Action<Func<Subscript, SpanMemory>> body)
    {
        SpanMemory panel = graph.Output("panel");
        graph.ForEach("row", "rows", row => body(level => graph.Slice(
            level.IsConstant ? $"level{level}" : "level", panel, (copies * row) + (level * Subscript.Parameter("stride")), copies)));
    }

    /// <summary>The method that calls each site's gates with the site's stride.</summary>
    /// <param name="gates">For a spin: each kind of gate, its method, its copies, and any further arguments.</param>
    public Graph Dispatch(Func<SiteSpin, IEnumerable<(string Kind, string Method, int Copies, string Arguments)>> gates)
    {
        var graph = new Graph(Signatures.Gate, "One site's gate on the given rows of a panel. The stride is the distance between the site's levels.", isCareful: false);
        IEnumerable<(string Label, SiteSpin Spin, Subscript Stride)> cases = model.Shape is { } shape
            ? shape.TwiceSpins.Select((top, site) => (Literal.Of(site), new SiteSpin(top), (Subscript)KernelContract.Stride(shape.TwiceSpins, OuterSites, site)))
            : model.GateSpins.Select(spin => (spin.Top.IsConstant ? spin.Top.ToString() : "_", spin, Subscript.Parameter("s.Strides[site]")));
        Switch(graph, $"kind, {(model.Shape is null ? SiteSpin.Any.Top.ToString() : "site")}", cases.SelectMany(entry => gates(entry.Spin).Select(gate =>
            ($"(GateKind.{gate.Kind}, {entry.Label})", $"{gate.Method}(panel, rows, weights, stride: {gate.Copies * entry.Stride}{gate.Arguments}); break;"))));
        return graph;
    }

    /// <summary>Makes a method's body a choice between statements, by the parameter <c>site</c>.</summary>
    public static void Switch(Graph graph, string subject, IEnumerable<(string Pattern, string Statement)> cases)
    {
        graph.Line($"switch ({subject})");
        graph.Line("{");
        foreach ((string pattern, string statement) in cases)
            graph.Line($"    case {pattern}: {statement}");
        graph.Line("    default: throw new ArgumentOutOfRangeException(nameof(site));");
        graph.Line("}");
    }
}

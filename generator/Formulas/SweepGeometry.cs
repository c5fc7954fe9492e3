using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// Where a gate finds its numbers. A state is a matrix: the outer sites index its rows and the inner sites its columns. A panel holds
/// every basis state of one of the two groups, as rows of several copies, with the other group across the lanes.
/// </summary>
internal sealed class SweepGeometry(ShapeSpec shape)
{
    /// <summary>The split that makes the matrix most nearly square, so that both panels are small.</summary>
    public int OuterSites { get; } = !shape.HasStates ? 0
        : Enumerable.Range(1, shape.Sites).OrderBy(count => Dimension(shape, 0, count) + Dimension(shape, count, shape.Sites)).First();

    /// <summary>Builds a gate's body, which sees each level of its site as a span of copies.</summary>
    public static void ForEachRow(Graph graph, int copies, Action<Func<Subscript, SpanMemory>> body)
    {
        SpanMemory panel = graph.Output("panel");
        graph.ForEach("row", "rows", row => body(level => graph.Slice(
            level.IsConstant ? $"level{level}" : "level", panel, (copies * row) + (level * Subscript.Parameter("stride")), copies)));
    }

    /// <summary>The method that calls each site's gates with the site's stride.</summary>
    /// <param name="gates">For twice a spin: each kind of gate, its method, its copies, and any further arguments.</param>
    public Graph Dispatch(Func<int, IEnumerable<(string Kind, string Method, int Copies, string Arguments)>> gates)
    {
        var graph = new Graph(Signatures.Gate, "One site's gate on the given rows of a panel. The stride is the distance between the site's levels.", isCareful: false);
        graph.Line("switch (kind, site)");
        graph.Line("{");
        for (int site = 0; site < shape.Sites; site++)
        {
            int stride = Dimension(shape, site + 1, site < OuterSites ? OuterSites : shape.Sites);
            foreach ((string kind, string method, int copies, string arguments) in gates(shape.TwiceSpins[site]))
                graph.Line($"    case (GateKind.{kind}, {Literal.Of(site)}): {method}(panel, rows, weights, stride: {Literal.Of(copies * stride)}{arguments}); break;");
        }

        graph.Line("    default: base.Gate(kind, site, panel, rows, weights); break;");
        graph.Line("}");
        return graph;
    }

    private static int Dimension(ShapeSpec shape, int start, int end) =>
        shape.TwiceSpins.Take(end).Skip(start).Aggregate(1, (product, twiceSpin) => product * (twiceSpin + 1));
}

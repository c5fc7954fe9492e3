using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// The scalar product S(v; u) = P det Y of a solution v with any roots u (Slavnov; for open chains Kitanine, Kozlowski, Maillet, Niccoli,
/// Slavnov and Terras). Column k of Y is v's Bethe equation at u_k, without each root in turn. It has two weights, which may be out of range.
/// </summary>
internal sealed class ProductFormulas
{
    private readonly Model model;
    private readonly SpanMemory solution, roots;

    private ProductFormulas(Model model, Graph graph) => (this.model, Graph, solution, roots) = (model, graph, graph.Shared("solution"), graph.Input("roots"));

    public Graph Graph { get; }

    /// <summary>Which u and v.</summary>
    public static Subscript Index => Subscript.Parameter("k");

    /// <summary>The kernel for the logarithms of the two weights of column k, and of the share of u_k and v_k in P.</summary>
    public static Graph Weights(Model model, string summary, Func<ProductFormulas, Expr[]> logarithms)
    {
        var graph = new Graph(Signatures.ProductWeights, $"For S(v; u) = P det Y, the logarithms of the two weights in column k of Y, and of the share of u_k and v_k in P.\n{summary}", isCareful: true);
        graph.Output("result").Fill(logarithms(new(model, graph)));
        return graph;
    }

    /// <summary>The kernel for a column, with a u in each lane.</summary>
    public static Graph Column(Model model, string summary, Func<Point, Point, Expr, Expr, Expr> entry)
    {
        var graph = new Graph(Signatures.ProductColumn, $"A column of Y, for each v_j: {summary}.", isCareful: false);
        (Point u, SpanMemory weights, SpanMemory result) = (Point.Parameter(model, graph), graph.Input("weights", 2), graph.Output("result"));
        (Expr first, Expr second) = (weights[0].Named("first"), weights[1].Named("second"));
        graph.For("j", 0, model.Magnons, unroll: false, j => result[j] = entry(u, new(model, graph, graph.Shared("solution"), j, "root"), first, second).Named("entry"));
        return graph;
    }

    public Point U(Subscript k) => new(model, Graph, roots, k, k == Index ? "u" : "otherU");

    public Point V(Subscript k) => new(model, Graph, solution, k, k == Index ? "v" : "otherV");

    /// <summary>Takes in 1/(⟨u_i, u_k⟩ ⟨v_k, v_i⟩) for the earlier roots, times what else a pair of the solution has.</summary>
    public void TimesPairs(Terms terms, int count, Func<Point, Point, Factor>? pair = null)
    {
        Graph.Comment("Each earlier root, in u and in v.");
        terms.TimesEach("i", 0, Index, unroll: false, i =>
        {
            Factor own = pair?.Invoke(V(Index), V(i)) ?? new([Graph.Number(1)], Graph.Number(1));
            return new([.. Enumerable.Repeat(own.Numerators[0], count)], (own.Denominator * U(i).Bracket(default, U(Index)) * V(Index).Bracket(default, V(i))).Named("pairs"));
        });
    }
}

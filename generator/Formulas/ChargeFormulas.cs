using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// The rational Gaudin ring without its roots. Q(z) = Π_j (z − μ_j) solves Q″ − F Q′ + G Q = 0, where F = 2B + Σ_m 2s_m/(z − α_m),
/// G = Σ_m 2s_m U_m/(z − α_m) and U_m = Q′/Q at α_m. The U_m stay finite where roots collapse on a site.
/// </summary>
internal static class ChargeFormulas
{
    public static IEnumerable<Graph> All() => [Obstruction(), NodeRow()];

    private static Graph Obstruction()
    {
        var graph = new Graph("public static void Obstruction(double twiceSpin, ReadOnlySpan<{Item}> f, ReadOnlySpan<{Item}> g, Span<{Item}> series)",
            "The series of Λ = Q′/Q at a site, from its first term U_m and those of the regular parts of F and G, by Λ′ + Λ² − FΛ + G = 0.\n"
            + "Term k + 1 has the factor 2s − 1 − k there, so the last entry is no term but what must vanish: the site's equation.", isCareful: true);
        SpanMemory f = graph.Input("f"), g = graph.Input("g"), series = graph.Output("series");
        Expr twiceSpin = graph.Load(Op.Broadcast, "twiceSpin", 0, isReal: true), one = graph.Number(1);
        graph.For("k", 0, Subscript.Parameter("f.Length"), unroll: false, k =>
        {
            Expr sum = graph.Fold("i", 0, k + 1, unroll: false, [g[k]], (i, total) => [(total[0] + ((series[i].Named("term") - f[i]) * series[k - i].Named("partner"))).Named("sum")])[0];
            Expr factor = (twiceSpin - graph.Load(Op.Broadcast, $"{k}", k.Depth, isReal: true) - one).Named("factor");
            series[k + 1] = sum / Expr.IfZero(factor, one, factor);
        });
        return graph;
    }

    private static Graph NodeRow()
    {
        var graph = new Graph("public static void NodeRow(int node, ReadOnlySpan<{Item}> nodes, {Item} f, {Item} g, Span<{Item}> row, out {Item} value)",
            "Q″ − F Q′ + G Q = 0 at one node z_i, as the linear equation row · w = value for Q = (1 + Σ_k w_k/(z − z_k)) Π_k (z − z_k).\n"
            + "It is given F and G there. With every w = 0 it is the Bethe equation.", isCareful: true);
        SpanMemory nodes = graph.Input("nodes"), row = graph.Output("row");
        Subscript node = Subscript.Parameter("node");
        (Subscript Start, Subscript End)[] others = [(0, node), (node + 1, Subscript.Parameter("nodes.Length"))];
        Expr own = nodes[node].Named("own"), f = graph.Argument("f");
        Expr[] sums = [graph.Number(0), graph.Number(0)];
        foreach ((Subscript start, Subscript end) in others)
        {
            sums = graph.Fold("k", start, end, unroll: false, sums, (k, totals) =>
            {
                Expr inverse = row[k] = (own - nodes[k]).Reciprocal();
                return [(totals[0] + inverse).Named("sum"), (totals[1] + (inverse * inverse)).Named("squares")];
            });
        }

        Expr residual = (f - (2 * sums[0])).Named("residual");
        foreach ((Subscript start, Subscript end) in others)
            graph.For("k", start, end, unroll: false, k => row[k] = Weight(row[k].Named("inverse")));
        row[node] = (sums[0] * (sums[0] - f)) - sums[1] + graph.Argument("g");
        graph.Store("value", residual);
        return graph;

        Expr Weight(Expr inverse) => -(inverse * (residual + (2 * inverse)));
    }
}

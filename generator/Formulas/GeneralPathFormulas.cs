using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// The three-term equations of a chain with general ends, as the solvers follow them. Every factor is A·up + B·one + C·down in the root:
/// these are e^v, 1 and e^−v, or in a rational chain v², 1 and v, all over one size.
/// </summary>
internal static class GeneralPathFormulas
{
    // Added to each factor, so that one which is exactly zero keeps its derivative.
    private const double Nudge = 1e-140;

    public static Graph Products()
    {
        var graph = new Graph(Signatures.GeneralProducts,
            "For each list of factors, the product over its factors and their sites of the factor less the site's key, as often as the site's weight says;\n"
            + "and the derivatives of its logarithm by the root and by the time.", isCareful: false);
        (SpanMemory sites, SpanMemory products, Expr zero) = (graph.Input("sites"), graph.Output("products"), graph.Number(0));
        graph.For("list", 0, new("starts.Length", -1, 0), unroll: false, list =>
        {
            Expr[] product = graph.Fold("k", At("starts", list), At("starts", list + 1), unroll: false, [graph.Number(1), zero, zero], (k, before) =>
            {
                (Expr value, Expr byRoot, Expr byTime) = Factor(graph, k);
                Expr[] sums = graph.Fold("m", At("ranges", 2 * k), At("ranges", (2 * k) + 1), unroll: false, [before[0], zero, zero], (m, sums) =>
                {
                    Expr gap = Gap(graph, value, sites.Field(m, "Key", "siteKey"));
                    Expr share = (graph.Load(Op.Broadcast, $"sites[{m}].Weight", m.Depth, isReal: true).Named("weight") * gap.Reciprocal()).Named("share");
                    Expr power = graph.Fold("times", 0, new($"sites[{m}].Weight", 0, m.Depth), unroll: false, [sums[0]], (_, power) => [Carried(power[0], gap)])[0];
                    return [power, (sums[1] + share).Named("shares"), (sums[2] + (share * sites.Field(m, "Rate", "siteRate"))).Named("drift")];
                });
                return [sums[0], (before[1] + (sums[1] * byRoot)).Named("slope"), (before[2] + (sums[1] * byTime) - (Own(graph, "One") * sums[2])).Named("rate")];
            });
            for (int part = 0; part < product.Length; part++)
                products[(3 * list) + part] = product[part];
        });
        return graph;

        static Subscript At(string span, Subscript index) => new($"{span}[{index}]", 0, index.Depth);
    }

    public static Graph Terms()
    {
        var graph = new Graph(Signatures.GeneralTerms,
            "The three terms of one root's equation along a path, each with the derivatives of its logarithm by the root and by the time.\n"
            + "The first two have their ends, the highest or the lowest level of each site, and a gap for each other root but the one that they are linked to:\n"
            + "the key of the root moved by ∓η, less the other's key. The third has a constant and every level.", isCareful: false);
        SpanMemory roots = graph.Input("roots"), products = graph.Input("products"), inverses = graph.Output("inverses");
        (Subscript root, Subscript count, Expr zero) = (Subscript.Parameter("root"), Subscript.Parameter("roots.Length"), graph.Number(0));
        const int FirstEnds = 0, SecondEnds = 1, Highest = 2, Lowest = 3, Rest = 4;
        graph.Output("terms").Fill([.. WithRoots(0, Times(FirstEnds, Highest)), .. WithRoots(1, Times(SecondEnds, Lowest)), .. Times(Highest, Lowest, Rest)]);
        return graph;

        Expr[] Times(params int[] lists) =>
            [.. Enumerable.Range(0, 3).Select(part => lists.Select(list => products[(3 * list) + part]).Aggregate((a, b) => part == 0 ? a * b : a + b))];

        Expr[] WithRoots(int index, Expr[] term)
        {
            graph.Comment($"The other roots in term {index + 1}.");
            (Expr key, Expr keySlope, Expr keyRate) = Factor(graph, index);
            Expr[] pairs = OverOthers([term[0], zero], (j, sums) =>
            {
                Expr gap = Gap(graph, key, roots.Field(j, "Key", "key"));
                Expr fromLink = graph.Load(Op.Broadcast, $"links[{index}] - {j}", j.Depth, isReal: true).Named("fromLink"), inverse = Expr.IfZero(fromLink, zero, gap.Reciprocal()).Named("inverseGap");
                inverses[(2 * j) + index] = inverse;
                return [Carried(sums[0], Expr.IfZero(fromLink, graph.Number(1), gap).Named("keptGap")), (sums[1] + inverse).Named("inverseSum")];
            });
            return [pairs[0], (term[1] + (pairs[1] * keySlope)).Named("logSlope"), (term[2] + (pairs[1] * keyRate)).Named("logRate")];
        }

        Expr[] OverOthers(Expr[] seeds, Func<Subscript, Expr[], Expr[]> body) => graph.Fold("j", root + 1, count, unroll: false, graph.Fold("j", 0, root, unroll: false, seeds, body), body);
    }

    // A factor, and its derivatives by the root and by the time.
    private static (Expr, Expr, Expr) Factor(Graph graph, Subscript k)
    {
        return (Polynomial("").Named("value"), ((Field("A") * Own(graph, "UpSlope")) + (Field("C") * Own(graph, "DownSlope"))).Named("byRoot"), Polynomial("Rate").Named("byTime"));

        Expr Polynomial(string suffix) => (Field($"A{suffix}") * Own(graph, "Up")) + (Field($"C{suffix}") * Own(graph, "Down")) + (Field($"B{suffix}") * Own(graph, "One"));

        Expr Field(string name) => graph.Input("factors").Field(k, name, ConstantPool.LocalName(name));
    }

    private static Expr Gap(Graph graph, Expr key, Expr other) => ((key - (Own(graph, "One") * other)).Named("exactGap") + graph.Number(Nudge)).Named("gap");

    private static Expr Own(Graph graph, string name) => graph.Input("roots").Field(Subscript.Parameter("root"), name, ConstantPool.LocalName(name));

    private static Expr Carried(Expr product, Expr factor) => (product * factor).Named("term");
}

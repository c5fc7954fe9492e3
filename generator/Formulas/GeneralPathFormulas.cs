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

    public static Graph Terms()
    {
        var graph = new Graph(Signatures.GeneralTerms,
            "The three terms of one root's equation along a path, each with the derivatives of its logarithm by the root and by the time. Each has a list of factors.\n"
            + "The first two also have a gap for each other root but the one that they are linked to: the key of the root moved by ∓η, less the other's key.", isCareful: false);
        SpanMemory roots = graph.Input("roots"), factors = graph.Input("factors"), inverses = graph.Output("inverses");
        Subscript root = Subscript.Parameter("root"), count = Subscript.Parameter("roots.Length");
        (Expr zero, Expr one) = (graph.Number(0), Own("One"));
        graph.Output("terms").Fill([.. Enumerable.Range(0, 3).SelectMany(Term)]);
        return graph;

        // The term, and the derivatives of its logarithm by the root and by the time.
        Expr[] Term(int index)
        {
            graph.Comment($"Term {index + 1}: each factor, as often as its weight says{(index < 2 ? "; then the other roots" : "")}.");
            Expr[] term = graph.Fold("k", Subscript.Parameter($"starts[{index}]"), Subscript.Parameter($"starts[{index + 1}]"), unroll: false, [graph.Number(1), zero, zero], (k, sums) =>
            {
                (Expr value, Expr byRoot, Expr byTime) = Factor(k);
                value = (value + graph.Number(Nudge)).Named("factor");
                Expr share = (graph.Load(Op.Broadcast, $"weights[{k}]", k.Depth, isReal: true).Named("weight") * value.Reciprocal()).Named("share");
                Expr product = graph.Fold("times", 0, new($"weights[{k}]", 0, k.Depth), unroll: false, [sums[0]], (_, power) => [Carried(power[0], value)])[0];
                return [product, (sums[1] + (share * byRoot)).Named("slope"), (sums[2] + (share * byTime)).Named("rate")];
            });
            if (index == 2)
                return term;
            (Expr key, Expr keySlope, Expr keyRate) = Factor(index);
            Expr[] pairs = OverOthers([term[0], zero], (j, sums) =>
            {
                Expr gap = ((key - (one * roots.Field(j, "Key", "key"))).Named("exactGap") + graph.Number(Nudge)).Named("gap");
                Expr fromLink = graph.Load(Op.Broadcast, $"links[{index}] - {j}", j.Depth, isReal: true).Named("fromLink"), inverse = Expr.IfZero(fromLink, zero, gap.Reciprocal()).Named("inverseGap");
                inverses[(2 * j) + index] = inverse;
                return [Carried(sums[0], Expr.IfZero(fromLink, graph.Number(1), gap).Named("keptGap")), (sums[1] + inverse).Named("inverseSum")];
            });
            return [pairs[0], (term[1] + (pairs[1] * keySlope)).Named("logSlope"), (term[2] + (pairs[1] * keyRate)).Named("logRate")];
        }

        (Expr, Expr, Expr) Factor(Subscript k)
        {
            return (Polynomial("").Named("value"), ((Field("A") * Own("UpSlope")) + (Field("C") * Own("DownSlope"))).Named("byRoot"), Polynomial("Rate").Named("byTime"));

            Expr Polynomial(string suffix) => (Field($"A{suffix}") * Own("Up")) + (Field($"C{suffix}") * Own("Down")) + (Field($"B{suffix}") * one);

            Expr Field(string name) => factors.Field(k, name, ConstantPool.LocalName(name));
        }

        Expr[] OverOthers(Expr[] seeds, Func<Subscript, Expr[], Expr[]> body) => graph.Fold("j", root + 1, count, unroll: false, graph.Fold("j", 0, root, unroll: false, seeds, body), body);

        Expr Own(string name) => roots.Field(root, name, ConstantPool.LocalName(name));

        static Expr Carried(Expr product, Expr factor) => (product * factor).Named("term");
    }
}

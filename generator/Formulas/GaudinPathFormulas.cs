using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>The equations of every Gaudin model as the solvers follow them: in the right variable y, roots are charges among fixed ones.</summary>
internal static class GaudinPathFormulas
{
    public static Graph Row()
    {
        var graph = new Graph(Signatures.GaudinRow,
            "One root's equation along a path, b + Σ_k g_k/(y − y_k) − Σ_j 2/(y − y_j) = 0, with a pole of charge g = 2s for each site and perhaps one more,\n"
            + "and its derivatives by the roots and by the time, all over the sum of |Re| + |Im| of its terms.", isCareful: false);
        SpanMemory roots = graph.Input("roots"), poles = graph.Input("poles"), row = graph.Output("row");
        Subscript root = Subscript.Parameter("root"), count = Subscript.Parameter("roots.Length");
        Expr y = roots[root].Named("y"), zero = graph.Number(0), field = graph.Argument("field.Value").Named("b");
        Expr[] sums = [graph.Argument("field.Rate").Named("bRate"), field, zero, field.Size(), zero];
        graph.Comment("The poles.");
        sums = graph.Fold("k", 0, Subscript.Parameter("poles.Length"), unroll: false, sums, (k, totals) =>
        {
            Expr place = poles.Field(k, "Place", "place"), charge = poles.Field(k, "Charge", "charge");
            Expr rate = (ByPole(charge, place) * poles.Field(k, "PlaceRate", "placeRate")) + (Inverse(place) * poles.Field(k, "ChargeRate", "chargeRate"));
            return Add(totals, charge, place, rate);
        }, reals: 2);
        graph.Comment("The roots before this one, and those after it.");
        foreach ((Subscript start, Subscript end) in new (Subscript, Subscript)[] { (0, root), (root + 1, count) })
        {
            sums = graph.Fold("j", start, end, unroll: false, sums, (j, totals) =>
            {
                row[j] = ByPole(graph.Number(-2), roots[j].Named("other"));
                return Add(totals, graph.Number(-2), roots[j], zero);
            }, reals: 2);
        }

        graph.Comment("The result.");
        (row[root], row[count], row[count + 1]) = (sums[2], sums[1], sums[0]);
        graph.Store("nearest", sums[4], isReal: true);
        graph.For("j", 0, count + 2, unroll: false, j => row[j] = row[j].Named("entry") / sums[3]);
        return graph;

        Expr Inverse(Expr pole) => (y - pole).Named("gap").Reciprocal();

        Expr ByPole(Expr charge, Expr pole) => ((charge * Inverse(pole)).Named("term") * Inverse(pole)).Named("byPole");

        Expr[] Add(Expr[] totals, Expr charge, Expr pole, Expr rate)
        {
            Expr term = charge * Inverse(pole), size = Inverse(pole).Size().Named("inverseSize");
            return [(totals[0] + rate).Named("rate"), (totals[1] + term).Named("sum"), (totals[2] - ByPole(charge, pole)).Named("slope"), (totals[3] + term.Size()).Named("size"),
                Expr.IfNegative(totals[4] - size, size, totals[4]).Named("closeness")];
        }
    }
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// A chain's logarithmic Bethe equations as FindAll follows them, with a path in each lane. A length ℓ has a value and a scale:
/// both are e^ℓ, or in a rational chain ℓ and 1. So the factor of a + b is (value of a − value of −b) · scale of b in either case.
/// </summary>
internal sealed class ChainPathFormulas
{
    // The layouts of LaneKernels.PathRow.
    private const int RootLength = 5, FirstAnchor = 3, AnchorLength = 4;

    private readonly Graph graph = new(Signatures.PathRow,
        "One root's part of the equations that FindAll follows, for roots v = 2μ + η, and their derivatives by the roots and by the time:\n"
        + "Σ_k log(sh ½(a⁺_k + v) / sh ½(a⁻_k − v)) + Σ_j log(sh(η − ½(v ± v_j)) / sh(η + ½(v ± v_j))) = log ±w, with an anchor a for each end and site.\n"
        + "A factor sh ½ℓ is held as e^ℓ − 1. The root's link, whose logarithm is a coordinate of the path, is left out of the ratios.", isCareful: false);

    private readonly Model model;
    private readonly SpanMemory roots, couplings, matrix, factors, ratios;
    private readonly Subscript root = Subscript.Parameter("root");
    private readonly int magnons, pairFactors;

    private ChainPathFormulas(Model model)
    {
        (this.model, magnons, pairFactors) = (model, model.Shape.Magnons, model.Shape.IsRing ? 2 : 4);
        (roots, couplings) = (graph.Input("roots", RootLength * magnons), graph.Input("couplings"));
        (matrix, factors, ratios) = (graph.Output("matrix", magnons * (magnons + 2)), graph.Output("factors"), graph.Output("ratios"));
    }

    public static Graph Row(Model model) => new ChainPathFormulas(model).Row();

    private Graph Row()
    {
        Expr[] sums = [graph.Number(0), model.Shape.IsRing ? -couplings[2].Named("twistRate") : graph.Number(0)];
        graph.Comment("Each anchor, as often as its weight says.");
        sums = graph.Fold("k", 0, Subscript.Parameter("weights.Length"), unroll: false, sums, Anchor);
        if (magnons > 1)
        {
            graph.Comment("Each root before this one. The factors of a pair stand in the equations of both.");
            sums = graph.Fold("j", 0, root, unroll: false, sums, Pair);
        }

        (matrix[At(root, root)], matrix[At(root, magnons + 1)]) = (sums[0], sums[1]);
        return graph;
    }

    private Expr[] Anchor(Subscript k, Expr[] sums)
    {
        Subscript anchor = FirstAnchor + (AnchorLength * k), place = (pairFactors * (magnons - 1)) + (2 * k);
        Taken upper = Take("upper", place, couplings[anchor], root, 1), lower = Take("lower", place + 1, couplings[anchor + 1], root, -1);
        ratios[(2 * (magnons - 1)) + k] = (upper.Value * lower.Inverse * Scale(root, -1)).Named("ratio");
        Expr weight = graph.Load(Op.Broadcast, $"weights[{k}]", k.Depth, isReal: true).Named("weight");
        Expr rate = (upper.LogSlope * couplings[anchor + 2]) - (lower.LogSlope * couplings[anchor + 3]);
        return [(sums[0] + (weight * (upper.LogSlope + lower.LogSlope))).Named("slope"), (sums[1] + (weight * rate)).Named("rate")];
    }

    private Expr[] Pair(Subscript j, Expr[] sums)
    {
        Expr zero = graph.Number(0), one = graph.Number(1), etaRate = couplings[1].Named("etaRate");
        Share difference = Scatter(j, -1, pairFactors * j), sum = model.Shape.IsRing ? new(one, one, zero, zero) : Scatter(j, 1, (pairFactors * j) + 2);
        ratios[2 * j] = (difference.Ratio * sum.Ratio).Named("ratio");
        ratios[(2 * j) + 1] = (difference.InverseRatio * sum.Ratio).Named("ratio");
        Expr slope = (difference.ByRoot + sum.ByRoot).Named("pairSlope");
        matrix[At(root, j)] = matrix[At(j, root)] = (difference.ByRoot - sum.ByRoot).Named("crossSlope");
        matrix[At(j, j)] -= slope;
        matrix[At(j, magnons + 1)] += (sum.ByEta - difference.ByEta) * etaRate;
        return [(sums[0] - slope).Named("slope"), (sums[1] + ((sum.ByEta + difference.ByEta) * etaRate)).Named("rate")];
    }

    // sh(η − ½x) / sh(η + ½x), for x = v + sign · v_j.
    private Share Scatter(Subscript j, int sign, Subscript place)
    {
        Taken upper = Take("upper", place, BesideEta(-1), j, -sign), lower = Take("lower", place + 1, BesideEta(1), j, sign);
        return new(
            upper.Value * lower.Inverse * (Scale(root, 1) * Scale(j, sign)), lower.Value * upper.Inverse * (Scale(root, -1) * Scale(j, -sign)),
            (upper.LogSlope + lower.LogSlope).Named("byRoot"), (upper.LogSlope - lower.LogSlope).Named("byEta"));
    }

    // The factor of a + sign · v_j, which is 1 in the lanes where it is the link.
    private Taken Take(string name, Subscript place, Expr a, Subscript j, int sign)
    {
        Expr factor = ((a - Value(j, -sign)).Named("gap") * Scale(j, sign)).Named(name), half = (0.5 * model.Growth(graph)).Named("half");
        factors[place] = factor;
        Expr link = graph.Load(Op.Load, $"roots[{(RootLength * root) + 4}]", 0, isReal: true).Named("link");
        Expr fromLink = (link - graph.Load(Op.Broadcast, $"{place}", place.Depth, isReal: true).Named("place")).Named("fromLink");
        Expr value = Expr.IfZero(fromLink, graph.Number(1), factor).Named(name);
        return new(value, value.Reciprocal(), Expr.IfZero(fromLink, -half, value.Reciprocal() + half).Named($"{name}LogSlope"));
    }

    // The value of 2η ± v.
    private Expr BesideEta(int sign) =>
        ((couplings[0].Named("eta") * Scale(root, sign)) + ((graph.Number(1) - model.Growth(graph)) * Value(root, sign))).Named(sign > 0 ? "etaPlusRoot" : "etaMinusRoot");

    private Expr Value(Subscript j, int sign) => roots[(RootLength * j) + (sign > 0 ? 0 : 1)].Named(sign > 0 ? "value" : "mirror");

    private Expr Scale(Subscript j, int sign) => roots[(RootLength * j) + (sign > 0 ? 2 : 3)].Named(sign > 0 ? "scale" : "mirrorScale");

    private Subscript At(Subscript row, Subscript column) => ((magnons + 2) * row) + column;

    private readonly record struct Taken(Expr Value, Expr Inverse, Expr LogSlope);

    // A ratio of two factors, and the derivatives of its logarithm by −x and by 2η.
    private readonly record struct Share(Expr Ratio, Expr InverseRatio, Expr ByRoot, Expr ByEta);
}

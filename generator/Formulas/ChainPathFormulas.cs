using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// A chain's logarithmic Bethe equations as the solvers follow them. A length ℓ has a value and a scale: both are e^ℓ, or in a
/// rational chain ℓ and 1. So the factor of a + b is (value of a − value of −b) · scale of b in either case.
/// </summary>
internal sealed class ChainPathFormulas
{
    private readonly Graph graph;
    private readonly SpanMemory roots, anchors, matrix, factors, ratios;
    private readonly Subscript root = Subscript.Parameter("root"), count = Subscript.Parameter("roots.Length");
    private readonly int images;
    private readonly bool rational;

    private ChainPathFormulas(int images, bool rational)
    {
        string signs = images == 1 ? "−" : "±";
        graph = new(Signatures.ChainRow(rational),
            "One root's part of the equations along a path, for roots v = 2μ + η, and their derivatives by the roots and by the time:\n"
            + $"Σ_k log(sh ½(a⁺_k + v) / sh ½(a⁻_k − v)) + Σ_j log(sh(η − ½(v {signs} v_j)) / sh(η + ½(v {signs} v_j))) = log ±w, with an anchor a for each end and site.\n"
            + $"A factor sh ½ℓ is held as {(rational ? "ℓ" : "e^ℓ − 1")}. The root's link, whose logarithm is a coordinate of the path, is left out of the ratios.", isCareful: false);
        (this.images, this.rational, roots, anchors) = (images, rational, graph.Input("roots"), graph.Input("anchors"));
        (matrix, factors, ratios) = (graph.Output("matrix"), graph.Output("factors"), graph.Output("ratios"));
    }

    /// <param name="images">1, or 2 if a root also scatters off the mirror images of the others.</param>
    /// <param name="rational">Which plane it is for.</param>
    public static Graph Row(int images, bool rational) => new ChainPathFormulas(images, rational).Row();

    private Graph Row()
    {
        Expr[] sums = [graph.Number(0), -Coupling("TwistRate")];
        graph.Comment("Each anchor, as often as its weight says.");
        sums = graph.Fold("k", 0, Subscript.Parameter("anchors.Length"), unroll: false, sums, Anchor);
        graph.Comment("Each root before this one. The factors of a pair stand in the equations of both.");
        sums = graph.Fold("j", 0, root, unroll: false, sums, Pair);
        (matrix[At(root, root)], matrix[At(root, count + 1)]) = (sums[0], sums[1]);
        return graph;
    }

    private Expr[] Anchor(Subscript k, Expr[] sums)
    {
        Subscript place = (2 * images * (count - 1)) + (2 * k);
        Taken upper = Take("upper", place, Field("Plus"), root, 1), lower = Take("lower", place + 1, Field("Minus"), root, -1);
        ratios[(2 * (count - 1)) + k] = (upper.Value * lower.Inverse * Scale(root, -1)).Named("ratio");
        Expr weight = graph.Load(Op.Broadcast, $"weights[{k}]", k.Depth, isReal: true).Named("weight");
        Expr rate = (upper.LogSlope * Field("PlusRate")) - (lower.LogSlope * Field("MinusRate"));
        return [(sums[0] + (weight * (upper.LogSlope + lower.LogSlope))).Named("slope"), (sums[1] + (weight * rate)).Named("rate")];

        Expr Field(string name) => anchors.Field(k, name, $"anchor{name}");
    }

    private Expr[] Pair(Subscript j, Expr[] sums)
    {
        // η is the unit of a rational chain.
        Expr zero = graph.Number(0), one = graph.Number(1), etaRate = rational ? zero : Coupling("EtaRate");
        Share difference = Scatter(j, -1, 2 * images * j), sum = images == 1 ? new(one, one, zero, zero) : Scatter(j, 1, (2 * images * j) + 2);
        ratios[2 * j] = (difference.Ratio * sum.Ratio).Named("ratio");
        ratios[(2 * j) + 1] = (difference.InverseRatio * sum.Ratio).Named("ratio");
        Expr slope = (difference.ByRoot + sum.ByRoot).Named("pairSlope");
        matrix[At(root, j)] = matrix[At(j, root)] = (difference.ByRoot - sum.ByRoot).Named("crossSlope");
        matrix[At(j, j)] = matrix[At(j, j)].Named("otherSlope") - slope;
        if (!rational)
            matrix[At(j, count + 1)] = matrix[At(j, count + 1)].Named("otherRate") + ((sum.ByEta - difference.ByEta) * etaRate);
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
        Expr factor = ((a - Value(j, -sign)).Named("gap") * Scale(j, sign)).Named(name), half = graph.Number(rational ? 0 : 0.5);
        factors[place] = factor;
        Expr fromLink = (roots.Field(root, "Link", "link", isReal: true) - graph.Load(Op.Broadcast, $"{place}", place.Depth, isReal: true).Named("place")).Named("fromLink");
        Expr value = Expr.IfZero(fromLink, graph.Number(1), factor).Named($"{name}Factor");
        return new(value, value.Reciprocal(), Expr.IfZero(fromLink, -half, value.Reciprocal() + half).Named($"{name}LogSlope"));
    }

    // The value of 2η ± v.
    private Expr BesideEta(int sign) => (rational ? Coupling("Eta") + Value(root, sign) : Coupling("Eta") * Value(root, sign)).Named(sign > 0 ? "etaPlusRoot" : "etaMinusRoot");

    private Expr Coupling(string name) => graph.Argument($"couplings.{name}").Named(ConstantPool.LocalName(name));

    private Expr Value(Subscript j, int sign) => roots.Field(j, sign > 0 ? "Value" : "Mirror", (j == root ? "own" : "other") + (sign > 0 ? "Value" : "Mirror"));

    private Expr Scale(Subscript j, int sign) => rational ? graph.Number(1) : Value(j, sign);

    private Subscript At(Subscript row, Subscript column) => ((count + 2) * row) + column;

    private readonly record struct Taken(Expr Value, Expr Inverse, Expr LogSlope);

    // A ratio of two factors, and the derivatives of its logarithm by −x and by 2η.
    private readonly record struct Share(Expr Ratio, Expr InverseRatio, Expr ByRoot, Expr ByEta);
}

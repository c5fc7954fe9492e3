using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// The Bethe equations of a homogeneous spin-1/2 chain in its waves x = e^(ik). A wave a meets another, c, with the ratio
/// (a + near)/(a c (1/a + far)), where near = c + 2Δ and far = 1/c + 2Δ. An end is the same with c = 1 and near = far.
/// </summary>
internal sealed class MagnonPathFormulas
{
    private readonly Graph graph;
    private readonly SpanMemory waves, ends, matrix, factors, products;
    private readonly Subscript root = Subscript.Parameter("root"), count = Subscript.Parameter("waves.Length");
    private readonly int images;

    private MagnonPathFormulas(int images)
    {
        graph = new(Signatures.MagnonRow,
            "One wave's part of the equations of a homogeneous spin-1/2 chain along a path: the products of its factors x + near and 1/x + far,\n"
            + "and the derivatives of log((x + near)/(x c (1/x + far))) by log x, by log c and by the time. The wave's link is given, since it would cancel.", isCareful: false);
        (this.images, waves, ends) = (images, graph.Input("waves"), graph.Input("ends"));
        (matrix, factors, products) = (graph.Output("matrix"), graph.Output("factors"), graph.Output("products"));
    }

    private Expr DeltaRate => graph.Argument("deltaRate");

    /// <param name="images">1, or 2 if a wave also meets the inverses of the others, and the ends.</param>
    public static Graph Row(int images) => new MagnonPathFormulas(images).Row();

    private Graph Row()
    {
        Expr[] sums = [matrix[At(root, root)], matrix[At(root, count + 1)], products[2 * root], products[(2 * root) + 1]];
        if (images == 2)
        {
            graph.Comment("The two ends.");
            sums = graph.Fold("k", 0, 2, unroll: false, sums, End);
        }

        graph.Comment("Each wave before this one. The factors of a pair stand in the equations of both.");
        sums = graph.Fold("j", 0, root, unroll: false, sums, Pair);
        (matrix[At(root, root)], matrix[At(root, count + 1)], products[2 * root], products[(2 * root) + 1]) = (sums[0], sums[1], sums[2], sums[3]);
        return graph;
    }

    private Expr[] End(Subscript k, Expr[] sums)
    {
        Expr near = ends.Field(k, "Near", "near");
        Meeting end = Meet((4 * (count - 1)) + (2 * k), near, near);
        return Sums(sums[0] - (ends.Field(k, "Strength", "endStrength") * end.Inverse), sums[1] + (end.ByNear * ends.Field(k, "Rate", "nearRate")), sums[2] * end.Upper, sums[3] * end.Lower);
    }

    private Expr[] Pair(Subscript j, Expr[] sums)
    {
        Expr zero = graph.Number(0), one = graph.Number(1), near = waves.Field(j, "Near", "near"), far = waves.Field(j, "Far", "far");
        Expr own = waves.Field(root, "Strength", "ownStrength"), other = waves.Field(j, "Strength", "otherStrength");
        Meeting inverse = Meet(2 * images * j, far, near), direct = images == 1 ? new(one, one, zero, zero) : Meet((4 * j) + 2, near, far);
        Expr both = (inverse.Inverse + direct.Inverse).Named("both"), cross = (inverse.Inverse - direct.Inverse).Named("cross");
        (matrix[At(root, j)], matrix[At(j, root)]) = (own * cross, other * cross);
        matrix[At(j, j)] = matrix[At(j, j)].Named("otherSlope") - (own * both);
        matrix[At(j, count + 1)] = matrix[At(j, count + 1)].Named("otherRate") + ((direct.ByNear - inverse.ByNear) * DeltaRate);
        products[2 * j] = products[2 * j].Named("otherUpper") * (inverse.Lower * direct.Upper);
        products[(2 * j) + 1] = products[(2 * j) + 1].Named("otherLower") * (inverse.Upper * direct.Lower);
        return Sums(sums[0] - (other * both), sums[1] + ((direct.ByNear + inverse.ByNear) * DeltaRate), sums[2] * (inverse.Upper * direct.Upper), sums[3] * (inverse.Lower * direct.Lower));
    }

    private static Expr[] Sums(Expr slope, Expr rate, Expr upper, Expr lower) => [slope.Named("slope"), rate.Named("rate"), upper.Named("uppers"), lower.Named("lowers")];

    private Meeting Meet(Subscript place, Expr near, Expr far)
    {
        Expr upper = Factor("upper", place, waves.Field(root, "Value", "wave") + near), lower = Factor("lower", place + 1, waves.Field(root, "Mirror", "mirror") + far);
        Expr inverse = (upper * lower).Named("product").Reciprocal().Named("inverse");
        return new(upper, lower, inverse, ((lower - upper) * inverse).Named("byNear"));
    }

    private Expr Factor(string name, Subscript place, Expr sum)
    {
        Expr fromLink = (waves.Field(root, "Link", "link", isReal: true) - graph.Load(Op.Broadcast, $"{place}", place.Depth, isReal: true).Named("place")).Named("fromLink");
        Expr factor = Expr.IfZero(fromLink, waves.Field(root, "Small", "small"), sum.Named("sum")).Named(name);
        factors[place] = factor;
        return factor;
    }

    private Subscript At(Subscript row, Subscript column) => ((count + 2) * row) + column;

    // The derivative of the ratio's logarithm by the logarithm of one wave is −Inverse times the strength of the other, near · far − 1.
    private readonly record struct Meeting(Expr Upper, Expr Lower, Expr Inverse, Expr ByNear);
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>The entries of the Lax operators, as the gates of <see cref="LaxGates"/> take them.</summary>
internal sealed class LaxWeightFormulas(Model model, int sides)
{
    private const string Lax = "[sh(x + ηS³), sh η S⁻; sh η S⁺, sh(x − ηS³)]";

    private static readonly string[] PointNames = ["direct", "mirror"];

    public IEnumerable<Graph> All() => [Dispatch(), .. model.GateSpins.Select(Weights)];

    /// <summary>The entries with no division and no square root.</summary>
    public Graph Entries()
    {
        var graph = new Graph(Signatures.LaxEntries, $"The diagonal of sh x · L(x) = {Lax} [L-XXZ], and the product of the two hops into each level.", isCareful: true);
        var x = Point.Parameter(model, graph);
        SiteSpin spin = SiteSpin.Any;
        graph.For("i", 0, spin.Top + 1, unroll: false, i => (graph.Output("diagonal")[i], graph.Output("hopProducts")[i]) =
            (Entry(x, spin, i), model.Constants.Complex(graph, "HopProduct", "sh²η [i]_q [2s + 1 − i]_q", $"p.Sh(p.Eta) * p.Sh(p.Eta) * ({LadderSquare(spin)})", spin.Entry(i))));
        return graph;
    }

    /// <summary>The points x of a site's Lax operators.</summary>
    public static Point[] Points(Model model, Graph graph, int sides) => Point.Parameters(model, graph, [.. PointNames.Take(sides)]);

    /// <summary>sh(x + η(s − level)).</summary>
    public static Expr Entry(Point x, SiteSpin spin, Subscript level) => level.IsConstant && spin.Top.IsConstant
        ? x.Sh(new(spin.Top.Offset - (2 * level.Offset)))
        : x.Shifted($"Diagonal{spin.Name}", $"sh(u + η(s − i)), for {spin.Description}", $"p.Sinh(({spin.TopText} / 2.0 - {spin.LevelText}) * p.Eta)", spin.Entry(level));

    /// <summary>sh η times the entry of S⁻ that leads to a level of the kernel's site.</summary>
    public static Expr Hop(Model model, Graph graph, SiteSpin spin, Subscript level)
    {
        Expr sign = model.Constants.Real(graph, "LadderSign", "the sign of S⁺ and S⁻ on site i", "p.LadderSign(i)", new(model.Sites, Subscript.Parameter("site")));
        return (sign * model.Constants.Complex(graph, $"Hop{spin.Name}", $"sh η √([i]_q [2s + 1 − i]_q), for {spin.Description}",
            $"p.Sh(p.Eta) * ParameterValues.Sqrt({LadderSquare(spin)})", spin.Entry(level))).Named("hop");
    }

    // [i]_q [2s + 1 − i]_q, in the C# of a constant.
    private static string LadderSquare(SiteSpin spin) => $"p.Sh({spin.LevelText} * p.Eta) / p.Sh(p.Eta) * (p.Sh(({spin.TopText} + 1 - {spin.LevelText}) * p.Eta) / p.Sh(p.Eta))";

    private Graph Dispatch()
    {
        var graph = new Graph(Signatures.LaxWeights, "The weights of a site's gates; false if it has no scaled gate.", isCareful: true);
        SweepGeometry.Switch(graph, model.Shape is null ? SiteSpin.Any.Top.ToString() : "site", model.GateSpins.Select(spin =>
            (Pattern(spin), $"LaxWeights{spin.Name}(site, points, exact, scaled); return {(LaxGates.HasScaledGate(spin) ? "true" : "false")};")));
        return graph;

        string Pattern(SiteSpin spin) => model.Shape is { } shape
            ? string.Join(" or ", Enumerable.Range(0, shape.Sites).Where(site => shape.TwiceSpins[site] == spin.Top).Select(Literal.Of))
            : spin.Top.IsConstant ? spin.Top.ToString() : "> 0";
    }

    private Graph Weights(SiteSpin spin)
    {
        var graph = new Graph($"private void LaxWeights{spin.Name}({Signatures.LaxWeightsParameters})", $"L(x) = {Lax} / sh x for {spin.Description} [L-XXZ], at x = λ − α_m"
            + (sides == 1 ? "." : ".\nL̃ has x = λ + α_m + η; it multiplies from the right, which reverses its diagonal."), isCareful: true);
        Point[] points = Points(model, graph, sides);
        SpanMemory exact = graph.Output("exact"), scaled = graph.Output("scaled");
        (bool unroll, Subscript top) = (LaxGates.HasScaledGate(spin), spin.Top);
        Expr leftOut = graph.Number(1);
        for (int side = 0; side < sides; side++)
        {
            graph.Comment($"The diagonal of {(side == 0 ? "L" : "L̃")} and the hop into each level. Level 0 has no hop, and repeats its diagonal.");
            Point x = points[side];
            Expr corner = (Diagonal(0) / x.Sinh).Named("corner");
            exact[At(0)] = exact[At(0) + 1] = corner;
            graph.For("i", 1, top + 1, unroll, i => (exact[At(i)], exact[At(i) + 1]) = (Diagonal(i) / x.Sinh, Hop(model, graph, spin, i) / x.Sinh));
            graph.Comment("The blocks of the scaled gate.");
            leftOut *= corner;
            for (int i = 1; unroll && 2 * i <= top.Offset + 1; i++)
            {
                Expr a = Diagonal(i), d = Diagonal(top + 1 - i), h = Hop(model, graph, spin, i);
                Expr[] weights = a == d ? [0.5 * (a + h), 0.5 * (a - h)] : [h, a - h, d - h];
                for (int k = 0; k < weights.Length; k++)
                    scaled[LaxGates.ScaledIndex(side, i, top.Offset) + k] = weights[k] / Diagonal(0);
            }

            Subscript At(Subscript level) => LaxGates.ExactIndex(sides, side, level);

            Expr Diagonal(Subscript level) => Entry(x, spin, side == 0 ? level : top - level);
        }

        graph.Comment("The factor that the scaled gate leaves out.");
        if (unroll)
            scaled[0] = leftOut;
        return graph;
    }
}

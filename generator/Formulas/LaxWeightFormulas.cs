using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>The numbers that a sweep over a chain needs: the entries of the Lax operators, of K⁻ and K⁺, and of the dressing of 𝓑.</summary>
internal sealed class LaxWeightFormulas(Model model, LaxGates gates)
{
    public IEnumerable<Graph> All() => [Ends(), Dispatch(), .. model.DistinctTwiceSpins.Select(Weights)];

    public Graph Dressing()
    {
        var graph = new Graph(Signatures.Dressing,
            "u = −r e^μ and v = r e^−μ of B_K(μ) = 𝓑 + u 𝓐 + v 𝓓 + u v 𝓒, where r = (ψ⁺/κ⁺) e^(−ξ⁺ + (1 − 2K)η) and K is the order.", isCareful: true);
        var mu = Point.Parameter(model, graph);
        SpanMemory result = graph.Output("result", 2);
        result[0] = -(Scale("DressingU", 1.5) * mu.Exp);
        result[1] = Scale("DressingV", 0.5) * mu.InverseExp;
        return graph;

        // The half step is that between μ and the point.
        Expr Scale(string name, double steps) => model.Constants.Complex(graph, name, $"r e^({(steps > 1 ? '−' : '+')}η/2), for K = i + 1",
            $"p.Right.Psi / p.Right.Kappa * p.Exp(-p.Right.Xi - (2 * i + {Literal.Of(steps)}) * p.Eta)", new(model.Shape.Magnons, Subscript.Parameter("order") - 1));
    }

    private static string Name(int top) => $"LaxWeightsSpin{Steps.HalfInteger(top)}";

    private Graph Ends()
    {
        bool isRing = model.Shape.IsRing;
        var graph = new Graph(Signatures.Ends, isRing
            ? "The matrix that a sweep starts from, and the weights of A, B, C and D in t(λ) = A + w D."
            : "K⁻(λ) [K-minus], which a sweep starts from, and the weights of 𝓐, 𝓑, 𝓒 and 𝓓 in t(λ) = tr K⁺(λ) 𝒯(λ) [open-t].", isCareful: true);
        Expr zero = graph.Number(0), one = graph.Number(1);
        Expr[] entries = isRing ? [one, zero, zero, one, one, zero, zero, model.Constants.Complex(graph, "Twist", "w", "p.Twist")] : Reflections(Point.Parameter(model, graph));
        SpanMemory result = graph.Output("result", entries.Length);
        for (int i = 0; i < entries.Length; i++)
            result[i] = entries[i];
        return graph;
    }

    private Expr[] Reflections(Point lambda)
    {
        Expr onLeft = lambda.ShTwice(Steps.Of(-0.5)), onRight = -lambda.ShTwice(Steps.Of(0.5));
        return
        [
            ChainFormulas.LeftFirst(lambda), Entry("Left", "Psi") * onLeft, Entry("Left", "Phi") * onLeft,
            lambda.Shifted("LeftLower", "κ⁻ sh(ξ⁻ − λ)", "p.Diagonal(p.Left, -1, 0.5 * p.Eta)"),
            lambda.Shifted("RightUpper", "κ⁺ sh(ξ⁺ − λ − η)", "p.Diagonal(p.Right, -1, -0.5 * p.Eta)"),
            Entry("Right", "Phi") * onRight, Entry("Right", "Psi") * onRight, ChainFormulas.RightEnd(lambda).Second,
        ];

        Expr Entry(string end, string name) => model.Shape.Boundary == Parsing.BoundaryKind.Diagonal || (name == "Phi" && model.Shape.HasAnsatz)
            ? lambda.Graph.Number(0)
            : model.Constants.Complex(lambda.Graph, end + name, $"{(name == "Psi" ? 'ψ' : 'φ')}{(end == "Left" ? '⁻' : '⁺')}", $"p.{end}.{name}");
    }

    private Graph Dispatch()
    {
        var graph = new Graph(Signatures.LaxWeights, "The weights of a site's gates; false if it has no scaled gate.", isCareful: true);
        graph.Line("switch (site)");
        graph.Line("{");
        foreach (int top in model.DistinctTwiceSpins)
        {
            IEnumerable<string> sites = Enumerable.Range(0, model.Shape.Sites).Where(site => model.Shape.TwiceSpins[site] == top).Select(Literal.Of);
            graph.Line($"    case {string.Join(" or ", sites)}: {Name(top)}(site, points, exact, scaled); return {(LaxGates.HasScaledGate(top) ? "true" : "false")};");
        }

        graph.Line("    default: return base.LaxWeights(site, points, exact, scaled);");
        graph.Line("}");
        return graph;
    }

    private Graph Weights(int top)
    {
        var graph = new Graph($"private void {Name(top)}({Signatures.LaxWeightsParameters})",
            $"L(x) = [sh(x + ηS³), sh η S⁻; sh η S⁺, sh(x − ηS³)] / sh x for spin {Model.SpinText(top)} [L-XXZ], at x = λ − α_m"
            + (gates.Sides == 1 ? "." : ".\nL̃ has x = λ + α_m + η; it multiplies from the right, which reverses its diagonal."), isCareful: true);
        Point[] points = Point.Parameters(model, graph, gates.Sides);
        SpanMemory exact = graph.Output("exact", gates.ExactIndex(0, top + 1).Offset);
        bool unroll = LaxGates.HasScaledGate(top);
        Expr sign = model.Constants.Real(graph, "LadderSign", "the sign of S⁺ and S⁻ on site i", "p.LadderSign(i)", new(model.Shape.Sites, Subscript.Parameter("site"))), leftOut = graph.Number(1);
        SpanMemory scaled = graph.Output("scaled", unroll ? 1 + (3 * gates.Sides * top) : 0);
        for (int side = 0; side < gates.Sides; side++)
        {
            graph.Comment($"The diagonal of {(side == 0 ? "L" : "L̃")} and the hop into each level. Level 0 has no hop, and repeats its diagonal.");
            Point x = points[side];
            Expr corner = (Diagonal(0) / x.Sinh).Named("corner");
            exact[gates.ExactIndex(side, 0)] = exact[gates.ExactIndex(side, 0) + 1] = corner;
            graph.For("i", 1, top + 1, unroll, i => (exact[gates.ExactIndex(side, i)], exact[gates.ExactIndex(side, i) + 1]) = (Diagonal(i) / x.Sinh, Hop(i) / x.Sinh));
            graph.Comment("The blocks of the scaled gate.");
            leftOut *= corner;
            for (int i = 1; unroll && 2 * i <= top + 1; i++)
            {
                Expr a = Diagonal(i), d = Diagonal(top + 1 - i), h = Hop(i);
                Expr[] weights = a == d ? [0.5 * (a + h), 0.5 * (a - h)] : [h, a - h, d - h];
                for (int k = 0; k < weights.Length; k++)
                    scaled[LaxGates.ScaledIndex(side, i, top) + k] = weights[k] / Diagonal(0);
            }

            Expr Diagonal(Subscript level) => Entry(x, top, side == 0 ? level : top - level);
        }

        graph.Comment("The factor that the scaled gate leaves out.");
        if (unroll)
            scaled[0] = leftOut;
        return graph;

        Expr Hop(Subscript level) => (sign * model.Constants.Complex(graph, $"HopSpin{Steps.HalfInteger(top)}", $"sh η √([i + 1]_q [2s − i]_q), for s = {Model.SpinText(top)}",
            $"p.Sh(p.Eta) * ParameterValues.Sqrt(p.Sh((i + 1) * p.Eta) / p.Sh(p.Eta) * (p.Sh(({Literal.Of(top)} - i) * p.Eta) / p.Sh(p.Eta)))", new(top, level - 1))).Named("hop");
    }

    // sh(x + η(s − level)).
    private static Expr Entry(Point x, int top, Subscript level) => level.IsConstant
        ? x.Sh(new(top - (2 * level.Offset)))
        : x.Shifted($"DiagonalSpin{Steps.HalfInteger(top)}", $"sh(u + η(s − i)), for s = {Model.SpinText(top)}", $"p.Sinh(({Literal.Of(top / 2.0)} - i) * p.Eta)", new(top + 1, level));
}

using BetheGen.Generator.Graphs;
using static BetheGen.Generator.Graphs.Subscript;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// The coefficients b^(k)_M of a triangular chain: by recursion over the subsets of the roots, and by the weights of the closed form.
/// Side 0 has the exponents of b; side 1 has their signs reversed, and the mean of the two sides is b̃.
/// </summary>
/// <param name="chain">The chain.</param>
/// <param name="rightEnd">κ⁺ sh(ξ⁺ − λ) and κ⁺ sh(ξ⁺ + λ + η).</param>
internal sealed class CoefficientFormulas(ChainFamily chain, Func<Point, Expr[]> rightEnd)
{
    private readonly Model model = chain.Model;
    private readonly Subscript magnons = chain.Model.Magnons;

    private Subscript Half => Bit(magnons - 1);

    public IEnumerable<Graph> All() => [FirstOrder(careful: false), FirstOrder(careful: true), HigherOrders(), RootWeights(), PairWeights()];

    private Graph FirstOrder(bool careful)
    {
        var graph = new Graph(Signatures.FirstOrder,
            "b^(1)(μ; R) for each subset R of the other roots [bM-1]:\n−(ψ⁺/κ⁺) (e^(μ − ξ⁺) sh 2μ/sh(2μ + η) α(μ) Π_R f(μ, ·) − e^(−μ − η − ξ⁺) δ̂(μ) Π_R g(μ, ·)).", careful);
        var mu = Point.Parameter(model, graph);
        SpanMemory sites = model.SiteKeys(graph), others = graph.Input("others", magnons - 1), result = graph.Output("result", Half);
        (Expr First, Expr Second) alone = Leaving(mu, 0, chain.Vacuum(mu, sites, TermsMode.Values, chain.Unrolls(graph)));

        // The subsets of the first roots are tabulated; those of the last few are a tree in registers, walked depth first.
        int inTree = careful || !magnons.IsConstant ? 0 : Math.Min(magnons.Offset - 1, Budget.TreeRoots);
        Subscript tabulated = magnons - 1 - inTree;
        SpanMemory work = graph.Output("work");
        if (tabulated != 0)
        {
            (result[0], work[0]) = alone;
            graph.Comment("Each root doubles the tables of the two terms: the subsets with it are those without it, times f or g.");
            graph.For("j", 0, tabulated, unroll: false, j =>
            {
                (Expr f, Expr g) = Ratios(j);
                graph.For("subset", 0, Bit(j), unroll: false, subset => (result[Bit(j) + subset], work[Bit(j) + subset]) = (result[subset] * f, work[subset] * g));
            });
        }

        graph.Comment("f and g for the other roots.");
        (Expr F, Expr G)[] ratios = [.. Enumerable.Range(0, inTree).Select(j => Ratios(tabulated + j))];
        graph.Comment("The difference of the two terms, for each subset.");
        graph.For("subset", 0, Bit(tabulated), unroll: false, subset => Walk(0, subset, tabulated != 0 ? (result[subset].Named("first"), work[subset].Named("second")) : alone));
        return graph;

        (Expr, Expr) Ratios(Subscript j)
        {
            Factor factor = ChainFamily.Scattering(mu, model.Key(others, j, "root"));
            return ((factor.Numerators[0] / factor.Denominator).Named("f"), (factor.Numerators[1] / factor.Denominator).Named("g"));
        }

        void Walk(int next, Subscript subset, (Expr First, Expr Second) terms)
        {
            result[subset] = (terms.First - terms.Second).Named("b");
            for (int j = next; j < ratios.Length; j++)
                Walk(j + 1, subset + Bit(tabulated + j), (terms.First * ratios[j].F, terms.Second * ratios[j].G));
        }
    }

    private Graph HigherOrders()
    {
        var graph = new Graph(Signatures.HigherOrders,
            "Every b^(k)_M, for the k roots in S and the others in R [bM-2]:\nb[S] = Σ_{i ∈ S} b[S ∖ i] b^(1)(μ_i; R) / (1 + q² + … + q^(2k−2)).", isCareful: false);
        SpanMemory firstOrder = graph.Input("firstOrder", magnons * Half), result = graph.Output("result", 2 * Half);
        result[0] = graph.Number(1);

        // Sets of one size do not wait for each other.
        if (magnons is { IsConstant: true, Offset: <= Budget.TableMagnons })
            Enumerable.Range(1, (2 * Half.Offset) - 1).OrderBy(Size).ToList().ForEach(set => Coefficient(set));
        else
            graph.For("set", 1, 2 * Half, unroll: false, Coefficient);
        return graph;

        int Size(int set) => Enumerable.Range(0, magnons.Offset).Sum(i => (set >> i) & 1);

        void Coefficient(Subscript set)
        {
            if (set.IsConstant)
                graph.Comment($"S = {{{string.Join(", ", Enumerable.Range(0, magnons.Offset).Where(i => ((set.Offset >> i) & 1) != 0).Select(i => Literal.Of(i + 1)))}}}");
            Expr sum = graph.FoldBits("i", set, graph.Number(0), (i, total) =>
            {
                Subscript without = Compute("{0} ^ {1}", (x, y) => x ^ y, set, Bit(i));
                return total + ((without == 0 ? graph.Number(1) : result[without].Named("smaller")) * firstOrder[(Half * i) + Kept(set, i)]);
            });
            Subscript order = Compute("int.PopCount({0})", (x, _) => Size(x), set, 0, binds: true);
            Expr value = order == 1 ? sum : sum * model.Constants.Complex(graph, "InverseQNumber", "1 / (1 + q² + … + q^(2i))", "1 / p.QNumber(i + 1)", new(Min(magnons, Limits.TableMagnons), order - 1));
            result[set] = value.Named("b");
        }
    }

    private Graph RootWeights()
    {
        var graph = new Graph(Signatures.RootWeights,
            "The closed form's weight of a root beside α and beside δ̂; then the two terms of (ψ⁺/κ⁺) sh(ξ⁺ − μ) F_1(μ), for [general-Psi].", isCareful: true);
        var mu = Point.Parameter(model, graph);
        Terms vacuum = chain.Vacuum(mu, model.SiteKeys(graph), TermsMode.Values, unroll: false);
        SpanMemory result = graph.Output("result", 4);
        (Expr besideAlpha, Expr besideDelta) = Leaving(mu, Parameter("side"), vacuum);
        (result[0], result[1]) = (besideAlpha, -besideDelta);
        graph.Comment("κ⁺ sh(ξ⁺ − μ) and κ⁺ sh(ξ⁺ + μ + η), for the unwanted term.");
        Expr[] right = rightEnd(mu);
        Expr scale = model.Constants.Complex(graph, "Unwanted", "ψ⁺ / (κ⁺)²", "p.Right.Psi / p.Right.Kappa / p.Right.Kappa");
        (result[2], result[3]) = (scale * right[0] * vacuum.Values()[0], -(scale * right[1] * vacuum.Values()[1]));
        return graph;
    }

    private Graph PairWeights()
    {
        var graph = new Graph(Signatures.PairWeights,
            "The closed form's weight of two roots, from the points μ + μ′ + η and μ − μ′.\nEntry 3r + r′ is for their roles r and r′: 0 beside α, 1 beside δ̂, 2 after the semicolon.", isCareful: true);
        Point[] points = Point.Parameters(model, graph, "sum", "difference");
        Expr sumDown = Ratio(0, -1), sumUp = Ratio(0, 1), differenceDown = Ratio(1, -1), differenceUp = Ratio(1, 1);
        Expr power = model.Constants.Complex(graph, "PairPower", "e^∓η, for side i", "p.Exp((2 * i - 1) * p.Eta)", new(2, Parameter("side")));
        graph.Output("result").Fill(
            power * sumDown, power * differenceDown, sumDown * differenceDown,
            power * differenceUp, power * sumUp, sumUp * differenceUp,
            sumDown * differenceUp, sumUp * differenceDown, graph.Number(1));
        return graph;

        Expr Ratio(int point, int k) => (points[point].Sh(Steps.Of(k)) / points[point].Sinh).Named((point == 0 ? "sum" : "difference") + (k < 0 ? "Down" : "Up"));
    }

    // The roots outside the set, as a subset of the others of root i, which are counted cyclically from i + 1.
    private Subscript Kept(Subscript set, Subscript i) => Compute(
        $"~(({{0}} >> ({{1}} + 1)) | ({{0}} << ({magnons - 1} - {{1}}))) & ({Half - 1})",
        (s, root) => ~((s >> (root + 1)) | (s << (magnons.Offset - 1 - root))) & (Half.Offset - 1), set, i);

    // The two terms of b^(1)_1(μ).
    private (Expr First, Expr Second) Leaving(Point mu, Subscript side, Terms vacuum)
    {
        Expr[] terms = vacuum.Values();
        mu.Graph.Comment("−(ψ⁺/κ⁺) e^(−ξ⁺ − η/2 ± u).");
        Expr scale = model.Constants.Complex(mu.Graph, "Leaving", "−(ψ⁺/κ⁺) e^∓(ξ⁺ + η/2), for side i", "-p.Right.Psi / p.Right.Kappa * p.Exp((2 * i - 1) * (p.Right.Xi + 0.5 * p.Eta))", new(2, side));
        return ((scale * mu.ExpOn(side) * terms[0]).Named("first"), (scale * mu.ExpOn(1 - side) * terms[1]).Named("second"));
    }
}

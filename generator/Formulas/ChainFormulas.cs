using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>Λ_M and F_M of a chain, and the derivatives of F_M. A point is u = λ + η/2.</summary>
internal sealed class ChainFormulas(Model model) : IBetheFormulas
{
    private readonly bool isRing = model.Shape.IsRing;
    private readonly int magnons = model.Shape.Magnons;

    public Graph Eigenvalue(bool careful)
    {
        var graph = new Graph(Signatures.Eigenvalue(careful), isRing
            ? "Λ_M(λ) = a(λ) Π_j sh(λ − μ_j − η)/sh(λ − μ_j) + w d(λ) Π_j sh(λ − μ_j + η)/sh(λ − μ_j)."
            : "Λ_M(λ) = κ₁(λ) α(λ) Π_j f(λ, μ_j) + κ₂(λ) δ̂(λ) Π_j g(λ, μ_j) [LambdaM],\nwhere f and g are (y(λ ∓ η) − y(μ)) / (y(λ) − y(μ)) and y(λ) = sh²(λ + η/2).", careful);
        var lambda = Point.Parameter(model, graph);
        SpanMemory sites = Sites(graph), roots = graph.Shared("roots", model.KeyLength * magnons);
        var terms = new TwoTerms(lambda);
        bool unroll = Unrolls(graph);
        if (!isRing)
        {
            graph.Comment("sh(2λ + 2η)/sh(2λ + η) from κ₁, and sh 2λ/sh(2λ + η) from δ̂.");
            terms.Times(new(lambda.ShCh(Steps.Of(0.5)), lambda.ShCh(Steps.Of(-0.5)), lambda.ShCh(default)));
            graph.Comment("κ⁺ sh(ξ⁺ − λ) and κ⁺ sh(ξ⁺ + λ + η), from κ₁ and κ₂.");
            terms.Times(RightEnd(lambda));
        }

        Vacuum(terms, lambda, sites, unroll);
        Roots(terms, lambda, magnons, unroll, j => model.Key(roots, j, "root"));
        graph.Output("result")[0] = terms.Sum(1).Named("eigenvalue");
        return graph;
    }

    public Graph Equation(bool careful)
    {
        var graph = new Graph(Signatures.Equation(careful), isRing
            ? "F_M(μ; the others) = a(μ) Π_j sh(μ − μ_j − η)/sh(μ − μ_j) − w d(μ) Π_j sh(μ − μ_j + η)/sh(μ − μ_j)."
            : "F_M(μ; the others) = sh 2μ/sh(2μ + η) α(μ) Π_j f(μ, μ_j) − sh(ξ⁺ + μ + η)/sh(ξ⁺ − μ) δ̂(μ) Π_j g(μ, μ_j) [Be-M].", careful);
        var mu = Point.Parameter(model, graph);
        SpanMemory sites = Sites(graph), others = graph.Input("others", model.KeyLength * (magnons - 1));
        TwoTerms terms = EquationTerms(mu, sites, TermsMode.Values, Unrolls(graph), j => model.Key(others, j, "root"));
        graph.Output("result")[0] = terms.Sum(-1).Named("equation");
        return graph;
    }

    public Graph JacobianRow() => Row(Signatures.JacobianRow, TermsMode.Slopes,
        "F_M(μ; the others), its derivative by μ, and its derivative by each of the others.\nEach term's derivative is the term times the sum of the logarithmic derivatives of its factors.\n"
        + "Each factor is nudged by 1E-100, so that one which is exactly zero keeps its derivative.");

    public Graph ScaledRow() => Row(Signatures.ScaledRow, TermsMode.Ratio,
        "The logarithm of the ratio of the two terms of F_M(μ; the others), and its derivatives by μ and by each of the others.");

    public Graph PathRow() => ChainPathFormulas.Row(model);

    public SpanMemory Sites(Graph graph) => graph.Shared("sites", model.KeyLength * model.Shape.Sites);

    public bool Unrolls(Graph graph) => !graph.IsCareful && Budget.UnrollsFactors(model.Shape);

    /// <summary>sh 2μ/sh(2μ + η) α(μ) and δ̂(μ); on a ring a(μ) and w d(μ).</summary>
    public TwoTerms TiltedVacuum(Point mu, SpanMemory sites, TermsMode mode, bool unroll)
    {
        var terms = new TwoTerms(mu, mode);
        if (!isRing)
        {
            mu.Graph.Comment("sh 2μ / sh(2μ + η), in both terms.");
            terms.Times(new(mu.ShCh(Steps.Of(-0.5)), mu.ShCh(Steps.Of(-0.5)), mu.ShCh(default)));
        }

        Vacuum(terms, mu, sites, unroll);
        return terms;
    }

    /// <summary>f(λ, μ) and g(λ, μ), for the key of μ.</summary>
    public static Factor Scattering(Point lambda, Expr[] key) => Gaps(lambda, Steps.Of(-1), key);

    /// <summary>κ⁺ sh(ξ⁺ − λ) and κ⁺ sh(ξ⁺ + λ + η).</summary>
    public static Factor RightEnd(Point lambda) => new(
        lambda.Shifted("RightFirst", "κ⁺ sh(ξ⁺ − λ)", "p.Diagonal(p.Right, -1, 0.5 * p.Eta)"),
        lambda.Shifted("RightSecond", "κ⁺ sh(ξ⁺ + λ + η)", "p.Diagonal(p.Right, 1, 0.5 * p.Eta)"), lambda.Graph.Number(1));

    /// <summary>κ⁻ sh(ξ⁻ + λ).</summary>
    public static Expr LeftFirst(Point lambda) => lambda.Shifted("LeftFirst", "κ⁻ sh(ξ⁻ + λ)", "p.Diagonal(p.Left, 1, -0.5 * p.Eta)");

    private static Factor Gaps(Point lambda, Steps k, Expr[] key) => new(lambda.Gap(k, key), lambda.Gap(-k, key), lambda.Gap(default, key));

    private static void Roots(TwoTerms terms, Point lambda, int count, bool unroll, Func<Subscript, Expr[]> key)
    {
        lambda.Graph.Comment("f in the first term and g in the second, for each root.");
        terms.TimesEach("j", 0, count, unroll, j => Scattering(lambda, key(j)));
        lambda.Graph.Comment("The result.");
    }

    private void Vacuum(TwoTerms terms, Point lambda, SpanMemory sites, bool unroll)
    {
        Graph graph = lambda.Graph;
        graph.Comment(isRing ? "The twist." : "κ⁻ sh(ξ⁻ + λ) from α, and κ⁻ sh(ξ⁻ − λ − η) from δ̂.");
        terms.Times(isRing
            ? new(graph.Number(1), model.Constants.Complex(graph, "Twist", "w", "p.Twist"), graph.Number(1))
            : new(LeftFirst(lambda), lambda.Shifted("LeftSecond", "κ⁻ sh(ξ⁻ − λ − η)", "p.Diagonal(p.Left, -1, -0.5 * p.Eta)"), graph.Number(1)));
        foreach (SiteRun run in model.SiteRuns())
        {
            graph.Comment(isRing
                ? $"sh(λ − α_m ± ηs) / sh(λ − α_m), for {run.Description}."
                : $"(y(λ ± ηs) − y(α_m)) / (y(λ) − y(α_m)), for {run.Description}.");
            terms.TimesEach("m", run.Start, run.End, unroll && run.HasOneSpin, m => Gaps(lambda, run.Spin(m), model.Key(sites, m, "site")), isLarge: !run.HasOneSpin);
        }
    }

    private TwoTerms EquationTerms(Point mu, SpanMemory sites, TermsMode mode, bool unroll, Func<Subscript, Expr[]> key)
    {
        TwoTerms terms = TiltedVacuum(mu, sites, mode, unroll);
        if (!isRing)
        {
            mu.Graph.Comment("sh(ξ⁺ + μ + η) / sh(ξ⁺ − μ), in the second term.");
            Factor right = RightEnd(mu);
            terms.Times(right with { Denominator = right.First });
        }

        Roots(terms, mu, magnons - 1, unroll, key);
        return terms;
    }

    private Graph Row(string signature, TermsMode mode, string summary)
    {
        var graph = new Graph(signature, summary, isCareful: true);
        var mu = Point.Parameter(model, graph);
        SpanMemory sites = Sites(graph), others = graph.Input("others", Point.Length * (magnons - 1)), result = graph.Output("result", magnons + 1);
        bool unroll = model.Shape.Sites + magnons <= Budget.JacobianFactors;
        TwoTerms terms = EquationTerms(mu, sites, mode, unroll, j => new Point(model, graph, others, j).Key);
        (Expr first, Expr second) = terms.Values();
        result[0] = mode == TermsMode.Ratio ? terms.Logarithm() : first - second;
        result[1] = Derivative((terms.FirstLogSlope, terms.SecondLogSlope));
        graph.Comment("Each other root stands in one factor of each term.");
        graph.For("j", 0, magnons - 1, unroll, j =>
        {
            var other = new Point(model, graph, others, j);
            result[2 + j] = Derivative(terms.LogSlopes(Scattering(mu, other.Key), other));
        });
        return graph;

        Expr Derivative((Expr First, Expr Second) logSlope) =>
            (mode == TermsMode.Ratio ? logSlope.First : (first * logSlope.First) - (second * logSlope.Second)).Named("derivative");
    }
}

using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Formulas;

/// <summary>What chains share: Λ_M and F_M as terms with a factor for each site and root. A family adds its ends. A point is u = λ + η/2.</summary>
internal abstract class ChainFamily(ShapeSpec? shape, KeyForm keys) : Family(shape, keys)
{
    public override string Title => "An XXZ chain";

    public override string PointText => "u = λ + η/2";

    public override int UnrolledTwiceSpin => Budget.LaxTwiceSpin;

    /// <summary>The Lax operators of a site: L, and L̃ if the monodromy has two rows.</summary>
    public abstract int Sides { get; }

    /// <summary>The signs of the terms of F_M.</summary>
    protected virtual int[] Signs => [1, -1];

    /// <summary>Λ_M, F_M, the factor of a site, and the ends of a sweep, in words.</summary>
    protected abstract (string Eigenvalue, string Equation, string Site, string Ends) Texts { get; }

    /// <summary>f(λ, μ) and g(λ, μ), for the key of μ.</summary>
    public static Factor Scattering(Point lambda, Expr[] key) => Gaps(lambda, Steps.Of(-1), key);

    public override IEnumerable<Graph> Kernels() => [.. Ansatz(), .. Operators()];

    public override IEnumerable<Graph> PreciseKernels() => [Key(), Eigenvalue(careful: true), Ends(), new LaxWeightFormulas(Model, Sides).Entries()];

    public override IEnumerable<Graph> PathKernels() => [ChainPathFormulas.Row(Sides, rational: false), ChainPathFormulas.Row(Sides, rational: true), MagnonPathFormulas.Row(Sides)];

    /// <summary>The two terms of F_M, but for the factors of the other roots and of the far end.</summary>
    public Terms Vacuum(Point mu, SpanMemory sites, TermsMode mode, bool unroll)
    {
        var terms = new Terms(mu, Signs.Length, mode);
        OpenEquation(terms, mu);
        TimesSites(terms, mu, sites, unroll);
        return terms;
    }

    /// <summary>The factors of Λ_M that belong to no site or root.</summary>
    protected abstract void OpenEigenvalue(Terms terms, Point lambda);

    /// <summary>The same for F_M, as far as <see cref="Vacuum"/> has them.</summary>
    protected abstract void OpenEquation(Terms terms, Point mu);

    /// <summary>The rest of them, over the first: what the far end gives each term.</summary>
    protected virtual Expr[] FarEnd(Point mu) => [mu.Graph.Number(1), mu.Graph.Number(1)];

    /// <summary>What a root of the solution gives a scalar product, beside −sh η and the sites of δ̂ or d.</summary>
    protected virtual Expr ProductRoot(Point v) => v.Graph.Number(1);

    /// <summary>What two of them give it.</summary>
    protected virtual Factor ProductPair(Point v, Point other) => new([v.Graph.Number(1)], v.Graph.Number(1));

    /// <summary>The matrix that a sweep starts from, and the weights of the four entries of the monodromy in t(λ).</summary>
    protected abstract Expr[] Ends(Point lambda);

    protected IEnumerable<Graph> Operators() => Model.HasStates
        ? [.. new LaxGates(Model, Sides).All(), Ends(), .. new LaxWeightFormulas(Model, Sides).All(), .. Model.Shape is null ? new GaugeFormulas(Model, Sides).All() : []]
        : [];

    protected override Graph Eigenvalue(bool careful)
    {
        var graph = new Graph(Signatures.Eigenvalue, Texts.Eigenvalue, careful);
        var lambda = Point.Parameter(Model, graph);
        SpanMemory sites = Model.SiteKeys(graph), roots = graph.Shared("roots", Model.Keys.Length * Model.Magnons);
        var terms = new Terms(lambda, Signs.Length);
        OpenEigenvalue(terms, lambda);
        TimesSites(terms, lambda, sites, Unrolls(graph));
        TimesRoots(terms, lambda, Model.Magnons, Unrolls(graph), j => Model.Key(roots, j, "root"));
        graph.Output("result")[0] = terms.Sum([.. Signs.Select(Math.Abs)]).Named("eigenvalue");
        return graph;
    }

    protected override Graph Equation(bool careful)
    {
        var graph = new Graph(Signatures.Equation, Texts.Equation, careful);
        var mu = Point.Parameter(Model, graph);
        SpanMemory sites = Model.SiteKeys(graph), others = graph.Input("others", Model.Keys.Length * (Model.Magnons - 1));
        Terms terms = EquationTerms(mu, sites, TermsMode.Values, Unrolls(graph), j => Model.Key(others, j, "root"));
        graph.Output("result")[0] = terms.Sum(Signs).Named("equation");
        return graph;
    }

    protected override Graph JacobianRow() => Row(Signatures.JacobianRow, TermsMode.Slopes,
        "F_M(μ; the others), its derivative by μ, and its derivative by each of the others.\nEach term's derivative is the term times the sum of the logarithmic derivatives of its factors.\n"
        + "Each factor is nudged by 1E-100, so that one which is exactly zero keeps its derivative.");

    protected override Graph ScaledRow() => Signs.Length > 2
        ? Row(Signatures.ScaledRow, TermsMode.Slopes, "The row of the Jacobian and its equation, over the sum of |Re| + |Im| of the equation's terms.", isScaled: true)
        : Row(Signatures.ScaledRow, TermsMode.Ratio,
        "The logarithm of the ratio of the two terms of F_M(μ; the others), and its derivatives by μ and by each of the others.");

    protected override Graph ProductWeights() => ProductFormulas.Weights(Model, "The weights are the two terms of F(u_k; v), without the denominators of the roots and of the far end.", product =>
    {
        (Graph graph, Point u, Point v) = (product.Graph, product.U(ProductFormulas.Index), product.V(ProductFormulas.Index));
        SpanMemory sites = Model.SiteKeys(graph);
        Terms weights = Vacuum(u, sites, TermsMode.Logarithms, unroll: false), share = new(v, Signs.Length, TermsMode.Logarithms);
        weights.Times(new(FarEnd(u), graph.Number(1)));
        graph.Comment("⟨u_k − η, v_j⟩ in the first term and ⟨u_k + η, v_j⟩ in the second.");
        weights.TimesEach("j", 0, Model.Magnons, unroll: false, j => new([u.Bracket(Steps.Of(-1), product.V(j)), u.Bracket(Steps.Of(1), product.V(j))], graph.Number(1)));
        TimesSites(share, v, sites, unroll: false);
        product.TimesPairs(share, Signs.Length, ProductPair);
        graph.Comment("The rest of v_k's share, and the results.");
        share.Times(new([graph.Number(1), -Model.Constants.Complex(graph, "SinhEta", "sh η", "p.Sh(p.Eta)") * ProductRoot(v)], graph.Number(1)));
        return [weights.Logarithm(0), weights.Logarithm(1), share.Logarithm(1)];
    });

    protected override Graph ProductColumn() => ProductFormulas.Column(Model, "(first/⟨u − η, v_j⟩ − second/⟨u + η, v_j⟩) / ⟨u, v_j⟩", (u, v, first, second) =>
        ((first / u.Bracket(Steps.Of(-1), v)) - (second / u.Bracket(Steps.Of(1), v))) / u.Bracket(default, v));

    private static Factor Gaps(Point lambda, Steps k, Expr[] key) => new([lambda.Gap(k, key), lambda.Gap(-k, key)], lambda.Gap(default, key));

    private static void TimesRoots(Terms terms, Point lambda, Subscript count, bool unroll, Func<Subscript, Expr[]> key)
    {
        lambda.Graph.Comment("f in the first term and g in the second, for each root.");
        terms.TimesEach("j", 0, count, unroll, j => Scattering(lambda, key(j)));
        lambda.Graph.Comment("The result.");
    }

    private void TimesSites(Terms terms, Point lambda, SpanMemory sites, bool unroll) => terms.For("run", Model.Runs, index =>
    {
        SiteRun run = Model.Run(index);
        lambda.Graph.Comment($"{Texts.Site}, for {run.Description}.");
        terms.TimesEach("m", run.Start, run.End, unroll && run.HasOneSpin, m => Gaps(lambda, run.Spin(m), Model.Key(sites, m, "site")), isLarge: !run.HasOneSpin);
    });

    private Terms EquationTerms(Point mu, SpanMemory sites, TermsMode mode, bool unroll, Func<Subscript, Expr[]> key)
    {
        Terms terms = Vacuum(mu, sites, mode, unroll);
        Expr[] far = FarEnd(mu);
        if (!far[0].Is(1))
            terms.Times(new(far, far[0]));
        TimesRoots(terms, mu, Model.Magnons - 1, unroll, key);
        return terms;
    }

    private Graph Row(string signature, TermsMode mode, string summary, bool isScaled = false)
    {
        var graph = new Graph(signature, summary, isCareful: true);
        var mu = Point.Parameter(Model, graph);
        SpanMemory sites = Model.SiteKeys(graph), others = graph.Input("others"), result = graph.Output("result");
        bool unroll = Model.Fits(Budget.JacobianFactors);
        Terms terms = EquationTerms(mu, sites, mode, unroll, j => new Point(Model, graph, others, j, "other").Key);
        Expr[] values = terms.Values();
        Expr size = isScaled ? values.Select(value => value.Size()).Aggregate((a, b) => a + b).Named("size") : graph.Number(1);
        values = [.. values.Select(value => (value / size).Named("scaled"))];
        result[0] = mode == TermsMode.Ratio ? terms.Logarithm(0) : Terms.Signed(values, Signs);
        result[1] = Derivative(terms.LogSlopes);
        graph.Comment("Each other root stands in one factor of each term.");
        graph.For("j", 0, Model.Magnons - 1, unroll, j =>
        {
            var other = new Point(Model, graph, others, j, "other");
            result[2 + j] = Derivative(terms.LogSlopesOf(Scattering(mu, other.Key), other));
        });
        return graph;

        Expr Derivative(Expr[] logSlopes) =>
            (mode == TermsMode.Ratio ? logSlopes[0] : Terms.Signed([.. values.Zip(logSlopes, (value, slope) => value * slope)], Signs)).Named("derivative");
    }

    private Graph Ends()
    {
        var graph = new Graph(Signatures.Ends, Texts.Ends, isCareful: true);
        graph.Output("result").Fill(Ends(Point.Parameter(Model, graph)));
        return graph;
    }
}

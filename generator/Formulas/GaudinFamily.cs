using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Formulas;

/// <summary>What Gaudin models share: χ_M, f_M and E_m are made of sums with a pole for each site and root. A point is λ itself.</summary>
internal abstract class GaudinFamily(ShapeSpec? shape, KeyForm keys) : Family(shape, keys)
{
    public override string Title => "A Gaudin model";

    public override string PointText => "u = λ";

    public override int UnrolledTwiceSpin => Budget.GaudinTwiceSpin;

    /// <summary>χ_M, f_M, the scaled f_M and E_m, in words.</summary>
    protected abstract (string Eigenvalue, string Equation, string Scaled, string Energy) Texts { get; }

    protected virtual bool IsTriangular => false;

    public override IEnumerable<Graph> Kernels() =>
        [.. Ansatz(), Energy(), .. Model.HasStates ? [.. new GaudinGates(Model, IsTriangular).All(), Ends(), LaxWeights(), CreationWeights()] : Array.Empty<Graph>()];

    public override IEnumerable<Graph> PreciseKernels() => [Key(), Energy(), CreationWeights()];

    public override IEnumerable<Graph> PathKernels() => [GaudinPathFormulas.Row()];

    /// <summary>p(x), the pole of χ_M and E_m at the point of a key.</summary>
    protected abstract Expr Pole(Point lambda, Expr[] key);

    /// <summary>A site's term in χ_M beside the square of the sums, given s p(α_m).</summary>
    protected abstract Expr OnSite(Point lambda, Expr[] key, Expr spin, Expr term);

    /// <summary>χ_M from W = Σ s p(α_m), the sum of <see cref="OnSite"/>, U = Σ p(μ_j) and Σ_{j&lt;k} p(μ_j) p(μ_k).</summary>
    protected abstract Expr Eigenvalue(Point lambda, Expr w, Expr onSite, Expr u, Expr pairs);

    /// <summary>The term in f_M of a site with this spin; a root has the spin −1.</summary>
    protected abstract Expr Term(Point mu, Expr[] key, Expr spin);

    /// <summary>f_M from the sum of its terms.</summary>
    protected abstract Expr Equation(Point mu, Expr sum);

    /// <summary>f_M as alone + factor · sum.</summary>
    protected abstract (Expr Alone, Expr Factor) Parts(Point mu);

    /// <summary>The term that the scaled equation has beside the sum.</summary>
    protected abstract Expr Outside(Point mu);

    /// <summary>What E_m / s_m has beside the poles of the other sites and of the roots.</summary>
    protected abstract Expr OwnEnergy(Point alpha, Expr spin);

    /// <summary>The part of Z, the upper left entry of 𝓛, that belongs to no site.</summary>
    protected virtual Expr Field(Graph graph) => graph.Number(0);

    /// <summary>What u_k and v_k give a scalar product by themselves.</summary>
    protected abstract Expr ProductRoots(Point u, Point v);

    protected abstract Graph LaxWeights();

    protected abstract Graph CreationWeights();

    protected override Graph Eigenvalue(bool careful)
    {
        var graph = new Graph(Signatures.Eigenvalue, Texts.Eigenvalue, careful);
        var lambda = Point.Parameter(Model, graph);
        SpanMemory sites = Model.SiteKeys(graph), roots = graph.Shared("roots", Model.Keys.Length * Model.Magnons);
        Expr zero = graph.Number(0);
        Expr[] onSites = OverSites(graph, Unrolls(graph), [zero, zero], (m, spin, sums) =>
        {
            Expr[] key = Model.Key(sites, m, "site");
            Expr term = (spin * Pole(lambda, key)).Named("term");
            return [(sums[0] + term).Named("w"), (sums[1] + OnSite(lambda, key, spin, term)).Named("onSite")];
        });
        graph.Comment("U, and the sum over pairs of roots.");
        Expr[] onRoots = graph.Fold("j", 0, Model.Magnons, Unrolls(graph), [zero, zero], (j, sums) =>
            [(sums[0] + Pole(lambda, Model.Key(roots, j, "root"))).Named("u"), sums[1] + (sums[0] * Pole(lambda, Model.Key(roots, j, "root")))]);
        graph.Comment("The result.");
        graph.Output("result")[0] = Eigenvalue(lambda, onSites[0], onSites[1], onRoots[0], onRoots[1]).Named("eigenvalue");
        return graph;
    }

    protected override Graph Equation(bool careful)
    {
        var graph = new Graph(Signatures.Equation, Texts.Equation, careful);
        var mu = Point.Parameter(Model, graph);
        SpanMemory sites = Model.SiteKeys(graph), others = graph.Input("others", Model.Keys.Length * (Model.Magnons - 1));
        graph.Output("result")[0] = Equation(mu, Sums(mu, sites, Unrolls(graph), j => Model.Key(others, j, "root"))[0]).Named("equation");
        return graph;
    }

    protected override Graph JacobianRow() => Row(Signatures.JacobianRow, "f_M(μ; the others), its derivative by μ, and its derivative by each of the others.", (mu, sums) =>
    {
        (Expr alone, Expr factor) = Parts(mu);
        return (alone + (factor * sums[0]), mu.ByU.Of(alone) + (mu.ByU.Of(factor) * sums[0]) + (factor * sums[1]), factor);
    });

    protected override Graph ScaledRow() => Row(Signatures.ScaledRow,
        $"{Texts.Scaled} and its derivatives by μ and by each of the others, all over the sum of |Re| + |Im| of its terms.", (mu, sums) =>
    {
        Expr outside = Outside(mu), factor = (sums[2] + outside.Size()).Reciprocal().Named("factor");
        return (factor * (outside + sums[0]), factor * (mu.ByU.Of(outside) + sums[1]), factor);
    });

    protected override Graph ProductWeights() => ProductFormulas.Weights(Model, "The weights are f(u_k; v), and the factor of its sum.", product =>
    {
        (Graph graph, Point u, Point v) = (product.Graph, product.U(ProductFormulas.Index), product.V(ProductFormulas.Index));
        Expr sum = Sums(u, Model.SiteKeys(graph), unroll: false, j => product.V(j).Key, Model.Magnons)[0];
        var share = new Terms(v, 1, TermsMode.Logarithms);
        graph.Comment("⟨u_k, v_j⟩ for each root.");
        share.TimesEach("j", 0, Model.Magnons, unroll: false, j => new([u.Bracket(default, product.V(j))], graph.Number(1)));
        product.TimesPairs(share, 1);
        graph.Comment("The rest of the share, and the results.");
        share.Times(new([ProductRoots(u, v)], graph.Number(1)));
        return [graph.Call("Complex.Log", Equation(u, sum)), Parts(u).Factor is var factor && factor.Is(1) ? graph.Number(0) : graph.Call("Complex.Log", factor), share.Logarithm(0)];
    });

    protected override Graph ProductColumn() => ProductFormulas.Column(Model, "f(u; v without v_j) / ⟨u, v_j⟩²", (u, v, first, second) =>
        (first - (second * Term(u, v.Key, u.Graph.Number(-1)))) / u.Bracket(default, v) / u.Bracket(default, v));

    private Graph Energy()
    {
        var graph = new Graph(Signatures.Energy, Texts.Energy, isCareful: true);
        var alpha = Point.Parameter(Model, graph);
        SpanMemory sites = Model.SiteKeys(graph), roots = graph.Shared("roots");
        Subscript site = Subscript.Parameter("site");
        Expr[] sum = [OwnEnergy(alpha, Spin(site))];
        graph.Comment("The sites before this one, the sites after it, and the roots.");
        foreach ((Subscript start, Subscript end) in new (Subscript, Subscript)[] { (0, site), (site + 1, Model.Sites) })
            sum = graph.Fold("n", start, end, unroll: false, sum, (n, total) => [(total[0] + (Spin(n) * Pole(alpha, Model.Key(sites, n, "site")))).Named("sum")]);
        sum = graph.Fold("j", 0, Model.Magnons, unroll: false, sum, (j, total) => [(total[0] - Pole(alpha, Model.Key(roots, j, "root"))).Named("sum")]);
        graph.Output("result")[0] = (Spin(site) * sum[0]).Named("energy");
        return graph;

        Expr Spin(Subscript m) => Model.Value(graph, Model.SpinOf(m));
    }

    private Graph Ends()
    {
        var graph = new Graph(Signatures.Ends, "The weights of the state in the five copies of τ(λ), before the first site.", isCareful: true);
        Expr field = Field(graph), zero = graph.Number(0);
        graph.Output("result").Fill(graph.Number(1), field, zero, zero, 2 * (field * field));
        return graph;
    }

    private Expr[] OverSites(Graph graph, bool unroll, Expr[] seeds, Func<Subscript, Expr, Expr[], Expr[]> body) => graph.Fold("run", 0, Model.Runs, unroll: true, seeds, (index, sums) =>
    {
        SiteRun run = Model.Run(index);
        graph.Comment($"The sums over {run.Description}.");
        return graph.Fold("m", run.Start, run.End, unroll, sums, (m, totals) => body(m, Model.Value(graph, run.Spin(m)), totals));
    });

    // The sum of the terms in f_M, its derivative by μ, and the sum of their sizes.
    private Expr[] Sums(Point mu, SpanMemory sites, bool unroll, Func<Subscript, Expr[]> key, Subscript? roots = null)
    {
        Graph graph = mu.Graph;
        Expr zero = graph.Number(0);
        Expr[] sums = OverSites(graph, unroll, [zero, zero, zero], (m, spin, totals) => Add(totals, Term(mu, Model.Key(sites, m, "site"), spin)));
        graph.Comment("The other roots.");
        sums = graph.Fold("j", 0, roots ?? (Model.Magnons - 1), unroll, sums, (j, totals) => Add(totals, Term(mu, key(j), graph.Number(-1))));
        graph.Comment("The result.");
        return sums;

        Expr[] Add(Expr[] totals, Expr term) => [(totals[0] + term).Named("sum"), (totals[1] + mu.ByU.Of(term)).Named("slope"), (totals[2] + term.Size()).Named("size")];
    }

    private Graph Row(string signature, string summary, Func<Point, Expr[], (Expr Value, Expr Slope, Expr Factor)> finish)
    {
        var graph = new Graph(signature, summary, isCareful: true);
        var mu = Point.Parameter(Model, graph);
        SpanMemory sites = Model.SiteKeys(graph), others = graph.Input("others"), result = graph.Output("result");
        bool unroll = Model.Fits(Budget.JacobianFactors);
        (Expr value, Expr slope, Expr factor) = finish(mu, Sums(mu, sites, unroll, j => new Point(Model, graph, others, j, "other").Key));
        result.Fill(value, slope);
        graph.Comment("Each other root stands in one pole.");
        graph.For("j", 0, Model.Magnons - 1, unroll, j =>
        {
            var other = new Point(Model, graph, others, j, "other");
            result[2 + j] = (factor * other.ByU.Of(Term(mu, other.Key, graph.Number(-1)))).Named("derivative");
        });
        return graph;
    }
}

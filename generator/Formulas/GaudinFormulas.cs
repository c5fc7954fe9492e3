using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>χ_M, f_M, the derivatives of f_M, and the energies of a Gaudin model. A point is λ itself, and its key y = sh²λ.</summary>
internal sealed class GaudinFormulas(Model model) : IBetheFormulas
{
    private readonly int magnons = model.Shape.Magnons;

    public Graph Eigenvalue(bool careful)
    {
        var graph = new Graph(Signatures.Eigenvalue(careful),
            "χ_M(λ) = 2W² − 4WU + 4 Σ_{j<k} p(μ_j) p(μ_k) + 2 (Σ_m s_m (y(ξ) − y(α_m)) p(α_m)² − U sh 2λ) / (sh(ξ + λ) sh(ξ − λ)) [chiM],\n"
            + "where p(x) = sh 2λ / (y(λ) − y(x)), W = Σ_m s_m p(α_m) and U = Σ_j p(μ_j).", careful);
        var lambda = Point.Parameter(model, graph);
        SpanMemory sites = graph.Shared("sites", model.Shape.Sites), roots = graph.Shared("roots", magnons);
        Expr zero = graph.Number(0), xiKey = model.Constants.Complex(graph, "XiKey", "y(ξ) = sh²ξ", "p.Sh(p.Left.Xi) * p.Sh(p.Left.Xi)");
        Expr[] onSites = OverSites(graph, Unrolls(graph), [zero, zero], (m, spin, sums) =>
        {
            Expr p = Pole(lambda, sites, m), term = (spin * p).Named("term");
            return [(sums[0] + term).Named("w"), (sums[1] + (term * ((xiKey - sites[m]) * p))).Named("onSite")];
        });
        graph.Comment("U, and the sum over pairs of roots.");
        Expr[] onRoots = graph.Fold("j", 0, magnons, Unrolls(graph), [zero, zero], (j, sums) =>
            [(sums[0] + Pole(lambda, roots, j)).Named("u"), sums[1] + (sums[0] * Pole(lambda, roots, j))]);
        graph.Comment("The result.");
        (Expr w, Expr u) = (onSites[0], onRoots[0]);
        Expr boundary = (onSites[1] - (u * lambda.ShTwice(default))) / (XiPlus(lambda) * XiMinus(lambda));
        graph.Output("result")[0] = (2 * ((w * (w - (2 * u))) + (2 * onRoots[1]) + boundary)).Named("eigenvalue");
        return graph;
    }

    public Graph Equation(bool careful)
    {
        var graph = new Graph(Signatures.Equation(careful),
            "f_M(μ; the others) = κ sh 2μ (1/sh(ξ − μ) + sh(ξ + μ) (Σ_m 2s_m/(y(μ) − y(α_m)) − Σ_j 2/(y(μ) − y(μ_j)))) [GM-BEM-i].", careful);
        var mu = Point.Parameter(model, graph);
        SpanMemory sites = graph.Shared("sites", model.Shape.Sites), others = graph.Input("others", magnons - 1);
        Expr sum = Poles(mu, sites, Unrolls(graph), j => model.Key(others, j, "root"))[0];
        graph.Output("result")[0] = (Scale(mu) * (XiMinus(mu).Reciprocal() + (XiPlus(mu) * sum))).Named("equation");
        return graph;
    }

    public Graph JacobianRow() => Row(Signatures.JacobianRow, "f_M(μ; the others), its derivative by μ, and its derivative by each of the others.", (mu, sums) =>
    {
        Expr alone = Scale(mu) / XiMinus(mu), factor = (Scale(mu) * XiPlus(mu)).Named("factor");
        return (alone + (factor * sums[0]), mu.Slope(alone) + (mu.Slope(factor) * sums[0]) + (factor * sums[1]), factor);
    });

    public Graph ScaledRow() => Row(Signatures.ScaledRow,
        "f_M / (κ sh 2μ sh(ξ + μ)) and its derivatives by μ and by each of the others, all over the sum of |Re| + |Im| of its terms.", (mu, sums) =>
    {
        Expr boundary = (XiPlus(mu) * XiMinus(mu)).Reciprocal().Named("boundary"), factor = (sums[2] + boundary.Size()).Reciprocal().Named("factor");
        return (factor * (boundary + sums[0]), factor * (mu.Slope(boundary) + sums[1]), factor);
    });

    public Graph? PathRow()
    {
        // Above half filling the other roots are at infinity.
        int count = Math.Min(magnons, model.Shape.TwiceSpins.Sum() - magnons);
        if (count == 0)
            return null;
        var graph = new Graph(Signatures.GaudinPathRow,
            "The equation that FindAll follows for one key y, Σ_m 2s_m/(y − y(α_m)) + g/(y − y(ξ)) − Σ_j 2/(y − y(μ_j)) = 0, which is f_M = 0 at g = −1,\n"
            + "and its derivatives by the keys and by the time, all over the sum of |Re| + |Im| of its terms.", isCareful: false);
        SpanMemory roots = graph.Input("roots", count), sites = graph.Shared("sites", model.Shape.Sites), couplings = graph.Input("couplings", 4), row = graph.Output("row", count + 2);
        Subscript root = Subscript.Parameter("root");
        Expr y = roots[root].Named("y"), zero = graph.Number(0), wall = couplings[0].Named("xiKey"), charge = couplings[1].Named("charge");
        Expr[] sums = Add([zero, zero, zero, zero], charge, wall);
        Expr rate = (ByPole(charge, wall) * (couplings[2] + (couplings[3] * (y - wall)))).Named("rate");
        sums = OverSites(graph, unroll: false, sums, (m, spin, totals) => Add(totals, Twice(spin), sites[m]));
        graph.Comment("The roots before this one, and those after it.");
        foreach ((Subscript start, Subscript end) in new (Subscript, Subscript)[] { (0, root), (root + 1, count) })
        {
            sums = graph.Fold("j", start, end, unroll: false, sums, (j, totals) =>
            {
                row[j] = ByPole(graph.Number(-2), roots[j]);
                return Add(totals, graph.Number(-2), roots[j]);
            });
        }

        graph.Comment("The result.");
        (row[root], row[count], row[count + 1], graph.Output("nearest")[0]) = (sums[1], sums[0], rate, sums[3]);
        graph.For("j", 0, count + 2, unroll: false, j => row[j] /= sums[2]);
        return graph;

        Expr Inverse(Expr pole) => (y - pole).Named("gap").Reciprocal();

        Expr ByPole(Expr weight, Expr pole) => ((weight * Inverse(pole)).Named("term") * Inverse(pole)).Named("byPole");

        Expr[] Add(Expr[] totals, Expr weight, Expr pole)
        {
            Expr term = weight * Inverse(pole), size = Inverse(pole).Size();
            return [(totals[0] + term).Named("sum"), (totals[1] - ByPole(weight, pole)).Named("slope"), (totals[2] + term.Size()).Named("size"),
                Expr.IfNegative(totals[3] - size, size, totals[3]).Named("closeness")];
        }
    }

    public Graph Energy()
    {
        var graph = new Graph(Signatures.Energy,
            "E_m = s_m (Σ_{n≠m} s_n p(α_n) − Σ_j p(μ_j) + (s_m + 1) coth 2α_m + sh 2α_m / (2 sh(ξ + α_m) sh(ξ − α_m))), with p at λ = α_m.", isCareful: true);
        var alpha = Point.Parameter(model, graph);
        SpanMemory sites = graph.Shared("sites", model.Shape.Sites), roots = graph.Shared("roots", magnons);
        Subscript site = Subscript.Parameter("site");
        Expr sinhTwice = alpha.ShTwice(default), one = graph.Number(1);
        Expr[] sum = [((Spin(site) + one) * ((one + (2 * alpha.Key[0])) / sinhTwice)) + (0.5 * sinhTwice / (XiPlus(alpha) * XiMinus(alpha)))];
        graph.Comment("The sites before this one, the sites after it, and the roots.");
        foreach ((Subscript start, Subscript end) in new (Subscript, Subscript)[] { (0, site), (site + 1, model.Shape.Sites) })
            sum = graph.Fold("n", start, end, unroll: false, sum, (n, total) => [(total[0] + (Spin(n) * Pole(alpha, sites, n))).Named("sum")]);
        sum = graph.Fold("j", 0, magnons, unroll: false, sum, (j, total) => [(total[0] - Pole(alpha, roots, j)).Named("sum")]);
        graph.Output("result")[0] = (Spin(site) * sum[0]).Named("energy");
        return graph;

        Expr Spin(Subscript m) => model.Value(graph, model.AllSites().Spin(m));
    }

    /// <summary>sh(ξ + λ).</summary>
    public static Expr XiPlus(Point lambda) => lambda.Shifted("XiPlus", "sh(ξ + λ)", "p.Diagonal(new(p.Left.Xi), 1, 0)");

    /// <summary>sh(ξ − λ).</summary>
    public static Expr XiMinus(Point lambda) => lambda.Shifted("XiMinus", "sh(ξ − λ)", "p.Diagonal(new(p.Left.Xi), -1, 0)");

    /// <summary>κ sh 2μ.</summary>
    public Expr Scale(Point mu) => model.Constants.Complex(mu.Graph, "Kappa", "κ", "p.Left.Kappa") * mu.ShTwice(default);

    private Expr Pole(Point lambda, SpanMemory keys, Subscript index) =>
        (lambda.ShTwice(default) / lambda.Gap(default, model.Key(keys, index, "pole"))).Named("p");

    private bool Unrolls(Graph graph) => !graph.IsCareful && Budget.UnrollsFactors(model.Shape);

    private Expr[] OverSites(Graph graph, bool unroll, Expr[] sums, Func<Subscript, Expr, Expr[], Expr[]> body)
    {
        foreach (SiteRun run in model.SiteRuns())
        {
            graph.Comment($"The sums over {run.Description}.");
            sums = graph.Fold("m", run.Start, run.End, unroll, sums, (m, totals) => body(m, model.Value(graph, run.Spin(m)), totals));
        }

        return sums;
    }

    // The sum of the poles in f_M, its derivative by μ, and the sum of their sizes.
    private Expr[] Poles(Point mu, SpanMemory sites, bool unroll, Func<Subscript, Expr[]> key)
    {
        Graph graph = mu.Graph;
        Expr zero = graph.Number(0);
        Expr[] sums = OverSites(graph, unroll, [zero, zero, zero], (m, spin, totals) => Add(totals, Twice(spin) * mu.Gap(default, model.Key(sites, m, "site")).Reciprocal()));
        graph.Comment("The other roots.");
        sums = graph.Fold("j", 0, magnons - 1, unroll, sums, (j, totals) => Add(totals, RootPole(mu, key(j))));
        graph.Comment("The result.");
        return sums;

        Expr[] Add(Expr[] totals, Expr term) => [(totals[0] + term).Named("sum"), (totals[1] + mu.Slope(term)).Named("slope"), (totals[2] + term.Size()).Named("size")];
    }

    private static Expr Twice(Expr spin) => spin.Op == Op.Number ? spin.Graph.Number(2 * spin.Number) : 2 * spin;

    private static Expr RootPole(Point mu, Expr[] key) => -2 * mu.Gap(default, key).Reciprocal();

    private Graph Row(string signature, string summary, Func<Point, Expr[], (Expr Value, Expr Slope, Expr Factor)> finish)
    {
        var graph = new Graph(signature, summary, isCareful: true);
        var mu = Point.Parameter(model, graph);
        SpanMemory sites = graph.Shared("sites", model.Shape.Sites), others = graph.Input("others", Point.Length * (magnons - 1)), result = graph.Output("result", magnons + 1);
        bool unroll = model.Shape.Sites + magnons <= Budget.JacobianFactors;
        (Expr value, Expr slope, Expr factor) = finish(mu, Poles(mu, sites, unroll, j => new Point(model, graph, others, j).Key));
        (result[0], result[1]) = (value, slope);
        graph.Comment("Each other root stands in one pole.");
        graph.For("j", 0, magnons - 1, unroll, j =>
        {
            var other = new Point(model, graph, others, j);
            result[2 + j] = (factor * other.Slope(RootPole(mu, other.Key))).Named("derivative");
        });
        return graph;
    }
}

using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Families;

/// <summary>The Gaudin model with a diagonal or upper triangular K. Its key is y = sh²λ.</summary>
internal sealed class OpenGaudin(ShapeSpec? shape) : GaudinFamily(shape, new MirrorKeys())
{
    protected override (string Eigenvalue, string Equation, string Scaled, string Energy) Texts => (
        "χ_M(λ) = 2W² − 4WU + 4 Σ_{j<k} p(μ_j) p(μ_k) + 2 (Σ_m s_m (y(ξ) − y(α_m)) p(α_m)² − U sh 2λ) / (sh(ξ + λ) sh(ξ − λ)) [chiM],\n"
            + "where p(x) = sh 2λ / (y(λ) − y(x)), W = Σ_m s_m p(α_m) and U = Σ_j p(μ_j).",
        "f_M(μ; the others) = κ sh 2μ (1/sh(ξ − μ) + sh(ξ + μ) (Σ_m 2s_m/(y(μ) − y(α_m)) − Σ_j 2/(y(μ) − y(μ_j)))) [GM-BEM-i].",
        "f_M / (κ sh 2μ sh(ξ + μ))",
        "E_m = s_m (Σ_{n≠m} s_n p(α_n) − Σ_j p(μ_j) + (s_m + 1) coth 2α_m + sh 2α_m / (2 sh(ξ + α_m) sh(ξ − α_m))), with p at λ = α_m.");

    protected override bool IsTriangular => Model.HasPsi;

    protected override Expr Pole(Point lambda, Expr[] key) => (lambda.ShTwice(default) / lambda.Gap(default, key)).Named("p");

    protected override Expr OnSite(Point lambda, Expr[] key, Expr spin, Expr term) =>
        term * ((Model.Constants.Complex(lambda.Graph, "XiKey", "y(ξ) = sh²ξ", "p.Sh(p.Left.Xi) * p.Sh(p.Left.Xi)") - key[0]) * Pole(lambda, key));

    protected override Expr Eigenvalue(Point lambda, Expr w, Expr onSite, Expr u, Expr pairs)
    {
        Expr boundary = (onSite - (u * lambda.ShTwice(default))) / (XiPlus(lambda) * XiMinus(lambda));
        return 2 * ((w * (w - (2 * u))) + (2 * pairs) + boundary);
    }

    protected override Expr Term(Point mu, Expr[] key, Expr spin) => (spin.Op == Op.Number ? mu.Graph.Number(2 * spin.Number) : 2 * spin) * mu.Gap(default, key).Reciprocal();

    protected override Expr Equation(Point mu, Expr sum) => Scale(mu) * (XiMinus(mu).Reciprocal() + (XiPlus(mu) * sum));

    protected override (Expr Alone, Expr Factor) Parts(Point mu) => (Scale(mu) / XiMinus(mu), (Scale(mu) * XiPlus(mu)).Named("factor"));

    protected override Expr Outside(Point mu) => (XiPlus(mu) * XiMinus(mu)).Reciprocal().Named("boundary");

    protected override Expr OwnEnergy(Point alpha, Expr spin)
    {
        Expr sinhTwice = alpha.ShTwice(default), one = alpha.Graph.Number(1);
        return ((spin + one) * ((one + Excess(alpha.Key[0])) / sinhTwice)) + (0.5 * sinhTwice / (XiPlus(alpha) * XiMinus(alpha)));
    }

    protected override Expr ProductRoots(Point u, Point v) => -(Scale(v) * XiMinus(u));

    protected override Graph LaxWeights()
    {
        var graph = new Graph(Signatures.GaudinWeights,
            "One site's part of 𝓛(λ) = L(λ) − K(λ) L(−λ) K(λ)⁻¹ [cal-L], from the points λ, λ − α_m and λ + α_m:\nthe weights of S³ and S⁺ in Z; of S⁻, S³ and S⁺ in U; and of S⁺ in W.", isCareful: true);
        Point[] points = Point.Parameters(Model, graph, "", "direct", "mirror");
        (Point lambda, Point direct, Point mirror) = (points[0], points[1], points[2]);
        Expr plus = XiPlus(lambda), minus = XiMinus(lambda), tilt = Ratio(graph) * lambda.ShTwice(default);
        Expr near = direct.Sinh.Reciprocal().Named("direct"), far = mirror.Sinh.Reciprocal().Named("mirror"), coth = (mirror.Cosh * far).Named("coth");
        graph.Output("result").Fill(
            (direct.Cosh * near) + coth, tilt / plus * far, near + (plus / minus * far), -2 * (tilt / minus) * coth, -(tilt / plus * far * (tilt / minus)), near + (minus / plus * far));
        return graph;
    }

    protected override Graph CreationWeights()
    {
        var graph = new Graph(Signatures.CreationWeights,
            "One site's part of c_K(μ) [c-K], from the points μ and α_m: the weights of S⁻, S³ and S⁺; then ψ sh 2μ, of which c_K has 2K − 1 unless it is rational.", isCareful: true);
        Point[] points = Point.Parameters(Model, graph, "", "site");
        (Point mu, Point alpha) = (points[0], points[1]);
        Expr ratio = Ratio(graph), pole = (Scale(mu) / mu.Gap(default, alpha.Key)).Named("pole");

        // The constants of the paper's numerators cancel; with ch 2μ − 1 written out they keep their digits for small arguments.
        Expr excess = Excess(mu.Key[0]), inverse = Model.Constants.Complex(graph, "InverseExpXi", "e^−ξ", "p.Exp(-p.Left.Xi)");
        Expr damped = Model.Constants.Complex(graph, "DampedSinhXi", "e^−ξ sh ξ", "p.Exp(-p.Left.Xi) * p.Sh(p.Left.Xi)");
        graph.Output("result").Fill(
            pole * XiMinus(alpha),
            pole * ratio * (alpha.ShTwice(default) - (2 * damped) - excess),
            pole * ratio * ratio * inverse * (alpha.Sinh - (alpha.InverseExp * (damped + excess))),
            Model.Growth(graph) * (ratio * Scale(mu)));
        return graph;
    }

    private static Expr XiPlus(Point lambda) => lambda.Shifted("XiPlus", "sh(ξ + λ)", "p.Diagonal(new(p.Left.Xi), 1, 0)");

    private static Expr XiMinus(Point lambda) => lambda.Shifted("XiMinus", "sh(ξ − λ)", "p.Diagonal(new(p.Left.Xi), -1, 0)");

    // ch 2λ − 1, which is 2 sh²λ, or 0 in the rational model.
    private Expr Excess(Expr y) => (2 * Model.Growth(y.Graph) * y).Named("excess");

    // κ sh 2μ.
    private Expr Scale(Point mu) => Model.Constants.Complex(mu.Graph, "Kappa", "κ", "p.Left.Kappa") * mu.ShTwice(default);

    private Expr Ratio(Graph graph) => IsTriangular ? Model.Constants.Complex(graph, "Ratio", "ψ/κ", "p.Left.Psi / p.Left.Kappa") : graph.Number(0);
}

using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Families;

/// <summary>The Gaudin model with no reflection, in a field B.</summary>
internal sealed class GaudinRing(ShapeSpec? shape) : GaudinFamily(shape, new RingKeys())
{
    protected override (string Eigenvalue, string Equation, string Scaled, string Energy) Texts => (
        "χ_M(λ) = 2 (B + W − U)² + 2 Σ_m s_m / sh²(λ − α_m) − 2 Σ_j 1 / sh²(λ − μ_j), where W = Σ_m s_m coth(λ − α_m) and U = Σ_j coth(λ − μ_j).\n"
            + "With U² written out, the double poles at the roots cancel.",
        "f_M(μ; the others) = B + Σ_m s_m coth(μ − α_m) − Σ_j coth(μ − μ_j).",
        "f_M",
        "E_m = s_m (B + Σ_{n≠m} s_n coth(α_m − α_n) − Σ_j coth(α_m − μ_j)).");

    // coth(u − v) = e^±2u / gap ∓ 1.
    protected override Expr Pole(Point lambda, Expr[] key) =>
        lambda.ByU.Tell((Near(lambda, key) - Sign(lambda)).Named("coth"), () => -InverseSinhSquare(lambda, key));

    protected override Expr OnSite(Point lambda, Expr[] key, Expr spin, Expr term) => spin * InverseSinhSquare(lambda, key);

    protected override Expr Eigenvalue(Point lambda, Expr w, Expr onSite, Expr u, Expr pairs)
    {
        Expr z = (Field(lambda.Graph) + w).Named("z");
        Expr diagonal = Model.Constants.Real(lambda.Graph, "RootSquares", "Σ_j (coth² − 1/sh²)", $"p.Rational ? 0 : {Model.Magnons}");
        return 2 * ((z * (z - (2 * u))) + (2 * pairs) + diagonal + onSite);
    }

    protected override Expr Term(Point mu, Expr[] key, Expr spin) => spin.Is(-1) ? -Pole(mu, key) : spin * Pole(mu, key);

    protected override Expr Equation(Point mu, Expr sum) => Outside(mu) + sum;

    protected override (Expr Alone, Expr Factor) Parts(Point mu) => (Outside(mu), mu.Graph.Number(1));

    protected override Expr Outside(Point mu) => Field(mu.Graph);

    protected override Expr OwnEnergy(Point alpha, Expr spin) => Field(alpha.Graph);

    protected override Expr Field(Graph graph) => Model.Constants.Complex(graph, "Field", "B", "p.Field");

    protected override Expr ProductRoots(Point u, Point v) => u.Graph.Number(-2);

    protected override Graph LaxWeights()
    {
        var graph = new Graph(Signatures.GaudinWeights,
            "One site's part of L(λ), [S³ ch, S⁻; S⁺, −S³ ch] / sh at the second point, λ − α_m:\nthe weights of S³ and S⁺ in Z; of S⁻, S³ and S⁺ in U; and of S⁺ in W.", isCareful: true);
        Point direct = Point.Parameters(Model, graph, "", "direct")[1];
        Expr inverse = direct.Sinh.Reciprocal().Named("inverseSinh"), zero = graph.Number(0);
        graph.Output("result").Fill(direct.Cosh * inverse, zero, inverse, zero, zero, inverse);
        return graph;
    }

    protected override Graph CreationWeights()
    {
        var graph = new Graph(Signatures.CreationWeights, "One site's part of the creation operator, S⁻ / sh(μ − α_m), from the points μ and α_m: the weights of S⁻, S³, S⁺ and 1.", isCareful: true);
        Point[] points = Point.Parameters(Model, graph, "", "site");
        (Point mu, Point alpha) = (points[0], points[1]);
        Expr zero = graph.Number(0);
        graph.Output("result").Fill(Outward(mu, mu) / mu.Gap(default, alpha.Key) * Outward(mu, alpha), zero, zero, zero);
        return graph;
    }

    // e^±v, with the sign of Re u.
    private static Expr Outward(Point u, Point v) => RingKeys.BySide(u, v.InverseExp, v.Exp).Named("outward");

    private static Expr Near(Point lambda, Expr[] key) => ((Outward(lambda, lambda) * Outward(lambda, lambda)).Named("outwardSquare") / lambda.Gap(default, key)).Named("near");

    // That sign, or 0 in the rational model.
    private Expr Sign(Point lambda) => RingKeys.BySide(lambda, -Model.Growth(lambda.Graph), Model.Growth(lambda.Graph)).Named("sign");

    // 1/sh²(u − v) = e^±2u e^±2v / gap², and e^±2v = 1 ± 2w.
    private Expr InverseSinhSquare(Point lambda, Expr[] key) =>
        (Near(lambda, key) * ((lambda.Graph.Number(1) + (2 * Sign(lambda) * RingKeys.BySide(lambda, key[0], key[1]))) / lambda.Gap(default, key))).Named("inverseSinhSquare");
}

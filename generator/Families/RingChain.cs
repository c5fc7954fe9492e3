using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Families;

/// <summary>The periodic chain, with t(λ) = A + w D.</summary>
internal sealed class RingChain(ShapeSpec? shape) : ChainFamily(shape, new RingKeys())
{
    public override int Sides => 1;

    protected override (string Eigenvalue, string Equation, string Site, string Ends) Texts => (
        "Λ_M(λ) = a(λ) Π_j sh(λ − μ_j − η)/sh(λ − μ_j) + w d(λ) Π_j sh(λ − μ_j + η)/sh(λ − μ_j).",
        "F_M(μ; the others) = a(μ) Π_j sh(μ − μ_j − η)/sh(μ − μ_j) − w d(μ) Π_j sh(μ − μ_j + η)/sh(μ − μ_j).",
        "sh(λ − α_m ± ηs) / sh(λ − α_m)",
        "The matrix that a sweep starts from, and the weights of A, B, C and D in t(λ) = A + w D.");

    protected override void OpenEigenvalue(Terms terms, Point lambda)
    {
        lambda.Graph.Comment("The twist.");
        terms.Times(new([lambda.Graph.Number(1), Twist(lambda.Graph)], lambda.Graph.Number(1)));
    }

    protected override void OpenEquation(Terms terms, Point mu) => OpenEigenvalue(terms, mu);

    protected override Expr[] Ends(Point lambda)
    {
        Expr zero = lambda.Graph.Number(0), one = lambda.Graph.Number(1);
        return [one, zero, zero, one, one, zero, zero, Twist(lambda.Graph)];
    }

    private Expr Twist(Graph graph) => Model.Constants.Complex(graph, "Twist", "w", "p.Twist");
}

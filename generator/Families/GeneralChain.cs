using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Families;

/// <summary>
/// The open chain with full K matrices. Its T-Q relation has a third term (Cao, Yang, Shi and Wang; Nepomechie), and a state has n = Σ 2s roots.
/// Each end has p = κ e^ξ, and a σ with σ (σ + p) = ψ φ.
/// </summary>
internal sealed class GeneralChain(ShapeSpec? shape) : OpenChain(shape)
{
    private const string EndText = "k(λ) = κ sh(ξ + λ) + σ e^−λ sh 2λ";

    public override bool HasTable => false;

    protected override int[] Signs => [1, -1, -1];

    protected override string DressingRatio => "p.RightRatio * p.Exp(";

    protected override (string Eigenvalue, string Equation, string Site, string Ends) Texts => base.Texts with
    {
        Eigenvalue = "Λ(λ) = (a(λ) Q(λ − η) + d(λ) Q(λ + η) + c G(λ)) / (Q(λ) Π_m (y(λ) − y(α_m))), where Q(λ) = Π_j (y(λ) − y(μ_j)) and y(λ) = sh²(λ + η/2).\n"
            + $"a and d are those of a diagonal chain with {EndText} at its ends, and G(λ) = sh 2λ sh(2λ + 2η) Π_{{m,i}} (y(λ) − y(α_m + (i − s_m) η)).",
        Equation = "F(μ; the others): the numerator of Λ at λ = μ, over −sh η sh(2μ + 2η) and the factors of the denominator that do not vanish.",
    };

    public override IEnumerable<Graph> PreciseKernels() => [new LaxWeightFormulas(Model, Sides).Entries()];

    public override IEnumerable<Graph> PathKernels() => [GeneralPathFormulas.Products(), GeneralPathFormulas.Terms()];

    protected override IEnumerable<Graph> Products() => [];

    protected override void OpenEigenvalue(Terms terms, Point lambda)
    {
        (Expr above, Expr below, Expr middle) = (lambda.ShCh(Steps.Of(0.5)), lambda.ShCh(Steps.Of(-0.5)), lambda.ShCh(default));
        lambda.Graph.Comment("sh(2λ + 2η)/sh(2λ + η) from a, sh 2λ/sh(2λ + η) from d, and c sh 2λ sh(2λ + 2η).");
        terms.Times(new([above, below, 4 * Third(lambda.Graph) * above * below * middle], middle));
        TimesEndsAndLevels(terms, lambda);
    }

    protected override void OpenEquation(Terms terms, Point mu)
    {
        (Expr below, Expr middle) = (mu.ShCh(Steps.Of(-0.5)), mu.ShCh(default));
        mu.Graph.Comment("sh 2μ / sh(2μ + η) in two terms, and c sh 2μ / sh η in the third.");
        terms.Times(new([below, below, 2 * Third(mu.Graph) * Model.Constants.Complex(mu.Graph, "InverseSinhEta", "1 / sh η", "1 / p.Sh(p.Eta)") * below * middle], middle));
        TimesEndsAndLevels(terms, mu);
    }

    protected override Expr[] FarEnd(Point mu) => [mu.Graph.Number(1), mu.Graph.Number(1)];

    protected override Expr Phi(Graph graph, string end, char mark) => Model.Constants.Complex(graph, $"{end}Phi", $"φ{mark}", $"p.{end}.Phi");

    private Expr Third(Graph graph) => Model.Constants.Complex(graph, "Third", "c = σ⁺ (σ⁻ + p⁻) q^(−n−1) + (σ⁺ + p⁺) σ⁻ q^(n+1) − ψ⁺φ⁻ − φ⁺ψ⁻",
        $"p.Sigma(p.Right) * p.SigmaBar(p.Left) * p.Exp(-({Model.Magnons} + 1) * p.Eta) + p.SigmaBar(p.Right) * p.Sigma(p.Left) * p.Exp(({Model.Magnons} + 1) * p.Eta)"
        + " - p.Right.Psi * p.Left.Phi - p.Right.Phi * p.Left.Psi");

    private void TimesEndsAndLevels(Terms terms, Point lambda)
    {
        Graph graph = lambda.Graph;
        (Expr one, Expr twice, Expr shifted, Expr[] right) = (graph.Number(1), lambda.ShTwice(Steps.Of(-0.5)), lambda.ShTwice(Steps.Of(0.5)), RightEnd(lambda));
        graph.Comment("k⁻(λ) in the first term and k⁻(−λ − η) in the second.");
        terms.Times(new([(LeftFirst(lambda) + (Sigma("Left", '⁻', "0.5") * lambda.InverseExp * twice)).Named("leftUp"), (LeftSecond(lambda) - (Sigma("Left", '⁻', "0.5") * lambda.Exp * shifted)).Named("leftDown")], one));
        graph.Comment("k⁺(−λ) and k⁺(λ + η).");
        terms.Times(new([(right[0] - (Sigma("Right", '⁺', "-0.5") * lambda.Exp * twice)).Named("rightUp"), (right[1] + (Sigma("Right", '⁺', "-0.5") * lambda.InverseExp * shifted)).Named("rightDown")], one));
        graph.Comment("Each level of each site, in the third term.");
        Subscript levels = Model.Sites + Model.Magnons;
        terms.TimesEach("level", 0, levels, unroll: false, i => new(
            [one, one, lambda.Gap(default, [Model.Constants.Complex(graph, "LevelKey", "y(α_m + (i − s_m) η), level by level", "p.Sh(p.Levels[i]) * p.Sh(p.Levels[i])", new(levels, i))])], one), isLarge: true);

        Expr Sigma(string end, char mark, string half) => Model.Constants.Complex(graph, $"{end}Sigma", $"σ{mark} e^({(half[0] == '-' ? '−' : '+')}η/2)", $"p.Sigma(p.{end}) * p.Exp({half} * p.Eta)");
    }
}

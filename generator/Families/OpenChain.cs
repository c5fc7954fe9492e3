using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Families;

/// <summary>The chain with diagonal or upper triangular ends.</summary>
internal class OpenChain(ShapeSpec? shape) : ChainFamily(shape, new MirrorKeys())
{
    public override int Sides => 2;

    public override bool HasTable => true;

    public override bool HasCoefficients => HasTable && Model is { HasPsi: true, HasRoots: true, Shape: not { Magnons: > Limits.TableMagnons } };

    protected override (string Eigenvalue, string Equation, string Site, string Ends) Texts => (
        "Λ_M(λ) = κ₁(λ) α(λ) Π_j f(λ, μ_j) + κ₂(λ) δ̂(λ) Π_j g(λ, μ_j) [LambdaM],\nwhere f and g are (y(λ ∓ η) − y(μ)) / (y(λ) − y(μ)) and y(λ) = sh²(λ + η/2).",
        "F_M(μ; the others) = sh 2μ/sh(2μ + η) α(μ) Π_j f(μ, μ_j) − sh(ξ⁺ + μ + η)/sh(ξ⁺ − μ) δ̂(μ) Π_j g(μ, μ_j) [Be-M].",
        "(y(λ ± ηs) − y(α_m)) / (y(λ) − y(α_m))",
        "K⁻(λ) [K-minus], which a sweep starts from, and the weights of 𝓐, 𝓑, 𝓒 and 𝓓 in t(λ) = tr K⁺(λ) 𝒯(λ) [open-t].");

    /// <summary>The C# of r in B_K, up to the exponent of its power of q.</summary>
    protected virtual string DressingRatio => "p.Right.Psi / p.Right.Kappa * p.Exp(-p.Right.Xi ";

    public override IEnumerable<Graph> Kernels() =>
    [
        .. base.Kernels(),
        .. HasCoefficients ? new CoefficientFormulas(this, RightEnd).All() : [],
        .. Model is { HasPsi: true, HasRoots: true, HasStates: true } ? new[] { Dressing() } : [],
    ];

    public override IEnumerable<Graph> PreciseKernels() => [.. base.PreciseKernels(), Dressing()];

    protected override void OpenEigenvalue(Terms terms, Point lambda)
    {
        lambda.Graph.Comment("sh(2λ + 2η)/sh(2λ + η) from κ₁, and sh 2λ/sh(2λ + η) from δ̂.");
        terms.Times(new([InRatio(lambda, 0.5), InRatio(lambda, -0.5)], InRatio(lambda, 0)));
        lambda.Graph.Comment("κ⁺ sh(ξ⁺ − λ) and κ⁺ sh(ξ⁺ + λ + η), from κ₁ and κ₂.");
        terms.Times(new(RightEnd(lambda), lambda.Graph.Number(1)));
        TimesLeftEnd(terms, lambda);
    }

    protected override void OpenEquation(Terms terms, Point mu)
    {
        mu.Graph.Comment("sh 2μ / sh(2μ + η), in both terms.");
        terms.Times(new([InRatio(mu, -0.5), InRatio(mu, -0.5)], InRatio(mu, 0)));
        TimesLeftEnd(terms, mu);
    }

    protected override Expr[] FarEnd(Point mu)
    {
        mu.Graph.Comment("κ⁺ sh(ξ⁺ − μ) and κ⁺ sh(ξ⁺ + μ + η), from the far end.");
        return RightEnd(mu);
    }

    // κ⁻ sh(ξ⁻ − v − η) sh 2v / (κ⁺ sh(ξ⁺ − v)).
    protected override Expr ProductRoot(Point v) => LeftSecond(v) * v.ShTwice(Steps.Of(-0.5)) / RightEnd(v)[0];

    // sh(v + v′ + 2η) / sh(v + v′).
    protected override Factor ProductPair(Point v, Point other)
    {
        return new([Sum(Steps.Of(1))], Sum(Steps.Of(-1)));

        Expr Sum(Steps k) => ((v.Sh(k) * other.Exp) + (v.InverseExp * v.Power(-k) * other.Sinh)).Named($"sum{k.Name}");
    }

    protected override Expr[] Ends(Point lambda)
    {
        Graph graph = lambda.Graph;
        Expr onLeft = lambda.ShTwice(Steps.Of(-0.5)), onRight = -lambda.ShTwice(Steps.Of(0.5));
        return
        [
            LeftFirst(lambda), Psi("Left", '⁻') * onLeft, Phi(graph, "Left", '⁻') * onLeft,
            lambda.Shifted("LeftLower", "κ⁻ sh(ξ⁻ − λ)", "p.Diagonal(p.Left, -1, 0.5 * p.Eta)"),
            lambda.Shifted("RightUpper", "κ⁺ sh(ξ⁺ − λ − η)", "p.Diagonal(p.Right, -1, -0.5 * p.Eta)"),
            Phi(graph, "Right", '⁺') * onRight, Psi("Right", '⁺') * onRight, RightEnd(lambda)[1],
        ];

        Expr Psi(string end, char mark) => Model.HasPsi ? Model.Constants.Complex(graph, $"{end}Psi", $"ψ{mark}", $"p.{end}.Psi") : graph.Number(0);
    }

    /// <summary>The lower entry φ of an end.</summary>
    protected virtual Expr Phi(Graph graph, string end, char mark) => graph.Number(0);

    protected static Expr[] RightEnd(Point lambda) =>
    [
        lambda.Shifted("RightFirst", "κ⁺ sh(ξ⁺ − λ)", "p.Diagonal(p.Right, -1, 0.5 * p.Eta)"),
        lambda.Shifted("RightSecond", "κ⁺ sh(ξ⁺ + λ + η)", "p.Diagonal(p.Right, 1, 0.5 * p.Eta)"),
    ];

    protected static Expr LeftFirst(Point lambda) => lambda.Shifted("LeftFirst", "κ⁻ sh(ξ⁻ + λ)", "p.Diagonal(p.Left, 1, -0.5 * p.Eta)");

    protected static Expr LeftSecond(Point lambda) => lambda.Shifted("LeftSecond", "κ⁻ sh(ξ⁻ − λ − η)", "p.Diagonal(p.Left, -1, -0.5 * p.Eta)");

    // sh 2(u + kη) in a ratio of two such, where a factor of 2 cancels: in the form that the kernel has for less.
    private static Expr InRatio(Point point, double k) => point.Graph.IsCareful ? point.ShCh(Steps.Of(k)) : point.ShTwice(Steps.Of(k));

    private static void TimesLeftEnd(Terms terms, Point lambda)
    {
        lambda.Graph.Comment("κ⁻ sh(ξ⁻ + λ) from α, and κ⁻ sh(ξ⁻ − λ − η) from δ̂.");
        terms.Times(new([LeftFirst(lambda), LeftSecond(lambda)], lambda.Graph.Number(1)));
    }

    private Graph Dressing()
    {
        var graph = new Graph(Signatures.Dressing,
            "u = −r e^μ and v = r e^−μ of B_K(μ) = 𝓑 + u 𝓐 + v 𝓓 + u v 𝓒, where r = ψ⁺ e^((1 − 2K)η) / (κ⁺ e^ξ⁺ + σ⁺), σ⁺ is 0 unless φ⁺ is not, and K is the order.", isCareful: true);
        var mu = Point.Parameter(Model, graph);
        graph.Output("result").Fill(-(Scale("DressingU", 1.5) * mu.Exp), Scale("DressingV", 0.5) * mu.InverseExp);
        return graph;

        // The half step is that between μ and the point.
        Expr Scale(string name, double steps) => Model.Constants.Complex(graph, name, $"r e^({(steps > 1 ? '−' : '+')}η/2), for K = i + 1",
            $"{DressingRatio}- (2 * i + {Literal.Of(steps)}) * p.Eta)", new(Model.Magnons, Subscript.Parameter("order") - 1));
    }
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// A spectral parameter u, which the runtime hands over as sh u, e^u and e^−u. Every other hyperbolic function of it is
/// arithmetic on these three, so one kernel serves the rational model too, whose point is u, 1, 1.
/// </summary>
internal sealed class Point
{
    public const int Length = 3;

    private readonly Model model;
    private readonly SpanMemory memory;
    private readonly Subscript start;

    /// <param name="model">The model.</param>
    /// <param name="graph">The kernel.</param>
    /// <param name="memory">Points, one after another.</param>
    /// <param name="index">Which of them.</param>
    /// <param name="name">What its locals are named after, where a kernel has several points.</param>
    public Point(Model model, Graph graph, SpanMemory memory, Subscript index = default, string name = "")
    {
        (this.model, Graph, this.memory, start) = (model, graph, memory, Length * index);
        Sinh = ByU.Tell(Part(0, "Sinh"), () => Cosh);
        Exp = ByU.Tell(Part(1, "Exp"), () => model.Growth(graph) * Exp!);
        InverseExp = ByU.Tell(Part(2, "InverseExp"), () => -(model.Growth(graph) * InverseExp!));

        Expr Part(int i, string part) => memory[start + i].Named(ConstantPool.LocalName(name + part));
    }

    public Graph Graph { get; }

    public Derivative ByU { get; } = new("Slope");

    public Expr Sinh { get; }

    public Expr Exp { get; }

    public Expr InverseExp { get; }

    public Expr Cosh => (0.5 * (Exp + InverseExp)).Named("cosh");

    public Expr[] Key => model.Keys.Of(this);

    /// <summary>The first point of a kernel's parameter.</summary>
    public static Point Parameter(Model model, Graph graph) => new(model, graph, graph.Input("point", Length));

    public static Point[] Parameters(Model model, Graph graph, params string[] names)
    {
        SpanMemory points = graph.Input("points", Length * names.Length);
        return [.. names.Select((name, i) => new Point(model, graph, points, i, name))];
    }

    /// <summary>e^u for side 0 and e^−u for side 1.</summary>
    public Expr ExpOn(Subscript side) => memory[start + 1 + side].Named("expOnSide");

    /// <summary>sh(u + kη).</summary>
    public Expr Sh(Steps k) => k.IsZero ? Sinh : Graph.IsCareful
        ? Shifted($"Sinh{k.Name}", $"sh(u {k.Term})", $"p.Sinh({k.Text})", k.Site)
        : Mirrored(k, Sinh, exp => exp).Named($"sinh{k.Name}");

    /// <summary>sh(u + kη) cosh(u + kη).</summary>
    public Expr ShCh(Steps k) => (Sh(k) * (k.IsZero ? Cosh : Shifted($"Cosh{k.Name}", $"cosh(u {k.Term})", $"p.Cosh({k.Text})", k.Site))).Named($"sinhCosh{k.Name}");

    /// <summary>sh 2(u + kη).</summary>
    public Expr ShTwice(Steps k) => (Graph.IsCareful || k.Site is not null ? 2 * ShCh(k)
        : k.IsZero ? Sinh * (Exp + InverseExp).Named("twiceCosh")
        : Mirrored(new(2 * k.Halves), ShTwice(default), exp => (exp * exp).Named("square"))).Named($"sinhTwice{k.Name}");

    /// <summary>e^(kη).</summary>
    public Expr Power(Steps k) => model.Constants.Complex(Graph, $"Exp{k.Name}", $"e^({k.Term.Replace(" ", "")})", $"p.Exp({k.Text})", k.Site);

    /// <summary>The function that a Shift stands for: OfSinh · sh u + OfExp · e^±u, with the sign at which nothing cancels.</summary>
    public Expr Shifted(string name, string meaning, string value, TableEntry? entry = null)
    {
        (string place, int depth) = model.Constants.Declare("{Shift}", name, meaning, value, entry);
        return ByU.Tell(Sum("At", Sinh, "OfExp").Named(ConstantPool.LocalName(name)), () => Sum("SlopeAt", Cosh, "OfExpSlope"));

        // A kernel that is written to be read calls the helper; one in lanes has its body.
        Expr Sum(string helper, Expr first, string weight)
        {
            if (Graph.IsCareful)
                return Graph.Call($"{place}.{helper}", Math.Max(depth, start.Depth), first, Exp, InverseExp);
            Expr exp = memory[start + new Subscript($"{place}.Side", 0, depth)].Named("side");
            return (Field(place, depth, "OfSinh") * first) + (Field(place, depth, weight) * exp);
        }
    }

    /// <inheritdoc cref="KeyForm.Gap"/>
    public Expr Gap(Steps k, Expr[] key) => model.Keys.Gap(this, k, key);

    /// <inheritdoc cref="KeyForm.Bracket"/>
    public Expr Bracket(Steps k, Point other) => model.Keys.Bracket(this, k, other);

    // sh(x + kη) from sh x and the exponentials. Since sh(x − c) = −sh(−x + c), the two signs of k share a Shift and its first product.
    private Expr Mirrored(Steps k, Expr sinh, Func<Expr, Expr> ofExp)
    {
        Steps up = k.Halves > 0 ? k : -k;
        (string place, int depth) = model.Constants.Declare("{Shift}", $"Sinh{up.Name}", $"sh(u {up.Term})", $"p.Sinh({up.Text})", k.Site);
        Subscript side = new($"{place}.Side", 0, depth);
        Expr shared = (Field(place, depth, "OfSinh") * sinh).Named("shared");
        Expr own = Field(place, depth, "OfExp") * ofExp(memory[start + (k == up ? side : Length - side)].Named("side"));
        return k == up ? shared + own : shared - own;
    }

    private Expr Field(string place, int depth, string field) => Graph.Load(Op.Broadcast, $"{place}.{field}", depth).Named(ConstantPool.LocalName(field));
}

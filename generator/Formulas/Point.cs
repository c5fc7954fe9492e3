using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// A spectral parameter u, which the runtime hands over as sh u, e^u and e^−u. Every other hyperbolic function of it is
/// arithmetic on these three, so one kernel serves the rational chain too, whose point is u, 1, 1.
/// </summary>
internal sealed class Point
{
    public const int Length = 3;

    private readonly Model model;
    private readonly SpanMemory memory;
    private readonly Subscript start;
    private readonly Dictionary<Expr, Func<Expr>> slopes = [];

    public Point(Model model, Graph graph, SpanMemory memory, Subscript index = default)
    {
        (this.model, Graph, this.memory, start) = (model, graph, memory, Length * index);
        Sinh = Differentiable(memory[start].Named("sinh").Reread(), () => Cosh);
        Exp = Differentiable(memory[start + 1].Named("exp").Reread(), () => model.Growth(graph) * Exp!);
        InverseExp = Differentiable(memory[start + 2].Named("inverseExp").Reread(), () => -(model.Growth(graph) * InverseExp!));
    }

    public Graph Graph { get; }

    public Expr Sinh { get; }

    public Expr Exp { get; }

    public Expr InverseExp { get; }

    public Expr Cosh => (0.5 * (Exp + InverseExp)).Named("cosh");

    /// <summary>
    /// What the other kernels need of a site or a root. An open chain has y = sh²u, with y(u) − y(v) = sh(u − v) sh(u + v).
    /// A ring has w± = e^∓u sh u, with w±(u) − w±(v) = e^∓(u+v) sh(u − v).
    /// </summary>
    public Expr[] Key => model.Shape.IsRing ? [(InverseExp * Sinh).AsKey("w"), (Exp * Sinh).AsKey("w")] : [(Sinh * Sinh).AsKey("y")];

    /// <summary>The first point of a kernel's parameter.</summary>
    public static Point Parameter(Model model, Graph graph) => new(model, graph, graph.Input("point", Length));

    public static Point[] Parameters(Model model, Graph graph, int count)
    {
        SpanMemory points = graph.Input("points", Length * count);
        return [.. Enumerable.Range(0, count).Select(i => new Point(model, graph, points, i))];
    }

    /// <summary>e^u for side 0 and e^−u for side 1.</summary>
    public Expr ExpOn(Subscript side) => memory[start + 1 + side];

    /// <summary>sh(u + kη).</summary>
    public Expr Sh(Steps k) => k.IsZero ? Sinh : Shifted($"Sinh{k.Name}", $"sh(u {k.Term})", $"p.Sinh({k.Text})", k.Site);

    /// <summary>sh(u + kη) cosh(u + kη).</summary>
    public Expr ShCh(Steps k) => (Sh(k) * (k.IsZero ? Cosh : Shifted($"Cosh{k.Name}", $"cosh(u {k.Term})", $"p.Cosh({k.Text})", k.Site))).Named($"sinhCosh{k.Name}");

    /// <summary>sh 2(u + kη).</summary>
    public Expr ShTwice(Steps k) => (2 * ShCh(k)).Named($"sinhTwice{k.Name}");

    /// <summary>The function that a Shift stands for: OfSinh · sh u + OfExp · e^±u, with the sign at which nothing cancels.</summary>
    public Expr Shifted(string name, string meaning, string value, TableEntry? entry = null)
    {
        (string place, int depth) = model.Constants.Declare("Shift", name, meaning, value, entry);
        Expr exp = memory[start + new Subscript($"{place}.Side", 0, depth)].Named("side"), ofSinh = Field("OfSinh");
        return Differentiable(((ofSinh * Sinh) + (Field("OfExp") * exp)).Named(ConstantPool.LocalName(name)), () => (ofSinh * Cosh) + (Field("OfExpSlope") * exp));

        Expr Field(string field) => Graph.Load(Op.Broadcast, $"{place}.{field}", depth).Named(ConstantPool.LocalName(field));
    }

    /// <summary>sh(u + kη − v) for the point v of a key, times sh(u + kη + v) on an open chain, and on a ring times a factor free of k.</summary>
    public Expr Gap(Steps k, Expr[] key)
    {
        if (!model.Shape.IsRing)
            return ((k.IsZero ? Key[0] : (Sh(k) * Sh(k)).Named($"y{k.Name}")) - key[0]).Named($"gap{k.Name}");

        // The w that tends to a constant on this side of the plane would cancel, so each lane takes the other.
        Expr side = (Exp.Size() - InverseExp.Size()).Named("realSign"), other = Expr.IfNegative(side, key[0], key[1]).Named("w");
        Expr own = (Expr.IfNegative(side, InverseExp, Exp) * Sh(k)).AsKey($"w{k.Name}");
        return (own - (k.IsZero ? other : Expr.IfNegative(side, Power(k), Power(-k)) * other)).Named($"gap{k.Name}");

        Expr Power(Steps steps) => model.Constants.Complex(Graph, $"Exp{steps.Name}", $"e^({steps.Term.Replace(" ", "")})", $"p.Exp({steps.Text})", steps.Site);
    }

    /// <summary>The derivative by u of an expression that no loop has carried.</summary>
    public Expr Slope(Expr node)
    {
        if (slopes.TryGetValue(node, out Func<Expr>? known))
            return Name(known());
        IReadOnlyList<Expr> x = node.Operands;
        Expr slope = node.Op switch
        {
            Op.Number or Op.Load or Op.Broadcast => Graph.Number(0),
            Op.Add => Slope(x[0]) + Slope(x[1]),
            Op.Subtract => Slope(x[0]) - Slope(x[1]),
            Op.Negate => -Slope(x[0]),
            Op.Multiply when x[0] == x[1] => 2 * x[0] * Slope(x[0]),
            Op.Multiply => (Slope(x[0]) * x[1]) + (x[0] * Slope(x[1])),
            Op.Reciprocal => -(node * Slope(x[0])) * node,
            Op.IfNegative => Expr.IfNegative(x[0], Slope(x[1]), Slope(x[2])),
            _ => throw new InvalidOperationException($"{node.Op} has no derivative."),
        };
        slopes[node] = () => slope;
        return Name(slope);

        Expr Name(Expr value) => node.Name is null || value.Op == Op.Number ? value : value.Named($"{node.Name}Slope");
    }

    private Expr Differentiable(Expr node, Func<Expr> slope)
    {
        slopes[node] = slope;
        return node;
    }
}

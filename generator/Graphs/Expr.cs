namespace BetheGen.Generator.Graphs;

internal enum Op
{
    /// <summary>A real literal.</summary>
    Number,

    /// <summary>A value in memory with one number for each lane.</summary>
    Load,

    /// <summary>A value in memory that all lanes share.</summary>
    Broadcast,

    /// <summary>A value that a loop carries from one pass to the next.</summary>
    Variable,

    Add,
    Subtract,
    Negate,
    Multiply,
    Reciprocal,

    /// <summary>|Re z| + |Im z|.</summary>
    Size,

    /// <summary>A named function. Kernels in lanes call only real ones.</summary>
    Call,

    /// <summary>The second operand in the lanes where the first is negative, and the third elsewhere.</summary>
    IfNegative,

    /// <summary>The same, where the first is zero.</summary>
    IfZero,
}

/// <summary>A complex value in a kernel: one node of its graph. The operators fold 0 and 1, and share equal subexpressions.</summary>
internal sealed class Expr(Graph graph, Op op, Expr[] operands)
{
    public Graph Graph => graph;

    public Op Op => op;

    public IReadOnlyList<Expr> Operands => operands;

    /// <summary>Where a load reads, or the function that is called.</summary>
    public string Place { get; init; } = "";

    public double Number { get; init; }

    /// <summary>Whether the imaginary part is zero by construction.</summary>
    public bool IsReal { get; init; }

    /// <summary>Whether the value comes from a load of what the kernel also writes.</summary>
    public bool IsMutable { get; init; }

    /// <summary>Whether a product must round the same way in every kernel, so that equal points have equal keys.</summary>
    public bool IsKey { get; private set; }

    /// <summary>How many loops enclose the node.</summary>
    public int Depth { get; init; }

    /// <summary>Two nodes have the same epoch when no store, and no start or end of a loop, lies between them.</summary>
    public int Epoch { get; init; }

    public string? Name { get; private set; }

    public static Expr operator +(Expr a, Expr b) => a.Is(0) ? b : b.Is(0) ? a : a.Graph.Node(Op.Add, a, b);

    public static Expr operator -(Expr a, Expr b) => a.Is(0) ? -b : b.Is(0) ? a : a.Graph.Node(Op.Subtract, a, b);

    public static Expr operator -(Expr a) => a.Op == Op.Number ? a.Graph.Number(0 - a.Number) : a.Op == Op.Negate ? a.Operands[0] : a.Graph.Node(Op.Negate, a);

    public static Expr operator *(Expr a, Expr b) => a.Is(0) || b.Is(1) ? a : b.Is(0) || a.Is(1) ? b : a.Graph.Node(Op.Multiply, a, b);

    public static Expr operator *(double a, Expr b) => b.Graph.Number(a) * b;

    public static Expr operator /(Expr a, Expr b) => a == b ? a.Graph.Number(1) : a.Is(0) ? a : a * b.Reciprocal();

    public static Expr IfNegative(Expr condition, Expr then, Expr otherwise) =>
        then == otherwise ? then : condition.Graph.Node(Op.IfNegative, condition, then, otherwise);

    public static Expr IfZero(Expr condition, Expr then, Expr otherwise) => condition.Graph.Node(Op.IfZero, condition, then, otherwise);

    public bool Is(double value) => op == Op.Number && Number == value;

    public Expr Reciprocal() => op == Op.Number ? graph.Number(1 / Number) : graph.Node(Op.Reciprocal, this);

    /// <summary>Whether it reads the model's constants, and not an argument of the kernel.</summary>
    public bool IsConstant => Place.StartsWith("c.", StringComparison.Ordinal);

    public Expr Size() => graph.Node(Op.Size, this);

    public Expr AsKey(string name)
    {
        IsKey = true;
        return Named(name);
    }

    /// <summary>Gives the value a local of its own. It is then rounded once, and never fused into a sum that uses it.</summary>
    public Expr Named(string name)
    {
        Name ??= name;
        return this;
    }
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Emit;

/// <summary>Prints a graph in one number type with operators, as near to the formula as C# allows.</summary>
internal sealed class ComplexPrinter(Graph graph, Dialect dialect) : MethodPrinter(graph, dialect)
{
    private const int Choice = 0, Sum = 1, Product = 2, Atom = 3;

    private readonly Dictionary<Expr, string> locals = [];
    private readonly bool isComplex = dialect == Dialect.Complex, isGeneric = dialect == Dialect.AnyScalar, isOnlyToRead = dialect == Dialect.Complex && !graph.IsCareful;
    private readonly string type = dialect.Item;
    private int additions, multiplications, divisions;

    protected override string Cost => additions + multiplications + divisions == 0 ? "" : FormattableString.Invariant(
        $"{(isComplex || isGeneric ? "Complex" : "Real")} operations{(HasLoops ? ", with each loop's body counted once" : "")}: {multiplications} multiply, {additions} add, {divisions} divide.");

    // The runtime calls such a kernel in lanes alone.
    protected override string Signature => isOnlyToRead ? base.Signature.Replace(" override ", " ") : base.Signature;

    protected override bool IsInlined(Expr node) =>
        node.Op is Op.Load or Op.Broadcast
            ? !node.IsMutable && (node.Name is null || node.IsConstant)
            : node.Name is null && Liveness.OnlyUse(node)?.Depth == node.Depth;

    protected override void Declare(Expr node, Expr value)
    {
        string text = Text(value, Choice);

        // A running product or sum keeps one name, as it would on paper.
        IEnumerable<Expr> read = node == value ? node.Operands.SelectMany(Locals) : Locals(value);
        if (read.FirstOrDefault(old => node.Name is not null && Source(old).Name == node.Name && old.IsReal == node.IsReal && Liveness.GivesWay(old, node)) is { } previous)
            Set(locals[node] = locals[Source(previous)], text);
        else
            Write($"{(node.IsReal ? "double" : type)} {locals[node] = Names.Unique(Stem(node))} = {text};");
    }

    protected override void Store(string place, Expr value, bool isReal = false) => Set(place, Text(value, Choice));

    protected override void Assign(Expr variable, Expr value) => Store(locals[variable], value);

    // A variable, as it is read after its loop, has the local that it had in the loop.
    private static Expr Source(Expr node) => node is { Op: Op.Variable, Operands: [var inside] } ? inside : node;

    private IEnumerable<Expr> Locals(Expr node) => locals.ContainsKey(Source(node)) ? [node] : node.Operands.SelectMany(Locals);

    private void Set(string place, string text)
    {
        if (text != place)
            Write($"{place} = {text};");
    }

    // In brackets if it binds less tightly than its context.
    private string Text(Expr node, int context)
    {
        if (locals.TryGetValue(node, out string? local))
            return local;
        IReadOnlyList<Expr> x = node.Operands;
        (string text, int binding) = node.Op switch
        {
            Op.Number => (Literal.Of(node.Number), node.Number < 0 ? Product : Atom),
            Op.Load or Op.Broadcast => (node.Place, Atom),
            Op.Variable => (Text(x[0], context), Atom),
            Op.Add or Op.Subtract => ($"{Left(x, Sum)} {(node.Op == Op.Add ? '+' : '-')} {Text(x[1], Product)}", Counted(ref additions, Sum)),
            Op.Negate => ($"-{Left(x, Atom)}", Product),
            Op.Multiply when node.IsKey && isComplex => ($"Number.Product({Text(x[0], Sum)}, {Text(x[1], Sum)})", Counted(ref multiplications, Atom)),
            Op.Multiply when x[1].Op == Op.Reciprocal && !locals.ContainsKey(x[1]) =>
                ($"{Left([x[0], x[1].Operands[0]], Product)} / {Text(x[1].Operands[0], Atom)}", Counted(ref divisions, Product)),
            Op.Multiply => ($"{Left(x, Product)} * {Text(x[1], Atom)}", Counted(ref multiplications, Product)),
            Op.Reciprocal when isGeneric && !node.IsReal => ($"{Text(x[0], Atom)}.Reciprocal()", Counted(ref divisions, Atom)),
            Op.Reciprocal => ($"1.0 / {Left(x, Atom)}", Counted(ref divisions, Product)),
            Op.Call => ($"{node.Place}({string.Join(", ", x.Select(argument => Text(argument, Sum)))})", Atom),
            Op.Size => (isGeneric ? $"{Text(x[0], Atom)}.Size" : $"Number.Size({Text(x[0], Sum)})", Atom),
            _ => ($"{(node.Op == Op.IfZero ? $"{Text(x[0], Sum)} == 0" : $"double.IsNegative({Text(x[0], Sum)})")} ? {Left([x[1]], Sum)} : {Left([x[2]], Sum)}", Choice),
        };
        return binding < context ? $"({text})" : text;
    }

    // A constant's field converts to Complex by itself only beside one.
    private string Left(IReadOnlyList<Expr> operands, int context) =>
        (IsField(operands[0]) || operands[0].IsReal) && operands.All(operand => operand.IsReal || IsField(operand)) && operands.Any(IsField)
            ? $"(Complex){Text(operands[0], Atom)}"
            : Text(operands[0], context);

    private bool IsField(Expr node) => isComplex && node is { Op: Op.Broadcast, IsReal: false, IsConstant: true };

    private static int Counted(ref int count, int binding)
    {
        count++;
        return binding;
    }
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Emit;

/// <summary>
/// Lowers a graph to real arithmetic at one width, and prints it with a flat pair of locals for each complex value.
/// A complex struct with operators would read better, but the JIT stops inlining them in a method of this size.
/// </summary>
internal sealed class MethodPrinter
{
    private const int LineLength = 130;

    private readonly Graph graph;
    private readonly Width width;
    private readonly Liveness liveness;
    private readonly Names names = new();
    private readonly Dictionary<Expr, (string Re, string? Im)> locals = [];
    private readonly OperationCount count = new();
    private readonly List<string> lines = [];
    private string indent = "";
    private string? comment;

    private MethodPrinter(Graph graph, Width width) => (this.graph, this.width, liveness) = (graph, width, new(graph));

    public static PrintedMethod Print(Graph graph, Width width)
    {
        var printer = new MethodPrinter(graph, width);
        printer.Print(graph.Body);
        return new(graph.Signature, $"{graph.Summary}\n{printer.count}".TrimEnd().Split('\n'), string.Join("\n", printer.lines));
    }

    private void Print(IEnumerable<Statement> statements)
    {
        foreach (Statement statement in statements)
        {
            switch (statement)
            {
                case Statement.Comment { Text: var text }:
                    comment = text;
                    break;
                case Statement.Line { Text: var text }:
                    Write(text);
                    break;
                case Statement.Define { Value: var node } when liveness.IsLive(node) && !liveness.IsInlined(node):
                    Declare(node, Lower(node));
                    break;
                case Statement.Store { Place: var place, Value: var value }:
                    Assign(($"{place}.Re", $"{place}.Im"), value);
                    break;
                case Statement.Loop loop:
                    Print(loop);
                    break;
            }
        }
    }

    private void Print(Statement.Loop loop)
    {
        Statement.Carried[] variables = [.. loop.Variables.Where(carried => liveness.IsLive(carried.Variable))];
        foreach (Statement.Carried carried in variables)
            Declare(carried.Variable, Parts(carried.Seed));
        count.HasLoops = true;
        Write(loop.Header);
        Write("{");
        indent += "    ";
        Print(loop.Body);
        foreach (Statement.Carried carried in variables)
            Assign(locals[carried.Variable], carried.Next);
        (indent, comment) = (indent[4..], null);
        Write("}");
    }

    private (string Re, string? Im) Lower(Expr node)
    {
        switch (node.Op)
        {
            case Op.Load or Op.Broadcast:
                return Parts(node);
            case Op.Reciprocal:
                return Reciprocal(Parts(node.Operands[0]));
            case Op.Size:
                count.Additions++;
                (string re, string? im) = Parts(node.Operands[0]);
                return (im is null ? $"Abs({re})" : $"Abs({re}) + Abs({im})", null);
            case Op.Select:
                (string Re, string? Im) condition = Parts(node.Operands[0]), then = Parts(node.Operands[1]), otherwise = Parts(node.Operands[2]);
                return (width.IfNegative(condition.Re, then.Re, otherwise.Re), width.IfNegative(condition.Re, OrZero(then.Im), OrZero(otherwise.Im)));
            default:
                RealSum real = new(), imaginary = new();
                Collect(node, isNegative: false, real, imaginary);
                return (real.Print(count), node.IsReal ? null : imaginary.Print(count));
        }
    }

    private void Collect(Expr node, bool isNegative, RealSum real, RealSum imaginary)
    {
        if (node.Op == Op.Multiply)
        {
            // The sign goes on the operand that changes most often, where the JIT folds it into the instruction.
            Expr[] factors = [.. node.Operands.OrderByDescending(operand => operand.Op == Op.Number ? -1 : operand.Depth)];
            (string Re, string? Im) a = Parts(factors[0]), b = Parts(factors[1]);
            real.AddProduct(isNegative, a.Re, b.Re);
            real.AddProduct(!isNegative, a.Im, b.Im);
            imaginary.AddProduct(isNegative, a.Re, b.Im);
            imaginary.AddProduct(isNegative, a.Im, b.Re);
            return;
        }

        for (int i = 0; i < node.Operands.Count; i++)
        {
            Expr operand = node.Operands[i];
            bool sign = isNegative ^ (node.Op == Op.Negate || (node.Op == Op.Subtract && i == 1));
            if (operand.Op is Op.Multiply or Op.Negate && liveness.IsInlined(operand))
            {
                Collect(operand, sign, real, imaginary);
                continue;
            }

            (string re, string? im) = Parts(operand);
            real.Add(sign, re);
            imaginary.Add(sign, im);
        }
    }

    private (string Re, string? Im) Reciprocal((string Re, string? Im) z)
    {
        string one = width.Broadcast("1.0"), scale = names.Unique("scale"), norm = names.Unique("norm");
        count.Divisions++;
        if (z.Im is null)
            return ($"{one} / {z.Re}", null);
        if (graph.IsCareful)
        {
            (count.Divisions, count.Additions, count.Multiplications, count.Fused) = (count.Divisions + 1, count.Additions + 1, count.Multiplications + 5, count.Fused + 1);
            (string re, string im) = ($"{z.Re} * {scale}", $"{z.Im} * {scale}");
            Write($"V {scale} = {one} / (Abs({z.Re}) + Abs({z.Im}));");
            Write($"V {norm} = {scale} / MultiplyAddEstimate({re}, {re}, {im} * ({im}));");
            return ($"{re} * {norm}", $"-({im}) * {norm}");
        }

        // 0 · |z|² turns an overflow of |z|² into NaN, which sends this item to the careful kernel.
        (count.Multiplications, count.Fused) = (count.Multiplications + 3, count.Fused + 2);
        Write($"V {norm} = MultiplyAddEstimate({z.Re}, {z.Re}, {z.Im} * {z.Im});");
        Write($"V {scale} = MultiplyAddEstimate({norm}, {width.Broadcast("0.0")}, {one} / {norm});");
        return ($"{z.Re} * {scale}", $"-{z.Im} * {scale}");
    }

    private (string Re, string? Im) Parts(Expr node) => locals.TryGetValue(node, out (string, string?) local) ? local : node.Op switch
    {
        Op.Number => (width.Broadcast(node.Number < 0 && width == Width.Scalar ? $"({Literal.Of(node.Number)})" : Literal.Of(node.Number)), null),
        Op.Variable => Parts(node.Operands[0]),
        Op.Load => ($"{node.Place}.Re", $"{node.Place}.Im"),
        _ => node.IsReal ? (width.Broadcast(node.Place), null) : (width.Broadcast($"{node.Place}.Re"), width.Broadcast($"{node.Place}.Im")),
    };

    private void Declare(Expr node, (string Re, string? Im) value)
    {
        string name = names.Unique(node.Name ?? "t");
        locals[node] = ($"{name}Re", node.IsReal ? null : $"{name}Im");
        if (node.IsReal)
            Write($"V {name}Re = {value.Re};");
        else
            WritePair($"V {name}Re = {value.Re},", $"{name}Im = {OrZero(value.Im)};", "  ");
    }

    private void Assign((string Re, string? Im) target, Expr value)
    {
        (string re, string? im) = Parts(value);
        WritePair($"{target.Re} = {re};", $"{target.Im} = {OrZero(im)};", "");
    }

    private string OrZero(string? part) => part ?? width.Broadcast("0.0");

    private void WritePair(string first, string second, string continuation)
    {
        if (first.Length + second.Length < LineLength)
        {
            Write($"{first} {second}");
            return;
        }

        Write(first);
        Write(continuation + second);
    }

    // A comment is printed only when code follows it.
    private void Write(string line)
    {
        if (comment is not null)
        {
            if (lines.Count > 0 && !lines[^1].EndsWith("{", StringComparison.Ordinal))
                lines.Add("");
            lines.Add($"{indent}// {comment}");
            comment = null;
        }

        lines.Add(indent + line);
    }
}

internal sealed record PrintedMethod(string Signature, IReadOnlyList<string> Summary, string Body);

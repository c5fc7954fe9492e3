using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Emit;

/// <summary>Prints the live statements of a graph in order. A subclass says how a complex value is written.</summary>
internal abstract class MethodPrinter(Graph graph)
{
    private readonly List<string> lines = [];

    // The values that wait for their first use, and for each value with a local the comment that it stands under.
    private readonly List<Expr> waiting = [];
    private readonly Dictionary<Expr, string?> comments = [];
    private readonly HashSet<Expr> visited = [];
    private string indent = "";
    private string? comment, lastComment;

    protected Liveness Liveness { get; } = new(graph);

    protected Names Names { get; } = new();

    protected bool HasLoops { get; private set; }

    /// <summary>Whether to declare each value only when it is first needed, and to print fences.</summary>
    protected virtual bool SparesRegisters => false;

    /// <summary>A sentence on the operations that were printed, or nothing.</summary>
    protected abstract string Cost { get; }

    public PrintedMethod Print()
    {
        Print(graph.Body);
        return new(graph.Signature, $"{graph.Summary}\n{Cost}".TrimEnd().Split('\n'), lines);
    }

    /// <summary>Whether a node is written inside its user, with no local of its own.</summary>
    protected abstract bool IsInlined(Expr node);

    /// <summary>Declares a local for a node, and gives it a value: the node's own, or the seed of a variable.</summary>
    protected abstract void Declare(Expr node, Expr value);

    protected abstract void Store(string place, Expr value);

    protected abstract void Assign(Expr variable, Expr value);

    protected static string Stem(Expr node) => node.Name ?? (node.Op == Op.Reciprocal ? "inverse" : "t");

    // A comment is printed only when code follows it.
    protected void Write(string line)
    {
        if (comment is not null && comment != lastComment)
        {
            if (lines.Count > 0 && !lines[^1].EndsWith("{", StringComparison.Ordinal))
                lines.Add("");
            lines.Add($"{indent}// {comment}");
            lastComment = comment;
        }

        lines.Add(indent + line);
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
                case Statement.Define { Value: var node } when Liveness.IsLive(node) && node.Op != Op.Number && !IsInlined(node):
                    comments[node] = comment;

                    // What is read from a result cannot wait, since a store may change it.
                    if (SparesRegisters && !node.IsMutable)
                        waiting.Add(node);
                    else
                        Need(node);
                    break;
                case Statement.Store { Place: var place, Value: var value }:
                    Need(value);
                    Store(place, value);
                    break;
                case Statement.Fence { Place: var place, Value: var value } when SparesRegisters:
                    Need(value);
                    Store(place, value);
                    lines[^1] += " // Only to make the JIT free its registers.";
                    break;
                case Statement.Loop loop:
                    Print(loop);
                    break;
            }
        }
    }

    private void Print(Statement.Loop loop)
    {
        Statement.Carried[] variables = [.. loop.Variables.Where(carried => Liveness.IsLive(carried.Variable))];
        NeedAll();
        foreach (Statement.Carried carried in variables)
            Declare(carried.Variable, carried.Seed);
        HasLoops = true;
        Write(loop.Header);
        Write("{");
        indent += "    ";
        Print(loop.Body);
        NeedAll();
        foreach (Statement.Carried carried in variables)
            Assign(carried.Variable, carried.Next);
        (indent, comment) = (indent[4..], null);
        Write("}");
    }

    // Depth first, so that one product is finished before the next begins.
    private void Need(Expr node)
    {
        if (!visited.Add(node))
            return;
        foreach (Expr operand in node.Operands)
            Need(operand);
        if (!comments.TryGetValue(node, out string? own))
            return;
        (string? current, comment) = (comment, own);
        Declare(node, node);
        comment = current;
    }

    private void NeedAll()
    {
        for (int i = waiting.Count - 1; i >= 0; i--)
            Need(waiting[i]);
        waiting.Clear();
    }
}

internal sealed record PrintedMethod(string Signature, IReadOnlyList<string> Summary, IReadOnlyList<string> Lines);

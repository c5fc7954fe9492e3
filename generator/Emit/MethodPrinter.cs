using BetheGen.Generator.Graphs;
using BetheGen.Generator.Scheduling;

namespace BetheGen.Generator.Emit;

/// <summary>Prints the live statements of a graph in order. A subclass says how a complex value is written.</summary>
internal abstract class MethodPrinter(Graph graph, Dialect dialect)
{
    private readonly List<string> lines = [];

    // The values that wait for their first use or for their fence, and for each value with a local the comment that it stands under.
    private readonly List<Expr> waiting = [], fenced = [];
    private readonly Dictionary<Expr, string?> comments = [];
    private readonly HashSet<Expr> visited = [];
    private bool hasStored;
    private string indent = "";
    private string? comment, lastComment;

    protected Liveness Liveness { get; } = new(graph);

    protected Names Names { get; } = new();

    protected bool HasLoops { get; private set; }

    /// <summary>Where registers are few, how to spare them; each value is then declared only when it is first needed.</summary>
    protected RegisterPlan? Registers { get; init; }

    /// <summary>A sentence on the operations that were printed, or nothing.</summary>
    protected abstract string Cost { get; }

    protected virtual string Signature => graph.Signature;

    public PrintedMethod Print()
    {
        Print(graph.Body);
        return new(dialect.Spell(Signature), $"{graph.Summary}\n{Cost}".TrimEnd().Split('\n'), lines);
    }

    /// <summary>Whether a node is written inside its user, with no local of its own.</summary>
    protected abstract bool IsInlined(Expr node);

    /// <summary>Declares a local for a node, and gives it a value: the node's own, or the seed of a variable.</summary>
    protected abstract void Declare(Expr node, Expr value);

    protected abstract void Store(string place, Expr value, bool isReal = false);

    protected virtual void CheckLength(string name, int count)
    {
    }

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
                    Write(dialect.Spell(text));
                    break;
                case Statement.Length { Name: var name, Count: var count }:
                    CheckLength(name, count);
                    break;
                case Statement.Define { Value: var node } when Liveness.IsLive(node) && node.Op != Op.Number && !IsInlined(node):
                    comments[node] = comment;
                    Schedule(node);
                    break;
                case Statement.Store { Place: var place, Value: var value, IsReal: var isReal }:
                    Fence();
                    Finish(value);
                    Store(place, value, isReal);
                    hasStored = true;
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

    private void Schedule(Expr node)
    {
        // What is read from a result cannot wait, since a store may change it.
        if (Registers is null || node.IsMutable)
            Need(node);
        else
            (!hasStored && Registers.Fences(node) ? fenced : waiting).Add(node);
    }

    // A division comes first, so that the other products hide its latency.
    private void Fence()
    {
        foreach (Expr node in fenced.OrderBy(node => node.Op != Op.Reciprocal))
        {
            Finish(node);
            Store(Registers!.FencePlace!, node);
            lines[^1] += " // Only to make the JIT free its registers.";
        }

        fenced.Clear();
    }

    private void Finish(Expr node)
    {
        foreach (Expr early in Registers?.Early(node, visited) ?? [])
            Need(early);
        Need(node);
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
        Fence();
        for (int i = waiting.Count - 1; i >= 0; i--)
            Finish(waiting[i]);
        waiting.Clear();
    }
}

internal sealed record PrintedMethod(string Signature, IReadOnlyList<string> Summary, IReadOnlyList<string> Lines);

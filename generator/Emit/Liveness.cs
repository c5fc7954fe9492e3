using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Emit;

/// <summary>Finds the nodes that a kernel's stores need, and the user of each that has only one.</summary>
internal sealed class Liveness
{
    // Null for a node that has several users, or that a loop carries.
    private readonly Dictionary<Expr, Use?> uses = [];
    private readonly Dictionary<Expr, Statement.Carried> carried = [];
    private readonly Stack<Expr> pending = [];

    public Liveness(Graph graph)
    {
        Visit(graph.Body, 0);
        while (pending.Count > 0)
        {
            Expr node = pending.Pop();
            foreach (Expr operand in node.Operands)
                Add(operand, new(node, node.Depth));
            if (carried.TryGetValue(node, out Statement.Carried? variable))
            {
                Add(variable.Seed, null);
                Add(variable.Next, null);
            }
        }
    }

    public bool IsLive(Expr node) => uses.ContainsKey(node);

    public Use? OnlyUse(Expr node) => uses[node];

    private void Visit(IEnumerable<Statement> statements, int depth)
    {
        foreach (Statement statement in statements)
        {
            if (statement is Statement.Store store)
                Add(store.Value, new(null, depth));
            if (statement is not Statement.Loop loop)
                continue;
            foreach (Statement.Carried variable in loop.Variables)
                carried[variable.Variable] = variable;
            Visit(loop.Body, depth + 1);
        }
    }

    private void Add(Expr node, Use? use)
    {
        bool isFirst = !uses.ContainsKey(node);
        uses[node] = isFirst ? use : null;
        if (isFirst)
            pending.Push(node);
    }

    /// <summary>A node that uses a value, or null for a store; and how many loops enclose it.</summary>
    internal sealed record Use(Expr? User, int Depth);
}

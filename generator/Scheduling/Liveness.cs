using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Scheduling;

/// <summary>Finds the nodes that a kernel's stores need, and the user of each that has only one.</summary>
internal sealed class Liveness
{
    // A use is null where a loop takes the value for one of its variables.
    private readonly Dictionary<Expr, List<Use?>> uses = [];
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

    public IEnumerable<Expr> Nodes => uses.Keys;

    public IEnumerable<Use?> Uses(Expr node) => uses[node];

    public Use? OnlyUse(Expr node) => uses[node] is [var use] ? use : null;

    /// <summary>Whether a value that is read on the way to the next one is not needed after it, so that the two can share a local.</summary>
    public bool GivesWay(Expr value, Expr next)
    {
        // What a variable holds after its loop is read through a node of its own.
        if (carried.TryGetValue(value, out Statement.Carried? variable))
            return variable.Next == next && uses[value].Count(use => use?.User?.Op != Op.Variable) == 1;
        return uses[value].Count == 1 && value.Depth == next.Depth - (carried.ContainsKey(next) ? 1 : 0);
    }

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
        if (!uses.TryGetValue(node, out List<Use?>? known))
        {
            uses[node] = known = [];
            pending.Push(node);
        }

        known.Add(use);
    }

    /// <summary>A node that uses a value, or null for a store; and how many loops enclose it.</summary>
    internal sealed record Use(Expr? User, int Depth);
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Emit;

/// <summary>Finds the nodes that a kernel's stores need, and which of them can be written inside their one user.</summary>
internal sealed class Liveness
{
    // For each live node, its one user; null if it has several, or is stored or carried.
    private readonly Dictionary<Expr, Expr?> users = [];
    private readonly Dictionary<Expr, Statement.Carried> carried = [];
    private readonly Stack<Expr> pending = [];

    public Liveness(Graph graph)
    {
        Visit(graph.Body);
        while (pending.Count > 0)
        {
            Expr node = pending.Pop();
            foreach (Expr operand in node.Operands)
                Use(operand, node);
            if (carried.TryGetValue(node, out Statement.Carried? variable))
            {
                Use(variable.Seed, null);
                Use(variable.Next, null);
            }
        }
    }

    public bool IsLive(Expr node) => users.ContainsKey(node);

    /// <summary>A load is written where it is used, and a product joins the sum that uses it as fused multiply-adds.</summary>
    public bool IsInlined(Expr node) =>
        node.Op is Op.Number or Op.Variable
        || (node.Name is null && users[node] is { } user && user.Epoch == node.Epoch
            && (node.Op is Op.Load or Op.Broadcast || (node.Op is Op.Multiply or Op.Negate && user.Op is Op.Add or Op.Subtract or Op.Negate)));

    private void Visit(IEnumerable<Statement> statements)
    {
        foreach (Statement statement in statements)
        {
            if (statement is Statement.Store store)
                Use(store.Value, null);
            if (statement is not Statement.Loop loop)
                continue;
            foreach (Statement.Carried variable in loop.Variables)
                carried[variable.Variable] = variable;
            Visit(loop.Body);
        }
    }

    private void Use(Expr node, Expr? user)
    {
        bool isFirst = !users.ContainsKey(node);
        users[node] = isFirst ? user : null;
        if (isFirst)
            pending.Push(node);
    }
}

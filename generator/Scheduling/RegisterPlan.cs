using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Scheduling;

/// <summary>
/// What a kernel does to get by with 16 registers, beside computing each value only when it is first needed. It is read off the
/// graph, and changes no bit of a result.
/// </summary>
internal sealed class RegisterPlan
{
    // The complex values that can stay in registers through a loop, and leave half of them to its body.
    private const int MostHeld = 4;

    private readonly Liveness liveness;
    private readonly bool keepsHeld;

    public RegisterPlan(Graph graph, Liveness liveness)
    {
        this.liveness = liveness;
        keepsHeld = liveness.Nodes.Count(node => IsArgument(node) && IsHeld(node)) <= MostHeld;
        FencePlace = (graph.Body.FirstOrDefault(statement => statement is Statement.Store or Statement.Define { Value.IsMutable: true }) as Statement.Store)?.Place;
    }

    /// <summary>The place that the kernel writes first. Until then it is free for fences.</summary>
    public string? FencePlace { get; }

    /// <summary>Whether a load is better read at each use than kept.</summary>
    public bool Rereads(Expr node) => IsArgument(node) && !(keepsHeld && IsHeld(node));

    /// <summary>
    /// Whether to store a value as soon as it is finished. The long products of a kernel read the same keys, and with no store between
    /// them the JIT keeps these for the next one, and spills all else.
    /// </summary>
    public bool Fences(Expr node) => FencePlace is not null && node.Name is not null && Factors(node, node.Name) >= Terms.Run
        && !liveness.Uses(node).Any(use => use?.User is { } user && (user.Op == Op.Reciprocal || (user.Op == Op.Multiply && user.Name == node.Name)));

    private static bool IsArgument(Expr node) => node is { Op: Op.Load or Op.Broadcast, IsMutable: false, IsConstant: false, IsReal: false };

    private static int Factors(Expr node, string name) => node.Op == Op.Multiply && node.Name == name ? node.Operands.Sum(operand => Factors(operand, name)) : 1;

    // Whether a loop uses it that it was read before.
    private bool IsHeld(Expr node) => liveness.Uses(node).Any(use => use?.Depth > node.Depth);
}

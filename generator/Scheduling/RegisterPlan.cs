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

    // The subtractions that make a value the start of many gaps.
    private const int FewestGaps = 4;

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
    /// Whether to store a value as soon as it is finished: a long product, or the inverse of one. They all read the same keys, and with
    /// no store between them the JIT keeps these for the next one, and spills all else.
    /// </summary>
    public bool Fences(Expr node) => FencePlace is not null && (node.Op == Op.Reciprocal
        ? IsLongProduct(node.Operands[0])
        : IsLongProduct(node) && !liveness.Uses(node).Any(use => use?.User is { } user && (user.Op == Op.Reciprocal || IsPartOf(user, node.Name!))));

    /// <summary>
    /// The values to compute first on the way to a result: those that many gaps start from. If each came just before its gaps, these
    /// would fill the processor's queue while they wait for it.
    /// </summary>
    /// <param name="result">The result.</param>
    /// <param name="done">What is already computed.</param>
    public List<Expr> Early(Expr result, HashSet<Expr> done)
    {
        (List<Expr> early, HashSet<Expr> seen) = ([], []);
        Visit(result);
        return early;

        void Visit(Expr node)
        {
            if (done.Contains(node) || !seen.Add(node) || IsArgument(node))
                return;
            if (liveness.Uses(node).Count(use => use?.User?.Op == Op.Subtract) >= FewestGaps)
                early.Add(node);
            foreach (Expr operand in node.Operands)
                Visit(operand);
        }
    }

    /// <summary>
    /// Whether each multiply-add of a value is to be a statement that adds to its local. Otherwise the JIT first copies a factor to
    /// another register. A value with several users may not get a register, and would then be stored after each statement.
    /// </summary>
    /// <param name="node">The value.</param>
    /// <param name="locals">The locals of the method.</param>
    /// <param name="multiplyAdds">Its multiply-adds so far.</param>
    public bool AddsInPlace(Expr node, int locals, int multiplyAdds) => locals <= Budget.InPlaceLocals && multiplyAdds <= Budget.InPlaceSteps
        && (node.Depth > 0 || liveness.Uses(node).Select(use => use?.User).Distinct().Count() == 1);

    private static bool IsArgument(Expr node) => node is { Op: Op.Load or Op.Broadcast, IsMutable: false, IsConstant: false, IsReal: false };

    private static bool IsLongProduct(Expr node) => node.Name is not null && Factors(node, node.Name) >= Terms.Run;

    private static int Factors(Expr node, string product) => IsPartOf(node, product) ? node.Operands.Sum(operand => Factors(operand, product)) : 1;

    // The steps of a product share its name, and a division ends it.
    private static bool IsPartOf(Expr node, string product) => node.Op == Op.Multiply && node.Name == product && node.Operands[1].Op != Op.Reciprocal;

    // Whether a loop uses it that it was read before.
    private bool IsHeld(Expr node) => liveness.Uses(node).Any(use => use?.Depth > node.Depth);
}

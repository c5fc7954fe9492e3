namespace BetheGen.Generator.Graphs;

/// <summary>Derivatives by one variable. What it has not been told about, and cannot work out from the operands, is constant.</summary>
/// <param name="suffix">What the name of a derivative adds to that of its value.</param>
internal sealed class Derivative(string suffix)
{
    private readonly Dictionary<Expr, Func<Expr>> slopes = [];

    public Derivative(string suffix, params (Expr Value, Expr Slope)[] known)
        : this(suffix)
    {
        foreach ((Expr value, Expr slope) in known)
            Tell(value, () => slope);
    }

    /// <summary>Gives a value its derivative, which is built only if it is needed, and returns the value.</summary>
    public Expr Tell(Expr value, Func<Expr> slope)
    {
        slopes[value] = slope;
        return value;
    }

    /// <summary>The derivative of an expression that no loop has carried.</summary>
    public Expr Of(Expr node)
    {
        if (slopes.TryGetValue(node, out Func<Expr>? known))
            return Name(known());
        IReadOnlyList<Expr> x = node.Operands;
        Expr slope = node.Op switch
        {
            Op.Number or Op.Load or Op.Broadcast => node.Graph.Number(0),
            Op.Add => Of(x[0]) + Of(x[1]),
            Op.Subtract => Of(x[0]) - Of(x[1]),
            Op.Negate => -Of(x[0]),
            Op.Multiply when x[0] == x[1] => 2 * x[0] * Of(x[0]),
            Op.Multiply => (Of(x[0]) * x[1]) + (x[0] * Of(x[1])),
            Op.Reciprocal => -(node * Of(x[0])) * node,
            Op.IfNegative => Expr.IfNegative(x[0], Of(x[1]), Of(x[2])),
            Op.Call when x.All(operand => Of(operand).Is(0)) => node.Graph.Number(0),
            _ => throw new InvalidOperationException($"{node.Op} has no derivative."),
        };
        slopes[node] = () => slope;
        return Name(slope);

        Expr Name(Expr value) => node.Name is null || value.Op is Op.Number or Op.Load ? value : value.Named(node.Name + suffix);
    }
}

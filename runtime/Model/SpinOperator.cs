namespace BetheGen;

/// <summary>An operator on one site, with the ordinary matrix elements of its spin.</summary>
public enum SpinOperator
{
    /// <summary>Sᶻ.</summary>
    Z,

    /// <summary>S⁺, which takes a magnon away.</summary>
    Plus,

    /// <summary>S⁻, which adds one.</summary>
    Minus,
}

internal static class SpinOperators
{
    /// <summary>The change in the number of magnons.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is no operator.</exception>
    public static int Magnons(this SpinOperator op) => op switch
    {
        SpinOperator.Z => 0,
        SpinOperator.Plus => -1,
        SpinOperator.Minus => 1,
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Give SpinOperator.Z, Plus or Minus."),
    };

    /// <summary>The adjoint, which up to a sign is also the operator with every spin reversed.</summary>
    public static SpinOperator Adjoint(this SpinOperator op) => op == SpinOperator.Z ? op : op == SpinOperator.Plus ? SpinOperator.Minus : SpinOperator.Plus;
}

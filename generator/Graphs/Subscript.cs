namespace BetheGen.Generator.Graphs;

/// <summary>An integer in generated code: a constant, or C# text plus a constant. Arithmetic folds what is known.</summary>
/// <param name="Text">The part known only at run time, or null.</param>
/// <param name="Offset">The constant part.</param>
/// <param name="Depth">How many loops enclose the innermost variable of the text.</param>
internal readonly record struct Subscript(string? Text, int Offset, int Depth)
{
    public bool IsConstant => Text is null;

    public static implicit operator Subscript(int value) => new(null, value, 0);

    public static Subscript operator +(Subscript a, Subscript b) =>
        new(a.Text is null ? b.Text : b.Text is null ? a.Text : $"{a.Text} + {b.Text}", a.Offset + b.Offset, Math.Max(a.Depth, b.Depth));

    public static Subscript operator -(Subscript a, Subscript b) =>
        b.Text is null ? a + -b.Offset : new($"{a} - {b.Operand}", 0, Math.Max(a.Depth, b.Depth));

    public static Subscript operator *(Subscript a, Subscript b) =>
        a == 0 || b == 1 ? a : b == 0 || a == 1 ? b : Compute("{0} * {1}", (x, y) => x * y, a, b, binds: true);

    /// <summary>A parameter of the method, or another value that no loop changes.</summary>
    public static Subscript Parameter(string name) => new(name, 0, 0);

    public static Subscript Min(Subscript a, Subscript b) => Compute("Math.Min({0}, {1})", Math.Min, a, b, binds: true);

    /// <summary>2 to a power.</summary>
    public static Subscript Bit(Subscript position) => Compute("{0} << {1}", (x, y) => x << y, 1, position);

    /// <summary>Any other operation, given both as C# text and as a function.</summary>
    public static Subscript Compute(string format, Func<int, int, int> function, Subscript a, Subscript b, bool binds = false)
    {
        if (a.IsConstant && b.IsConstant)
            return function(a.Offset, b.Offset);
        string text = string.Format(System.Globalization.CultureInfo.InvariantCulture, format, a.Operand, b.Operand);
        return new(binds ? text : $"({text})", 0, Math.Max(a.Depth, b.Depth));
    }

    private string Operand => IsConstant || (Offset == 0 && !Text!.Contains(" + ") && !Text.Contains(" - ")) ? ToString() : $"({this})";

    public override string ToString() =>
        Text is null ? Literal.Of(Offset) : Offset == 0 ? Text : Offset > 0 ? $"{Text} + {Literal.Of(Offset)}" : $"{Text} - {Literal.Of(-Offset)}";
}

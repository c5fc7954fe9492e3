namespace BetheGen.Generator.Graphs;

/// <summary>A step of a kernel, in the order in which the formula made it.</summary>
internal abstract record Statement
{
    internal sealed record Define(Expr Value) : Statement;

    internal sealed record Store(string Place, Expr Value, bool IsReal = false) : Statement;

    /// <summary>The length of a parameter. Checked once, it spares constant indices their own check.</summary>
    internal sealed record Length(string Name, int Count) : Statement;

    internal sealed record Comment(string Text) : Statement;

    /// <summary>A line of C# with no complex arithmetic in it.</summary>
    internal sealed record Line(string Text) : Statement;

    internal sealed record Loop(string Header, IReadOnlyList<Statement> Body, IReadOnlyList<Carried> Variables) : Statement;

    /// <summary>A variable of a loop, its value before the first pass, and its value after each.</summary>
    internal sealed record Carried(Expr Variable, Expr Seed, Expr Next);
}

namespace BetheGen.Generator.Emit;

/// <summary>The types in which a kernel is printed.</summary>
/// <param name="Item">A complex value that differs from lane to lane.</param>
/// <param name="Shared">One that all lanes share.</param>
/// <param name="Real">A real value.</param>
/// <param name="Shift">A function such as sh(u + c).</param>
internal sealed record Dialect(string Item, string Shared, string Real, string Shift = "Shift")
{
    public static Dialect Lanes { get; } = new("Packet<V>", "Number", "V");

    /// <summary>Lanes with arithmetic, as the solvers hold them.</summary>
    public static Dialect PathLanes { get; } = new("N", "Number", "V");

    public static Dialect Complex { get; } = new("Complex", "Complex", "double");

    public static Dialect Double { get; } = new("double", "double", "double");

    /// <summary>Any of the runtime's IScalar.</summary>
    public static Dialect AnyScalar { get; } = new("T", "T", "double", "Shift<T>");

    public string Spell(string text) =>
        text.IndexOf('{') < 0 ? text : text.Replace("{Item}", Item).Replace("{Shared}", Shared).Replace("{Real}", Real).Replace("{Shift}", Shift);
}

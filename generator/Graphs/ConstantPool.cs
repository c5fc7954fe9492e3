namespace BetheGen.Generator.Graphs;

/// <summary>The fields of a model's Constants class: what the parameters fix, computed once when the model is made.</summary>
internal sealed class ConstantPool
{
    private readonly List<Field> fields = [];

    public IReadOnlyList<Field> Fields => fields;

    /// <summary>Declares a field unless it exists, and returns its place.</summary>
    /// <param name="type">Its type; the printer chooses {Shared} and {Shift}.</param>
    /// <param name="name">Its name.</param>
    /// <param name="meaning">What it is, in the paper's notation.</param>
    /// <param name="value">C# text, in terms of the parameters <c>p</c> and, in a table, of the index <c>i</c>.</param>
    /// <param name="entry">The table's length and the entry wanted, if it is a table.</param>
    public (string Place, int Depth) Declare(string type, string name, string meaning, string value, TableEntry? entry = null)
    {
        Field field = entry is { } table
            ? new($"{type}[]", name, meaning, $"ParameterValues.Table<{type}>({table.Length}, i => {value})")
            : new(type, name, meaning, value);
        if (fields.Find(known => known.Name == name) is not { } existing)
            fields.Add(field);
        else if (existing != field)
            throw new InvalidOperationException($"Two constants are named {name}.");
        return entry is { Index: var index } ? ($"c.{name}[{index}]", index.Depth) : ($"c.{name}", 0);
    }

    public Expr Complex(Graph graph, string name, string meaning, string value, TableEntry? entry = null)
    {
        (string place, int depth) = Declare("{Shared}", name, meaning, value, entry);
        return graph.Load(Op.Broadcast, place, depth).Named(LocalName(name));
    }

    public Expr Real(Graph graph, string name, string meaning, string value, TableEntry? entry = null)
    {
        (string place, int depth) = Declare("double", name, meaning, value, entry);
        return graph.Load(Op.Broadcast, place, depth, isReal: true).Named(LocalName(name));
    }

    public static string LocalName(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    internal sealed record Field(string Type, string Name, string Meaning, string Value);
}

internal readonly record struct TableEntry(Subscript Length, Subscript Index);

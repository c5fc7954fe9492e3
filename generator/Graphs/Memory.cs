namespace BetheGen.Generator.Graphs;

/// <summary>Complex values that a formula reads and writes by index.</summary>
internal interface IMemory
{
    Expr this[Subscript index] { get; set; }
}

/// <summary>A span in generated code.</summary>
internal sealed class SpanMemory(Graph graph, string name, Op load, bool isMutable) : IMemory
{
    public string Name => name;

    public Expr this[Subscript index]
    {
        get => isMutable ? graph.LoadMutable($"{name}[{index}]") : graph.Load(load, $"{name}[{index}]", index.Depth);
        set => graph.Store($"{name}[{index}]", value);
    }
}

/// <summary>What takes a span's place in unrolled code: every index is a constant, and the values stay in locals.</summary>
internal sealed class LocalMemory : IMemory
{
    private readonly Dictionary<Subscript, Expr> values = [];

    public Expr this[Subscript index]
    {
        get => values[index];
        set => values[index] = value;
    }
}

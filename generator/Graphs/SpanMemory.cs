namespace BetheGen.Generator.Graphs;

/// <summary>A span of complex values in generated code, which a formula reads and writes by index.</summary>
internal sealed class SpanMemory(Graph graph, string name, Op load, bool isMutable)
{
    public string Name => name;

    public Expr this[Subscript index]
    {
        get => isMutable ? graph.LoadMutable($"{name}[{index}]") : graph.Load(load, $"{name}[{index}]", index.Depth);
        set => graph.Store($"{name}[{index}]", value);
    }
}

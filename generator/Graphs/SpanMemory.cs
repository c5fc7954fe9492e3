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

    /// <summary>A field of an entry, in a span of structs that the kernel only reads.</summary>
    public Expr Field(Subscript index, string field, string local, bool isReal = false) => graph.Load(load, $"{name}[{index}].{field}", index.Depth, isReal).Named(local);

    /// <summary>Writes values from the start of the span.</summary>
    public void Fill(params Expr[] values)
    {
        for (int i = 0; i < values.Length; i++)
            this[i] = values[i];
    }
}

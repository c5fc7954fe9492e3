using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Families;

/// <summary>A family's kernels, sorted by the classes that they go into.</summary>
internal sealed class KernelPlan
{
    public KernelPlan(Family family)
    {
        Graph[] kernels = [.. family.Kernels()];
        InLanes = [.. kernels.Where(graph => !graph.IsCareful)];
        InComplex = [.. kernels.Where(graph => graph.IsCareful || !Array.Exists(kernels, twin => twin.IsCareful && twin.Signature == graph.Signature))];
    }

    /// <summary>The kernels that are printed at every vector width.</summary>
    public IReadOnlyList<Graph> InLanes { get; }

    /// <summary>Every kernel once: its careful form if it has one, and otherwise the graph of the lanes.</summary>
    public IReadOnlyList<Graph> InComplex { get; }
}

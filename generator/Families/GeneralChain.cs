using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Families;

/// <summary>The open chain with full K matrices, which has operators and no ansatz.</summary>
internal sealed class GeneralChain(ShapeSpec? shape) : OpenChain(shape)
{
    public override bool HasTable => false;

    public override IEnumerable<Graph> Kernels() => Operators();

    public override IEnumerable<Graph> PreciseKernels() => [];

    public override IEnumerable<Graph> PathKernels() => [];

    protected override Expr Phi(Graph graph, string end, char mark) => Model.Constants.Complex(graph, $"{end}Phi", $"φ{mark}", $"p.{end}.Phi");
}

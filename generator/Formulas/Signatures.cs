namespace BetheGen.Generator.Formulas;

/// <summary>The declarations of the kernels, which override those of the runtime's LaneKernels and ScalarKernels.</summary>
internal static class Signatures
{
    public const string Key = $"{Override} Key({Point}, {Result})";
    public const string Eigenvalue = $"{Override} Eigenvalue({Point}, {Sites}, {Shared} roots, {Result})";
    public const string Equation = $"{Override} Equation({Point}, {Sites}, {Input} others, {Result})";
    public const string FirstOrder = $"{Override} FirstOrder({Point}, {Sites}, {Input} others, {Result}, {Output} work)";
    public const string HigherOrders = $"{Override} HigherOrders({Input} firstOrder, {Result})";
    public const string Gate = $"{Override} Gate(GateKind kind, int site, {GateParameters})";

    public const string JacobianRow = $"{Override} JacobianRow({Point}, {Sites}, {Input} others, {Result})";
    public const string ScaledRow = $"{Override} ScaledRow({Point}, {Sites}, {Input} others, {Result})";
    public const string RootWeights = $"{Override} RootWeights(int side, {Point}, {Sites}, {Result})";
    public const string PairWeights = $"{Override} PairWeights(int side, {Points}, {Result})";
    public const string Ends = $"{Override} Ends({Point}, {Result})";
    public const string Dressing = $"{Override} Dressing(int side, int order, {Point}, {Result})";
    public const string LaxWeights = $"public override bool LaxWeights({LaxWeightsParameters})";
    public const string Energy = $"{Override} Energy(int site, {Point}, {Sites}, {Shared} roots, {Result})";
    public const string GaudinWeights = $"{Override} GaudinWeights({Points}, {Result})";
    public const string CreationWeights = $"{Override} CreationWeights({Points}, {Result})";

    public const string GateParameters = $"{Output} panel, ReadOnlySpan<int> rows, {Shared} weights";
    public const string LaxWeightsParameters = $"int site, {Points}, {Output} exact, {Output} scaled";

    private const string Override = "public override void";
    private const string Input = "ReadOnlySpan<Packet<V>>", Output = "Span<Packet<V>>", Shared = "ReadOnlySpan<Packet<double>>";
    private const string Point = $"{Input} point", Points = $"{Input} points", Sites = $"{Shared} sites", Result = $"{Output} result";
}

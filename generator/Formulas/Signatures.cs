namespace BetheGen.Generator.Formulas;

/// <summary>The declarations of the kernels, which override those of the runtime's LaneKernels and ComplexKernels.</summary>
internal static class Signatures
{
    public const string Key = $"{Override} Key({Lanes} point, {LaneOutput} result)";
    public const string HigherOrders = $"{Override} HigherOrders({Lanes} firstOrder, {LaneOutput} result)";
    public const string PathRow =
        $"{Override} PathRow(int root, {Lanes} roots, {Lanes} couplings, ReadOnlySpan<int> weights, {LaneOutput} matrix, {LaneOutput} factors, {LaneOutput} ratios)";
    public const string GaudinPathRow = $"{Override} GaudinPathRow(int root, {Lanes} roots, {Shared} sites, {Lanes} couplings, {LaneOutput} row, {LaneOutput} nearest)";
    public const string Gate = $"{Override} Gate(GateKind kind, int site, {GateParameters})";
    public const string GateParameters = $"{LaneOutput} panel, ReadOnlySpan<int> rows, {Shared} weights";

    public const string JacobianRow = $"{Override} JacobianRow({Point}, {Sites}, {Input} others, {Result})";
    public const string ScaledRow = $"{Override} ScaledRow({Point}, {Sites}, {Input} others, {Result})";
    public const string RootWeights = $"{Override} RootWeights(int side, {Point}, {Sites}, {Result})";
    public const string PairWeights = $"{Override} PairWeights(int side, {Points}, {Result})";
    public const string Ends = $"{Override} Ends({Point}, {Result})";
    public const string Dressing = $"{Override} Dressing(int order, {Point}, {Result})";
    public const string LaxWeights = $"public override bool LaxWeights({LaxWeightsParameters})";
    public const string LaxWeightsParameters = $"int site, {Points}, {Output} exact, {Output} scaled";
    public const string Energy = $"{Override} Energy(int site, {Point}, {Sites}, {Input} roots, {Result})";
    public const string GaudinWeights = $"{Override} GaudinWeights({Points}, {Result})";
    public const string CreationWeights = $"{Override} CreationWeights({Points}, {Result})";

    private const string Override = "public override void";
    private const string Lanes = "ReadOnlySpan<Packet<V>>", LaneOutput = "Span<Packet<V>>", Shared = "ReadOnlySpan<Number>";
    private const string Input = "ReadOnlySpan<Complex>", Output = "Span<Complex>";
    private const string Point = $"{Input} point", Points = $"{Input} points", Sites = $"{Input} sites", Result = $"{Output} result";

    public static string Eigenvalue(bool careful) => Twin(careful, $"Eigenvalue({Lanes} point, {Shared} sites, {Shared} roots, {LaneOutput} result)");

    public static string Equation(bool careful) => Twin(careful, $"Equation({Lanes} point, {Shared} sites, {Lanes} others, {LaneOutput} result)");

    public static string FirstOrder(bool careful) => Twin(careful, $"FirstOrder({Lanes} point, {Shared} sites, {Lanes} others, {LaneOutput} result, {LaneOutput} work)");

    private static string Twin(bool careful, string method) => $"{Override} {(careful ? method.Replace("Packet<V>", "Complex").Replace("Number", "Complex") : method)}";
}

namespace BetheGen.Generator.Formulas;

/// <summary>The declarations of the kernels, which override those of the runtime's LaneKernels, ComplexKernels, PreciseKernels and PathKernels.</summary>
internal static class Signatures
{
    public const string Key = $"{Override} Key({Point}, {Result})";
    public const string Eigenvalue = $"{Override} Eigenvalue({Point}, {Sites}, {Shared} roots, {Result})";
    public const string Equation = $"{Override} Equation({Point}, {Sites}, {Input} others, {Result})";
    public const string FirstOrder = $"{Override} FirstOrder({Point}, {Sites}, {Input} others, {Result}, {Output} work)";
    public const string HigherOrders = $"{Override} HigherOrders({Input} firstOrder, {Result})";
    public const string ProductColumn = $"{Override} ProductColumn({Point}, {Input} weights, {Shared} solution, {Result})";
    public const string Gate = $"{Override} Gate(GateKind kind, int site, {GateParameters})";
    public const string GateParameters = $"{Output} panel, ReadOnlySpan<int> rows, {Shared} weights";

    public const string JacobianRow = $"{Override} JacobianRow({Point}, {Sites}, {Input} others, {Result})";
    public const string ScaledRow = $"{Override} ScaledRow({Point}, {Sites}, {Input} others, {Result})";
    public const string ProductWeights = $"{Override} ProductWeights(int k, {Shared} solution, {Input} roots, {Sites}, {Result})";
    public const string RootWeights = $"{Override} RootWeights(int side, {Point}, {Sites}, {Result})";
    public const string PairWeights = $"{Override} PairWeights(int side, {Points}, {Result})";
    public const string Ends = $"{Override} Ends({Point}, {Result})";
    public const string Dressing = $"{Override} Dressing(int order, {Point}, {Result})";
    public const string LaxWeights = $"public override bool LaxWeights({LaxWeightsParameters})";
    public const string LaxWeightsParameters = $"int site, {Points}, {Output} exact, {Output} scaled";
    public const string Energy = $"{Override} Energy(int site, {Point}, {Sites}, {Input} roots, {Result})";
    public const string GaudinWeights = $"{Override} GaudinWeights({Points}, {Result})";
    public const string CreationWeights = $"{Override} CreationWeights({Points}, {Result})";

    public const string StochasticWeights = $"{StockOverride} StochasticWeights(int site, {Points}, {Result})";
    public const string SiteGauge = $"{StockOverride} SiteGauge(int site, {Point}, {Output} drift, {Output} before, {Output} after)";
    public const string CopyGauge = $"{StockOverride} CopyGauge({Point}, {Input} drift, {Result})";

    public const string LaxEntries = $"{Override} LaxEntries(int site, {Point}, {Output} diagonal, {Output} hopProducts)";
    public const string GaudinRow = $"{Override} GaudinRow(int root, {Input} roots, ReadOnlySpan<PathPole<{{Item}}>> poles, in PathField<{{Item}}> field, {Output} row, out {{Real}} nearest)";
    public const string MagnonRow = $"{Override} MagnonRow(int root, ReadOnlySpan<PathWave<{{Item}}, {{Real}}>> waves, ReadOnlySpan<PathWall<{{Item}}>> ends, in {{Item}} deltaRate, "
        + $"{Output} matrix, {Output} factors, {Output} products)";
    public const string GeneralProducts = $"{Override} GeneralProducts({GeneralRoot}, ReadOnlySpan<int> starts, ReadOnlySpan<PathSite<{{Item}}>> sites, ReadOnlySpan<int> ranges, {Output} products)";
    public const string GeneralTerms = $"{Override} GeneralTerms({GeneralRoot}, {Input} products, ReadOnlySpan<int> links, {Output} terms, {Output} inverses)";

    private const string GeneralRoot = "int root, ReadOnlySpan<PathPoint<{Item}>> roots, ReadOnlySpan<PathFactor<{Item}>> factors";
    private const string Override = "public override void", StockOverride = "internal override void";
    private const string Input = "ReadOnlySpan<{Item}>", Output = "Span<{Item}>", Shared = "ReadOnlySpan<{Shared}>";
    private const string Point = $"{Input} point", Points = $"{Input} points", Sites = $"{Shared} sites", Result = $"{Output} result";

    public static string ChainRow(bool rational) => $"{Override} {(rational ? "RationalChainRow" : "ChainRow")}(int root, ReadOnlySpan<PathRoot<{{Item}}, {{Real}}>> roots, in PathCouplings<{{Item}}> couplings, "
        + $"ReadOnlySpan<PathAnchor<{{Item}}>> anchors, ReadOnlySpan<int> weights, {Output} matrix, {Output} factors, {Output} ratios)";
}

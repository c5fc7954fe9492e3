using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The chain with full reflection matrices. It has operators and no Bethe ansatz.</summary>
internal sealed class GeneralChain(ChainShape shape, ChainParameters parameters) : OpenChain(shape, parameters)
{
    public override CallChecks Calls { get; } = new(shape, rootCount: null, hasTable: false);

    public override StockKernels Stock { get; } = new GeneralChainStock();
}

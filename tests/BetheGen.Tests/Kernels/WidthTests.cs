using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BetheGen.Tests;

/// <summary>The other tests run every width that the process has. These show which those were: one that it lacks is skipped.</summary>
public class WidthTests
{
    [Width(128)]
    public void Bits128() => Agrees(VectorWidth.Narrow);

    [Width(256)]
    public void Bits256() => Agrees(VectorWidth.Narrow);

    [Width(512)]
    public void Bits512() => Agrees(VectorWidth.Wide);

    private static void Agrees(VectorWidth width)
    {
        Assert.Contains(width, GeneratedModels.Widths);
        var shape = new ChainShape([0.5, 1, 1.5], 3, Boundary.Triangular);
        ChainParameters parameters = new Draw(1).Chain(shape);
        Close.Equal(Values(new InterpretedChain(shape, parameters)), Values(GeneratedModels.Chain(shape, parameters, new() { Width = width })), 1e-10);

        static Complex[] Values(ITransferMatrix model) => [.. EveryKernel.Run(model, 1).SelectMany(kernel => kernel.Values)];
    }

    private sealed class WidthAttribute : FactAttribute
    {
        public WidthAttribute(int bits)
        {
            Bits = bits;
            Skip = (bits == 8 * Vector512<byte>.Count ? Avx512F.IsSupported : bits == 8 * Vector<byte>.Count) ? null : $"This process has no vectors of {bits} bits.";
        }

        public int Bits { get; }
    }
}

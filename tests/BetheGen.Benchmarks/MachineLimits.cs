using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BetheGen.Kernels;

namespace BetheGen.Benchmarks;

/// <summary>What one core can do at best: fused multiply-adds at the widest width, and a copy too large for any cache.</summary>
public class MachineLimits
{
    public const int MultiplyAdds = 10 * 8 * 10_000, CopiedBytes = 1 << 29;

    private readonly Lazy<(byte[] Source, byte[] Target)> buffers = new(() => ([.. Enumerable.Repeat((byte)1, CopiedBytes)], new byte[CopiedBytes]));

    public double Factor { get; set; } = 0.5;

    [Benchmark]
    public bool MultiplyAdd() => Vector512.IsHardwareAccelerated ? Chains<Vector512<double>, WideLanes>(Factor) : Chains<Vector<double>, NarrowLanes>(Factor);

    [Benchmark]
    public void Copy() => buffers.Value.Source.AsSpan().CopyTo(buffers.Value.Target);

    // Ten independent chains hide the latency.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Chains<T, TLanes>(double factor)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        T x = TLanes.Create(factor), a = x, b = TLanes.Add(a, x), c = TLanes.Add(b, x), d = TLanes.Add(c, x), e = TLanes.Add(d, x);
        T f = TLanes.Add(e, x), g = TLanes.Add(f, x), h = TLanes.Add(g, x), j = TLanes.Add(h, x), k = TLanes.Add(j, x);
        for (int i = 0; i < MultiplyAdds / 10 / TLanes.Count; i++)
        {
            (a, b, c, d, e) = (TLanes.Fma(a, x, x), TLanes.Fma(b, x, x), TLanes.Fma(c, x, x), TLanes.Fma(d, x, x), TLanes.Fma(e, x, x));
            (f, g, h, j, k) = (TLanes.Fma(f, x, x), TLanes.Fma(g, x, x), TLanes.Fma(h, x, x), TLanes.Fma(j, x, x), TLanes.Fma(k, x, x));
        }

        return TLanes.AllWithin(TLanes.Add(TLanes.Fma(TLanes.Fma(a, b, c), d, e), TLanes.Fma(TLanes.Fma(f, g, h), j, k)), 9);
    }
}

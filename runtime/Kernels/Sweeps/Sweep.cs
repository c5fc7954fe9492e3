namespace BetheGen.Kernels;

/// <summary>An operator as one pass over the sites: copies of the state, each with a weight; a gate on each site; a weighted sum of the copies.</summary>
internal unsafe struct Sweep
{
    public const int MostSites = 27;

    public int Copies;

    /// <summary>The weights of the copies before the first gate, and after the last.</summary>
    public Complex* Start, End;

    /// <summary>The weights of each site's gate, <see cref="WeightStride"/> apart.</summary>
    public Complex* Weights;

    public int WeightStride;

    public fixed byte Kinds[MostSites];

    /// <summary>If set, no copy has more magnons than this; the result is then written only where it can be filled.</summary>
    public int? MostMagnons;

    /// <summary>Whether to add to the result.</summary>
    public bool Accumulates;

    /// <summary>
    /// 1 if a gate can leave out the rows in which the other sites have all <see cref="MostMagnons"/>. Of a chain's copies only X₁₂
    /// reaches those, at level 0, where only the exact gate does anything.
    /// </summary>
    public readonly int IdleMagnons(int site) => Kinds[site] is (byte)GateKind.ScaledLax or (byte)GateKind.StochasticLax ? 1 : 0;

    public readonly Span<Complex> WeightsOf(int site) => new(Weights + (site * WeightStride), WeightStride);

    public readonly void Gate<T>(LaneKernels<T> kernels, int site, Span<Packet<T>> panel, ReadOnlySpan<int> rows)
        where T : unmanaged => kernels.Gate((GateKind)Kinds[site], site, panel, rows, new(Weights + (site * WeightStride), WeightStride));
}

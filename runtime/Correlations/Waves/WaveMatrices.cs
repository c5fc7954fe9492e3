using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>One complex matrix, which the wave kernels fill at one vector width. A root that is in the lanes has a column. It is for one thread.</summary>
internal abstract class WaveMatrices
{
    public abstract Complex this[int row, int column] { get; set; }

    public static WaveMatrices Of(VectorWidth width) => Widths.Resolve(width) switch
    {
        VectorWidth.Wide => new WaveMatrices<Vector512<double>, WideLanes>(new WideWaveKernels()),
        VectorWidth.Narrow => new WaveMatrices<Vector<double>, NarrowLanes>(new NarrowWaveKernels()),
        _ => new WaveMatrices<double, ScalarLanes>(new ScalarWaveKernels()),
    };

    /// <summary>For each root the products of s over the others, but for its links, and in its column the derivatives of the logarithm of their ratio.</summary>
    public abstract void Gaudin(WaveChain chain, Complex[] waves, WaveStrings strings, (ScaledComplex First, ScaledComplex Second)[] products);

    /// <summary>For each probe the products of s over all the roots.</summary>
    public abstract void Products(WaveChain chain, Complex[] probes, Complex[] roots, (ScaledComplex First, ScaledComplex Second)[] products);

    /// <summary>Starts a matrix with a row for each root and a column for each probe, from the terms of its equation. What else it has is zero.</summary>
    public abstract void Slavnov(WaveChain chain, Complex[] probes, Complex[] roots, (Complex First, Complex Second)[] terms, int size);

    /// <inheritdoc cref="LaneMatrix{T, TLanes}.Factor"/>
    public abstract ScaledComplex Factor();

    /// <inheritdoc cref="LaneMatrix{T, TLanes}.SolveLeft"/>
    public abstract void SolveLeft(Span<Complex> values);
}

internal sealed unsafe class WaveMatrices<T, TLanes>(WaveKernels<T> kernels) : WaveMatrices
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    // The roots after which a product must be brought back into range.
    private const int Run = 16;

    private LaneArray<T> memory = new(0);
    private LaneMatrix<T, TLanes> matrix;
    private Number[] others = [];

    public override Complex this[int row, int column]
    {
        [MethodImpl(Hot)]
        get => matrix[row, column];

        [MethodImpl(Hot)]
        set => matrix[row, column] = value;
    }

    [MethodImpl(Hot)]
    public override void Gaudin(WaveChain chain, Complex[] waves, WaveStrings strings, (ScaledComplex First, ScaledComplex Second)[] products)
    {
        Resize(waves.Length);
        Multiply(chain, waves, waves, strings, products);
    }

    public override void Products(WaveChain chain, Complex[] probes, Complex[] roots, (ScaledComplex First, ScaledComplex Second)[] products) =>
        Multiply(chain, probes, roots, strings: null, products);

    [MethodImpl(Hot)]
    public override void Slavnov(WaveChain chain, Complex[] probes, Complex[] roots, (Complex First, Complex Second)[] terms, int size)
    {
        Resize(size);
        Share(roots);
        matrix.Column<Packet<T>>(0).Clear();
        Packet<T>* both = stackalloc Packet<T>[2];
        for (int block = 0; block * TLanes.Count < probes.Length; block++)
        {
            for (int lane = 0, k = block * TLanes.Count; lane < TLanes.Count; lane++, k++)
            {
                LaneByLane<T>.Set(both, lane, k < probes.Length ? terms[k].First : 0);
                LaneByLane<T>.Set(both + 1, lane, k < probes.Length ? terms[k].Second : 0);
            }

            if (chain.IsOpen)
                kernels.OpenSlavnov(0, roots.Length, Lanes(probes, block, null), others, chain.Scattering, new(both, 2), matrix.Column<Packet<T>>(block), matrix.Stride);
            else
                kernels.RingSlavnov(0, roots.Length, Lanes(probes, block, null), others, chain.Scattering, new(both, 2), matrix.Column<Packet<T>>(block), matrix.Stride);
        }
    }

    public override ScaledComplex Factor() => matrix.Factor();

    public override void SolveLeft(Span<Complex> values) => matrix.SolveLeft(values);

    // Lanes past the last root get a wave that meets none.
    [MethodImpl(Hot)]
    private static WaveLanes<T> Lanes(Complex[] waves, int block, WaveStrings? strings)
    {
        WaveLanes<T> own = default;
        for (int lane = 0, k = block * TLanes.Count; lane < TLanes.Count; lane++, k++)
        {
            LaneByLane<T>.Set(&own.Wave, lane, k < waves.Length ? waves[k] : new(0.31, 0.43));
            if (strings is not null && k < waves.Length)
                (LaneByLane<T>.Lane(ref own.Index, lane), LaneByLane<T>.Lane(ref own.Before, lane), LaneByLane<T>.Lane(ref own.After, lane)) = (k, strings.Before[k], strings.After[k]);
        }

        return own;
    }

    [MethodImpl(Hot)]
    private void Multiply(WaveChain chain, Complex[] probes, Complex[] roots, WaveStrings? strings, (ScaledComplex First, ScaledComplex Second)[] products)
    {
        Share(roots);
        WaveScattering s = chain.Scattering;
        Packet<T>* totals = stackalloc Packet<T>[4];
        Packet<T>* powers = totals + 3;
        for (int block = 0; block * TLanes.Count < probes.Length; block++)
        {
            WaveLanes<T> own = Lanes(probes, block, strings);
            totals[0] = totals[1] = new() { Re = TLanes.Create(1) };
            totals[2] = *powers = default;
            for (int from = 0; from < roots.Length; from += Run)
            {
                int to = Math.Min(roots.Length, from + Run);
                if (strings is null && chain.IsOpen)
                    kernels.OpenProducts(from, to, own, others, s, new(totals, 2));
                else if (strings is null)
                    kernels.RingProducts(from, to, own, others, s, new(totals, 2));
                else if (chain.IsOpen)
                    kernels.OpenGaudin(from, to, own, others, s, matrix.Column<Packet<T>>(block), matrix.Stride, new(totals, 3));
                else
                    kernels.RingGaudin(from, to, own, others, s, matrix.Column<Packet<T>>(block), matrix.Stride, new(totals, 3));
                powers->Re = TLanes.Add(powers->Re, LaneComplex<T, TLanes>.TakePower(ref ((LaneComplex<T, TLanes>*)totals)[0]));
                powers->Im = TLanes.Add(powers->Im, LaneComplex<T, TLanes>.TakePower(ref ((LaneComplex<T, TLanes>*)totals)[1]));
            }

            for (int lane = 0, k = block * TLanes.Count; lane < TLanes.Count && k < probes.Length; lane++, k++)
            {
                Complex power = LaneByLane<T>.Get(powers, lane);
                products[k] = (new(LaneByLane<T>.Get(totals, lane), (long)power.Real), new(LaneByLane<T>.Get(totals + 1, lane), (long)power.Imaginary));
                if (strings is not null)
                    matrix[k, k] = LaneByLane<T>.Get(totals + 2, lane);
            }
        }
    }

    [MethodImpl(Hot)]
    private void Share(Complex[] roots)
    {
        if (others.Length < 2 * roots.Length)
            others = new Number[2 * roots.Length];
        for (int j = 0; j < roots.Length; j++)
            (others[2 * j], others[(2 * j) + 1]) = (roots[j], ComplexMath.Inverse(roots[j]));
    }

    // The array is pinned.
    private void Resize(int size)
    {
        long room = LaneMatrix<T, TLanes>.Room(size, isComplex: true);
        if (memory.Span.Length < room)
            memory = new(checked((int)room));
        matrix = new((T*)Unsafe.AsPointer(ref memory.Span[0]), size, isComplex: true);
    }
}

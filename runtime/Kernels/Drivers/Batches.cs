using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BetheGen.Kernels;

internal enum BatchKind
{
    Eigenvalues,
    Equations,
    Coefficients,
}

/// <summary>Items back to back: each a λ or a set of roots, and what it gives.</summary>
internal unsafe struct Batch
{
    public BatchKind Kind;
    public Complex* Input, Output;
    public int InputLength, OutputLength;

    /// <summary>For eigenvalues, the keys of the roots.</summary>
    public Complex* Roots;
}

/// <summary>What a model's points and keys depend on.</summary>
/// <param name="RootCount">The roots of a state.</param>
/// <param name="KeyLength">The packets in a key.</param>
/// <param name="Shift">What turns a λ or a root into the u of its point.</param>
/// <param name="IsRational">Whether the point of u is u, 1, 1.</param>
/// <param name="Sites">The keys of the sites.</param>
internal readonly record struct Spectral(int RootCount, int KeyLength, Complex Shift, bool IsRational, Complex[] Sites)
{
    public ReadOnlySpan<Number> SharedSites => MemoryMarshal.Cast<Complex, Number>(Sites);
}

/// <summary>Runs the kernels on points, at one vector width.</summary>
internal abstract unsafe class Batches
{
    /// <summary>The points of values + shift, one after another.</summary>
    public abstract void Points(ReadOnlySpan<Complex> values, Complex shift, Complex* points);

    /// <summary>The keys of sites or roots, one after another.</summary>
    public abstract void Keys(ReadOnlySpan<Complex> values, Complex* keys);

    /// <summary>The point of one λ and the keys of the roots, from one vector if they fit in it.</summary>
    public abstract void PointAndKeys(Complex lambda, ReadOnlySpan<Complex> roots, Complex* point, Complex* keys);

    public abstract void Run(in Batch batch, int first, int end);
}

/// <summary>Puts an item in each lane. Where the items run out, the last one fills the lanes that are left.</summary>
/// <param name="kernels">The kernels.</param>
/// <param name="spectral">The model.</param>
/// <param name="careful">What redoes an item whose result is not finite; null if this is that.</param>
[SkipLocalsInit]
internal sealed unsafe class Batches<T, TLanes>(LaneKernels<T> kernels, Spectral spectral, Batches? careful) : Batches
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private const int PointLength = Plane.PointLength, MostLanes = KernelSet.MostLanes;

    // The vectors of eigenvalues that go through each stage together.
    private const int VectorsInTurn = 16;

    // The results that are asked for ahead: 64 KiB.
    private const int MostPrefetched = 4096;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Points(ReadOnlySpan<Complex> values, Complex shift, Complex* points) => Convert(values, shift, toKeys: false, points);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Keys(ReadOnlySpan<Complex> values, Complex* keys) => Convert(values, spectral.Shift, toKeys: true, keys);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PointAndKeys(Complex lambda, ReadOnlySpan<Complex> roots, Complex* point, Complex* keys)
    {
        if (roots.Length >= TLanes.Count)
        {
            Points([lambda], spectral.Shift, point);
            Keys(roots, keys);
            return;
        }

        Vector256<int> offsets = Vector256<int>.Indices;
        Complex* values = stackalloc Complex[MostLanes * (2 * PointLength + 2)];
        var points = (Packet<T>*)(((nuint)(values + MostLanes) + 63) & ~(nuint)63);
        for (int lane = 0; lane < TLanes.Count; lane++)
            values[lane] = lane < roots.Length ? roots[lane] : lambda;
        Hyperbolic<T, TLanes>.Points(values, (int*)&offsets, spectral.Shift, spectral.IsRational, points);
        for (int i = 0; i < PointLength; i++)
            point[i] = LaneByLane<T>.Get(points + i, TLanes.Count - 1);
        int length = spectral.KeyLength;
        kernels.Key(new(points, PointLength), new(points + PointLength, length));
        for (int i = 0; i < length; i++)
        {
            for (int lane = 0; lane < roots.Length; lane++)
                keys[(lane * length) + i] = LaneByLane<T>.Get(points + PointLength + i, lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(in Batch batch, int first, int end)
    {
        if (batch.Kind == BatchKind.Eigenvalues)
        {
            Eigenvalues(batch, first, end);
            return;
        }

        int inputs = batch.InputLength, outputs = batch.OutputLength, keyCount = 2 * inputs * spectral.KeyLength;
        int tableLength = batch.Kind == BatchKind.Coefficients ? (inputs + 1) * (outputs / 2) : 0;
        using var scratch = new Scratch<Packet<T>>((PointLength * inputs) + keyCount + outputs + tableLength);
        Packet<T>* points = scratch.Pointer, keys = points + (PointLength * inputs), results = keys + keyCount;

        // Every coefficient is a factor of a term of the last.
        int firstChecked = batch.Kind == BatchKind.Coefficients ? outputs - 1 : 0;
        Offsets from = default, to = default;
        for (long item = first; item < end; item += TLanes.Count)
        {
            if (item == first || end - item < TLanes.Count)
            {
                Spread((int)(end - item), inputs, from.Lanes);
                Spread((int)(end - item), outputs, to.Lanes);
            }

            for (int i = 0; i < inputs; i++)
                Hyperbolic<T, TLanes>.Points(batch.Input + (item * inputs) + i, from.Lanes, spectral.Shift, spectral.IsRational, points + (PointLength * i));
            OnRoots(batch.Kind, points, keys, results, outputs, batch.Output + (item * outputs));
            if (!Store(results, outputs, firstChecked, batch.Output + (item * outputs), to.Lanes))
                Redo(batch, (int)item, (int)Math.Min(end, item + TLanes.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Spread(int itemsLeft, int stride, int* offsets) => (Vector256.Min(Vector256<int>.Indices, Vector256.Create(itemsLeft - 1)) * stride).Store(offsets);

    // Returns whether the values from a given one on are finite.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Store(Packet<T>* packets, int count, int firstChecked, Complex* target, int* offsets)
    {
        T sum = TLanes.Create(0);
        for (int i = firstChecked; i < count; i++)
            sum = TLanes.Add(sum, TLanes.Add(packets[i].Re, packets[i].Im));
        Runs<T, TLanes>.Scatter(packets, count, target, offsets);
        return TLanes.AllWithin(sum, double.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convert(ReadOnlySpan<Complex> values, Complex shift, bool toKeys, Complex* target)
    {
        int length = toKeys ? spectral.KeyLength : PointLength;
        Packet<T>* point = stackalloc Packet<T>[2 * PointLength];
        Packet<T>* key = point + PointLength;
        Offsets from = default, to = default;
        fixed (Complex* source = values)
        {
            for (int item = 0; item < values.Length; item += TLanes.Count)
            {
                Spread(values.Length - item, 1, from.Lanes);
                Spread(values.Length - item, length, to.Lanes);
                Hyperbolic<T, TLanes>.Points(source + item, from.Lanes, shift, spectral.IsRational, point);
                if (toKeys)
                    kernels.Key(new(point, PointLength), new(key, length));
                Runs<T, TLanes>.Scatter(toKeys ? key : point, length, target + (item * length), to.Lanes);
            }
        }
    }

    // Each stage runs on several vectors in turn. It ends in a long chain of dependencies, which then overlaps with its own next start.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eigenvalues(in Batch batch, int first, int end)
    {
        using var scratch = new Scratch<Packet<T>>(VectorsInTurn * (PointLength + 1));
        Packet<T>* results = scratch.Pointer, points = results + VectorsInTurn;
        ReadOnlySpan<Number> sites = spectral.SharedSites, roots = new(batch.Roots, spectral.RootCount * spectral.KeyLength);
        Offsets offsets = default;
        for (int item = first, items; item < end; item += items)
        {
            // A vector that is not full comes last, by itself.
            int vectors = Math.Clamp((end - item) / TLanes.Count, 1, VectorsInTurn);
            items = Math.Min(vectors * TLanes.Count, end - item);
            Spread(items, 1, offsets.Lanes);
            for (int i = 0; i < vectors; i++)
                Hyperbolic<T, TLanes>.Points(batch.Input + item + (i * TLanes.Count), offsets.Lanes, spectral.Shift, spectral.IsRational, points + (PointLength * i));
            for (int i = 0; i < vectors; i++)
                kernels.Eigenvalue(new(points + (PointLength * i), PointLength), sites, roots, new(results + i, 1));
            T sum = TLanes.Create(0);
            for (int i = 0; i < vectors; i++)
            {
                sum = TLanes.Add(sum, TLanes.Add(results[i].Re, results[i].Im));
                TLanes.Scatter(batch.Output + item + (i * TLanes.Count), offsets.Lanes, results[i].Re, results[i].Im);
            }

            if (!TLanes.AllWithin(sum, double.MaxValue))
                Redo(batch, item, item + items);
        }
    }

    // The keys stand twice over, so that the others of each root lie side by side, counted on from the root after it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OnRoots(BatchKind kind, Packet<T>* points, Packet<T>* keys, Packet<T>* results, int outputs, Complex* target)
    {
        int magnons = spectral.RootCount, length = spectral.KeyLength, half = outputs / 2, share = Math.Min(outputs * TLanes.Count, MostPrefetched) / magnons;
        Packet<T>* tables = results + outputs;
        for (int i = 0; i < magnons; i++)
            kernels.Key(new(points + (PointLength * i), PointLength), new(keys + (length * i), length));
        for (int i = 0; i < (magnons - 1) * length; i++)
            keys[(magnons * length) + i] = keys[i];
        for (int i = 0; i < magnons; i++)
        {
            ReadOnlySpan<Packet<T>> point = new(points + (PointLength * i), PointLength), others = new(keys + (length * (i + 1)), length * (magnons - 1));
            // The tables go to memory that is not in the cache. It is asked for a little at a time, while the kernels run.
            if (kind == BatchKind.Coefficients)
                Prefetch.Later(target + (i * share), share * sizeof(Complex));
            if (kind == BatchKind.Equations)
                kernels.Equation(point, spectral.SharedSites, others, new(results + i, 1));
            else
                kernels.FirstOrder(point, spectral.SharedSites, others, new(tables + (i * half), half), new(tables + (magnons * half), half));
        }

        if (kind == BatchKind.Coefficients)
            kernels.HigherOrders(new(tables, magnons * half), new(results, outputs));
    }

    private void Redo(in Batch batch, int first, int end)
    {
        for (int item = first; item < end; item++)
        {
            if (!double.IsFinite(ComplexMath.Largest(new(batch.Output + ((long)item * batch.OutputLength), batch.OutputLength))))
                careful?.Run(batch, item, item + 1);
        }
    }

    private struct Offsets
    {
        public fixed int Lanes[MostLanes];
    }
}

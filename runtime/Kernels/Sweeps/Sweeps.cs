using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>Runs sweeps at one vector width.</summary>
internal abstract class Sweeps
{
    /// <summary>With <see cref="Sweep.MostMagnons"/> set, the result may be the state itself: all is read before anything is written.</summary>
    /// <param name="sweep">The operator.</param>
    /// <param name="state">What it acts on.</param>
    /// <param name="result">What it gives.</param>
    /// <param name="before">Factors for the state, if the gates are in a gauge.</param>
    /// <param name="after">Those for the result.</param>
    public abstract void Run(in Sweep sweep, ReadOnlySpan<Complex> state, Span<Complex> result, StateFactors? before = null, StateFactors? after = null);
}

internal sealed unsafe class Sweeps<T, TLanes>(SweepLayouts layouts, LaneKernels<T> kernels, int maxThreads) : Sweeps
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    // From this many amplitudes a state is always sliced, to spare scratch.
    private const int SlicesFrom = 1 << 17;

    // Each thread with a slice has scratch of its own. Past this many amplitudes they share it, since it leaves the caches anyway.
    private const int LargestDealt = 1 << 20;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(in Sweep sweep, ReadOnlySpan<Complex> state, Span<Complex> result, StateFactors? before = null, StateFactors? after = null)
    {
        // Threads that have whole slices exchange nothing, which matters where their cores share no cache.
        long work = (long)state.Length * layouts.Shape.Sites * sweep.Copies;
        int threads = Workers.Threads(work, maxThreads);
        bool deals = threads > 1 && layouts.Shape.TwiceSpins[0] + 1 >= threads && state.Length <= LargestDealt;
        SweepLayout layout = layouts.Get(TLanes.Count, sweep.MostMagnons is not null ? LayoutKind.Sorted : deals || state.Length >= SlicesFrom ? LayoutKind.Sliced : LayoutKind.Whole);
        int copies = sweep.Copies, firstLevels = layout.FirstLevels, lastLevels = layout.LastLevels;
        int openingSize = copies * firstLevels * firstLevels, closingSize = copies * lastLevels * lastLevels;
        using var matrices = new Scratch<Complex>(openingSize + closingSize);
        using var terms = new Scratch<EndMap.Term>(closingSize);
        Complex* openingMatrix = matrices.Pointer, closingMatrix = openingMatrix + openingSize;
        OpeningMatrix(sweep, firstLevels, layout.RowsInLevel, openingMatrix);
        ClosingMatrix(sweep, lastLevels, closingMatrix);
        var closing = new EndMap(terms.Pointer, closingMatrix, lastLevels, lastLevels * copies, sizeof(Packet<T>));

        fixed (Complex* source = state, target = result, outerBefore = before?.Outer, innerBefore = before?.Inner, outerAfter = after?.Outer, innerAfter = after?.Inner)
        fixed (Sweep* pinned = &sweep)
        {
            Amplitudes from = new(source, outerBefore, innerBefore), to = new(target, outerAfter, innerAfter);

            // Each thread gets as many whole slices. They share those that are left, one after another.
            int dealt = deals ? layout.Slices - (layout.Slices % threads) : 0;
            if (dealt > 0)
                Workers.Run(new Slices<T, TLanes>(kernels, pinned, layout, openingMatrix, closing, from, to, maxThreads: 1), dealt, work, threads);
            if (dealt < layout.Slices)
                new Slices<T, TLanes>(kernels, pinned, layout, openingMatrix, closing, from, to, maxThreads).Run(dealt, layout.Slices);
        }
    }

    // The copies at each level of the first site after its gate, by the level of the state: the gate is tried on a unit vector in each lane.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OpeningMatrix(in Sweep sweep, int levels, int stride, Complex* matrix)
    {
        int copies = sweep.Copies, length = (((levels - 1) * stride) + 1) * copies;
        using var probe = new Scratch<Packet<T>>(length);
        for (int first = 0; first < levels; first += TLanes.Count)
        {
            int lanes = Math.Min(TLanes.Count, levels - first);
            for (int level = 0; level < levels; level++)
                new Span<Packet<T>>(probe.Pointer + (level * stride * copies), copies).Clear();
            for (int lane = 0; lane < lanes; lane++)
            {
                for (int copy = 0; copy < copies; copy++)
                    LaneByLane<T>.Set(probe.Pointer + ((first + lane) * stride * copies) + copy, lane, sweep.Start[copy]);
            }

            if (levels > 1)
                sweep.Gate(kernels, 0, new Span<Packet<T>>(probe.Pointer, length), [0]);
            for (int level = 0; level < levels; level++)
            {
                for (int copy = 0; copy < copies; copy++)
                {
                    for (int lane = 0; lane < lanes; lane++)
                        matrix[(((level * copies) + copy) * levels) + first + lane] = LaneByLane<T>.Get(probe.Pointer + (level * stride * copies) + copy, lane);
                }
            }
        }
    }

    // The result at each level of the last site, by the level and the copy before its gate.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClosingMatrix(in Sweep sweep, int levels, Complex* matrix)
    {
        int copies = sweep.Copies, length = levels * copies;
        using var scratch = new Scratch<Packet<T>>(length);
        var probe = new Span<Packet<T>>(scratch.Pointer, length);
        for (int first = 0; first < length; first += TLanes.Count)
        {
            int lanes = Math.Min(TLanes.Count, length - first);
            probe.Clear();
            for (int lane = 0; lane < lanes; lane++)
                LaneByLane<T>.Set(scratch.Pointer + first + lane, lane, 1);
            if (levels > 1)
                sweep.Gate(kernels, layouts.Shape.Sites - 1, probe, [0]);
            for (int level = 0; level < levels; level++)
            {
                for (int lane = 0; lane < lanes; lane++)
                {
                    Complex weight = 0;
                    for (int copy = 0; copy < copies; copy++)
                        weight += sweep.End[copy] * LaneByLane<T>.Get(scratch.Pointer + (level * copies) + copy, lane);
                    matrix[(level * length) + first + lane] = weight;
                }
            }
        }
    }
}

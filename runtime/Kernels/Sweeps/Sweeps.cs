using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>Runs sweeps at one vector width.</summary>
internal abstract class Sweeps
{
    /// <summary>With <see cref="Sweep.MostMagnons"/> set, the result may be the state itself: all is read before anything is written.</summary>
    public abstract void Run(in Sweep sweep, ReadOnlySpan<Complex> state, Span<Complex> result);
}

internal sealed unsafe class Sweeps<T, TLanes>(SweepLayouts layouts, LaneKernels<T> kernels, int maxThreads) : Sweeps
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private SweepLayout? plain, sorted;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(in Sweep sweep, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        SweepLayout layout = sweep.MostMagnons is null ? plain ??= layouts.Get(TLanes.Count, isSorted: false) : sorted ??= layouts.Get(TLanes.Count, isSorted: true);
        (SiteGroup outer, SiteGroup inner, int most, int copies) = (layout.Outer, layout.Inner, sweep.MostMagnons ?? 0, sweep.Copies);
        int firstLevels = layout.FirstLevels, lastLevels = layout.LastLevels, levelsInSlice = firstLevels / layout.Slices, rowsInLevel = outer.Size / levelsInSlice;
        int openingSize = copies * firstLevels * firstLevels, closingSize = copies * lastLevels * lastLevels;
        using var between = new Scratch<Packet<T>>((long)inner.Blocks * outer.Size * copies);
        using var matrices = new Scratch<Complex>(openingSize + closingSize);
        using var pairs = new Scratch<EndMap.Pair>(openingSize + closingSize);
        Complex* openingMatrix = matrices.Pointer, closingMatrix = openingMatrix + openingSize;
        OpeningMatrix(sweep, firstLevels, rowsInLevel, openingMatrix);
        ClosingMatrix(sweep, lastLevels, closingMatrix);
        var closing = new EndMap(pairs.Pointer + openingSize, closingMatrix, lastLevels * copies);
        for (int level = 0; level < lastLevels; level++)
            closing.Add(level, sweep.Accumulates);

        int columns = inner.BlocksUpTo(most), rows = outer.BlocksUpTo(most);
        long work = (long)columns * rows * TLanes.Count * TLanes.Count * layouts.Sites * copies / (sweep.MostMagnons is null ? 1 : 2);
        fixed (Complex* source = state, target = result)
        fixed (Sweep* pinned = &sweep)
        {
            for (int slice = 0; slice < layout.Slices; slice++)
            {
                var opening = new EndMap(pairs.Pointer, openingMatrix + (slice * copies * firstLevels), firstLevels);
                for (int i = 0; i < levelsInSlice * copies; i++)
                    opening.Add((i / copies * rowsInLevel * copies) + (i % copies), accumulates: false);
                Workers.Run(new HalfSweep<T, TLanes>(kernels, pinned, layout, between.Pointer, opening, source, isOuter: true), columns, work, maxThreads);
                Complex* part = target + ((long)slice * outer.Size * inner.Size);
                Workers.Run(new HalfSweep<T, TLanes>(kernels, pinned, layout, between.Pointer, closing, part, isOuter: false), rows, work, maxThreads);
            }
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
                sweep.Gate(kernels, layouts.Sites - 1, probe, [0]);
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

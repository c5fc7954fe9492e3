using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>The gates of the outer or of the inner sites, on a panel for each block of the other group.</summary>
/// <param name="kernels">The gates.</param>
/// <param name="sweep">Their weights.</param>
/// <param name="layout">The order of work.</param>
/// <param name="between">The outer panels, one after another.</param>
/// <param name="opening">The way from the state to the outer panels.</param>
/// <param name="closing">The way from the inner panels to the result.</param>
/// <param name="isOuter">Which half this is.</param>
[SkipLocalsInit]
internal readonly unsafe struct HalfSweep<T, TLanes>(
    LaneKernels<T> kernels, Sweep* sweep, SweepLayout layout, Packet<T>* between, Opening<T, TLanes>* opening, Closing<T, TLanes>* closing, bool isOuter) : IPieces
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    // The processor does not foresee reads that are a panel apart. They are asked for this many blocks early.
    private const int Ahead = 2;

    private readonly SiteGroup group = isOuter ? layout.Outer : layout.Inner, across = isOuter ? layout.Inner : layout.Outer;
    private readonly int copies = sweep->Copies;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int first, int end)
    {
        int length = group.Size * copies;
        using var scratch = new Scratch<Packet<T>>(isOuter ? opening->BufferLength : length);
        fixed (int* rows = group.Order, blocks = across.Order)
        {
            for (int piece = first; piece < end; piece++)
            {
                Packet<T>* panel = isOuter ? between + ((long)piece * length) : scratch.Pointer;
                int* lanes = blocks + (piece * TLanes.Count);
                int most = (sweep->MostMagnons ?? 0) - across.Magnons(piece), filled = Math.Min(group.Size, group.BlocksUpTo(most) * TLanes.Count);
                if (isOuter)
                    opening->Run(panel, rows, filled, lanes, scratch.Pointer);
                else
                    Transpose(panel, rows, filled, lanes);
                Gates(new(panel, length), filled, most);
                if (!isOuter)
                    closing->Run(panel, rows, filled, lanes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Gates(Span<Packet<T>> panel, int filled, int most)
    {
        if (!sweep->MostMagnons.HasValue)
        {
            foreach ((int site, RowList starts) in group.Steps)
                sweep->Gate(kernels, site, panel, starts.All);
            return;
        }

        foreach ((int site, RowList starts) in group.Steps)
        {
            // A gate reads every level of its site, so the empty rows that it can reach must be zero.
            int mostAtStart = most - sweep->IdleMagnons(site);
            for (ReadOnlySpan<int> reached = group.States.UpTo(mostAtStart + group.LargestTwiceSpin); filled < reached.Length; filled++)
                panel.Slice(reached[filled] * copies, copies).Clear();
            sweep->Gate(kernels, site, panel, starts.UpTo(mostAtStart));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(Packet<T>* panel, int* columns, int filled, int* rows)
    {
        nint rowLength = 2 * copies * TLanes.Count, panelLength = rowLength * across.Size;
        nint* from = stackalloc nint[2 * KernelSet.MostLanes];
        nint* to = from + KernelSet.MostLanes;
        for (int lane = 0; lane < TLanes.Count; lane++)
            from[lane] = rows[lane] * rowLength;
        double* source = (double*)between;
        for (int* column = columns; column < columns + filled; column += TLanes.Count, source += panelLength)
        {
            for (int lane = 0; lane < TLanes.Count; lane++)
                to[lane] = column[lane] * rowLength;
            for (int lane = 0; layout.Prefetches && lane < TLanes.Count; lane++)
                Prefetch.Soon(source + (Ahead * panelLength) + from[lane], rowLength * sizeof(double));
            TLanes.Transpose(source, from, TLanes.Count, (double*)panel, to, rowLength);
        }
    }
}

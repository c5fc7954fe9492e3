using System.Runtime.CompilerServices;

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
}

/// <summary>Runs sweeps at one vector width.</summary>
internal abstract class Sweeps
{
    /// <summary>The result may be the state itself: all of the state is read before any of the result is written.</summary>
    public abstract void Run(in Sweep sweep, ReadOnlySpan<Complex> state, Span<Complex> result);
}

internal sealed unsafe class Sweeps<T, TLanes>(CompiledShape shape, LaneKernels<T> kernels, int maxThreads) : Sweeps
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private SweepLayout? plain, sorted;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(in Sweep sweep, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        SweepLayout layout = sweep.MostMagnons is null ? plain ??= shape.Layout(TLanes.Count, isSorted: false) : sorted ??= shape.Layout(TLanes.Count, isSorted: true);
        (SiteGroup outer, SiteGroup inner, int most) = (layout.Outer, layout.Inner, sweep.MostMagnons ?? 0);
        using var between = new Scratch<Packet<T>>((long)inner.Blocks * outer.Size * sweep.Copies);
        fixed (Complex* source = state, target = result)
        fixed (Sweep* pinned = &sweep)
        {
            var half = new Half(kernels, pinned, outer, inner, between.Pointer, source, isOuter: true);
            int columns = inner.BlocksUpTo(most), rows = outer.BlocksUpTo(most);
            long work = (long)columns * rows * TLanes.Count * TLanes.Count * shape.Shape.Sites * sweep.Copies / (sweep.MostMagnons is null ? 1 : 2);
            Workers.Run(half, columns, work, maxThreads);
            Workers.Run(new Half(kernels, pinned, inner, outer, between.Pointer, target, isOuter: false), rows, work, maxThreads);
        }
    }

    // The gates of one group of sites, on a panel for each block of the other group.
    private readonly struct Half(LaneKernels<T> kernels, Sweep* sweep, SiteGroup group, SiteGroup across, Packet<T>* between, Complex* amplitudes, bool isOuter) : IPieces
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(int first, int end)
        {
            using var scratch = new Scratch<Packet<T>>(isOuter ? 0 : group.Size * sweep->Copies);
            for (int piece = first; piece < end; piece++)
                Run(piece, isOuter ? between + ((long)piece * group.Size * sweep->Copies) : scratch.Pointer);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Run(int piece, Packet<T>* panel)
        {
            int copies = sweep->Copies, length = group.Size * copies, most = (sweep->MostMagnons ?? 0) - across.Magnons(piece);
            int blocks = group.BlocksUpTo(most), filled = Math.Min(group.Size, blocks * TLanes.Count);
            fixed (int* rows = group.Order, lanes = &across.Order[piece * TLanes.Count])
            {
                if (isOuter)
                    Load(panel, rows, filled, lanes);
                else
                    Transpose(panel, rows, blocks, lanes);

                // A gate reads every level of its site, so the empty rows that it can reach must be zero.
                for (int i = filled, reach = Math.Min(group.Size, group.CountUpTo(group.Order, most + group.LargestTwiceSpin)); i < reach; i++)
                    new Span<Packet<T>>(panel + (rows[i] * copies), copies).Clear();
                foreach ((int site, int[] starts) in group.Steps)
                {
                    kernels.Gate((GateKind)sweep->Kinds[site], site, new(panel, length), starts.AsSpan(0, group.CountUpTo(starts, most)),
                        new(sweep->Weights + (site * sweep->WeightStride), sweep->WeightStride));
                }

                if (!isOuter)
                    Store(panel, rows, filled, lanes);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Load(Packet<T>* panel, int* rows, int count, int* columns)
        {
            nint copies = sweep->Copies, stride = across.Size;
            Complex* start = sweep->Start, state = amplitudes;
            for (int i = 0; i < count; i++)
            {
                TLanes.Gather(state + (rows[i] * stride), columns, out T re, out T im);
                Packet<T>* row = panel + (rows[i] * copies);
                for (nint copy = 0; copy < copies; copy++)
                {
                    T weightRe = TLanes.Create(start[copy].Real), weightIm = TLanes.Create(start[copy].Imaginary);
                    row[copy].Re = TLanes.Fnma(im, weightIm, TLanes.Multiply(re, weightRe));
                    row[copy].Im = TLanes.Fma(im, weightRe, TLanes.Multiply(re, weightIm));
                }
            }
        }

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Transpose(Packet<T>* panel, int* columns, int blocks, int* rows)
        {
            nint rowLength = 2 * sweep->Copies * TLanes.Count;
            nint* from = stackalloc nint[16];
            nint* to = from + 8;
            for (int lane = 0; lane < TLanes.Count; lane++)
                from[lane] = rows[lane] * rowLength;
            for (int block = 0; block < blocks; block++)
            {
                double* source = (double*)between + (block * rowLength * across.Size);
                for (int lane = 0; lane < TLanes.Count; lane++)
                    to[lane] = columns[(block * TLanes.Count) + lane] * rowLength;
                for (nint at = 0; at < rowLength; at += TLanes.Count)
                    TLanes.Transpose(source + at, from, (double*)panel + at, to);
            }
        }

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Store(Packet<T>* panel, int* columns, int count, int* rows)
        {
            nint copies = sweep->Copies;
            Complex* end = sweep->End, result = amplitudes;
            bool accumulates = sweep->Accumulates, isSorted = sweep->MostMagnons is not null;
            int* offsets = stackalloc int[8];
            for (int lane = 0; lane < TLanes.Count; lane++)
                offsets[lane] = rows[lane] * group.Size;
            for (int i = 0; i < count; i++)
            {
                Packet<T>* row = panel + (columns[i] * copies);
                T re = TLanes.Create(0), im = re;
                if (accumulates)
                    TLanes.Gather(result + columns[i], offsets, out re, out im);
                for (nint copy = 0; copy < copies; copy++)
                {
                    T weightRe = TLanes.Create(end[copy].Real), weightIm = TLanes.Create(end[copy].Imaginary);
                    re = TLanes.Add(re, TLanes.Fnma(row[copy].Im, weightIm, TLanes.Multiply(row[copy].Re, weightRe)));
                    im = TLanes.Add(im, TLanes.Fma(row[copy].Im, weightRe, TLanes.Multiply(row[copy].Re, weightIm)));
                }

                // Consecutive columns are gathered at the start of the panel, over rows that are done with.
                if (isSorted)
                    TLanes.Scatter(result + columns[i], offsets, re, im);
                else
                    (panel[i].Re, panel[i].Im) = (re, im);
            }

            if (!isSorted)
                Runs<T, TLanes>.Scatter(panel, count, result, offsets);
        }
    }
}

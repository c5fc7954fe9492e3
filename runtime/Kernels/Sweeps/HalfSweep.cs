using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace BetheGen.Kernels;

/// <summary>The gates of the outer or of the inner sites, on a panel for each block of the other group.</summary>
/// <param name="kernels">The gates.</param>
/// <param name="sweep">Their weights.</param>
/// <param name="layout">The order of work.</param>
/// <param name="between">The outer panels, one after another.</param>
/// <param name="end">The map from the state to the outer panels, or from the inner panels to the result.</param>
/// <param name="amplitudes">The state, or the result.</param>
/// <param name="isOuter">Which half this is.</param>
[SkipLocalsInit]
internal readonly unsafe struct HalfSweep<T, TLanes>(
    LaneKernels<T> kernels, Sweep* sweep, SweepLayout layout, Packet<T>* between, EndMap end, Complex* amplitudes, bool isOuter) : IPieces
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    // The amplitudes in a lane that pass through the end map at a time.
    private const int Chunk = 32;

    // The processor does not foresee reads that are a panel or a row of the state apart. They are asked for this many blocks early.
    private const int Ahead = 2;

    private readonly SiteGroup group = isOuter ? layout.Outer : layout.Inner, across = isOuter ? layout.Inner : layout.Outer;
    private readonly int levels = isOuter ? layout.FirstLevels : layout.LastLevels, copies = sweep->Copies;

    // Whether the copies leave the second-level cache.
    private readonly bool isLarge = layout.Outer.Size * layout.Inner.Size >= 1 << 13;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int first, int end)
    {
        int length = group.Size * copies, bufferLength = Math.Max(Chunk, levels);
        using var scratch = new Scratch<Packet<T>>(bufferLength + (isOuter ? 0 : length));
        for (int piece = first; piece < end; piece++)
            Run(piece, isOuter ? between + ((long)piece * length) : scratch.Pointer + bufferLength, scratch.Pointer);
    }

    // An address past the end does no harm.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double* start, nint length)
    {
        for (nint at = 0; Sse.IsSupported && at < length; at += 8)
            Sse.Prefetch0(start + at);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(int piece, Packet<T>* panel, Packet<T>* buffer)
    {
        int most = (sweep->MostMagnons ?? 0) - across.Magnons(piece), blocks = group.BlocksUpTo(most), filled = Math.Min(group.Size, blocks * TLanes.Count);
        fixed (int* rows = group.Order, lanes = &across.Order[piece * TLanes.Count])
        {
            if (isOuter)
                Load(panel, buffer, rows, filled * layout.Slices / levels, lanes);
            else
                Transpose(panel, rows, blocks, lanes);

            // A gate reads every level of its site, so the empty rows that it can reach must be zero.
            for (int i = filled, reach = Math.Min(group.Size, group.CountUpTo(group.Order, most + group.LargestTwiceSpin)); i < reach; i++)
                new Span<Packet<T>>(panel + (rows[i] * copies), copies).Clear();
            foreach ((int site, int[] starts) in group.Steps)
                sweep->Gate(kernels, site, new Span<Packet<T>>(panel, group.Size * copies), starts.AsSpan(0, group.CountUpTo(starts, most - sweep->IdleMagnons(site))));
            if (!isOuter)
                Store(panel, buffer, rows, filled / levels, lanes);
        }
    }

    // A row here stands for all the levels of the first site, which lie count rows apart if there are several.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(Packet<T>* panel, Packet<T>* buffer, int* rows, int count, int* columns)
    {
        Packet<T>** sources = stackalloc Packet<T>*[2 * Chunk];
        Packet<T>** targets = sources + Chunk;
        bool isConsecutive = sweep->MostMagnons is null && columns[TLanes.Count - 1] - columns[0] == TLanes.Count - 1;
        if (levels == 2 && isConsecutive)
        {
            LoadSpinHalf(panel, count, amplitudes + *columns);
            return;
        }

        for (int first = 0, step = Math.Max(1, Chunk / levels); first < count; first += step)
        {
            int size = Math.Min(step, count - first);
            for (int i = 0; i < size; i++)
            {
                sources[i] = buffer + (i * levels);
                targets[i] = panel + (rows[first + i] * copies);
            }

            for (int level = 0; level < levels; level++)
                Read(amplitudes + ((nint)level * count * across.Size), rows + first, size, columns, isConsecutive, buffer + level);
            end.Apply<T, TLanes>(sources, targets, size);
        }
    }

    // Two levels stay in registers, so reading the state overlaps with writing the copies.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void LoadSpinHalf(Packet<T>* panel, int count, Complex* state)
    {
        nint stride = across.Size, rowLength = copies, levelLength = rowLength * count, length = rowLength * group.Size;
        Complex* matrix = end.Matrix;
        for (Packet<T>* last = panel + levelLength; panel < last; panel += rowLength, state += stride)
        {
            if (isLarge)
            {
                Prefetch((double*)(state + (stride * 2 * Ahead)), 2 * TLanes.Count);
                Prefetch((double*)(state + (stride * (count + (2 * Ahead)))), 2 * TLanes.Count);
            }

            TLanes.Load(state, out T xRe, out T xIm);
            TLanes.Load(state + (stride * count), out T yRe, out T yIm);
            double* weights = (double*)matrix;
            for (Packet<T>* row = panel; row < panel + length; row += levelLength)
            {
                for (Packet<T>* copy = row; copy < row + rowLength; copy++, weights += 4)
                {
                    // The gate keeps the charge, so most copies come from one level alone.
                    T re = default, im = default;
                    if (IsSet(weights))
                        EndMap.AddTerm<T, TLanes>(xRe, xIm, TLanes.Create(weights[0]), TLanes.Create(weights[1]), ref re, ref im);
                    if (IsSet(weights + 2))
                        EndMap.AddTerm<T, TLanes>(yRe, yIm, TLanes.Create(weights[2]), TLanes.Create(weights[3]), ref re, ref im);
                    copy->Re = re;
                    copy->Im = im;
                }
            }
        }

        static bool IsSet(double* weight) => ((((long*)weight)[0] | ((long*)weight)[1]) << 1) != 0;
    }

    // A tight loop, so that many of its misses are under way at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Read(Complex* state, int* rows, int count, int* columns, bool isConsecutive, Packet<T>* target)
    {
        nint stride = across.Size, step = levels;
        Complex* start = state + *columns;
        for (int* row = rows, last = rows + count; row < last; row++, target += step)
        {
            T re, im;
            if (isConsecutive)
                TLanes.Load(start + (*row * stride), out re, out im);
            else
                TLanes.Gather(state + (*row * stride), columns, out re, out im);
            target->Re = re;
            target->Im = im;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(Packet<T>* panel, int* columns, int blocks, int* rows)
    {
        nint rowLength = 2 * copies * TLanes.Count;
        nint* from = stackalloc nint[16];
        nint* to = from + 8;
        for (int lane = 0; lane < TLanes.Count; lane++)
            from[lane] = rows[lane] * rowLength;
        for (int block = 0; block < blocks; block++)
        {
            double* source = (double*)between + (block * rowLength * across.Size);
            for (int lane = 0; lane < TLanes.Count; lane++)
                to[lane] = columns[(block * TLanes.Count) + lane] * rowLength;
            for (int lane = 0; isLarge && lane < TLanes.Count; lane++)
                Prefetch(source + (Ahead * rowLength * across.Size) + from[lane], rowLength);
            for (nint at = 0; at < rowLength; at += TLanes.Count)
                TLanes.Transpose(source + at, from, (double*)panel + at, to);
        }
    }

    // A column here stands for all the levels of the last site, which lie side by side.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(Packet<T>* panel, Packet<T>* buffer, int* columns, int count, int* rows)
    {
        Packet<T>** sources = stackalloc Packet<T>*[2 * Chunk];
        Packet<T>** targets = sources + Chunk;
        int* offsets = stackalloc int[8];
        for (int lane = 0; lane < TLanes.Count; lane++)
            offsets[lane] = rows[lane] * group.Size;
        for (int first = 0, step = Math.Max(1, Chunk / levels); first < count; first += step)
        {
            int size = Math.Min(step, count - first);
            for (int i = 0; i < size; i++)
            {
                sources[i] = panel + (columns[first + i] * levels * copies);
                targets[i] = buffer + (i * levels);
            }

            int* places = columns + (first * levels);
            for (int i = 0; sweep->Accumulates && i < size * levels; i++)
                TLanes.Gather(amplitudes + places[i], offsets, out buffer[i].Re, out buffer[i].Im);
            end.Apply<T, TLanes>(sources, targets, size);
            if (sweep->MostMagnons is null)
                Runs<T, TLanes>.Scatter(buffer, size * levels, amplitudes + *places, offsets);
            for (int i = 0; sweep->MostMagnons is not null && i < size; i++)
                TLanes.Scatter(amplitudes + places[i], offsets, buffer[i].Re, buffer[i].Im);
        }
    }
}

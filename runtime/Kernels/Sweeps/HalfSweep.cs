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
    LaneKernels<T> kernels, Sweep* sweep, SweepLayout layout, Packet<T>* between, EndMap end, Amplitudes amplitudes, bool isOuter) : IPieces
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    // The amplitudes in a lane that pass through the end map at a time.
    private const int Chunk = 32;

    private const int CacheLine = 64;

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
            Run(piece, isOuter ? between + ((long)piece * length) : scratch.Pointer + bufferLength, scratch.Pointer, fetches: Sse.IsSupported && isLarge && piece + 1 < end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(void* start, nint bytes)
    {
        for (nint at = 0; at < bytes; at += CacheLine)
            Sse.Prefetch1((byte*)start + at);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scale(Packet<T>* packets, Complex* factors, int* places, int count)
    {
        for (int* place = places; place < places + count; place++, packets++)
            EndMap.Times<T, TLanes>(packets->Re, packets->Im, (double*)(factors + *place), out packets->Re, out packets->Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(int piece, Packet<T>* panel, Packet<T>* buffer, bool fetches)
    {
        int most = (sweep->MostMagnons ?? 0) - across.Magnons(piece), blocks = group.BlocksUpTo(most), filled = Math.Min(group.Size, blocks * TLanes.Count);
        fixed (int* rows = group.Order, lanes = &across.Order[piece * TLanes.Count])
        {
            Packet<T> factor = new() { Re = TLanes.Create(1) };
            if (amplitudes.OuterFactors != null)
                TLanes.Gather(isOuter ? amplitudes.InnerFactors : amplitudes.OuterFactors, lanes, out factor.Re, out factor.Im);
            if (isOuter)
                Load(panel, buffer, &factor, rows, filled * layout.Slices / levels, lanes);
            else
                Transpose(panel, rows, blocks, lanes);

            // A gate reads every level of its site, so the empty rows that it can reach must be zero.
            for (int i = filled, reach = Math.Min(group.Size, group.CountUpTo(group.Order, most + group.LargestTwiceSpin)); i < reach; i++)
                new Span<Packet<T>>(panel + (rows[i] * copies), copies).Clear();
            int fetched = 0, share = fetches ? (filled / Math.Max(1, group.Steps.Length)) + 1 : 0;
            foreach ((int site, int[] starts) in group.Steps)
            {
                if (fetches)
                    Prefetch(piece + 1, rows, lanes + TLanes.Count, fetched, fetched = Math.Min(filled, fetched + share));
                sweep->Gate(kernels, site, new Span<Packet<T>>(panel, group.Size * copies), starts.AsSpan(0, group.CountUpTo(starts, most - sweep->IdleMagnons(site))));
            }

            if (!isOuter)
                Store(panel, buffer, &factor, rows, filled / levels, lanes);
        }
    }

    // The gates leave the memory idle, so before each a share of the next piece's rows is asked for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prefetch(int piece, int* rows, int* lanes, int first, int end)
    {
        nint rowBytes = copies * sizeof(Packet<T>), size = group.Size, stride = across.Size;
        for (int i = first; isOuter && i < end; i++)
        {
            Prefetch((byte*)between + (((piece * size) + rows[i]) * rowBytes), rowBytes);
            for (nint row = rows[i]; row < size * layout.Slices; row += size)
                Prefetch(amplitudes.Values + (row * stride) + lanes[TLanes.Count - 1], 1);
        }

        for (int i = first; !isOuter && i < end; i++)
        {
            nint lane = lanes[(uint)i % TLanes.Count], block = (nint)((uint)i / TLanes.Count);
            Prefetch((byte*)between + (((block * stride) + lane) * rowBytes), rowBytes);
            Prefetch(amplitudes.Values + (lane * size) + rows[block * TLanes.Count], sizeof(Packet<T>));
        }
    }

    // A row here stands for all the levels of the first site, which lie count rows apart if there are several.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(Packet<T>* panel, Packet<T>* buffer, Packet<T>* factor, int* rows, int count, int* columns)
    {
        Packet<T>** sources = stackalloc Packet<T>*[2 * Chunk];
        Packet<T>** targets = sources + Chunk;
        bool isConsecutive = sweep->MostMagnons is null && columns[TLanes.Count - 1] - columns[0] == TLanes.Count - 1;
        for (int first = 0, step = Math.Max(1, Chunk / levels); first < count; first += step)
        {
            int size = Math.Min(step, count - first);
            for (int i = 0; i < size; i++)
            {
                sources[i] = buffer + (i * levels);
                targets[i] = panel + (rows[first + i] * copies);
            }

            for (int level = 0; level < levels; level++)
                Read(amplitudes.From(level * count, across.Size), rows + first, size, columns, isConsecutive, buffer + level);
            end.Apply<T, TLanes>(factor, sources, targets, size);
        }
    }

    // A tight loop, so that many of its misses are under way at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Read(in Amplitudes part, int* rows, int count, int* columns, bool isConsecutive, Packet<T>* target)
    {
        nint stride = across.Size, step = levels;
        Complex* state = part.Values, start = state + *columns, factors = part.OuterFactors;
        for (int* row = rows, last = rows + count; row < last; row++, target += step)
        {
            T re, im;
            if (isConsecutive)
                TLanes.Load(start + (*row * stride), out re, out im);
            else
                TLanes.Gather(state + (*row * stride), columns, out re, out im);
            if (factors != null)
                EndMap.Times<T, TLanes>(re, im, (double*)(factors + *row), out re, out im);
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
            for (nint at = 0; at < rowLength; at += TLanes.Count)
                TLanes.Transpose(source + at, from, (double*)panel + at, to);
        }
    }

    // A column here stands for all the levels of the last site, which lie side by side.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(Packet<T>* panel, Packet<T>* buffer, Packet<T>* factor, int* columns, int count, int* rows)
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
                TLanes.Gather(amplitudes.Values + places[i], offsets, out buffer[i].Re, out buffer[i].Im);
            end.Apply<T, TLanes>(factor, sources, targets, size);
            if (amplitudes.InnerFactors != null)
                Scale(buffer, amplitudes.InnerFactors, places, size * levels);
            if (sweep->MostMagnons is null)
                Runs<T, TLanes>.Scatter(buffer, size * levels, amplitudes.Values + *places, offsets);
            for (int i = 0; sweep->MostMagnons is not null && i < size; i++)
                TLanes.Scatter(amplitudes.Values + places[i], offsets, buffer[i].Re, buffer[i].Im);
        }
    }
}

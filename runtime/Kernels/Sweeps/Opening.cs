using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>The start of a sweep: it makes the copies of an outer panel from a few columns of the state.</summary>
[SkipLocalsInit]
internal readonly unsafe struct Opening<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    // The rows of each level that are read before the map takes them.
    private const int Chunk = 16;

    private readonly EndMap map;
    private readonly Amplitudes state;
    private readonly int levels, levelsMade, copies, stride;
    private readonly bool isSorted, prefetches;

    /// <param name="sweep">The operator.</param>
    /// <param name="layout">The order of work.</param>
    /// <param name="matrix">The copies at each level of the first site in this slice, by the level of the state.</param>
    /// <param name="terms">Room for a term for each of its weights.</param>
    /// <param name="state">The state.</param>
    public Opening(Sweep* sweep, SweepLayout layout, Complex* matrix, EndMap.Term* terms, Amplitudes state)
    {
        (this.state, levels, levelsMade, copies, stride) = (state, layout.FirstLevels, layout.FirstLevels / layout.Slices, sweep->Copies, layout.Inner.Size);
        (isSorted, prefetches) = (sweep->MostMagnons.HasValue, layout.Prefetches && !sweep->MostMagnons.HasValue);
        map = new(terms, matrix, levelsMade * copies, levels, Chunk * sizeof(Packet<T>));
    }

    /// <summary>The packets of scratch that <see cref="Run"/> needs.</summary>
    public int BufferLength => Chunk * levels;

    /// <summary>Fills the first rows of a panel, from a column of the state in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Run(Packet<T>* panel, int* rows, int filled, int* columns, Packet<T>* buffer)
    {
        Packet<T> ofLanes = default;
        if (state.InnerFactors != null)
            TLanes.Gather(state.InnerFactors, columns, out ofLanes.Re, out ofLanes.Im);

        // A row here stands for all the levels of the first site, which lie count rows apart if there are several.
        for (int first = 0, count = filled / levelsMade; first < count; first += Chunk)
        {
            int size = Math.Min(Chunk, count - first);
            for (int level = 0; level < levels; level++)
                Read(state.From(level * count, stride), rows + first, size, columns, &ofLanes, buffer + (level * Chunk));
            EndMap.Term* term = map.Terms;
            for (int level = 0; level < levelsMade; level++)
                term = Write(term, buffer, panel + (level * count * copies), rows + first, size);
        }
    }

    // A tight loop, so that many of its misses are under way at once. The last row fills the last four.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Read(in Amplitudes part, int* rows, int count, int* columns, Packet<T>* ofLanes, Packet<T>* target)
    {
        nint step = stride;
        Complex* values = part.Values, start = values + *columns, factors = part.OuterFactors;
        bool isConsecutive = !isSorted && columns[TLanes.Count - 1] - columns[0] == TLanes.Count - 1, asksAhead = prefetches;
        T laneRe = ofLanes->Re, laneIm = ofLanes->Im;
        for (int* next = rows, end = rows + count; next < end; next++, target++)
        {
            // The processor does not foresee the columns of the next panel.
            nint row = *next;
            if (asksAhead)
                Prefetch.Later(start + (row * step) + (2 * TLanes.Count) - 1);
            T re, im;
            if (isConsecutive)
                TLanes.Load(start + (row * step), out re, out im);
            else
                TLanes.Gather(values + (row * step), columns, out re, out im);
            if (factors != null)
                FourRows<T, TLanes>.Scale(factors + row, laneRe, laneIm, ref re, ref im);
            target->Re = re;
            target->Im = im;
        }

        for (; count % 4 != 0; count++, target++)
            *target = target[-1];
    }

    // Writes the copies of one level, and returns the first term of the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private EndMap.Term* Write(EndMap.Term* terms, Packet<T>* read, Packet<T>* panel, int* rows, int count)
    {
        EndMap.Term* term = terms;
        nint rowBytes = copies * sizeof(Packet<T>);
        for (int* row = rows, last = rows + count - 1; row <= last; row += 4, read += 4)
        {
            FourRows<T, TLanes>.Take(row, last, rowBytes, out nint a, out nint b, out nint c, out nint d);
            term = terms;
            for (Packet<T>* copy = panel, end = panel + copies; copy < end; copy++)
            {
                term = FourRows<T, TLanes>.Sum(term, read, read + 1, read + 2, read + 3, out T aRe, out T aIm, out T bRe, out T bIm, out T cRe, out T cIm, out T dRe, out T dIm);
                Put(copy, a, aRe, aIm);
                Put(copy, b, bRe, bIm);
                Put(copy, c, cRe, cIm);
                Put(copy, d, dRe, dIm);
            }
        }

        return term;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Put(Packet<T>* copy, nint bytes, T re, T im)
        {
            FourRows<T, TLanes>.At(copy, bytes)->Re = re;
            FourRows<T, TLanes>.At(copy, bytes)->Im = im;
        }
    }
}

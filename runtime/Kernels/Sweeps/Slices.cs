using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>The two halves of a sweep, for each slice of the result.</summary>
/// <param name="kernels">The gates.</param>
/// <param name="sweep">Their weights.</param>
/// <param name="layout">The order of work.</param>
/// <param name="openingMatrix">The weights of the map from the state to the outer panels, slice by slice.</param>
/// <param name="closingMap">The map from the inner panels to the result.</param>
/// <param name="state">The state.</param>
/// <param name="result">The result.</param>
/// <param name="maxThreads">The most threads that one slice may use.</param>
internal readonly unsafe struct Slices<T, TLanes>(
    LaneKernels<T> kernels, Sweep* sweep, SweepLayout layout, Complex* openingMatrix, EndMap closingMap, Amplitudes state, Amplitudes result, int maxThreads) : IPieces
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int first, int end)
    {
        (SiteGroup outer, SiteGroup inner, int most, int copies) = (layout.Outer, layout.Inner, sweep->MostMagnons ?? 0, sweep->Copies);
        int levels = layout.FirstLevels, columns = inner.BlocksUpTo(most), rows = outer.BlocksUpTo(most);

        // That of all the slices, since a thread that wakes for one is awake for the next.
        long work = (long)columns * rows * TLanes.Count * TLanes.Count * layout.Sites * copies * layout.Slices / (sweep->MostMagnons is null ? 1 : 2);
        using var between = new Scratch<Packet<T>>((long)inner.Blocks * outer.Size * copies);
        using var terms = new Scratch<EndMap.Term>(copies * levels * levels);
        for (int slice = first; slice < end; slice++)
        {
            var opening = new Opening<T, TLanes>(sweep, layout, openingMatrix + (slice * copies * levels), terms.Pointer, state);
            var closing = new Closing<T, TLanes>(sweep, layout, closingMap, result.From(slice * outer.Size, inner.Size));
            Workers.Run(new HalfSweep<T, TLanes>(kernels, sweep, layout, between.Pointer, &opening, &closing, isOuter: true), columns, work, maxThreads);
            Workers.Run(new HalfSweep<T, TLanes>(kernels, sweep, layout, between.Pointer, &opening, &closing, isOuter: false), rows, work, maxThreads);
        }
    }
}

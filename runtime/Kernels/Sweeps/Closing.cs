using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>The end of a sweep: it sums the copies of an inner panel into a few rows of the result.</summary>
/// <param name="sweep">The operator.</param>
/// <param name="layout">The order of work.</param>
/// <param name="map">The result at each level of the last site, by the level and the copy before its gate.</param>
/// <param name="result">The result, for this slice.</param>
[SkipLocalsInit]
internal readonly unsafe struct Closing<T, TLanes>(Sweep* sweep, SweepLayout layout, EndMap map, Amplitudes result)
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private readonly int levels = layout.LastLevels, copies = sweep->Copies, stride = layout.Inner.Size;
    private readonly bool accumulates = sweep->Accumulates;

    /// <summary>Writes the first columns of a panel, to a row of the result for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Run(Packet<T>* panel, int* columns, int filled, int* rows)
    {
        T laneRe = default, laneIm = default;
        if (result.OuterFactors != null)
            TLanes.Gather(result.OuterFactors, rows, out laneRe, out laneIm);
        int* offsets = stackalloc int[KernelSet.MostLanes];
        for (int lane = 0; lane < TLanes.Count; lane++)
            offsets[lane] = rows[lane] * stride;

        // A column here stands for all the levels of the last site, which lie side by side.
        for (int* column = columns, last = columns + (filled / levels) - 1; column <= last; column += 4)
        {
            FourRows<T, TLanes>.Take(column, last, levels, out nint a, out nint b, out nint c, out nint d);
            Packet<T>* atA = panel + (a * copies), atB = panel + (b * copies), atC = panel + (c * copies), atD = panel + (d * copies);
            EndMap.Term* term = map.Terms;
            for (nint level = 0; level < levels; level++)
            {
                term = FourRows<T, TLanes>.Sum(term, atA, atB, atC, atD, out T aRe, out T aIm, out T bRe, out T bIm, out T cRe, out T cIm, out T dRe, out T dIm);
                if (result.InnerFactors != null)
                {
                    Complex* factors = result.InnerFactors + level;
                    FourRows<T, TLanes>.Scale(factors + a, laneRe, laneIm, ref aRe, ref aIm);
                    FourRows<T, TLanes>.Scale(factors + b, laneRe, laneIm, ref bRe, ref bIm);
                    FourRows<T, TLanes>.Scale(factors + c, laneRe, laneIm, ref cRe, ref cIm);
                    FourRows<T, TLanes>.Scale(factors + d, laneRe, laneIm, ref dRe, ref dIm);
                }

                // All four are read before one is written, since a column may repeat.
                Complex* values = result.Values + level;
                if (accumulates)
                {
                    Add(values + a, offsets, ref aRe, ref aIm);
                    Add(values + b, offsets, ref bRe, ref bIm);
                    Add(values + c, offsets, ref cRe, ref cIm);
                    Add(values + d, offsets, ref dRe, ref dIm);
                }

                TLanes.Scatter(values + a, offsets, aRe, aIm);
                TLanes.Scatter(values + b, offsets, bRe, bIm);
                TLanes.Scatter(values + c, offsets, cRe, cIm);
                TLanes.Scatter(values + d, offsets, dRe, dIm);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Complex* values, int* offsets, ref T re, ref T im)
    {
        TLanes.Gather(values, offsets, out T oldRe, out T oldIm);
        re = TLanes.Add(re, oldRe);
        im = TLanes.Add(im, oldIm);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BetheGen.Kernels;

/// <summary>
/// The factors that take a chain's state into the gauge of its stochastic gates, and the result out of it. They do not depend on λ.
/// Factors cost no accuracy, only range, so a gauge serves where they are all moderate.
/// </summary>
internal sealed unsafe class StochasticGauge
{
    // Below this many amplitudes the gates do not win back the making of the gauge.
    private const int SmallestState = 256;

    // The most by which the sites together, or a copy, may scale an amplitude.
    private const double LargestFactor = 1e20;

    // The sizes of a state that those factors cannot take out of range are within this and its inverse.
    private const double LargestState = 1e220;

    // A gate makes a diagonal entry as 1 less a hop, and so loses up to twice this factor of its accuracy.
    private const double LargestImbalance = 50;

    private readonly ComplexKernels kernels;
    private readonly Complex firstDrift, lastDrift;

    private StochasticGauge(ComplexKernels kernels, Complex firstDrift, Complex lastDrift, StateFactors before, StateFactors after) =>
        (this.kernels, this.firstDrift, this.lastDrift, Before, After) = (kernels, firstDrift, lastDrift, before, after);

    public StateFactors Before { get; }

    public StateFactors After { get; }

    /// <summary>A chain's gauge; null if it does not pay, or is singular or nearly so, as at a root of unity or with a large η.</summary>
    public static StochasticGauge? Of(ChainFamily family, ComplexKernels kernels, int outerSites)
    {
        ChainShape shape = family.Shape;
        if (shape.Dimension < SmallestState)
            return null;

        // Any first drift will do. This one makes the factors of the middle site about 1.
        Complex firstDrift = family.Plane.Exp((family.Sites.Aggregate(Complex.Add) / shape.Sites) - (shape.Spins.Sum() * family.Parameters.Eta));
        Span<Complex> drift = [firstDrift];
        Complex[][] before = new Complex[shape.Sites][], after = new Complex[shape.Sites][];
        for (int site = 0; site < shape.Sites; site++)
        {
            (before[site], after[site]) = (new Complex[shape.TwiceSpins[site] + 1], new Complex[shape.TwiceSpins[site] + 1]);
            kernels.SiteGauge(site, family.Plane.Points(family.Sites[site] + family.Shift), drift, before[site], after[site]);
        }

        return IsModerate(before) && IsModerate(after) ? new(kernels, firstDrift, drift[0], new(before, outerSites), new(after, outerSites)) : null;
    }

    /// <summary>Whether a state is neither tiny nor huge, as told by its first amplitude that is not tiny.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool HasRoomFor(ReadOnlySpan<Complex> state)
    {
        ReadOnlySpan<double> parts = MemoryMarshal.Cast<Complex, double>(state);
        foreach (double part in parts[Math.Max(0, MemoryMarshal.Cast<double, long>(parts).IndexOfAnyExcept(0))..])
        {
            if (Math.Abs(part) * LargestState > 1)
                return Math.Abs(part) < LargestState;
        }

        return false;
    }

    /// <summary>Gives a sweep its stochastic gates, and gauges its ends. If one would be inaccurate, it returns false and leaves the ends alone.</summary>
    /// <param name="sweep">The sweep, with its ends.</param>
    /// <param name="twiceSpins">The sites.</param>
    /// <param name="sides">The Lax operators of a site.</param>
    /// <param name="points">The points of each of them, and then that of λ.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TrySetGates(ref Sweep sweep, ReadOnlySpan<int> twiceSpins, int sides, ReadOnlySpan<Complex> points)
    {
        Span<Complex> first = stackalloc Complex[4], last = stackalloc Complex[4];
        kernels.CopyGauge(points[^Plane.PointLength..], [firstDrift], first);
        kernels.CopyGauge(points[^Plane.PointLength..], [lastDrift], last);
        if (!AreWithin(LargestFactor, 0, first) || !AreWithin(LargestFactor, 0, last))
            return false;
        Complex leftOut = 1;
        for (int site = 0; site < twiceSpins.Length; site++)
        {
            Span<Complex> weights = sweep.WeightsOf(site);
            kernels.StochasticWeights(site, points.Slice(sides * site * Plane.PointLength, sides * Plane.PointLength), weights);
            if (!AreWithin(LargestImbalance, 1, weights.Slice(1, 2 * sides * twiceSpins[site])))
                return false;
            sweep.Kinds[site] = (byte)GateKind.StochasticLax;
            leftOut *= weights[0];
        }

        for (int copy = 0; copy < 4; copy++)
            (sweep.Start[copy], sweep.End[copy]) = (sweep.Start[copy] / first[copy], sweep.End[copy] * (last[copy] * leftOut));
        return true;
    }

    // Whether every product of a factor from each site is in range.
    private static bool IsModerate(Complex[][] sites)
    {
        double smallest = 1, largest = 1;
        foreach (Complex[] levels in sites)
        {
            double[] sizes = Array.ConvertAll(levels, Complex.Abs);
            (smallest, largest) = (smallest * sizes.Aggregate(Math.Min), largest * sizes.Aggregate(Math.Max));
        }

        return AreWithin(LargestFactor, 0, [smallest, largest]);
    }

    // Whether each distance from a centre is between 1/limit and limit; false for NaN.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreWithin(double limit, double centre, ReadOnlySpan<Complex> values)
    {
        foreach (Complex value in values)
        {
            double size = ComplexMath.Size(value - centre);
            if (!(size < limit && size * limit > 1))
                return false;
        }

        return true;
    }
}

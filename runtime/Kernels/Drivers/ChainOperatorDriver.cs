using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>A chain's operators and vectors on generated kernels: it gathers the weights of each sweep.</summary>
internal sealed unsafe class ChainOperatorDriver(CompiledShape compiled, ChainFamily family, ComplexKernels kernels, Batches batches, Sweeps sweeps)
{
    private const int PointLength = Plane.PointLength;

    // The scaled gate adds entries of a Lax operator to each other, and so loses up to this factor of the smallest one's accuracy.
    private const double LargestImbalance = 100;

    private readonly ChainShape shape = family.Shape;
    private readonly ChainParameters parameters = family.Parameters;
    private readonly Complex[] inhomogeneities = family.Shape.HasStates ? [.. family.Sites] : [];
    private readonly int weightStride = family.WeightCount, sides = family.Sides;
    private readonly Lazy<StochasticGauge?> gauge = new(() => compiled.HasStochasticGates ? StochasticGauge.Of(family, kernels, compiled.Layout.OuterSites) : null);

    /// <summary>B₁(μ₁) … B_M(μ_M) Ω₊. Each factor adds at most one magnon.</summary>
    public void Product(ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Complex* point = stackalloc Complex[PointLength];
        Span<Complex> dressing = [0, 0];
        int magnons = family.Reference(result);
        for (int order = roots.Length; order >= 1; order--)
        {
            if (parameters.Right.Psi != 0)
            {
                batches.Points(roots.Slice(order - 1, 1), parameters.Eta / 2, point);
                kernels.Dressing(order, new(point, PointLength), dressing);
            }

            (Complex u, Complex v) = (dressing[0], dressing[1]);
            Apply(roots[order - 1], [u, 1, u * v, v], Math.Min(roots.Length, magnons + roots.Length - order + 1), result, result);
        }
    }

    /// <summary>Σ_mask table[mask] Π_{i ∉ mask} 𝓑(μ_i) Ω₊: the terms that have the last root's 𝓑, and then those that leave it out.</summary>
    public void Sum(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> table, Span<Complex> result)
    {
        result.Clear();
        result[0] = table[^1];
        using var scratch = new Scratch<Complex>(roots.IsEmpty ? 0 : result.Length);
        for (int last = 0; last < roots.Length; last++)
        {
            var terms = new Span<Complex>(scratch.Pointer, result.Length);
            Sum(roots[..last], table.Slice(table.Length - (2 << last), 1 << last), terms);
            Apply(roots[last], [0, 1, 0, 0], last + 1, terms, terms);
            for (int i = 0; i < terms.Length; i++)
                result[i] += terms[i];
        }
    }

    /// <summary>Applies 𝓐, 𝓑, 𝓒 and 𝓓 with the given weights, or with those of t(λ) if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Complex lambda, ReadOnlySpan<Complex> entries, int? mostMagnons, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        int sites = inhomogeneities.Length, count = (sides * sites) + 1, stride = weightStride;
        using var scratch = new Scratch<Complex>(8 + (count * (1 + PointLength)) + ((sites + 1) * stride));
        Complex* ends = scratch.Pointer, arguments = ends + 8, points = arguments + count, scaled = points + (count * PointLength);
        for (int site = 0; site < sites; site++)
        {
            arguments[sides * site] = lambda - inhomogeneities[site];
            if (sides == 2)
                arguments[(2 * site) + 1] = lambda + inhomogeneities[site] + parameters.Eta;
        }

        arguments[count - 1] = lambda + (parameters.Eta / 2);
        batches.Points(new(arguments, count), 0, points);
        kernels.Ends(new(points + ((count - 1) * PointLength), PointLength), new(ends, 8));
        entries.CopyTo(new(ends + 4, 4));

        var sweep = new Sweep { Copies = 4, Start = ends, End = ends + 4, Weights = scaled + stride, WeightStride = stride, MostMagnons = mostMagnons };
        if (gauge.Value is { } stochastic && StochasticGauge.HasRoomFor(state) && stochastic.TrySetGates(ref sweep, shape.TwiceSpins, sides, new(points, count * PointLength)))
        {
            sweeps.Run(sweep, state, result, stochastic.Before, stochastic.After);
            return;
        }

        SetGates(ref sweep, points, new(scaled, stride));
        sweeps.Run(sweep, state, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBalanced(ReadOnlySpan<Complex> weights)
    {
        double smallest = double.MaxValue, largest = 0, sum = 0;
        foreach (Complex weight in weights)
        {
            double size = ComplexMath.Size(weight);
            (smallest, largest, sum) = (double.MinNative(smallest, size), double.MaxNative(largest, size), sum + size);
        }

        return double.IsFinite(sum) && largest < LargestImbalance * smallest;
    }

    // With no gauge, each site has the faster of its two other gates that is accurate.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetGates(ref Sweep sweep, Complex* points, Span<Complex> scaled)
    {
        Complex leftOut = 1;
        for (int site = 0; site < inhomogeneities.Length; site++)
        {
            Span<Complex> weights = sweep.WeightsOf(site);
            bool isScaled = kernels.LaxWeights(site, new(points + (sides * site * PointLength), sides * PointLength), weights, scaled)
                && IsBalanced(weights[..(2 * sides * (shape.TwiceSpins[site] + 1))]);
            sweep.Kinds[site] = (byte)(isScaled ? GateKind.ScaledLax : GateKind.Lax);
            if (!isScaled)
                continue;
            scaled.CopyTo(weights);
            leftOut *= scaled[0];
        }

        for (int copy = 0; copy < 4; copy++)
            sweep.End[copy] *= leftOut;
    }
}

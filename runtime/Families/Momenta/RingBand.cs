using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The equations of a ring's real momenta: N k_i − Σ_j θ(k_i, k_j) = 2π I_i + φ, with
/// θ(k, k′) = 2 arg(cos((k + k′)/2) + Δ e^(i(k − k′)/2)).
/// </summary>
internal sealed class RingBand : RealRootEquations
{
    private readonly RealRing chain;

    public RingBand(RealRing chain, double[] numbers)
        : base(numbers)
    {
        this.chain = chain;
        for (int i = 0; i < numbers.Length; i++)
            Momenta[i] = chain.GuessMomentum(((2 * numbers[i]) + (chain.Flux / Math.PI)) / (chain.Magnons - 1 + chain.Headroom + 0.25));
    }

    // For Δ > 1 nothing is singular at k = ±π, and the other roots can push one past it.
    protected override (double From, double To) Range => chain.Delta > 1 || PassesEdge ? (-2 * Math.PI, 2 * Math.PI) : (-chain.BandEdge, chain.BandEdge);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Fill()
    {
        double delta = chain.Delta;
        (double Sin, double Cos)[] halves = [.. Momenta.Select(k => Math.SinCos(k / 2))];
        for (int i = 0; i < halves.Length; i++)
        {
            Span<double> row = Jacobian.Row(i);
            double phase = 0, slope = chain.Sites;
            for (int j = 0; j < halves.Length; j++)
            {
                if (j == i)
                    continue;
                MomentumKernels.RingPair(halves[i].Sin, halves[i].Cos, halves[j].Sin, halves[j].Cos, delta, out double pair, out double byMomentum, out double byOther);
                (phase, slope, row[j]) = (phase + pair, slope - byMomentum, -byOther);
            }

            Residuals[i] = (chain.Sites * Momenta[i]) - phase - (2 * Math.PI * Numbers[i]) - chain.Flux;
            row[i] = slope;
        }
    }
}

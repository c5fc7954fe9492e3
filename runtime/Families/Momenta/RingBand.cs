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
        : base(numbers, chain.Cancellation)
    {
        this.chain = chain;
        for (int i = 0; i < numbers.Length; i++)
            Momenta[i] = chain.GuessMomentum(((2 * numbers[i]) + (chain.Flux / Math.PI)) / (chain.Magnons - 1 + chain.Headroom + 0.25));
    }

    // For Δ > 1 nothing is singular at k = ±π, and the other roots can push one past it.
    protected override (double From, double To) Range => chain.Delta > 1 || PassesEdge ? (-2 * Math.PI, 2 * Math.PI) : (-chain.BandEdge, chain.BandEdge);

    public Waves Result(bool converged) => new(Waves, Residual, converged, new RingSolution(chain, Numbers, Momenta));

    public double LogSquares() => Pairs.LogSquares(new Pair(chain.Delta));

    protected override void Fill()
    {
        Pairs.Sum(new Pair(chain.Delta), chain);
        for (int i = 0; i < Momenta.Length; i++)
            SetRow(i, (chain.Sites * Momenta[i]) - Pairs.Phases[i] - (2 * Math.PI * Numbers[i]) - chain.Flux, chain.Sites - Pairs.Slopes[i]);
    }

    private readonly struct Pair(double delta) : IPair
    {
        public static bool HasMirror => false;

        public Momentum Prepare(double k) => new(k, Math.Sin(k / 2), Math.Cos(k / 2), Depth: 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public PairPhase Of(in Momentum own, in Momentum other)
        {
            MomentumKernels.RingPair(own.Sin, own.Cos, other.Sin, other.Cos, delta, out double x, out double y, out double byMomentum, out double byOther, out double byDelta);
            return new(2 * Math.Atan2(y, x), byMomentum, byOther, 2 * byDelta, (x * x) + (y * y));
        }
    }
}

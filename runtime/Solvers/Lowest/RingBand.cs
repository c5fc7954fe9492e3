using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>
/// The equations of a ring's real momenta: N k_i − Σ_j θ(k_i, k_j) = 2π I_i + φ, with
/// θ(k, k′) = 2 arg(cos((k + k′)/2) + Δ e^(i(k − k′)/2)).
/// </summary>
internal sealed class RingBand : RealRootEquations
{
    private readonly RealChain chain;

    public RingBand(RealChain chain, double[] numbers)
        : base(numbers)
    {
        this.chain = chain;
        for (int i = 0; i < numbers.Length; i++)
            Momenta[i] = chain.GuessMomentum(((2 * numbers[i]) + (chain.Flux!.Value / Math.PI)) / (chain.Magnons - 1 + chain.Headroom + 0.25));
    }

    public Complex[] Points => [.. Momenta.Select(k => Complex.FromPolarCoordinates(1, k))];

    // For Δ > 1 nothing is singular at k = ±π, and the other roots can push one past it.
    protected override (double From, double To) Range => chain.Delta > 1 ? (-2 * Math.PI, 2 * Math.PI) : (-chain.BandEdge, chain.BandEdge);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Fill()
    {
        double delta = chain.Delta;
        (double Sin, double Cos)[] halves = [.. Momenta.Select(k => Math.SinCos(k / 2))];
        double[] depths = [.. Momenta.Select(k => RealChain.CosPlus(k, delta))];
        for (int i = 0; i < depths.Length; i++)
        {
            Span<double> row = Jacobian.Row(i);
            double phase = 0, slope = chain.Sites;
            for (int j = 0; j < depths.Length; j++)
            {
                if (j == i)
                    continue;
                double x = ((1 + delta) * halves[i].Cos * halves[j].Cos) - ((1 - delta) * halves[i].Sin * halves[j].Sin);
                double y = delta * ((halves[i].Sin * halves[j].Cos) - (halves[i].Cos * halves[j].Sin)), weight = delta / ((x * x) + (y * y));
                phase += 2 * Math.Atan2(y, x);
                slope -= weight * depths[j];
                row[j] = weight * depths[i];
            }

            Residuals[i] = (chain.Sites * Momenta[i]) - phase - (2 * Math.PI * Numbers[i]) - chain.Flux!.Value;
            row[i] = slope;
        }
    }
}

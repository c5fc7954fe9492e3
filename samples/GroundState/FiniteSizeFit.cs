using MathNet.Numerics.LinearRegression;

namespace GroundStateSample;

/// <summary>A least-squares fit of ground energies to e N + f − π v c / 24N and the powers of N that follow.</summary>
internal sealed class FiniteSizeFit
{
    // Lengths are measured in this unit, so that the powers have similar sizes.
    private const double Unit = 100;

    private readonly double[] coefficients;
    private readonly double velocity, umklapp;

    public FiniteSizeFit(InfiniteChain exact, int[] lengths, double[] energies)
    {
        umklapp = 1 - exact.UmklappDimension;
        coefficients = MultipleRegression.QR([.. lengths.Select(sites => Terms(sites))], energies);
        velocity = exact.Velocity;
    }

    public double Bulk => coefficients[0] / Unit;

    public double Surface => coefficients[1];

    public double CentralCharge => -24 * coefficients[2] * Unit / (Math.PI * velocity);

    public double Energy(double sites) => Terms(sites).Zip(coefficients, (term, coefficient) => term * coefficient).Sum();

    /// <summary>The c that one energy gives without the corrections. It tends to <see cref="CentralCharge"/> as N grows.</summary>
    public double ApparentCharge(double sites, double energy) => -24 * sites * (energy - (Bulk * sites) - Surface) / (Math.PI * velocity);

    private double[] Terms(double sites)
    {
        double n = sites / Unit;
        double[] powers = [n, 1, 1 / n, Math.Pow(n, -2), Math.Pow(n, -3)];

        // Umklapp scattering adds a power that depends on Δ. Where that meets a whole power, as at Δ = 1/2, it brings a logarithm.
        double whole = Math.Min(Math.Round(umklapp), -2);
        return umklapp < -3.5 ? powers : [.. powers, Math.Abs(umklapp - whole) < 1e-4 ? Math.Pow(n, whole) * Math.Log(n) : Math.Pow(n, umklapp)];
    }
}

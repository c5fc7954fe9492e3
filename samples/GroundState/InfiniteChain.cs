using MathNet.Numerics;

namespace GroundStateSample;

/// <summary>Exact values for N → ∞ with Δ = cos γ and free ends, from the Fourier transform of the logarithmic Bethe equations.</summary>
internal sealed class InfiniteChain(double delta)
{
    private readonly double gamma = Math.Acos(delta);

    public double Delta => delta;

    /// <summary>The speed of the lowest excitations.</summary>
    public double Velocity => Math.PI * Math.Sin(gamma) / (2 * gamma);

    /// <summary>The scaling dimension of umklapp scattering, which adds a term in N^(1 − dimension) to the energy.</summary>
    public double UmklappDimension => 2 * Math.PI / (Math.PI - gamma);

    /// <summary>The energy of a site.</summary>
    public double Bulk => (delta / 4) - (Math.Sin(gamma) * Integral(w => Kernel(Math.PI - gamma, w)));

    /// <summary>What the two ends add.</summary>
    public double Surface => -(delta / 4) - (Math.Sin(gamma) / 2 * Integral(w => Kernel(Math.PI - gamma, w) + Kernel(gamma, w) - 1));

    /// <summary>The number of roots in a unit of rapidity, over 2N: an open chain's equations hold each root and its mirror image.</summary>
    public double Density(double rapidity) => 1 / (2 * gamma * Math.Cosh(Math.PI * rapidity / gamma));

    // sh(a w/2) / sh(π w/2), in a form that does not overflow.
    private static double Kernel(double a, double w) => Math.Exp((a - Math.PI) * w / 2) * (1 - Math.Exp(-a * w)) / (1 - Math.Exp(-Math.PI * w));

    // The integral of f(w) / (2 ch(γ w/2)) over w > 0, in pieces that double in length.
    private double Integral(Func<double, double> f) => Enumerable.Range(0, 40).Sum(
        piece => Integrate.GaussLegendre(w => f(w) / (2 * Math.Cosh(gamma * w / 2)), Math.Pow(2, piece) - 1, Math.Pow(2, piece + 1) - 1, 32));
}

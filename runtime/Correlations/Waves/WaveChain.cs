using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The ends that bind a root.</summary>
[Flags]
internal enum Ends
{
    None,
    Left,
    Right,
    Both,
}

/// <summary>
/// A Hermitian spin-1/2 chain, as its determinants see it. The equation of a wave x is
/// x^P Π_a (x − a) Π_y s(y, x) = ω Π_a (1 − a x) Π_y s(x, y), over the levels a of the ends and the other roots y, on an open chain with their images.
/// </summary>
/// <param name="Sites">N.</param>
/// <param name="Delta">Δ.</param>
/// <param name="IsOpen">Whether there are ends. Then P = 2N and ω = 1; a ring has P = N.</param>
/// <param name="Left">The level of the left end.</param>
/// <param name="Right">That of the right end.</param>
/// <param name="Flux">The flux through a ring.</param>
internal sealed record WaveChain(int Sites, double Delta, bool IsOpen, double Left, double Right, double Flux)
{
    public int Images => IsOpen ? 2 : 1;

    /// <summary>At Δ = 0 the factors s are alike in both terms, and can vanish, so they are left out.</summary>
    public bool IsFree => Delta == 0;

    public WaveScattering Scattering => IsFree ? new(1, 0, 0) : new(1 / (1 + Math.Abs(Delta)), 2 * Delta / (1 + Math.Abs(Delta)), 1 / (1 + Math.Abs(Delta)));

    /// <summary>The chain read from its other end, which has the same roots.</summary>
    public WaveChain Reflected => this with { Left = Right, Right = Left };

    public static WaveChain Of(RealChain real) => real is RealOpenChain open
        ? new((int)real.Sites, real.IsFree ? 0 : real.Delta, IsOpen: true, open.LeftLevel, open.RightLevel, 0)
        : new((int)real.Sites, real.IsFree ? 0 : real.Delta, IsOpen: false, 0, 0, real.Flux);

    /// <summary>The ends that have a level.</summary>
    public Ends At(double level) => !IsOpen ? Ends.None : (Left == level ? Ends.Left : 0) | (Right == level ? Ends.Right : 0);

    /// <summary>
    /// The two terms of the equation of one of some roots, without the other roots and without the factors x − a of the ends that bind it;
    /// and the derivative by ln x of the logarithm of their ratio.
    /// </summary>
    public (ScaledComplex First, ScaledComplex Second, Complex Slope) Vacuum(Complex x, Ends bound, int roots)
    {
        ScaledComplex first = ScaledComplex.Power(x, Images * Sites);
        if (!IsOpen)
            return (first, (roots % 2 == 0 ? -1 : 1) * (Flux == 0 ? 1 : Complex.FromPolarCoordinates(1, Flux)), Sites);
        (Complex left, Complex right) = (bound.HasFlag(Ends.Left) ? 1 : x - Left, bound.HasFlag(Ends.Right) ? 1 : x - Right);
        Complex slope = (bound.HasFlag(Ends.Left) ? 0 : 1 / left) + (bound.HasFlag(Ends.Right) ? 0 : 1 / right) + (Left / (1 - (Left * x))) + (Right / (1 - (Right * x)));
        return (first * (left * right), (1 - (Left * x)) * (1 - (Right * x)), (2 * Sites) + (x * slope));
    }

    /// <summary>ln of the size of what turns the terms of an open chain's equation into those that are even under x → 1/x, for so many roots.</summary>
    public double LogGauge(Complex x, int roots) => !IsOpen ? 0 : -(Sites + (IsFree ? 1 : roots)) * Math.Log(x.Magnitude);
}

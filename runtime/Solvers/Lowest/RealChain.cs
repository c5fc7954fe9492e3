using static System.FormattableString;

namespace BetheGen;

/// <summary>
/// One sector of a spin-1/2 chain with real couplings, in the terms of the coordinate Bethe ansatz.
/// A magnon has momentum k, counted from the bottom of the band, and energy −(cos k + Δ); x stands for e^(ik).
/// </summary>
/// <param name="Sites">N. It is not a whole number while a state is followed in from a longer chain.</param>
/// <param name="Magnons">M.</param>
/// <param name="Delta">Δ.</param>
/// <param name="LeftField">h_L of an open chain.</param>
/// <param name="RightField">h_R of an open chain.</param>
/// <param name="Flux">The argument φ of (−1)^N w on a ring, from −π to π; null on an open chain.</param>
internal sealed record RealChain(double Sites, int Magnons, double Delta, double LeftField, double RightField, double? Flux)
{
    // What the way through η and ξ can add to a coupling, relative to its size.
    private const double Rounding = 2e-15;

    /// <summary>a = 2h − Δ. An end binds a magnon at x = a: below the band if a &gt; 1, above it if a &lt; −1.</summary>
    public double LeftLevel => (2 * LeftField) - Delta;

    public double RightLevel => (2 * RightField) - Delta;

    /// <summary>The momentum at which real rapidities end: π − arccos Δ, or π for Δ ≥ 1.</summary>
    public double BandEdge => Math.Acos(-Math.Min(Delta, 1));

    /// <summary>
    /// The room for real roots. On an open chain their quantum numbers are below M + Headroom; on a ring,
    /// |I + φ/2π| is below (M − 1 + Headroom)/2. It is the counting function at the edge of the band.
    /// </summary>
    public double Headroom => Flux is not null
        ? (Sites - (2 * Magnons) + 2) * BandEdge / Math.PI
        : (((Sites - (2 * Magnons) + 1) * BandEdge) + EdgePhase(LeftField) + EdgePhase(RightField)) / Math.PI;

    /// <summary>The same states with every spin reversed.</summary>
    public RealChain Reversed => new(Sites, (int)Sites - Magnons, Delta, -LeftField, -RightField, -Flux);

    /// <summary>The length whose inverse is the scale on which the equations change with k.</summary>
    public double Length => Sites + (Delta > -1 ? Magnons / Math.Sqrt(1 + Delta) : 0);

    /// <summary>The energy of the state with no magnons.</summary>
    public double VacuumEnergy => ((Flux is null ? Sites - 1 : Sites) * Delta / 4) + ((LeftField + RightField) / 2);

    /// <summary>The sector, if the solvers for long chains cover it; otherwise null, and the reason.</summary>
    public static RealChain? Of(ChainShape shape, ChainParameters parameters, out string obstacle)
    {
        RealChain? chain = Hermitian(shape, parameters, out obstacle);
        if (chain is not { Delta: <= -1 })
            return chain;
        obstacle = Invariant($"Δ is {chain.Delta:G15}, not above −1");
        return null;
    }

    /// <summary>The sector, if the part of the Hamiltonian that keeps M is Hermitian; otherwise null, and the reason.</summary>
    public static RealChain? Hermitian(ChainShape shape, ChainParameters parameters, out string obstacle)
    {
        if (HamiltonianCouplings.Of(shape, parameters) is not { } couplings)
        {
            obstacle = HamiltonianCouplings.Obstacle(shape, parameters)!;
            return null;
        }

        (Complex delta, Complex left, Complex right, double unit) = (couplings.Delta, couplings.LeftField, couplings.RightField, couplings.SinhEta.Magnitude);
        obstacle = !IsReal(delta) ? Invariant($"Δ is {delta:G6}, not real")
            : !IsReal(left) ? Invariant($"the left field is {left:G6}, not real")
            : !IsReal(right) ? Invariant($"the right field is {right:G6}, not real")
            : Math.Abs(parameters.Twist.Magnitude - 1) > Rounding ? Invariant($"the twist is {parameters.Twist:G6}, not of modulus 1")
            : "";

        // Equal fields must stay equal: on a long chain the last digit would decide which end holds a shared magnon.
        if (Math.Abs(left.Real - right.Real) <= Rounding * (Math.Abs(left.Real) + (Math.Abs(delta.Real) < 1 ? unit : 0)))
            right = left;
        Complex twist = shape.Sites % 2 == 0 ? parameters.Twist : -parameters.Twist;
        double? flux = shape.Boundary == Boundary.Periodic ? Math.Atan2(twist.Imaginary + 0.0, twist.Real) : null;
        return obstacle.Length == 0 ? new(shape.Sites, shape.Magnons, delta.Real, left.Real, right.Real, flux) : null;

        bool IsReal(Complex value) => Math.Abs(value.Imaginary) <= Rounding * (Math.Abs(value.Real) + unit);
    }

    /// <summary>cos k + shift, without the cancellation that the plain sum has at either end of the band.</summary>
    public static double CosPlus(double k, double shift) =>
        Math.Abs(k) < Math.PI / 2 ? 1 + shift - (2 * Math.Pow(Math.Sin(k / 2), 2)) : shift - 1 + (2 * Math.Pow(Math.Cos(k / 2), 2));

    /// <summary>cos k + Δ for x = e^(ik): minus the magnon's energy.</summary>
    public Complex Depth(Complex x) => x.Real >= 0 ? 1 + Delta + ((x - 1) * ((x - 1) / x) / 2) : Delta - 1 + ((x + 1) * ((x + 1) / x) / 2);

    /// <summary>A first guess at the momentum that lies at a fraction, from −1 to 1, of the counting function's range.</summary>
    public double GuessMomentum(double fraction)
    {
        // The density of the half-filled chain: that of Δ = 1 serves a little above it, and beyond that it is nearly flat.
        double spread = Math.Asinh(Math.Tan(Math.PI / 2 * fraction)) / Math.PI, gamma = Math.PI - BandEdge;
        return Delta > 2 ? Math.PI * fraction : 2 * Math.Atan(Delta >= 1 ? 2 * spread : Math.Tanh(gamma * spread) / Math.Tan(gamma / 2));
    }

    private double EdgePhase(double field) =>
        Delta < 1 ? Math.Atan(2 * field / Math.Sqrt((1 - Delta) * (1 + Delta))) : Math.PI / 2 * Math.Sign((2 * field) - Delta + 1);
}

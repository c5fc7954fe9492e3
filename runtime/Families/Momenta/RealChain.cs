using static System.FormattableString;

namespace BetheGen;

/// <summary>
/// One sector of a spin-1/2 chain with real couplings, in the terms of the coordinate Bethe ansatz.
/// A magnon has momentum k, counted from the bottom of the band, and energy −(cos k + Δ); x stands for e^(ik).
/// </summary>
/// <param name="Sites">N. It is not a whole number while a state is followed in from a longer chain.</param>
/// <param name="Magnons">M.</param>
/// <param name="Delta">Δ.</param>
internal abstract record RealChain(double Sites, int Magnons, double Delta)
{
    // What the way through η and ξ can add to a coupling, relative to its size.
    private const double Rounding = 2e-15;

    /// <summary>The momentum at which real rapidities end: π − arccos Δ, or π for Δ ≥ 1.</summary>
    public double BandEdge => Math.Acos(-Math.Min(Delta, 1));

    /// <summary>
    /// The room for real roots. On an open chain their quantum numbers are below M + Headroom; on a ring,
    /// |I + φ/2π| is below (M − 1 + Headroom)/2. It is the counting function at the edge of the band.
    /// </summary>
    public abstract double Headroom { get; }

    /// <summary>The first and the last quantum number of real roots. There are none if the last is below the first.</summary>
    public abstract (double First, double Last) Numbers { get; }

    /// <summary>The difference between two quantum numbers that name the same root, if there is one.</summary>
    public virtual double Period => double.PositiveInfinity;

    /// <summary>The argument φ of (−1)^N w on a ring, from −π to π.</summary>
    public double Flux { get; init; }

    /// <summary>Stops its solvers.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether the magnons are free fermions. Their momenta may then lie anywhere.</summary>
    public bool IsFree => Math.Abs(Delta) < Rounding;

    /// <summary>The same states with every spin reversed.</summary>
    public abstract RealChain Reversed { get; }

    /// <summary>Whether the roots of the lowest state stay clear of infinity. If not, they do so for the reversed chain.</summary>
    public abstract bool HasFiniteLowest { get; }

    /// <summary>The energy of the state with no magnons.</summary>
    public abstract double VacuumEnergy { get; }

    /// <summary>A number this close to the end of the range has its root at infinity, to within rounding.</summary>
    protected static double Margin => 1e-9;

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

        if (shape.Boundary == Boundary.General)
        {
            obstacle = "its ends are General";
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
        return obstacle.Length > 0 ? null
            : couplings.IsRing ? new RealRing(shape.Sites, shape.Magnons, delta.Real) { Flux = Math.Atan2(twist.Imaginary + 0.0, twist.Real) }
            : new RealOpenChain(shape.Sites, shape.Magnons, delta.Real, left.Real, right.Real);

        bool IsReal(Complex value) => Math.Abs(value.Imaginary) <= Rounding * (Math.Abs(value.Real) + unit);
    }

    /// <summary>cos k + shift, without the cancellation that the plain sum has at either end of the band.</summary>
    public static double CosPlus(double k, double shift) =>
        Math.Abs(k) < Math.PI / 2 ? 1 + shift - (2 * Math.Pow(Math.Sin(k / 2), 2)) : shift - 1 + (2 * Math.Pow(Math.Cos(k / 2), 2));

    /// <summary>cos k + Δ for x = e^(ik): minus the magnon's energy.</summary>
    public Complex Depth(Complex x) => x.Real >= 0 ? 1 + Delta + ((x - 1) * ((x - 1) / x) / 2) : Delta - 1 + ((x + 1) * ((x + 1) / x) / 2);

    /// <summary>A constant plus the energy of some magnons, summed without rounding, since a gap is a small difference of two.</summary>
    public double Energy(Complex[] waves, double rest) => waves.Aggregate((DoubleDouble)rest, (sum, x) => sum - Depth(x).Real).ToComplex().Real;

    /// <summary>The rapidity at a fraction, from −1 to 1, of the sea of the infinite ring at Δ = 1, whose density is 1/(2 ch πx).</summary>
    public static double IsotropicRapidity(double fraction) => Math.Asinh(Math.Tan(Math.PI / 2 * fraction)) / Math.PI;

    /// <summary>A first guess at the momentum that lies at a fraction, from −1 to 1, of the counting function's range.</summary>
    public double GuessMomentum(double fraction)
    {
        // The density of the half-filled chain: that of Δ = 1 serves a little above it, and beyond that it is nearly flat.
        double spread = IsotropicRapidity(fraction), gamma = Math.PI - BandEdge;
        return Delta > 2 ? Math.PI * fraction : 2 * Math.Atan(Delta >= 1 ? 2 * spread : Math.Tanh(gamma * spread) / Math.Tan(gamma / 2));
    }

    public abstract Waves Lowest();

    /// <summary>The real momenta with the given ascending quantum numbers.</summary>
    public abstract Waves Solve(double[] numbers);

    /// <summary>
    /// The state that has these ascending quantum numbers at Δ = 0, if at most one root at each edge of the band has left it, and only
    /// those of the lowest state are bound below it; otherwise null.
    /// </summary>
    public abstract Waves? Excited(double[] numbers);

    /// <summary>The averages for the roots x, or null if moving the roots by a few rounding errors changes them.</summary>
    public SpinAverages? CheckedAverages(Complex[] waves)
    {
        SpinAverages plain = Averages(waves), nudged = Averages([.. waves.Select((x, i) => x * (1 + Complex.FromPolarCoordinates(1e-14, i * (i + 1.0))))]);
        return Math.Abs(plain.Left - nudged.Left) + Math.Abs(plain.Right - nudged.Right) + Math.Abs(plain.Bond - nudged.Bond) <= 1e-8 ? plain : null;
    }

    /// <summary>Expectation values as derivatives of the energy by the fields and by Δ.</summary>
    protected abstract SpinAverages Averages(Complex[] waves);
}

/// <summary>A solver's own record of its roots, and what follows from their Gaudin matrix.</summary>
internal interface IMomentumSolution
{
    SpinAverages Averages();

    /// <summary>The logarithm of the factors of the norm that hold two roots, with the determinant by cos k on an open chain and by k on a ring.</summary>
    double LogGaudin();
}

/// <summary>x for each root, as a solver of a <see cref="RealChain"/> left them, and its record if it keeps one.</summary>
internal sealed record Waves(Complex[] Values, double Residual, bool Converged, IMomentumSolution? Solution = null);

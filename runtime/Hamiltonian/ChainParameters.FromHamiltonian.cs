using static System.FormattableString;

namespace BetheGen;

public sealed partial record ChainParameters
{
    // A field this close to ±½ sh η differs from it by rounding alone.
    private const double Rounding = 1e-15;

    /// <summary>
    /// The homogeneous chain whose spin-1/2 Hamiltonian is Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) + h_L Sᶻ₁ + h_R Sᶻ_N, with S = σ/2.
    /// With no fields it also suits a ring.
    /// </summary>
    /// <param name="delta">Δ. It gives η = i arccos Δ for |Δ| &lt; 1, Re η &gt; 0 for |Δ| &gt; 1, and the rational chain with η = i for |Δ| = 1.</param>
    /// <param name="leftField">h_L, on site 1.</param>
    /// <param name="rightField">h_R, on site N.</param>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public static ChainParameters FromHamiltonian(double delta, Complex leftField = default, Complex rightField = default)
    {
        RequireFinite(delta, nameof(delta));
        RequireFinite(leftField, nameof(leftField));
        RequireFinite(rightField, nameof(rightField));
        bool rational = Math.Abs(delta) == 1, staggered = delta == -1;
        Complex eta = rational ? Complex.ImaginaryOne
            : Math.Abs(delta) < 1 ? new(0, Math.Acos(delta))
            : new(Math.Acosh(Math.Abs(delta)), delta < 0 ? Math.PI : 0);

        // From η as rounded, so that the fields read back from the parameters are the ones given.
        Complex halfSinh = rational ? (staggered ? -eta : eta) / 2
            : Math.Abs(delta) < 1 ? new Complex(0, Math.Sin(eta.Imaginary) / 2)
            : Math.CopySign(Math.Sinh(eta.Real) / 2, delta);
        return new() { Eta = eta, Rational = rational, Staggered = staggered, Left = End(leftField / halfSinh), Right = End(-rightField / halfSinh) };

        Reflection End(Complex coth) =>
            coth.Magnitude < 1e-100 ? Reflection.Free(rational)
            : rational ? new(1 / coth)
            : (coth - 1).Magnitude <= Rounding ? Reflection.PositiveInfinity
            : (coth + 1).Magnitude <= Rounding ? Reflection.NegativeInfinity
            : new(ComplexMath.Acoth(coth));
    }

    /// <summary>
    /// The chain with <see cref="Boundary.General"/> whose spin-1/2 Hamiltonian is Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) + h_L·S₁ + h_R·S_N, for fields in any direction.
    /// </summary>
    /// <param name="delta">Δ, as in <see cref="FromHamiltonian"/>.</param>
    /// <param name="left">h_L, on site 1.</param>
    /// <param name="right">h_R, on site N.</param>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public static ChainParameters FromFields(double delta, BoundaryField left, BoundaryField right)
    {
        foreach ((BoundaryField h, string name) in new[] { (left, nameof(left)), (right, nameof(right)) })
            Array.ForEach([h.X, h.Y, h.Z], component => RequireFinite(component, name));
        ChainParameters along = FromHamiltonian(delta, left.Z, right.Z);
        var couplings = new HamiltonianCouplings(new([0.5], 0, Boundary.General), along);
        return along with { Left = Tilted(along.Left, left, 1), Right = Tilted(along.Right, right, -1), StaggeredRight = along.Staggered };

        // h·S has (hˣ ∓ i hʸ)/2 beside S^±.
        Reflection Tilted(Reflection end, BoundaryField h, int sign) => sign / (2 * couplings.TransverseFactor(end)) is var scale
            ? end with { Psi = scale * (h.X - (Complex.ImaginaryOne * h.Y)), Phi = scale * (h.X + (Complex.ImaginaryOne * h.Y)) } : default;
    }

    private static void RequireFinite(Complex value, string name)
    {
        if (!Complex.IsFinite(value))
            throw new ArgumentException(Invariant($"{name} is {value}; give a finite number."), name);
    }
}

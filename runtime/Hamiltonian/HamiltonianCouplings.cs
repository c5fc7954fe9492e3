using static System.FormattableString;

namespace BetheGen;

/// <summary>The dictionary between a chain's parameters and its spin-1/2 Hamiltonian, in both directions.</summary>
internal sealed class HamiltonianCouplings
{
    // A field this close to ±½ sh η differs from it by rounding alone.
    private const double Rounding = 1e-15;

    private readonly ChainShape shape;
    private readonly ChainParameters parameters;

    private HamiltonianCouplings(ChainShape shape, ChainParameters parameters)
    {
        this.shape = shape;
        this.parameters = parameters;
        Sign = parameters.Staggered ? -1 : 1;
        Delta = parameters.Rational ? Sign : ComplexMath.Cosh(parameters.Eta);
        SinhEta = Sinh(parameters.Eta);
        if (shape.Boundary != Boundary.Periodic)
            (LeftField, RightField) = (Sign * SinhEta * Coth(parameters.Left) / 2, -Sign * SinhEta * Coth(parameters.Right) / 2);
    }

    public Complex Delta { get; }

    /// <summary>sh η, or η in a rational chain.</summary>
    public Complex SinhEta { get; }

    /// <summary>−1 for a staggered chain, whose Hamiltonian is minus that of the rational chain; otherwise 1.</summary>
    public int Sign { get; }

    public Complex LeftField { get; }

    public Complex RightField { get; }

    /// <summary>The couplings, or null unless the chain is homogeneous with spin 1/2 on every site and finite fields.</summary>
    public static HamiltonianCouplings? Of(ChainShape shape, ChainParameters parameters)
    {
        if (shape.TwiceSpins.ContainsAnyExcept(1) || parameters.Inhomogeneities.Any(alpha => alpha != -parameters.Eta / 2))
            return null;
        var couplings = new HamiltonianCouplings(shape, parameters);
        return Complex.IsFinite(couplings.LeftField) && Complex.IsFinite(couplings.RightField) ? couplings : null;
    }

    public static ChainParameters ToParameters(double delta, Complex leftField, Complex rightField)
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
            : coth.Magnitude < 1 ? new(ComplexMath.Atanh(coth) + new Complex(0, Math.PI / 2))
            : new(ComplexMath.Atanh(1 / coth));
    }

    /// <summary>E = bonds · Δ/4 + (h_L + h_R)/2 + Σ sh²η / (2 sh μ sh(μ + η)).</summary>
    public Complex Energy(ReadOnlySpan<Complex> roots)
    {
        int bonds = shape.Boundary == Boundary.Periodic ? shape.Sites : shape.Sites - 1;
        Complex magnons = 0;
        foreach (Complex mu in roots)
            magnons += SinhEta / Sinh(mu) * (SinhEta / Sinh(mu + parameters.Eta)) / 2;
        return (bonds * Delta / 4) + ((LeftField + RightField) / 2) + (Sign * magnons);
    }

    private static void RequireFinite(Complex value, string name)
    {
        if (!Complex.IsFinite(value))
            throw new ArgumentException(Invariant($"{name} is {value}; give a finite number."), name);
    }

    private Complex Sinh(Complex z) => parameters.Rational ? z : ComplexMath.Sinh(z);

    private Complex Coth(Reflection end) =>
        parameters.Rational ? (end.IsInfinite ? 0 : 1 / end.Xi)
        : Math.Abs(end.Xi.Real) > 20 ? Math.Sign(end.Xi.Real)
        : end.Xi == Reflection.Free(rational: false).Xi ? 0
        : ComplexMath.Cosh(end.Xi) / ComplexMath.Sinh(end.Xi);
}

namespace BetheGen;

/// <summary>The couplings and energies of a chain's spin-1/2 Hamiltonian, from its parameters and roots.</summary>
internal sealed class HamiltonianCouplings
{
    // Beyond this real part, coth is ±1 to rounding.
    private const double Far = 20;

    private readonly ChainShape shape;
    private readonly ChainParameters parameters;

    public HamiltonianCouplings(ChainShape shape, ChainParameters parameters)
    {
        this.shape = shape;
        this.parameters = parameters = parameters.ForSites(shape.Sites);
        Sign = parameters.Staggered ? -1 : 1;
        Delta = parameters.Rational ? Sign : ComplexMath.Cosh(parameters.Eta);
        SinhEta = SinhPlusEta(0);
        if (!IsRing)
            (LeftField, RightField) = (Sign * SinhEta * Coth(parameters.Left) / 2, -Sign * SinhEta * Coth(parameters.Right) / 2);
    }

    public Complex Delta { get; }

    /// <summary>sh η, or η in a rational chain.</summary>
    public Complex SinhEta { get; }

    /// <summary>−1 for a staggered chain, whose Hamiltonian is minus that of the rational chain; otherwise 1.</summary>
    public int Sign { get; }

    public Complex LeftField { get; }

    public Complex RightField { get; }

    public bool IsRing => shape.Boundary == Boundary.Periodic;

    public int Bonds => IsRing ? shape.Sites : shape.Sites - 1;

    /// <summary>The size of the energies, and never zero.</summary>
    public double Size => (Math.Max(Bonds, 1) * (2 + Delta.Magnitude) / 4) + ((LeftField.Magnitude + RightField.Magnitude) / 2)
        + (shape.Boundary == Boundary.General ? new[] { parameters.Left, parameters.Right }.Select(Transverse).Sum(end => Math.Sqrt((end.Raise * end.Lower).Magnitude)) : 0);

    /// <summary>A root that the kernels take as one at infinity.</summary>
    public double FarRoot => parameters.Rational ? Plane.Far * parameters.Eta.Magnitude : Far + Math.Abs(parameters.Eta.Real);

    /// <summary>The couplings, or null if there is an <see cref="Obstacle"/>.</summary>
    public static HamiltonianCouplings? Of(ChainShape shape, ChainParameters parameters) =>
        Obstacle(shape, parameters) is null ? new(shape, parameters) : null;

    /// <summary>Why a chain has no spin-1/2 Hamiltonian, or null if it has one.</summary>
    public static string? Obstacle(ChainShape shape, ChainParameters parameters) =>
        shape.TwiceSpins.ContainsAnyExcept(1) ? "not every spin is 1/2"
        : parameters.Inhomogeneities.Any(alpha => alpha != -parameters.Eta / 2) ? "it is inhomogeneous"
        : shape is { Boundary: Boundary.Periodic, Sites: 1 } ? "a ring of one site has no bond"
        : new HamiltonianCouplings(shape, parameters) is var couplings && Complex.IsFinite(couplings.LeftField + couplings.RightField) ? null
        : "a field is infinite, as sh ξ = 0";

    /// <summary>E = bonds · Δ/4 + (h_L + h_R)/2 + Σ sh²η / (2 sh μ sh(μ + η)).</summary>
    public Complex Energy(ReadOnlySpan<Complex> roots)
    {
        Complex magnons = 0;
        foreach (Complex mu in roots)
            magnons += SinhEta / Sinh(mu) * (SinhEta / SinhPlusEta(mu)) / 2;
        return (Bonds * Delta / 4) + ((LeftField + RightField) / 2) + (Sign * magnons) + Tilt(parameters.Left) - Tilt(parameters.Right);

        // Ends that are not triangular add their σ.
        Complex Tilt(Reflection end) => end.Phi == 0 ? 0 : TransverseFactor(end) * end.Sigmas(parameters.Rational).Sigma;
    }

    /// <summary>The trace of H over the sector, for each state. Only the terms along z have one, and every bond has the same.</summary>
    public Complex MeanEnergy()
    {
        double sites = shape.Sites, excess = sites - (2 * shape.Magnons);
        return (sites == 1 ? 0 : Bonds * Delta / 4 * ((excess * excess) - sites) / (sites * (sites - 1))) + ((LeftField + RightField) * excess / (2 * sites));
    }

    /// <summary>The coefficients of S⁺ and S⁻ on site 1, if this end is the left one.</summary>
    public (Complex Raise, Complex Lower) Transverse(Reflection end) => (TransverseFactor(end) * end.Psi, TransverseFactor(end) * end.Phi);

    /// <summary>What turns ψ and φ into those.</summary>
    public Complex TransverseFactor(Reflection end) =>
        Math.Abs(end.Xi.Real) > 700 && !end.IsInfinite && !parameters.Rational ? 0 : Sign * SinhEta / (2 * end.Kappa * (end.IsInfinite ? 1 : Sinh(end.Xi)));

    /// <summary>The wave x = −sh(μ + η)/sh μ, which is e^(ik) for a momentum k counted from the bottom of the band.</summary>
    public Complex Wave(Complex mu) =>
        -Sign * (parameters.Rational ? (Complex.IsFinite(mu) ? 1 + (parameters.Eta / mu) : 1)
            : Math.Abs(mu.Real) > Far + Math.Abs(parameters.Eta.Real) ? Complex.Exp(Math.Sign(mu.Real) * parameters.Eta)
            : SinhPlusEta(mu) / ComplexMath.Sinh(mu));

    /// <summary>
    /// A finite root at x, or on an open chain at its image 1/x. Above the band it is the image, since a free end binds a root
    /// where the factor sh 2μ of 𝓑 vanishes.
    /// </summary>
    public Complex Root(Complex x)
    {
        bool image = !IsRing && Sign == 1 && Delta.Real > 1 && x.Real < -1;
        Complex ratio = -Sign * (image ? 1 / x : x), coth = (ratio - (Sign * Delta)) / SinhEta, eta = parameters.Eta;
        if (parameters.Rational)
            return coth.Magnitude < 1e-15 / eta.Magnitude ? FarRoot : 1 / coth;

        // For a large Δ, coth μ is within 1/Δ of ±1, and has lost those digits.
        Complex mu = Math.Abs(eta.Real) > 1 && coth.Magnitude < 2 ? Complex.Log((ratio - Complex.Exp(-eta)) / (ratio - Complex.Exp(eta))) / 2
            : ComplexMath.Acoth(coth);
        return double.IsFinite(mu.Real) ? mu : Math.Sign(coth.Real) * FarRoot;
    }

    /// <summary>The root, or infinity if it is that to within rounding.</summary>
    public Complex Limit(Complex mu) =>
        (parameters.Rational ? mu == FarRoot : Math.Abs(mu.Real) > 15 + Math.Abs(parameters.Eta.Real)) ? Math.Sign(mu.Real) * double.PositiveInfinity : mu;

    private Complex Sinh(Complex z) => new Plane(parameters.Rational).Sh(z);

    // Near Δ = −1 the digits are in η − iπ.
    private Complex SinhPlusEta(Complex z) =>
        !parameters.Rational && Math.Abs(Math.Abs(parameters.Eta.Imaginary) - Math.PI) < 0.1
            ? -Sinh(z + (parameters.PreciseEta - (DoubleDouble.HalfTurn * Math.Sign(parameters.Eta.Imaginary))).ToComplex()) : Sinh(z + parameters.Eta);

    private Complex Coth(Reflection end) =>
        parameters.Rational ? (end.IsInfinite ? 0 : 1 / end.Xi)
        : Math.Abs(end.Xi.Real) > Far ? Math.Sign(end.Xi.Real)
        : end.Xi.Real == 0 && Math.Abs(end.Xi.Imaginary) == Math.PI / 2 ? 0
        : ComplexMath.Cosh(end.Xi) / ComplexMath.Sinh(end.Xi);
}

namespace BetheGen;

/// <summary>The run-time parameters of a chain. Immutable and equal by value; a model checks them against its shape.</summary>
public sealed record ChainParameters
{
    private readonly Reflection? left, right;

    /// <summary>η, with anisotropy Δ = cosh η.</summary>
    public Complex Eta { get; init; }

    /// <summary>α_m for each site, or empty for the homogeneous chain, which has α_m = −η/2.</summary>
    public IReadOnlyList<Complex> Inhomogeneities
    {
        get;
        init => field = new ValueList<Complex>(value ?? throw new ArgumentNullException(nameof(Inhomogeneities)));
    } = new ValueList<Complex>([]);

    /// <summary>K⁻, which touches site 1. A free end if left out.</summary>
    public Reflection Left
    {
        get => left ?? Reflection.Free(Rational);
        init => left = value;
    }

    /// <summary>K⁺, which touches site N. A free end if left out.</summary>
    public Reflection Right
    {
        get => right ?? Reflection.Free(Rational);
        init => right = value;
    }

    /// <summary>The twist w of a ring, whose transfer matrix is A + w D. It is 1 if left out, and on an open chain.</summary>
    public Complex Twist { get; init; } = 1;

    /// <summary>Whether to take the XXX scaling limit: sh x becomes x, and e^x and cosh x become 1.</summary>
    public bool Rational { get; init; }

    /// <summary>
    /// Whether a <see cref="Rational"/> chain stands for Δ = −1 and not Δ = 1: S⁺ and S⁻ change sign on sites 2, 4, …,
    /// the twist is multiplied by (−1)^N, and the Hamiltonian is negated.
    /// </summary>
    public bool Staggered { get; init; }

    /// <summary>
    /// The homogeneous chain whose spin-1/2 Hamiltonian is Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) + h_L Sᶻ₁ + h_R Sᶻ_N, with S = σ/2.
    /// With no fields it also suits a ring.
    /// </summary>
    /// <param name="delta">Δ. It gives η = i arccos Δ for |Δ| &lt; 1, Re η &gt; 0 for |Δ| &gt; 1, and the rational chain with η = i for |Δ| = 1.</param>
    /// <param name="leftField">h_L, on site 1.</param>
    /// <param name="rightField">h_R, on site N.</param>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    public static ChainParameters FromHamiltonian(double delta, Complex leftField = default, Complex rightField = default) =>
        HamiltonianCouplings.ToParameters(delta, leftField, rightField);

    /// <inheritdoc/>
    public bool Equals(ChainParameters? other) => other is not null && Values.Equals(other.Values);

    /// <inheritdoc/>
    public override int GetHashCode() => Values.GetHashCode();

    private (Complex, IReadOnlyList<Complex>, Reflection, Reflection, Complex, bool, bool) Values =>
        (Eta, Inhomogeneities, Left, Right, Twist, Rational, Staggered);

    internal Complex Inhomogeneity(int site) => Inhomogeneities.Count == 0 ? -Eta / 2 : Inhomogeneities[site];

    /// <summary>The w that multiplies D in the transfer matrix of a ring with this many sites.</summary>
    internal Complex EffectiveTwist(int sites) => Staggered && sites % 2 == 1 ? -Twist : Twist;

    /// <summary>The sign of S⁺ and S⁻ on a site, counted from 0.</summary>
    internal int LadderSign(int site) => Staggered && site % 2 == 1 ? -1 : 1;
}

namespace BetheGen;

/// <summary>The run-time parameters of a chain. Immutable and equal by value; a model checks them against its shape.</summary>
public sealed partial record ChainParameters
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
    /// Whether ψ and φ of <see cref="Right"/> change sign with S⁺ and S⁻ on the last site of a <see cref="Staggered"/> chain,
    /// so that they stand for the same field at any length.
    /// </summary>
    public bool StaggeredRight { get; init; }

    /// <inheritdoc/>
    public bool Equals(ChainParameters? other) => other is not null && Values.Equals(other.Values);

    /// <inheritdoc/>
    public override int GetHashCode() => Values.GetHashCode();

    private (Complex, IReadOnlyList<Complex>, Reflection, Reflection, Complex, bool, bool, bool) Values =>
        (Eta, Inhomogeneities, Left, Right, Twist, Rational, Staggered, StaggeredRight);

    /// <summary>η, in which the double nearest to π stands for π. Near Δ = −1 its rounding would make real fields complex.</summary>
    internal DoubleDouble PreciseEta => !Rational && Math.Abs(Eta.Imaginary) == Math.PI ? Eta.Real + (DoubleDouble.HalfTurn * Math.Sign(Eta.Imaginary)) : DoubleDouble.From(Eta);

    internal Complex Inhomogeneity(int site) => Inhomogeneities.Count == 0 ? -Eta / 2 : Inhomogeneities[site];

    /// <summary>The w that multiplies D in the transfer matrix of a ring with this many sites.</summary>
    internal Complex EffectiveTwist(int sites) => Staggered && sites % 2 == 1 ? -Twist : Twist;

    /// <summary>The parameters whose <see cref="Right"/> is K⁺ itself on a chain with this many sites.</summary>
    internal ChainParameters ForSites(int sites) =>
        StaggeredRight && LadderSign(sites - 1) < 0 ? this with { Right = Right with { Psi = -Right.Psi, Phi = -Right.Phi }, StaggeredRight = false } : this;

    /// <summary>The sign of S⁺ and S⁻ on a site, counted from 0.</summary>
    internal int LadderSign(int site) => Staggered && site % 2 == 1 ? -1 : 1;
}

namespace BetheGen;

/// <summary>An eigenstate of a model, as a solver found it. Immutable and safe to share between threads.</summary>
public sealed class BetheState
{
    // What turns the eigenvalue of the reversed state into this one's.
    private readonly Complex reversalFactor;

    // What matrix elements need, once one has been asked for.
    private Lazy<StateWaves?>[]? waves;
    private WeakReference<Amplitudes>? amplitudes;

    internal BetheState(IBetheModel model, Family family, RootState solution, BetheState? reversed = null, Complex reversalFactor = default) =>
        (Model, Family, Solution, Reversed, this.reversalFactor) = (model, family, solution, reversed, reversalFactor);

    /// <summary>The model that this is a state of.</summary>
    public IBetheModel Model { get; }

    /// <summary>The M Bethe roots μ, in the paper's convention. The usual rapidity is μ + η/2. But see <see cref="Reversed"/>.</summary>
    public IReadOnlyList<Complex> Roots => field ??= Array.AsReadOnly(Solution.Roots);

    /// <summary>How far the roots are from solving the Bethe equations: the largest ratio of an equation to the size of its derivatives.</summary>
    public double Residual => Solution.Residual;

    /// <summary>
    /// False when the model's kernels do not give this state from <see cref="Roots"/>: a root is infinite or singular,
    /// or they are the roots of <see cref="Reversed"/>. The eigenvalue and the energy are still right.
    /// </summary>
    public bool IsRegular => Solution.IsRegular;

    /// <summary>
    /// The energy in the convention of <see cref="ChainParameters.FromHamiltonian"/> for a homogeneous chain of spin 1/2, that of
    /// <see cref="Hamiltonian"/> for a homogeneous ring of higher spin, or that of a Gaudin model's <see cref="GaudinParameters.Hamiltonian"/>; otherwise null.
    /// </summary>
    public Complex? Energy => Solution.Energy;

    /// <summary>
    /// Null, unless <see cref="BetheSolver.Lowest(ISpinChain, LowestSettings)"/> counted the magnons from the state with all spins down, as it does when
    /// the model's own roots would pass infinity. Then this is the same state on the chain with every spin reversed, which has
    /// N − M magnons, and <see cref="Roots"/> are its roots.
    /// </summary>
    public BetheState? Reversed { get; }

    /// <summary>
    /// P, from 0 to below 2π, on a homogeneous ring whose twist w has modulus 1; otherwise null. e^(iP) is the eigenvalue of the shift
    /// that moves each spin from site m to m + 1 and then multiplies by w^(s − Sᶻ₁).
    /// </summary>
    public double? Momentum => Family.Momentum(Solution, Reversed?.Momentum);

    /// <summary>The total spin S where it is conserved: at Δ = 1 with free ends or no twist, and on a rational Gaudin ring with no field. Otherwise null.</summary>
    public double? TotalSpin => Family.IsIsotropic ? (Model.Shape.Capacity / 2.0) - Solution.Roots.Count(Complex.IsFinite) : null;

    internal Family Family { get; }

    /// <summary>The states that it was found with. It is set before the state is handed out.</summary>
    internal Levels? Levels { get; set; }

    /// <summary>The states that are known to have the same eigenvalue, itself among them.</summary>
    internal BetheState[] Level => Levels?.Of(this) ?? [this];

    internal RootState Solution { get; }

    /// <summary>Its sector, if it is a state of a Hermitian spin-1/2 chain.</summary>
    internal RealChain? Hermitian => Family is ChainFamily { KeepsMagnons: true } chain ? chain.Hermitian : null;

    /// <summary>The eigenvalue of t(λ), or of the Gaudin model's τ(λ).</summary>
    public Complex Eigenvalue(Complex lambda) => Reversed is null ? RegularEigenvalue.At(Model, Family, Solution.Finite, lambda) : reversalFactor * Reversed.Eigenvalue(lambda);

    /// <summary>A logarithm of <see cref="Eigenvalue"/>, with its imaginary part from −π to π. It stays finite on long chains, where Λ does not.</summary>
    public Complex LogEigenvalue(Complex lambda) =>
        Reversed is null ? RegularEigenvalue.Log(Model, Family, Solution.Finite, lambda) : ScalarMath.Unwind(PlainComplex.From(Complex.Log(reversalFactor) + Reversed.LogEigenvalue(lambda))).ToComplex();

    /// <summary>The eigenvalues E_m of a Gaudin model's N Hamiltonians. They are right for infinite and collapsed roots too.</summary>
    /// <exception cref="NotSupportedException">The model is no Gaudin model.</exception>
    public IReadOnlyList<Complex> GaudinEnergies() => Array.AsReadOnly(Family.GaudinEnergies(Solution));

    /// <summary>
    /// The eigenvector, of unit length, checked against the transfer matrix and against a spin-1/2 Hamiltonian. For a Hermitian H the
    /// vectors of one spectrum are orthonormal, within a degenerate level too. Each call returns a new array.
    /// </summary>
    /// <exception cref="NotSupportedException">The chain is too long to hold a state, or the roots do not give this vector; the message says which.</exception>
    public Complex[] Vector() => (Levels ?? new([this])).Vector(this);

    /// <summary>
    /// ½ ln |⟨Ω₊| 𝓒(μ₁) … 𝓒(μ_M) 𝓑(μ₁) … 𝓑(μ_M) |Ω₊⟩| from the Gaudin determinant, with no state vector. When the Hamiltonian is
    /// Hermitian this is the logarithm of the length of the model's <see cref="IBetheModel.BetheVector"/> at <see cref="Roots"/>.
    /// </summary>
    /// <param name="withoutPoles">Whether to leave out the 1/sh of every Lax operator, which is infinite for a root at an inhomogeneity.</param>
    /// <exception cref="NotSupportedException">The model is no chain or has ψ ≠ 0, or the roots do not determine the norm; the message says which.</exception>
    public double LogNorm(bool withoutPoles = false)
    {
        IObservables observables = Family.Observables("The Gaudin determinant gives the norm");
        return Reversed is null ? observables.LogNorm(Model, Solution, withoutPoles)
            : throw new NotSupportedException("This state has the roots of the reversed chain, so the model has no Bethe vector at them. Call Reversed.LogNorm().");
    }

    /// <summary>
    /// ⟨Sᶻ⟩ on the two end sites and the mean ⟨SᶻSᶻ⟩ of the bonds, by the Hellmann–Feynman theorem, with no state vector.
    /// Only where the roots do not determine them, a chain of up to 20 sites takes them from <see cref="Vector"/>.
    /// </summary>
    /// <exception cref="NotSupportedException">The model has no Hermitian spin-1/2 Hamiltonian, or the roots do not determine the values; the message says which.</exception>
    public SpinAverages Averages()
    {
        IObservables observables = Family.Observables("Expectation values are computed");
        return Reversed?.Averages() is { } reversed ? new(-reversed.Left, -reversed.Right, reversed.Bond) : observables.Averages(Solution, Level.Length > 1, Vector);
    }

    /// <summary>
    /// |⟨other|this⟩|² for unit vectors. After a quench of one boundary field or of the twist of a Hermitian chain it is a determinant,
    /// at any length; otherwise it takes the vectors.
    /// </summary>
    /// <param name="other">A state on the same sites, of any model.</param>
    /// <exception cref="ArgumentException">The states have different sites.</exception>
    /// <exception cref="NotSupportedException">There is no determinant, and the vectors are too large; the message says why.</exception>
    public double Overlap(BetheState other) => MatrixElements.Overlap(this, other);

    /// <summary>
    /// |⟨other| op |this⟩|² for unit vectors. For two states of one Hermitian spin-1/2 chain it is a determinant, on any site of a ring
    /// and on either end of an open chain; otherwise it takes the vectors.
    /// </summary>
    /// <param name="op">The operator.</param>
    /// <param name="site">Its site, counted from 0.</param>
    /// <param name="other">A state on the same sites, with any number of magnons.</param>
    /// <inheritdoc cref="Overlap" path="/exception"/>
    public double Transition(SpinOperator op, int site, BetheState other) => MatrixElements.Transition(this, op, site, other);

    /// <summary>⟨this| the product, in the order written |this⟩, from the unit vector within its sector.</summary>
    /// <param name="product">Operators with their sites, which are counted from 0 and may repeat.</param>
    /// <exception cref="NotSupportedException">The vector is too large; the message gives the limit.</exception>
    public Complex Expectation(params (SpinOperator Operator, int Site)[] product)
    {
        ArgumentNullException.ThrowIfNull(product);
        foreach ((_, int site) in product)
            CallChecks.Site(Model.Shape, site);
        if (product.Sum(factor => factor.Operator.Magnons()) != 0 && Family.KeepsMagnons)
            return 0;
        Amplitudes vector = Amplitudes("No determinant is known for a product of operators");
        return vector.Element(vector, product);
    }

    /// <summary>The von Neumann entropy of the first sites, in nats, from the unit vector within its sector.</summary>
    /// <param name="cut">How many sites, from 0 to N.</param>
    /// <inheritdoc cref="Expectation" path="/exception"/>
    public double Entropy(int cut) => cut < 0 || cut > Model.Shape.Sites
        ? throw new ArgumentOutOfRangeException(nameof(cut), cut, $"The cut is the number of sites before it; give from 0 to {Model.Shape.Sites}.")
        : Amplitudes("No determinant is known for the entropy").Entropy(cut);

    /// <summary>The energy, the labels and the first roots, rounded for reading.</summary>
    public override string ToString() => StateText.Of(this);

    /// <inheritdoc cref="StateWaves.Of(BetheState, bool)"/>
    internal StateWaves? Waves(bool fromBelow) => (waves ??= [new(() => StateWaves.Of(this, false)), new(() => StateWaves.Of(this, true))])[fromBelow ? 1 : 0].Value;

    /// <inheritdoc cref="StateAmplitudes.Of"/>
    internal Amplitudes Amplitudes(string why)
    {
        if (amplitudes is null || !amplitudes.TryGetTarget(out Amplitudes? vector))
            amplitudes = new(vector = StateAmplitudes.Of(this, why));
        return vector;
    }

    /// <summary>The vector that the roots give, whatever the other states of its level are.</summary>
    internal Complex[] OwnVector() => CheckedVector.Of(Model, Family, Solution, Eigenvalue);

    internal bool HasVector(Complex[] unitVector) => CheckedVector.Error(Model, Family, Solution, unitVector, Eigenvalue) <= CheckedVector.Tolerance;
}

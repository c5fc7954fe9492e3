namespace BetheGen;

/// <summary>An eigenstate of a model, as a solver found it. Immutable and safe to share between threads.</summary>
public sealed class BetheState
{
    private const double LargestEnergyError = 1e-8;

    // What turns the eigenvalue of the reversed state into this one's.
    private readonly Complex reversalFactor;

    internal BetheState(IBetheModel model, Family family, RootState solution, BetheState? reversed = null, Complex reversalFactor = default) =>
        (Model, Family, Solution, Roots, Reversed, this.reversalFactor) = (model, family, solution, Array.AsReadOnly(solution.Roots), reversed, reversalFactor);

    /// <summary>The model that this is a state of.</summary>
    public IBetheModel Model { get; }

    /// <summary>The M Bethe roots μ, in the paper's convention. The usual rapidity is μ + η/2. But see <see cref="Reversed"/>.</summary>
    public IReadOnlyList<Complex> Roots { get; }

    /// <summary>How far the roots are from solving the Bethe equations: the largest ratio of an equation to the size of its derivatives.</summary>
    public double Residual => Solution.Residual;

    /// <summary>
    /// False when the model's kernels do not give this state from <see cref="Roots"/>: a root is infinite or singular,
    /// or they are the roots of <see cref="Reversed"/>. The eigenvalue and the energy are still right.
    /// </summary>
    public bool IsRegular => Solution.IsRegular;

    /// <summary>
    /// The energy in the convention of <see cref="ChainParameters.FromHamiltonian"/> for a homogeneous chain of spin 1/2, or that of a Gaudin
    /// model's <see cref="GaudinParameters.Hamiltonian"/>; otherwise null.
    /// </summary>
    public Complex? Energy => Solution.Energy;

    /// <summary>
    /// Null, unless <see cref="BetheSolver.Lowest(ISpinChain, LowestSettings)"/> counted the magnons from the state with all spins down, as it does when
    /// the model's own roots would pass infinity. Then this is the same state on the chain with every spin reversed, which has
    /// N − M magnons, and <see cref="Roots"/> are its roots.
    /// </summary>
    public BetheState? Reversed { get; }

    internal Family Family { get; }

    internal RootState Solution { get; }

    /// <summary>The eigenvalue of t(λ), or of the Gaudin model's τ(λ).</summary>
    public Complex Eigenvalue(Complex lambda) => Reversed is null ? RegularEigenvalue.At(Model, Family, Solution.Finite, lambda) : reversalFactor * Reversed.Eigenvalue(lambda);

    /// <summary>The eigenvalues E_m of a Gaudin model's N Hamiltonians. They are right for infinite and collapsed roots too.</summary>
    /// <exception cref="NotSupportedException">The model is no Gaudin model.</exception>
    public IReadOnlyList<Complex> GaudinEnergies() => Array.AsReadOnly(Family.GaudinEnergies(Solution));

    /// <summary>The eigenvector, of unit length. Each call computes it anew and checks it against the transfer matrix, and against H if there is one.</summary>
    /// <exception cref="NotSupportedException">The chain is too long to hold a state, or the roots do not give this vector; the message says which.</exception>
    public Complex[] Vector()
    {
        // Near Δ = −1 the eigenvalues of t(λ) are nearly equal, so that H tells states apart where t does not.
        Complex[] amplitudes = CheckedVector.Of(Model, Family, Solution, Eigenvalue);
        double error = Energy is { } energy ? Family.EnergyError(energy, amplitudes) : 0;
        return error <= LargestEnergyError ? amplitudes : throw new NotSupportedException(FormattableString.Invariant(
            $"The Bethe vector of this state is lost to rounding: |HΨ − EΨ| is {error:G3} of the size of H."));
    }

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
        return Reversed?.Averages() is { } reversed ? new(-reversed.Left, -reversed.Right, reversed.Bond) : observables.Averages(Solution, Vector);
    }
}

namespace BetheGen;

/// <summary>
/// A model with a family of commuting operators. Models are immutable and safe to share between threads.
/// </summary>
/// <remarks>
/// Every kernel fills its last span, whatever that held before. A span of the wrong length, or a result that overlaps an input,
/// gets an <see cref="ArgumentException"/>, and a shape past a limit a <see cref="NotSupportedException"/>, before anything is
/// written. At a pole, or at an argument that is not finite, a kernel gives infinity or NaN.
/// </remarks>
public interface ITransferMatrix
{
    /// <summary>The spins, magnon number and boundary type.</summary>
    ChainShape Shape { get; }

    /// <summary>Applies the transfer matrix t(λ), or the Gaudin model's τ(λ), to a state of <see cref="ChainShape.Dimension"/> amplitudes.</summary>
    void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result);
}

/// <summary>A chain's monodromy matrix, as operators on states.</summary>
public interface IMonodromy : ITransferMatrix
{
    /// <summary>The parameters that the chain was made with.</summary>
    ChainParameters Parameters { get; }

    /// <summary>Applies 𝓐(λ), 𝓑(λ), 𝓒(λ) or 𝓓(λ) to a state.</summary>
    void Apply(MonodromyEntry entry, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result);
}

/// <summary>A model that the algebraic Bethe ansatz solves. A set of roots is M numbers, on shell or not.</summary>
public interface IBetheModel : ITransferMatrix
{
    /// <summary>Λ_M(λ), or the Gaudin model's χ_M(λ).</summary>
    Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots);

    /// <summary><see cref="Eigenvalue"/> at many λ, for one set of roots.</summary>
    void EigenvalueBatch(ReadOnlySpan<Complex> lambdas, ReadOnlySpan<Complex> roots, Span<Complex> result);

    /// <summary>F_M(μ_i; the others), or the Gaudin model's f_M, for each root. All vanish on a solution.</summary>
    void BetheEquations(ReadOnlySpan<Complex> roots, Span<Complex> result);

    /// <summary><see cref="BetheEquations"/> for many sets of roots, which lie back to back, as do the results.</summary>
    void BetheEquationsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result);

    /// <summary>The Jacobian of <see cref="BetheEquations"/>: entry i·M + j is the derivative of equation i by root j.</summary>
    void Jacobian(ReadOnlySpan<Complex> roots, Span<Complex> result);

    /// <summary>
    /// The Bethe equations with their scale removed, and their Jacobian, for solvers; F_M itself overflows on long chains.
    /// For a chain, residual i is the principal logarithm of the ratio of the two terms of F_M. For a Gaudin model it is the sum
    /// in f_M / (κ sh 2μ sh(ξ + μ)), or on a ring f_M; it and row i of its Jacobian are divided by the sum of |Re| + |Im| over its terms.
    /// </summary>
    void ScaledEquations(ReadOnlySpan<Complex> roots, Span<Complex> residuals, Span<Complex> jacobian);

    /// <summary>The Bethe vector Ψ_M, or the Gaudin model's φ_M, not normalised.</summary>
    void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result);

    /// <summary>
    /// S(v; u) = ⟨Ω₊| 𝓒(v₁) … 𝓒(v_M) 𝓑(u₁) … 𝓑(u_M) |Ω₊⟩ as one M × M determinant, with no state vector. It does not depend on ψ.
    /// With u = v it is the norm of Gaudin and Korepin.
    /// </summary>
    /// <param name="solution">The roots v, which must solve the Bethe equations; otherwise it throws <see cref="ArgumentException"/>.</param>
    /// <param name="roots">Any roots u. They may meet each other and those of the solution.</param>
    Complex ScalarProduct(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots) => Complex.Exp(LogScalarProduct(solution, roots));

    /// <summary>A logarithm of <see cref="ScalarProduct"/>, with its imaginary part from −π to π. It stays finite on long chains, where S does not.</summary>
    /// <inheritdoc cref="ScalarProduct" path="/param"/>
    Complex LogScalarProduct(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots)
    {
        // A class from release 0.1.0 has no such member, but the model that it makes for its own parameters has.
        IBetheModel twin = this is ISpinChain chain ? chain.WithParameters(chain.Parameters) : this is IGaudinModel gaudin ? gaudin.WithParameters(gaudin.Parameters) : this;
        return twin.GetType().Assembly == typeof(IBetheModel).Assembly ? twin.LogScalarProduct(solution, roots)
            : throw new NotSupportedException($"{GetType().Name} does not implement LogScalarProduct; for a model that has it, use Shape.Create(parameters).");
    }
}

/// <summary>
/// An XXZ chain with its Bethe ansatz. The coefficients and the general vector belong to open chains with M ≤ 20;
/// otherwise they throw <see cref="NotSupportedException"/>.
/// </summary>
public interface ISpinChain : IBetheModel, IMonodromy
{
    /// <summary>The same chain, with the same kernels and options, at other parameters.</summary>
    ISpinChain WithParameters(ChainParameters parameters);

    /// <summary>All 2^M coefficients b^(k)_M of Ψ_M. Bit i of the index is set when 𝓑(μ_{i+1}) is left out of the term.</summary>
    void Coefficients(ReadOnlySpan<Complex> roots, Span<Complex> result);

    /// <summary><see cref="Coefficients"/> for many sets of roots, which lie back to back, as do the results.</summary>
    void CoefficientsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result);

    /// <summary>
    /// All 2^M coefficients b̃^(k)_M of Ψ̃_M, indexed as <see cref="Coefficients"/>.
    /// For M &gt; 3 the closed form is checked numerically, not proved.
    /// </summary>
    void TildeCoefficients(ReadOnlySpan<Complex> roots, Span<Complex> result);

    /// <summary>The general Bethe vector Ψ̃_M(μ; C₁…C_M), for M constants. It is a sum of 2^M vectors.</summary>
    void GeneralBetheVector(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> constants, Span<Complex> result);
}

/// <summary>A Gaudin model, open or a ring: the quasi-classical limit of the chain.</summary>
public interface IGaudinModel : IBetheModel
{
    /// <summary>The parameters that the model was made with.</summary>
    GaudinParameters Parameters { get; }

    /// <summary>The same model, with the same kernels and options, at other parameters.</summary>
    IGaudinModel WithParameters(GaudinParameters parameters);

    /// <summary>Applies the Hamiltonian H_m of a site, counted from 0, to a state.</summary>
    void ApplyHamiltonian(int site, ReadOnlySpan<Complex> state, Span<Complex> result);

    /// <summary>Applies the creation operator c_K(μ) to a state, for K = <paramref name="order"/> ≥ 1. On a ring and in a rational model it is the same for every K.</summary>
    void ApplyCreation(int order, Complex mu, ReadOnlySpan<Complex> state, Span<Complex> result);

    /// <summary>The eigenvalues E_m of the N Hamiltonians, for roots that solve the Bethe equations.</summary>
    void Energies(ReadOnlySpan<Complex> roots, Span<Complex> result);
}

namespace BetheGen;

/// <summary>An eigenstate of a model, as a solver found it. Immutable and safe to share between threads.</summary>
public sealed partial class BetheState
{
    private const double LargestEnergyError = 1e-8;

    private readonly Func<Complex, Complex> eigenvalue;
    private readonly Func<Complex[]> vector;

    /// <summary>A regular state, all of whose values follow from its roots through the model's kernels.</summary>
    internal BetheState(IBetheModel model, Complex[] roots, double residual)
        : this(
            model,
            roots,
            residual,
            isRegular: true,
            model is ISpinChain chain ? HamiltonianCouplings.Of(chain.Shape, chain.Parameters)?.Energy(roots) : null,
            new RegularEigenvalue(model, roots).At,
            () => EigenvectorCheck.FromRoots(model, roots))
    {
    }

    /// <summary>A state whose solver knows more than its roots in double precision tell. The vector must be verified and of unit length.</summary>
    internal BetheState(IBetheModel model, Complex[] roots, double residual, bool isRegular, Complex? energy,
        Func<Complex, Complex> eigenvalue, Func<Complex[]> vector)
    {
        (Model, Residual, IsRegular, Energy) = (model, residual, isRegular, energy);
        Roots = Array.AsReadOnly(roots);
        this.eigenvalue = eigenvalue;
        this.vector = vector;
    }

    /// <summary>The model that this is a state of.</summary>
    public IBetheModel Model { get; }

    /// <summary>The M Bethe roots μ, in the paper's convention. The usual rapidity is μ + η/2. But see <see cref="Reversed"/>.</summary>
    public IReadOnlyList<Complex> Roots { get; }

    /// <summary>How far the roots are from solving the Bethe equations: the largest ratio of an equation to the size of its derivatives.</summary>
    public double Residual { get; }

    /// <summary>
    /// False when the model's kernels do not give this state from <see cref="Roots"/>: a root is infinite or singular,
    /// or they are the roots of <see cref="Reversed"/>. The eigenvalue and the energy are still right.
    /// </summary>
    public bool IsRegular { get; }

    /// <summary>
    /// The energy in the convention of <see cref="ChainParameters.FromHamiltonian"/>;
    /// null unless the model is a homogeneous chain of spin 1/2.
    /// </summary>
    public Complex? Energy { get; }

    /// <summary>The eigenvalue of t(λ), or of the Gaudin model's τ(λ).</summary>
    public Complex Eigenvalue(Complex lambda) => eigenvalue(lambda);

    /// <summary>The eigenvector, of unit length. Each call computes it anew and checks it against the transfer matrix, and against H if there is one.</summary>
    /// <exception cref="NotSupportedException">The chain is too long to hold a state, or the roots do not give this vector; the message says which.</exception>
    public Complex[] Vector()
    {
        // Near Δ = −1 the eigenvalues of t(λ) are nearly equal, so that H tells states apart where t does not.
        Complex[] amplitudes = vector();
        double error = Energy is { } energy ? EigenvectorCheck.EnergyError((ISpinChain)Model, energy, amplitudes) : 0;
        return error <= LargestEnergyError ? amplitudes : throw new NotSupportedException(FormattableString.Invariant(
            $"The Bethe vector of this state is lost to rounding: |HΨ − EΨ| is {error:G3} of the size of H."));
    }
}

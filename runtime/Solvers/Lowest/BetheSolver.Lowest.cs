using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace BetheGen;

public static partial class BetheSolver
{
    /// <summary>
    /// Finds the state of lowest energy with M magnons, with no guess. A Hermitian spin-1/2 chain and the quantum-group chain can have
    /// 100,000 sites, and an even ring of higher spin with M = N s hundreds. For any other chain this is the state of <see cref="FindAll"/> whose
    /// energy has the lowest real part; where <see cref="BetheState.Energy"/> is null, the sum of its magnons' energies is compared.
    /// </summary>
    /// <param name="chain">The chain.</param>
    /// <param name="settings">How large a sector may go to <see cref="FindAll"/>.</param>
    /// <exception cref="NotSupportedException">The chain is not covered and its sector is too large; the message names the condition.</exception>
    /// <exception cref="BetheSolverException">The equations did not converge.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The type of the model tells the overloads apart.")]
    public static BetheState Lowest(ISpinChain chain, LowestSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(chain);
        var family = (ChainFamily)FamilyList.Of(chain);
        return LowestOf(chain, settings, isSmall => DirectLowest.Of(chain, isSmall, settings?.Fallback.CancellationToken ?? default), state => state.Energy ?? family.Sums(state.Solution).Energy);
    }

    /// <summary>
    /// Finds the ground state of a pairing or central-spin model with M magnons. A pairing model whose coupling attracts can have
    /// thousands of levels; for any other this is the state of <see cref="FindAll"/> whose energy has the lowest real part.
    /// </summary>
    /// <param name="model">A model whose parameters have a <see cref="GaudinParameters.Hamiltonian"/>.</param>
    /// <param name="settings">How large a sector may go to <see cref="FindAll"/>.</param>
    /// <exception cref="NotSupportedException">The model has no energy, or it is not covered and its sector is too large; the message names the condition.</exception>
    /// <exception cref="BetheSolverException">The equations did not converge.</exception>
    [OverloadResolutionPriority(-1)]
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The type of the model tells the overloads apart.")]
    public static BetheState Lowest(IGaudinModel model, LowestSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        GaudinFamily family = FamilyList.Of(model.Shape, model.Parameters);
        return model.Parameters.Hamiltonian == GaudinHamiltonian.None
            ? throw new NotSupportedException("This Gaudin model has N Hamiltonians and no one energy; make its parameters with FromPairing or FromCentralSpin, or use FindAll and GaudinEnergies.")
            : LowestOf(model, settings, _ => (family.Lowest(out string obstacle) is { } state ? new(model, family, state) : null, obstacle), state => state.Energy!.Value);
    }

    /// <summary>
    /// Finds the state whose roots are real rapidities with the given quantum numbers, on a chain that <see cref="Lowest(ISpinChain, LowestSettings)"/> covers
    /// at any length. The roots come in ascending order of their numbers.
    /// </summary>
    /// <param name="chain">A homogeneous spin-1/2 chain with real Δ &gt; −1, real fields and a twist of modulus 1.</param>
    /// <param name="numbers">
    /// M different numbers. On an open chain they are integers from 1; on a ring, integers for odd M and half-integers for even M.
    /// The lowest real state has 1, 2, …, M, or −(M − 1)/2, …, (M − 1)/2.
    /// </param>
    /// <exception cref="ArgumentException">A number is repeated, of the wrong kind or out of range; the message gives the range.</exception>
    /// <exception cref="NotSupportedException">The chain is not covered; the message names the condition.</exception>
    /// <exception cref="BetheSolverException">The equations did not converge.</exception>
    public static BetheState FromQuantumNumbers(ISpinChain chain, ReadOnlySpan<double> numbers)
    {
        ArgumentNullException.ThrowIfNull(chain);
        _ = FamilyList.Of(chain);
        RealChain real = RealChain.Of(chain.Shape, chain.Parameters, out string obstacle)
            ?? throw new NotSupportedException($"This chain has no quantum numbers for real roots, because {obstacle}. Use Refine or FindAll.");
        return RealStates.Numbered(chain, real, QuantumNumbers.Checked(real, numbers));
    }

    private static BetheState LowestOf(IBetheModel model, LowestSettings? settings, Func<bool, (BetheState? State, string Obstacle)> direct, Func<BetheState, Complex> energy)
    {
        SpectrumSettings fallback = (settings ?? new()).Fallback;
        bool isSmall = SectorSize.Above(FamilyList.Of(model), fallback.MaxStates) is null;
        try
        {
            (BetheState? state, string obstacle) = direct(isSmall);
            if (state is not null)
                return state;
            if (!isSmall)
                throw MustPick(obstacle, fallback);
        }
        catch (BetheSolverException) when (isSmall)
        {
            // FindAll has more digits, which are needed within about 1e-8 of Δ = −1, and where the roots of pairs collapse.
        }

        return Rising(model, fallback, energy).First();
    }

    private static NotSupportedException MustPick(string obstacle, SpectrumSettings fallback) => new(Invariant(
        $"The lowest levels of this model must be picked from all states, because {obstacle}; but its sector has more than {fallback.MaxStates:N0}. Raise MaxStates in LowestSettings.Fallback, or choose fewer sites or magnons."));

    private static IEnumerable<BetheState> Rising(IBetheModel model, SpectrumSettings settings, Func<BetheState, Complex> energy)
    {
        Spectrum spectrum = FindAll(model, settings);
        return spectrum.IsComplete ? spectrum.States.OrderBy(state => energy(state).Real)
            : throw new BetheSolverException(SolverFailure.NotConverged, $"The lowest state is not known, because the spectrum is incomplete: {spectrum.IncompleteReason}", []);
    }
}

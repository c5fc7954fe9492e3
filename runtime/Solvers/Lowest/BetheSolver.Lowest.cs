using static System.FormattableString;

namespace BetheGen;

public static partial class BetheSolver
{
    /// <summary>
    /// Finds the state of lowest energy with M magnons, with no guess. A homogeneous spin-1/2 chain with real Δ &gt; −1, real fields
    /// and a twist of modulus 1 can have thousands of sites. For any other chain this is the state of <see cref="FindAll"/> whose
    /// energy has the lowest real part; where <see cref="BetheState.Energy"/> is null, the sum of its magnons' energies is compared.
    /// </summary>
    /// <param name="chain">The chain.</param>
    /// <param name="settings">How large a sector may go to <see cref="FindAll"/>.</param>
    /// <exception cref="NotSupportedException">The chain is not covered and its sector is too large; the message names the condition.</exception>
    /// <exception cref="BetheSolverException">The equations did not converge.</exception>
    public static BetheState Lowest(ISpinChain chain, LowestSettings? settings = null)
    {
        RequireAnsatz(chain);
        SpectrumSettings fallback = (settings ?? new()).Fallback;
        if (RealChain.Of(chain.Shape, chain.Parameters, out string obstacle) is { } real)
        {
            try
            {
                return RealStates.Lowest(chain, real);
            }
            catch (BetheSolverException) when (chain.Shape.SectorDimension <= fallback.MaxStates)
            {
                // FindAll has more digits, which are needed within about 1e-8 of Δ = −1.
            }
        }
        else if (chain.Shape.SectorDimension > fallback.MaxStates)
        {
            throw new NotSupportedException(Invariant(
                $"The lowest state of this chain must be picked from all states, because {obstacle}; but its sector has more than {fallback.MaxStates:N0}. Raise MaxStates in LowestSettings.Fallback, or choose fewer sites or magnons."));
        }

        Spectrum spectrum = FindAll(chain, fallback);
        return spectrum.IsComplete
            ? spectrum.States.MinBy(state => (state.Energy ?? MagnonEnergy.Of(chain, state.Roots)).Real)!
            : throw new BetheSolverException(SolverFailure.NotConverged, $"The lowest state is not known, because the spectrum is incomplete: {spectrum.IncompleteReason}", []);
    }

    /// <summary>
    /// Finds the state whose roots are real rapidities with the given quantum numbers, on a chain that <see cref="Lowest"/> covers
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
        RequireAnsatz(chain);
        RealChain real = RealChain.Of(chain.Shape, chain.Parameters, out string obstacle)
            ?? throw new NotSupportedException($"This chain has no quantum numbers for real roots, because {obstacle}. Use Refine or FindAll.");
        return RealStates.FromNumbers(chain, real, QuantumNumbers.Checked(real, numbers));
    }

    private static void RequireAnsatz(ISpinChain chain)
    {
        ArgumentNullException.ThrowIfNull(chain);
        CallChecks.Ansatz(chain.Shape);
    }
}

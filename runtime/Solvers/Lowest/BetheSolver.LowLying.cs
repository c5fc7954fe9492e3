using static System.FormattableString;

namespace BetheGen;

public static partial class BetheSolver
{
    private const int MostLevels = 1_000;

    /// <summary>
    /// Finds the lowest states with M magnons, rising, a degenerate level once for each of its states. A Hermitian spin-1/2 chain with
    /// Δ &gt; −1 needs only a few more states than are asked for; for any other chain they are picked from <see cref="FindAll"/>.
    /// </summary>
    /// <param name="chain">The chain.</param>
    /// <param name="count">How many states; at most the size of the sector.</param>
    /// <param name="settings">How large a sector may go to <see cref="FindAll"/>. Its progress and cancellation serve the whole search.</param>
    /// <exception cref="ArgumentOutOfRangeException">The count is below 1, or above the size of the sector.</exception>
    /// <exception cref="NotSupportedException">It cannot be assured that no level is skipped; the message says why.</exception>
    /// <exception cref="BetheSolverException">The equations did not converge.</exception>
    public static IReadOnlyList<BetheState> LowLying(ISpinChain chain, int count, LowestSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(chain);
        (var family, SpectrumSettings fallback) = ((ChainFamily)FamilyList.Of(chain), (settings ?? new()).Fallback);
        if (count < 1 || SectorSize.Above(family, count - 1) is null)
            throw new ArgumentOutOfRangeException(nameof(count), count, count < 1 ? "Give at least 1." : Invariant($"The sector has only {family.StateCount} states."));
        fallback.CancellationToken.ThrowIfCancellationRequested();
        if (count == 1)
            return [Lowest(chain, settings)];
        if (SectorSize.Above(family, fallback.MaxStates) is null)
            return [.. Rising(chain, fallback, state => state.Energy ?? family.Sums(state.Solution).Energy).Take(count)];
        RealChain? real = RealChain.Of(chain.Shape, chain.Parameters, out string obstacle);
        BetheState[] states = real is not null && count <= MostLevels ? Excited(chain, real, count, fallback)
            : throw MustPick(real is null ? obstacle : Invariant($"more than {MostLevels:N0} are asked for"), fallback);
        fallback.Progress?.Report(1);
        return Levels.Join(states);
    }

    private static BetheState[] Excited(ISpinChain chain, RealChain real, int count, SpectrumSettings settings)
    {
        if (!real.HasFiniteLowest)
            return Array.ConvertAll(Excited(RealStates.Reverse(chain), real.Reversed, count, settings), state => RealStates.FromReversed(chain, state));
        (ChainFamily family, var search) = (FamilyList.Of(chain.Shape, chain.Parameters), new LevelSearch(real, count));
        CancellationToken cancellation = settings.CancellationToken;

        // Paths are slower than real momenta, but they reach every state, and keep the digits that its vector needs.
        RootState[]? states = chain.Shape.HasStates ? null : search.Run(numbers => ByMomenta(family, real with { Cancellation = cancellation }, numbers), isThorough: false);
        if (states is null && real.Magnons > FermionPaths.MostMagnons)
        {
            throw new NotSupportedException(Invariant(
                $"A state with complex roots may be among the lowest {count}, and those are found only for up to {FermionPaths.MostMagnons} magnons. Ask for fewer levels, or choose fewer sites or magnons."));
        }

        if (states is null)
        {
            states = search.Run(new FermionPaths(family, real, cancellation).Solve, isThorough: true);
            double lowest = RealStates.Lowest(chain, real).Energy!.Value.Real;
            if (states is null || Math.Abs(states[0].Energy!.Value.Real - lowest) > 1e-11 * family.Couplings!.Size)
                throw new BetheSolverException(SolverFailure.NotConverged, $"A state that may be among the lowest {count} was lost on the way from Δ = 0. Move the parameters a little, or use FindAll.", []);
        }

        return Array.ConvertAll(states, state => new BetheState(chain, family, state));
    }

    private static RootState[]? ByMomenta(ChainFamily family, RealChain real, double[][] numbers)
    {
        List<RootState> states = [];
        foreach (double[] filled in numbers)
        {
            real.Cancellation.ThrowIfCancellationRequested();
            if (real.Excited(filled) is not { Converged: true } waves)
                return null;
            states.Add(MomentumState.Of(family, family.Parameters, real, waves));
        }

        return [.. states];
    }
}

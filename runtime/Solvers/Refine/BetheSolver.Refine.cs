using static System.FormattableString;

namespace BetheGen;

/// <summary>Solves the Bethe equations of any model, generated or interpreted.</summary>
public static partial class BetheSolver
{
    /// <summary>Finds the solution near a guess, by a damped Newton method. The roots keep the order of the guess.</summary>
    /// <param name="model">A chain or a Gaudin model.</param>
    /// <param name="guess">M roots.</param>
    /// <param name="settings">The tolerance and the number of steps.</param>
    /// <exception cref="ArgumentException">The guess has the wrong length or is not finite.</exception>
    /// <exception cref="BetheSolverException">The method did not converge, or reached roots that belong to no state.</exception>
    public static BetheState Refine(IBetheModel model, ReadOnlySpan<Complex> guess, RefineSettings? settings = null)
    {
        Family family = FamilyList.Of(model);
        if (guess.Length != family.RootCount)
            throw new ArgumentException($"guess has {guess.Length} values; give {family.RootCount}: {family.Calls.RootRule}.", nameof(guess));
        for (int i = 0; i < guess.Length; i++)
        {
            if (!Complex.IsFinite(guess[i]))
                throw new ArgumentException(Invariant($"guess[{i}] is {guess[i]}; give a finite number."), nameof(guess));
        }

        return new(model, family, Nearest(model, family, guess.ToArray(), settings ?? new()));
    }

    // The logarithmic form has the widest basin and does not overflow, but throws the roots away from a string that looks exact.
    private static RootState Nearest(IBetheModel model, Family family, Complex[] guess, RefineSettings settings)
    {
        BetheSolverException? failure = null;
        RootState? state = Solve(scaled: true);
        if (state is not null && Moved(state) <= 1e-6 * family.Scale)
            return state;
        if (family.WithStrings(guess) is { } strung && (state is null || Moved(strung) < 0.99 * Moved(state)))
            return strung;
        state ??= Solve(scaled: false) ?? throw failure!;
        return family.Spurious(guess, hasZeroAtOrigin: false) is { } fault && Moved(state) > 0.1 * family.Scale
            ? throw new BetheSolverException(SolverFailure.SpuriousSolution, $"No regular state is near this guess: {fault}. Try another guess, or BetheSolver.FindAll.", guess) : state;

        double Moved(RootState found) => found.Roots.Zip(guess, (root, place) => (root - place).Magnitude).DefaultIfEmpty().Max();

        RootState? Solve(bool scaled)
        {
            var equations = new RootEquations(model, family, guess, scaled, settings);
            if (equations.Solve() is not { } stop)
                return new(equations.Roots, equations.Roots, equations.Residual, IsRegular: true, family.Energy(equations.Roots));
            if (failure is null || (failure.Reason == SolverFailure.NotConverged && stop.Reason != SolverFailure.NotConverged))
                failure = stop;
            return null;
        }
    }
}

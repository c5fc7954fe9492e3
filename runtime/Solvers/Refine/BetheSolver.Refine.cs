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
            throw new ArgumentException($"guess has {guess.Length} values; give {family.RootCount}: one for each magnon.", nameof(guess));
        for (int i = 0; i < guess.Length; i++)
        {
            if (!Complex.IsFinite(guess[i]))
                throw new ArgumentException(Invariant($"guess[{i}] is {guess[i]}; give a finite number."), nameof(guess));
        }

        // The logarithmic form has the wider basin and does not overflow; F_M itself stays smooth at a nearly exact string.
        BetheSolverException? failure = null;
        foreach (bool scaled in (ReadOnlySpan<bool>)[true, false])
        {
            var equations = new RootEquations(model, family, guess, scaled, settings ?? new());
            if (equations.Solve() is not { } fault)
                return new(model, family, new(equations.Roots, equations.Roots, equations.Residual, IsRegular: true, family.Energy(equations.Roots)));
            if (failure is null || failure.Reason == SolverFailure.NotConverged && fault.Reason != SolverFailure.NotConverged)
                failure = fault;
        }

        throw failure!;
    }
}

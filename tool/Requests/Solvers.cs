using static BetheGen.Requests.RequestChecks;

namespace BetheGen.Requests;

/// <summary>
/// The library's solvers on a problem. What they will not take becomes a <see cref="RefusalException"/>;
/// a <see cref="BetheSolverException"/> and a cancellation pass through.
/// </summary>
internal static class Solvers
{
    public const int DefaultCount = 1;

    public const string DefaultOperator = "z";

    private static readonly (string Library, string Option)[] Named = [("MaxStates", "max-states"), ("Mode out", "mode"), ("TotalSpin", "total-spin")];

    /// <summary>The whole sector, or its states with the options "mode" and "total-spin".</summary>
    public static Spectrum Spectrum(this Problem problem, BlockLabels labels, Effort effort)
    {
        Spectrum spectrum = Refusing("sites", () => BetheSolver.FindBlock(problem.Model, labels, effort.ForSpectrum(new())));
        Require(spectrum.ExpectedCount > 0, labels.Mode is null ? "total-spin" : "mode", "No state of this sector has these labels.");
        return spectrum;
    }

    /// <summary>The lowest states, rising.</summary>
    public static IReadOnlyList<BetheState> Lowest(this Problem problem, int count, Effort effort)
    {
        Require(count >= 1, "count", "Give at least 1.");
        Require(problem.Request.Gaudin is null, "gaudin", "This model has N Hamiltonians and no one energy, so no state is lowest; ask for its spectrum.");
        var settings = new LowestSettings { Fallback = effort.ForSpectrum(new LowestSettings().Fallback) };
        return Refusing(count > 1 ? "count" : "sites", () => problem.Model switch
        {
            ISpinChain chain => BetheSolver.LowLying(chain, count, settings),
            IGaudinModel model when count == 1 => [BetheSolver.Lowest(model, settings)],
            _ => FirstOf(BetheSolver.FindAll(problem.Model, settings.Fallback), count),
        });
    }

    /// <param name="problem">The chain.</param>
    /// <param name="op">The option "operator": z, plus or minus.</param>
    /// <param name="effort">The target and the limits.</param>
    public static StructureFactor StructureFactor(this Problem problem, string op, Effort effort)
    {
        Request request = problem.Request;
        SpinOperator parsed = Operator(op);
        Require(request.IsChain, request.Levels is not null ? "levels" : request.Bath is not null ? "bath" : "gaudin", "Only a chain has a structure factor; leave this out.");
        string culprit = request.Spins is not [0.5] ? "spins"
            : request.Left is not (null or [{ Imaginary: 0 }]) && request.Left.Where((h, axis) => h.Imaginary != 0 || (axis < 2 && h != 0)).Any() ? "left"
            : request.Right is not (null or [{ Imaginary: 0 }]) ? "right"
            : request.Twist is not (null or 0) && parsed != SpinOperator.Z ? "twist" : "sites";
        return Refusing(culprit, () => BetheSolver.StructureFactor((ISpinChain)problem.Model, parsed, effort.ForStructureFactor()));
    }

    public static SpinOperator Operator(string name) => name.ToUpperInvariant() switch
    {
        "Z" => SpinOperator.Z,
        "PLUS" or "+" => SpinOperator.Plus,
        "MINUS" or "-" => SpinOperator.Minus,
        _ => throw new RefusalException("operator", "Give z, plus or minus."),
    };

    /// <summary>Makes a call of the library, and lays its refusal to an option, or to the one that it names.</summary>
    public static T Refusing<T>(string option, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (error is NotSupportedException or ArgumentException)
        {
            throw RefusalException.From(Named.FirstOrDefault(name => error.Message.Contains(name.Library, StringComparison.Ordinal)).Option ?? option, error);
        }
    }

    private static IReadOnlyList<BetheState> FirstOf(Spectrum spectrum, int count)
    {
        Require(count <= spectrum.ExpectedCount, "count", FormattableString.Invariant($"The sector has only {spectrum.ExpectedCount} states."));
        Require(spectrum.IsComplete, "count", $"The lowest states are not known, because the spectrum is incomplete: {spectrum.IncompleteReason}");
        return [.. spectrum.States.Take(count)];
    }
}

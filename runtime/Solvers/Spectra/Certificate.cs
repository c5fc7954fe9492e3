using BetheGen.Kernels;
using static System.FormattableString;

namespace BetheGen;

/// <summary>Decides whether a list of states is the whole sector, or the whole of a block in it.</summary>
internal static class Certificate
{
    /// <summary>The largest |Σ Λ − tr t| accepted, relative to Σ |Λ| or, if they are larger, to the two parts of the trace.</summary>
    public const double Tolerance = 1e-10;

    /// <summary>The one fault that no other route can mend.</summary>
    public const string Overflow = "Every state was found once, but the trace of the transfer matrix cannot confirm it: on this chain its eigenvalues overflow a double.";

    // The sums are taken in pieces of this many states, so that they do not depend on the threads.
    private const int Piece = 512;

    /// <summary>Says what is wrong with the list, or returns null.</summary>
    public static string? Check(Family family, IReadOnlyList<FoundState> states, IStateSet? block = null, SpectrumSettings? settings = null)
    {
        IStateSet set = block ?? family;
        BigInteger expected = set.StateCount;
        if (states.Count != expected)
            return Invariant($"{states.Count} distinct states were found, but the {(block is null ? "sector" : "block")} has {expected}.");
        if (states.Count == 0)
            return null;
        foreach ((int first, int second) in PathEnd.Merged([.. states.Select(found => found.Path)]))
            return Invariant($"States {first} and {second} are one state, counted twice.");
        foreach (Complex lambda in family.Probes().Take(2))
        {
            (Complex sum, double size) = Eigenvalues(states, lambda, settings ?? new());
            (Complex trace, double parts) = set.Trace(lambda);
            if (!Complex.IsFinite(trace))
                return Overflow;
            double error = (sum - trace).Magnitude / Math.Max(size, parts);
            if (!(error <= Tolerance))
                return Invariant($"At λ = {lambda:G4} the sum of the eigenvalues differs from the trace of the transfer matrix by {error:G3} of its size.");
        }

        return set.MeanEnergy is var (mean, scale) ? CheckEnergies(mean, scale, states) : null;
    }

    private static (Complex Sum, double Size) Eigenvalues(IReadOnlyList<FoundState> states, Complex lambda, SpectrumSettings settings)
    {
        var pieces = new (Complex Sum, double Size)[((states.Count - 1) / Piece) + 1];
        Workers.For(pieces.Length, settings.Threads, piece =>
        {
            (Complex sum, double size) = (0, 0);
            for (int i = piece * Piece; i < Math.Min(states.Count, (piece + 1) * Piece); i++)
            {
                settings.CancellationToken.ThrowIfCancellationRequested();
                Complex value = states[i].State.Eigenvalue(lambda);
                (sum, size) = (sum + value, size + value.Magnitude);
            }

            pieces[piece] = (sum, size);
        });
        return pieces.Aggregate((a, b) => (a.Sum + b.Sum, a.Size + b.Size));
    }

    private static string? CheckEnergies(Complex mean, double size, IReadOnlyList<FoundState> states)
    {
        Complex sum = states.Aggregate(Complex.Zero, (total, found) => total + (found.State.Energy!.Value - mean));
        double error = sum.Magnitude / states.Sum(found => Math.Max(size, found.State.Energy!.Value.Magnitude));
        return error <= Tolerance ? null : Invariant($"The sum of the energies differs from the trace of the Hamiltonian by {error:G3} of its size.");
    }
}

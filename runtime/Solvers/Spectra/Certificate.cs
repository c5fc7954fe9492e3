using static System.FormattableString;

namespace BetheGen;

/// <summary>Decides whether a list of states is the whole sector.</summary>
internal static class Certificate
{
    /// <summary>The largest |Σ Λ − tr t| accepted, relative to Σ |Λ| or, if they are larger, to the two parts of the trace.</summary>
    public const double Tolerance = 1e-10;

    /// <summary>The one fault that no other route can mend.</summary>
    public const string Overflow = "Every state was found once, but the trace of the transfer matrix cannot confirm it: on this chain its eigenvalues overflow a double.";

    /// <summary>Says what is wrong with the list, or returns null.</summary>
    public static string? Check(Family family, IReadOnlyList<FoundState> states, CancellationToken cancellation = default)
    {
        BigInteger expected = family.StateCount;
        if (states.Count != expected)
            return Invariant($"{states.Count} distinct states were found, but the sector has {expected}.");
        foreach ((int first, int second) in PathEnd.Merged([.. states.Select(found => found.Path)]))
            return Invariant($"States {first} and {second} are one state, counted twice.");
        foreach (Complex lambda in family.Probes().Take(2))
        {
            (Complex sum, double size) = (0, 0);
            foreach (FoundState found in states)
            {
                cancellation.ThrowIfCancellationRequested();
                Complex value = found.State.Eigenvalue(lambda);
                (sum, size) = (sum + value, size + value.Magnitude);
            }

            (Complex trace, double parts) = family.Trace(lambda);
            if (!Complex.IsFinite(trace))
                return Overflow;
            double error = (sum - trace).Magnitude / Math.Max(size, parts);
            if (!(error <= Tolerance))
                return Invariant($"At λ = {lambda:G4} the sum of the eigenvalues differs from the trace of the transfer matrix by {error:G3} of its size.");
        }

        return family.MeanEnergy is var (mean, scale) ? CheckEnergies(mean, scale, states) : null;
    }

    private static string? CheckEnergies(Complex mean, double size, IReadOnlyList<FoundState> states)
    {
        Complex sum = states.Aggregate(Complex.Zero, (total, found) => total + (found.State.Energy!.Value - mean));
        double error = sum.Magnitude / states.Sum(found => Math.Max(size, found.State.Energy!.Value.Magnitude));
        return error <= Tolerance ? null : Invariant($"The sum of the energies differs from the trace of the Hamiltonian by {error:G3} of its size.");
    }
}

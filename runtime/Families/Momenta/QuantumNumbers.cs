using static System.FormattableString;

namespace BetheGen;

/// <summary>Which quantum numbers belong to real roots.</summary>
internal static class QuantumNumbers
{
    /// <summary>The numbers in ascending order.</summary>
    /// <exception cref="ArgumentException">They do not label a state with real roots.</exception>
    public static double[] Checked(RealChain chain, ReadOnlySpan<double> numbers)
    {
        double[] sorted = [.. numbers];
        Array.Sort(sorted);
        return Fault(chain, [.. numbers], sorted) is { } fault ? throw new ArgumentException(fault, nameof(numbers)) : sorted;
    }

    public static bool AreValid(RealChain chain, double[] sorted) => Fault(chain, sorted, sorted) is null;

    private static string? Fault(RealChain chain, double[] numbers, double[] sorted)
    {
        if (numbers.Length != chain.Magnons)
            return $"numbers has {numbers.Length} values; give {chain.Magnons}: one for each magnon.";
        (double first, double last) = chain.Numbers;
        if (numbers.Length > 0 && last - first + 1 < numbers.Length)
            return Invariant($"This chain has room for {Math.Max(last - first + 1, 0)} real roots, not {numbers.Length}: the others are bound to an end or complex. Use Lowest or FindAll, or reverse the fields and take N − M magnons.");
        foreach ((int i, double number) in numbers.Index())
        {
            if (!(number >= first && number <= last && double.IsInteger(number - first)))
                return Invariant($"numbers[{i}] is {number}; real roots of this chain have the {(double.IsInteger(first) ? "integers" : "half-integers")} from {first + 0.0} to {last + 0.0}.");
            if (i > 0 && sorted[i] == sorted[i - 1])
                return Invariant($"numbers has {sorted[i]} twice; each root needs its own.");
        }

        return numbers.Length > 1 && sorted[^1] - sorted[0] >= chain.Period
            ? Invariant($"numbers has {sorted[0]} and {sorted[^1]}, which are N − M apart and so name the same root when Δ > 1; leave one out.")
            : null;
    }
}

using System.Globalization;

namespace BetheGen.Tests;

/// <summary>The seeds of the sweeps. BETHEGEN_SWEEP=first-last runs those in place of the usual few, in some sweeps on larger chains.</summary>
internal static class Sweep
{
    private static readonly int[]? Range = Environment.GetEnvironmentVariable("BETHEGEN_SWEEP")?.Split('-').Select(part => int.Parse(part, CultureInfo.InvariantCulture)).ToArray();

    public static bool IsLong => Range is not null;

    public static IEnumerable<int> Seeds(int usual) => Range is null ? Enumerable.Range(0, usual) : Enumerable.Range(Range[0], Range[^1] - Range[0] + 1);
}

using static System.FormattableString;

namespace BetheGen;

/// <summary>Holds a sector against a limit, in milliseconds at any size.</summary>
internal static class SectorSize
{
    // An exact count takes N·M additions. Past this many it is always more than an int holds.
    private const long MostAdditions = 200_000;

    /// <summary>The number of states in words, if it is above the limit; otherwise null.</summary>
    public static string? Above(Family family, int limit)
    {
        ChainShape shape = family.Shape;
        int magnons = Math.Min(shape.Magnons, shape.Capacity - shape.Magnons);
        if ((long)shape.Sites * magnons > MostAdditions)
            return Invariant($"about 10^{Log(shape, magnons) / Math.Log(10):F0}");
        BigInteger count = family.StateCount;
        return count <= limit ? null : count < long.MaxValue ? Invariant($"{count:N0}") : Invariant($"about 10^{BigInteger.Log10(count):F0}");
    }

    // By the saddle point of Π (1 + z + … + z^2s) / z^M, at z = e^x.
    private static double Log(ChainShape shape, int magnons)
    {
        KeyValuePair<int, int>[] spins = [.. shape.TwiceSpins.ToArray().CountBy(top => top)];
        double x = Bisection.Find(-20, 0, at => Sum(at, (_, mean, _) => mean) < magnons);
        return Sum(x, (total, _, _) => Math.Log(total)) - (magnons * x) - (Math.Log(Math.Tau * Sum(x, (_, mean, square) => square - (mean * mean))) / 2);

        double Sum(double at, Func<double, double, double, double> term) => spins.Sum(spin =>
        {
            (double total, double first, double second, double weight, double z) = (0, 0, 0, 1, Math.Exp(at));
            for (int level = 0; level <= spin.Key; level++, weight *= z)
                (total, first, second) = (total + weight, first + (level * weight), second + (level * level * weight));
            return spin.Value * term(total, first / total, second / total);
        });
    }
}

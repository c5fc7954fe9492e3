using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>Checks a setting that counts something.</summary>
internal static class Counts
{
    public static int Positive(int value, [CallerMemberName] string name = "") => value >= 1 ? value : throw new ArgumentOutOfRangeException(name, value, "Give at least 1.");
}

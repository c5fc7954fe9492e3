namespace BetheGen.Generator.Parsing;

/// <summary>Keeps the names of generated files apart. The compiler ignores their case, and two alike would stop the whole generator.</summary>
internal static class FileNames
{
    // A file system allows 255 bytes, and a character of a C# name takes at most three.
    private const int LongestAscii = 200, Longest = 75;

    /// <summary>The names that more than one model wants, with repeats. Nearly always there are none, so a new model disturbs no other.</summary>
    public static EquatableArray<string> Contested(IEnumerable<string> names) =>
        new(names.GroupBy(name => name, StringComparer.OrdinalIgnoreCase).Where(group => group.Count() > 1).SelectMany(group => group));

    /// <summary>The spec with a file name of its own; null if another type has its very name, which the compiler reports.</summary>
    public static ModelSpec? Settle(ModelSpec spec, EquatableArray<string> contested)
    {
        string name = spec.Type.FileName;
        int claims = contested.Count(other => other == name), room = name.All(letter => letter < 128) ? LongestAscii : Longest;
        if (claims > 1)
            return null;
        if (claims == 0 && name.Length <= room)
            return spec;

        // FNV-1a, because GetHashCode differs from run to run.
        uint hash = name.Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        return spec with { Type = spec.Type with { FileName = FormattableString.Invariant($"{name[Math.Max(0, name.Length - room)..]}.{hash:x8}") } };
    }
}

using System.Globalization;

namespace BetheGen.Generator.Graphs;

/// <summary>Numbers as C# text, the same in every culture and on every host.</summary>
internal static class Literal
{
    public static string Of(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Of(double value)
    {
        // "R" differs between .NET Framework and .NET; these two formats do not.
        string text = value.ToString("G15", CultureInfo.InvariantCulture);
        if (double.Parse(text, CultureInfo.InvariantCulture) != value)
            text = value.ToString("G17", CultureInfo.InvariantCulture);
        return text.Contains('.') || text.Contains('E') ? text : $"{text}.0";
    }
}

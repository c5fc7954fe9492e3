using System.Globalization;

namespace BetheGen.Tool;

/// <summary>Numbers as a user types them. The decimal mark is a point, since a comma parts the items of a list.</summary>
internal static class NumberText
{
    /// <summary>Reads 0.5, 1/3, pi or -2pi/3; null if the text is no finite number.</summary>
    public static double? Real(string text) => Plain(text).Split('/') switch
    {
        [var whole] => Term(whole),
        [var above, var below] => Term(above) / Term(below),
        _ => null,
    } is { } value && double.IsFinite(value) ? value : null;

    /// <summary>Reads those, and 0.4i, -i or 0.1-0.4j.</summary>
    public static Complex? Complex(string text)
    {
        if (Real(text) is { } real)
            return real;
        if (Plain(text) is not [.. var parts, 'i' or 'j'])
            return null;
        int sign = Enumerable.Range(0, parts.Length).LastOrDefault(at => parts[at] is '+' or '-' && (at == 0 || parts[at - 1] is not ('e' or 'E')));
        return ((sign == 0 ? 0 : Real(parts[..sign])), Factor(parts[sign..])) is ({ } re, { } im) ? new(re, im) : null;
    }

    /// <summary>The text that reads back as the same number.</summary>
    public static string Of(Complex value) => value.Imaginary == 0 ? $"{value.Real + 0.0:R}" : $"{value.Real + 0.0:R}{(value.Imaginary < 0 ? "" : "+")}{value.Imaginary:R}i";

    // The manual prints a typographic minus, and it is pasted.
    private static string Plain(string text) => text.Trim().Replace('−', '-');

    private static double? Term(string text) => text is [.. var factor, 'p', 'i'] ? Factor(factor) * Math.PI : Decimal(text);

    private static double? Factor(string text) => Decimal(text is "" or "+" or "-" ? text + "1" : text);

    private static double? Decimal(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
}

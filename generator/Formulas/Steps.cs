using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>A multiple of η: a fixed half-integer, or plus or minus the spin of a site in a loop.</summary>
/// <param name="Halves">Twice the multiple; with a site, ±1.</param>
/// <param name="Site">The site, in the order of increasing spin.</param>
/// <param name="Spins">The list in which the constants find its spin.</param>
internal readonly record struct Steps(int Halves, TableEntry? Site = null, string Spins = "")
{
    public bool IsZero => Halves == 0;

    /// <summary>A part of a name, such as Minus3Halves; empty for zero.</summary>
    public string Name => IsZero ? "" : (Halves < 0 ? "Minus" : "Plus") + (Site is null ? HalfInteger(Math.Abs(Halves)) : "Spin");

    /// <summary>A term of a formula, such as − 3η/2.</summary>
    public string Term => (Halves < 0 ? "− " : "+ ") + (Site is not null ? "s_i·η" : Math.Abs(Halves) switch
    {
        1 => "η/2",
        2 => "η",
        var halves => halves % 2 == 0 ? $"{Literal.Of(halves / 2)}η" : $"{Literal.Of(halves)}η/2",
    });

    /// <summary>Its value, in the C# of a constant.</summary>
    public string Text => $"{(Site is null ? Literal.Of(Halves / 2.0) : Halves < 0 ? $"-{Spins}[i]" : $"{Spins}[i]")} * p.Eta";

    public static Steps operator -(Steps steps) => steps with { Halves = -steps.Halves };

    public static Steps Of(double multiple) => new((int)(2 * multiple));

    public static string HalfInteger(int halves) => halves == 1 ? "Half" : halves % 2 == 0 ? Literal.Of(halves / 2) : $"{Literal.Of(halves)}Halves";
}

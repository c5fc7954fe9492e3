using static System.FormattableString;

namespace BetheGen;

/// <summary>A state in one line.</summary>
internal static class StateText
{
    private const int MostRoots = 6;

    public static string Of(BetheState state)
    {
        string roots = string.Join(", ", state.Roots.Take(MostRoots).Select(mu => Number(mu, digits: 4, state.Family.Scale)));
        string?[] parts =
        [
            state.Energy is { } energy ? $"E = {Number(energy, digits: 12, scale: 1)}" : null,
            state.Momentum is { } momentum ? $"P = {Number(momentum / Math.PI, digits: 6, scale: 1) switch { "0" => "0", "1" => "π", var turns => turns + "π" }}" : null,
            state.TotalSpin is { } spin ? Invariant($"S = {spin}") : null,
            Invariant($"μ = [{roots}{(state.Roots.Count > MostRoots ? Invariant($", and {state.Roots.Count - MostRoots} more") : "")}]{(state.Reversed is null ? "" : " on the reversed chain")}"),
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    // A part that is only rounding, beside the other or beside the scale, is left out.
    private static string Number(Complex z, int digits, double scale)
    {
        if (double.IsInfinity(z.Real))
            return z.Real > 0 ? "∞" : "-∞";
        double noise = 1e-13 * Math.Max(z.Magnitude, scale);
        return (Math.Abs(z.Real) <= noise, Math.Abs(z.Imaginary) <= noise) switch
        {
            (true, true) => "0",
            (false, true) => Part(z.Real),
            (true, false) => $"{Part(z.Imaginary)}i",
            _ => $"{Part(z.Real)}{(z.Imaginary < 0 ? "" : "+")}{Part(z.Imaginary)}i",
        };

        string Part(double x) => x.ToString(Invariant($"g{digits}"), System.Globalization.CultureInfo.InvariantCulture);
    }
}

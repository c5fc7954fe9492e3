using System.Text.Json;

namespace SpectrumSample;

/// <summary>Writes a spectrum with its parameters. Each number has the digits that read back as the same double.</summary>
internal static class Export
{
    public static void Csv(string path, Options options, Spectrum spectrum)
    {
        using StreamWriter file = File.CreateText(path);
        file.WriteLine("sites,magnons,ring,delta,left,right,complete,state,energy_re,energy_im,regular"
            + string.Concat(Enumerable.Range(1, options.Magnons).Select(j => $",mu{j}_re,mu{j}_im")));
        foreach ((int index, BetheState state) in spectrum.States.Index())
        {
            file.Write($"{options.Sites},{options.Magnons},{options.Ring},{options.Delta},{options.Left},{options.Right},{spectrum.IsComplete}");
            file.WriteLine($",{index}{Cells(state.Energy!.Value)},{state.IsRegular}{string.Concat(state.Roots.Select(Cells))}");
        }

        static string Cells(Complex z) => $",{z.Real},{z.Imaginary}";
    }

    public static void Json(string path, Options options, ChainParameters parameters, Spectrum spectrum)
    {
        using FileStream file = File.Create(path);
        JsonSerializer.Serialize(file, new
        {
            options.Sites,
            options.Magnons,
            options.Ring,
            options.Delta,
            options.Left,
            options.Right,
            Eta = Pair(parameters.Eta),
            parameters.Rational,
            spectrum.ExpectedCount,
            spectrum.IsComplete,
            spectrum.IncompleteReason,
            States = spectrum.States.Select(state => new { Energy = Pair(state.Energy!.Value), state.IsRegular, Roots = state.Roots.Select(Pair) }),
        }, Format);

        static double[] Pair(Complex z) => [z.Real, z.Imaginary];
    }

    // JSON has no number for a root at infinity, so it is the string "Infinity".
    private static JsonSerializerOptions Format { get; } = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = System.Text.Json.Serialization.JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };
}

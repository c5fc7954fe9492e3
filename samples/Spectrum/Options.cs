using System.Globalization;

namespace SpectrumSample;

/// <summary>The sector and the output that the command line asks for.</summary>
internal sealed record Options(int Sites, int Magnons, double Delta, double Left, double Right, bool Ring, int Rows, string Folder)
{
    public const string Usage = """
        Every state with M magnons of H = Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) + h_L Sᶻ₁ + h_R Sᶻ_N, with S = σ/2.

          --sites N      the length (10)
          --magnons M    the number of flipped spins (N/2)
          --delta Δ      the anisotropy (0.6)
          --left h_L     the field on site 1 (0)
          --right h_R    the field on site N (0)
          --ring         close the chain; it then has no fields
          --rows K       how many levels to print (12)
          --out FOLDER   where to write spectrum.csv, spectrum.json, roots.png and levels.png (spectrum)

        The exit code is 0 for a complete spectrum, 1 for an incomplete one, and 2 if nothing was solved or saved.
        """;

    public string Title => $"{(Ring ? "Ring" : "Open chain")}, N = {Sites}, M = {Magnons}, Δ = {Delta}" + (Ring ? "" : $", fields {Left} and {Right}");

    /// <exception cref="ArgumentException">An option is unknown, or its value is missing or out of range.</exception>
    public static Options Parse(string[] args)
    {
        var options = new Options(Sites: 10, Magnons: -1, Delta: 0.6, Left: 0, Right: 0, Ring: false, Rows: 12, Folder: "spectrum");
        for (var rest = new Queue<string>(args); rest.TryDequeue(out string? name);)
        {
            options = name switch
            {
                "--sites" => options with { Sites = Count(least: 1) },
                "--magnons" => options with { Magnons = Count(least: 0) },
                "--delta" => options with { Delta = Number() },
                "--left" => options with { Left = Number() },
                "--right" => options with { Right = Number() },
                "--ring" => options with { Ring = true },
                "--rows" => options with { Rows = Count(least: 0) },
                "--out" => options with { Folder = Text() },
                _ => throw new ArgumentException($"{name} is no option; --help lists them."),
            };

            string Text() => rest.TryDequeue(out string? value) ? value : throw new ArgumentException($"{name} needs a value.");

            double Number() => double.TryParse(Text(), NumberStyles.Float, null, out double value) && double.IsFinite(value)
                ? value : throw new ArgumentException($"{name} needs a finite number, such as 0.5.");

            int Count(int least) => int.TryParse(Text(), out int value) && value >= least && value <= 100_000
                ? value : throw new ArgumentException($"{name} needs a whole number from {least} to 100000.");
        }

        if (options.Ring && (options.Left != 0 || options.Right != 0))
            throw new ArgumentException("A ring has no ends; leave out --left and --right.");
        return options.Magnons < 0 ? options with { Magnons = options.Sites / 2 } : options;
    }
}

using System.Diagnostics;
using GroundStateSample;
using Spectre.Console;

const string Usage = """
    Ground energies of H = Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ), with S = σ/2 and free ends, up to N = 1,000,
    and their fit to E = e N + f − π v c / 24N + corrections.

      GroundState [Δ] [FOLDER]

      Δ        the anisotropy, between −1 and 1 (0.5)
      FOLDER   where to write fit.png and density.png (ground-state)

    The exit code is 0 if c is within 1% of 1, 1 if it is not, and 2 if nothing was solved or saved.
    """;

double delta = 0.5;
if (args.Length > 2 || (args.Length > 0 && !(double.TryParse(args[0], out delta) && Math.Abs(delta) < 1)))
{
    (args is ["--help"] ? Console.Out : Console.Error).WriteLine(Usage);
    return args is ["--help"] ? 0 : 2;
}

// The lengths are chosen at run time, so the chains are interpreted. Lowest is as fast on them as on generated ones.
var clock = Stopwatch.StartNew();
int[] lengths = [60, 80, 100, 130, 160, 200, 260, 340, 440, 580, 760, 1000];
BetheState[] states = [.. lengths.Select(sites => BetheSolver.Lowest(new InterpretedChain(
    new ChainShape([.. Enumerable.Repeat(0.5, sites)], sites / 2, Boundary.Diagonal), ChainParameters.FromHamiltonian(delta))))];
double[] energies = [.. states.Select(state => state.Energy!.Value.Real)];
clock.Stop();

var exact = new InfiniteChain(delta);
var fit = new FiniteSizeFit(exact, lengths, energies);

AnsiConsole.WriteLine($"Open chain with free ends, Δ = {delta}, M = N/2: {lengths.Length} ground states in {clock.Elapsed.TotalSeconds:F2} s");
Table levels = NewTable("N", "E", "E − fit");
foreach ((int sites, double energy) in lengths.Zip(energies))
    levels.AddRow($"{sites}", $"{energy:F11}", $"{energy - fit.Energy(sites):0.0e+0}");
AnsiConsole.Write(levels);
AnsiConsole.Write(NewTable("", "Fit", "Exact")
    .AddRow("Bulk energy e", $"{fit.Bulk:F12}", $"{exact.Bulk:F12}")
    .AddRow("Surface energy f, both ends", $"{fit.Surface:F12}", $"{exact.Surface:F12}")
    .AddRow("Central charge c", $"{fit.CentralCharge:F12}", $"{1.0:F12}"));

string folder = args.Length > 1 ? args[1] : "ground-state";
try
{
    Directory.CreateDirectory(folder);
    Pictures.Fit(Path.Combine(folder, "fit.png"), exact, fit, lengths, energies);
    Pictures.Density(Path.Combine(folder, "density.png"), exact, states[0], states[^1]);
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

Console.WriteLine($"Wrote fit.png and density.png to {folder}.");
return Math.Abs(fit.CentralCharge - 1) <= 0.01 ? 0 : 1;

static Table NewTable(params string[] headers) => new Table().AddColumns([.. headers.Select(header => new TableColumn(header).RightAligned())]);

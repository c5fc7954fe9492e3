using System.Diagnostics;
using Spectre.Console;
using SpectrumSample;

if (args.Contains("--help"))
{
    Console.WriteLine(Options.Usage);
    return 0;
}

using var interrupt = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
};

try
{
    Options options = Options.Parse(args);

    // The shape is known only now, so the chain runs on the stock kernels.
    var shape = new ChainShape([.. Enumerable.Repeat(0.5, options.Sites)], options.Magnons, options.Ring ? Boundary.Periodic : Boundary.Diagonal);
    ISpinChain chain = shape.Create(ChainParameters.FromHamiltonian(options.Delta, options.Left, options.Right));

    var clock = Stopwatch.StartNew();
    Spectrum spectrum = AnsiConsole.Progress().AutoClear(true).Start(context => BetheSolver.FindAll(chain, new()
    {
        Progress = new Bar(context.AddTask("Following paths", maxValue: 1)),
        CancellationToken = interrupt.Token,
    }));
    clock.Stop();

    AnsiConsole.WriteLine(options.Title);
    AnsiConsole.Write(Levels(spectrum.States.Take(options.Rows), chain.Parameters.Eta));
    AnsiConsole.MarkupLineInterpolated(
        $"[{(spectrum.IsComplete ? "green" : "red")}]{spectrum.States.Count} of {spectrum.ExpectedCount} states[/] in {clock.Elapsed.TotalSeconds:F2} s. {spectrum.IncompleteReason ?? "The certificate holds."}");

    Directory.CreateDirectory(options.Folder);
    Export.Csv(Path.Combine(options.Folder, "spectrum.csv"), options, spectrum);
    Export.Json(Path.Combine(options.Folder, "spectrum.json"), options, chain.Parameters, spectrum);
    Pictures.Roots(Path.Combine(options.Folder, "roots.png"), options, chain.Parameters.Eta, spectrum);
    Pictures.Levels(Path.Combine(options.Folder, "levels.png"), options, spectrum);
    Console.WriteLine($"Wrote spectrum.csv, spectrum.json, roots.png and levels.png to {options.Folder}.");
    return spectrum.IsComplete ? 0 : 1;
}
catch (Exception error) when (error is ArgumentException or NotSupportedException or OperationCanceledException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

static Table Levels(IEnumerable<BetheState> states, Complex eta)
{
    Table table = new Table().AddColumn("State", column => column.RightAligned()).AddColumn("Energy", column => column.RightAligned().NoWrap())
        .AddColumn("Regular").AddColumn("Rapidities u = μ + η/2");
    foreach ((int index, BetheState state) in states.Index())
        table.AddRow($"{index}", $"{state.Energy!.Value.Real:F12}", state.IsRegular ? "yes" : "no", string.Join("  ", state.Roots.Select(mu => Short(mu + (eta / 2)))));
    return table;

    static string Short(Complex u) =>
        !Complex.IsFinite(u) ? (u.Real > 0 ? "∞" : "-∞")
        : Math.Abs(u.Imaginary) < 5e-5 ? $"{Math.Round(u.Real, 4) + 0:F4}"
        : Math.Abs(u.Real) < 5e-5 ? $"{u.Imaginary:F4}i"
        : $"{u.Real:F4}{u.Imaginary:+0.0000;-0.0000}i";
}

internal sealed class Bar(ProgressTask task) : IProgress<double>
{
    public void Report(double value) => task.Value = value;
}

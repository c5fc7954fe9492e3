// S(q, ω) of the Heisenberg ring, with the bounds of the two-spinon continuum. The argument is the picture's path.
using System.Diagnostics;
using ScottPlot;

const int Sites = 200, Rows = 350;
const double Top = 3.5, Width = 0.04;

ISpinChain ring = new ChainShape([.. Enumerable.Repeat(0.5, Sites)], Sites / 2, Boundary.Periodic).Create(ChainParameters.FromHamiltonian(delta: 1));
var clock = Stopwatch.StartNew();
StructureFactor result = BetheSolver.StructureFactor(ring, SpinOperator.Z, new() { Target = 0.97 });
Console.WriteLine($"{result}, in {clock.Elapsed.TotalSeconds:F1} s");
Console.WriteLine($"S(π) = {result.Static[Sites / 2]:F4}, and ⟨Sᶻ Sᶻ⟩ of neighbours is {result.Correlation(1).Real:F4}");

// The picture's rows run from the top, and its colours go with the logarithm.
double[,] grid = result.Broaden([.. Enumerable.Range(0, Rows).Select(row => Top * (Rows - 0.5 - row) / Rows)], Width), picture = new double[Rows, Sites + 1];
for (int row = 0; row < Rows; row++)
{
    for (int mode = 0; mode <= Sites; mode++)
        picture[row, mode] = Math.Log10(Math.Max(grid[mode % Sites, row], 0.01));
}

using var plot = new Plot();
ScottPlot.Plottables.Heatmap map = plot.Add.Heatmap(picture);
(map.Colormap, map.Rectangle, map.Smooth) = (new ScottPlot.Colormaps.Inferno(), new CoordinateRect(-1.0 / Sites, 2 + (1.0 / Sites), 0, Top), true);
plot.Add.ColorBar(map).Label = "log10 S(q, ω)";
Bound(q => Math.PI / 2 * Math.Abs(Math.Sin(q)));
Bound(q => Math.PI * Math.Sin(q / 2));
plot.Axes.SetLimits(0, 2, 0, Top);
plot.Title($"Heisenberg ring of {Sites} sites, and the bounds of two spinons");
plot.XLabel("q / π");
plot.YLabel("ω");
string path = args.Length > 0 ? args[0] : Path.Combine(Path.GetTempPath(), "structure-factor.png");
plot.SavePng(path, 900, 560);
Console.WriteLine($"Wrote {path}.");
return result.Stop == SearchStop.TargetReached ? 0 : 1;

void Bound(Func<double, double> omega)
{
    ScottPlot.Plottables.Scatter line = plot.Add.ScatterLine(Enumerable.Range(0, 401).Select(i => new Coordinates(i / 200.0, omega(Math.PI * i / 200))).ToArray(), Colors.Cyan);
    (line.LineWidth, line.LinePattern) = (1.5f, LinePattern.Dashed);
}

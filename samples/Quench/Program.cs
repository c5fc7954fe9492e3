// The orthogonality catastrophe: after a boundary field is switched on, the overlap of the two ground states falls as a power of N.
// The argument is the picture's path.
using ScottPlot;

const double Field = 0.8;
int[] lengths = [16, 32, 64, 128, 256, 512, 1024];

using var plot = new Plot();
foreach (double delta in (double[])[-0.5, 0, 0.5])
{
    double[] overlaps = [.. lengths.Select(sites => Ground(sites, delta, 0).Overlap(Ground(sites, delta, Field)))];

    // The field shifts the phase at the end of the band by φ, and the overlap goes as N^(−φ²/(2π (π − γ))), for Δ = cos γ.
    double gamma = Math.Acos(delta), phase = Math.Atan(2 * Field / Math.Sin(gamma)), exponent = phase * phase / (2 * Math.PI * (Math.PI - gamma));
    Console.WriteLine($"Δ = {delta,4}: overlap {overlaps[^1]:F6} at N = {lengths[^1]}; exponent {Math.Log2(overlaps[^2] / overlaps[^1]):F4}, and {exponent:F4} for N → ∞");

    double[] places = [.. lengths.Select(sites => Math.Log2(sites))];
    ScottPlot.Plottables.Scatter points = plot.Add.ScatterPoints(places, overlaps.Select(Math.Log10).ToArray());
    (points.MarkerSize, points.LegendText) = (9, $"Δ = {delta}");
    plot.Add.ScatterLine(places, lengths.Select(sites => Math.Log10(overlaps[^1] * Math.Pow(lengths[^1] / (double)sites, exponent))).ToArray(), points.Color).LinePattern = LinePattern.Dashed;
}

double[] ticks = [0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8];
plot.Axes.Bottom.SetTicks([.. lengths.Select(sites => Math.Log2(sites))], [.. lengths.Select(sites => $"{sites}")]);
plot.Axes.Left.SetTicks([.. ticks.Select(Math.Log10)], [.. ticks.Select(tick => $"{tick}")]);
plot.Title($"A field of {Field} is switched on at one end; the lines have the exponents of N → ∞");
plot.XLabel("N");
plot.YLabel("Squared overlap of the ground states");
plot.ShowLegend(Alignment.LowerLeft);
string path = args.Length > 0 ? args[0] : Path.Combine(Path.GetTempPath(), "quench.png");
plot.SavePng(path, 900, 560);
Console.WriteLine($"Wrote {path}.");

static BetheState Ground(int sites, double delta, double rightField) =>
    BetheSolver.Lowest(new ChainShape([.. Enumerable.Repeat(0.5, sites)], sites / 2, Boundary.Diagonal).Create(ChainParameters.FromHamiltonian(delta, 0, rightField)));

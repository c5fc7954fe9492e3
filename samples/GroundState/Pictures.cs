using ScottPlot;

namespace GroundStateSample;

/// <summary>Draws the fit and the density of roots.</summary>
internal static class Pictures
{
    private static readonly Color Blue = Color.FromHex("#1f77b4"), Orange = Color.FromHex("#e69f00");

    public static void Fit(string path, InfiniteChain exact, FiniteSizeFit fit, int[] lengths, double[] energies)
    {
        using var plot = new Plot();
        double widest = 1.0 / lengths.Min();
        plot.Add.HorizontalLine(1, 1, Colors.Black, LinePattern.Dashed).LegendText = "c = 1";
        Curve(plot, x => x == 0 ? fit.CentralCharge : fit.ApparentCharge(1 / x, fit.Energy(1 / x)), widest, $"fit, c = {fit.CentralCharge:F5}");
        Points(plot, lengths.Zip(energies, (sites, energy) => new Coordinates(1.0 / sites, fit.ApparentCharge(sites, energy))), Blue, 9, "Bethe ansatz");
        Save(plot, path, $"Central charge of the open chain, Δ = {exact.Delta}", "1/N", "−24 N (E − e N − f) / π v");
    }

    public static void Density(string path, InfiniteChain exact, BetheState shorter, BetheState longer)
    {
        using var plot = new Plot();
        Coordinates[] dense = [.. Spacings(longer)];
        Curve(plot, exact.Density, dense.Max(point => point.X), "N → ∞");
        Points(plot, dense, Blue, 5, $"N = {longer.Model.Shape.Sites}");
        Points(plot, Spacings(shorter), Orange, 8, $"N = {shorter.Model.Shape.Sites}");
        Save(plot, path, $"Density of the ground state's roots, Δ = {exact.Delta}", "Rapidity u = μ + η/2", "1 / (2N × spacing)");
    }

    private static IEnumerable<Coordinates> Spacings(BetheState state)
    {
        // η is imaginary, so the rapidity is the real part of the root; u and −u are the same root.
        double[] rapidities = [.. state.Roots.Select(mu => Math.Abs(mu.Real)).Order()];
        return rapidities.Zip(rapidities.Skip(1), (low, high) => new Coordinates((low + high) / 2, 1 / (2 * state.Model.Shape.Sites * (high - low))));
    }

    private static void Curve(Plot plot, Func<double, double> function, double end, string label)
    {
        ScottPlot.Plottables.Scatter line = plot.Add.ScatterLine(
            Enumerable.Range(0, 201).Select(i => end * i / 200).Select(x => new Coordinates(x, function(x))).ToArray(), Colors.Gray);
        (line.LineWidth, line.LegendText) = (2, label);
    }

    private static void Points(Plot plot, IEnumerable<Coordinates> points, Color colour, float size, string label)
    {
        ScottPlot.Plottables.Scatter scatter = plot.Add.ScatterPoints(points.ToArray(), colour);
        (scatter.MarkerSize, scatter.LegendText) = (size, label);
    }

    private static void Save(Plot plot, string path, string title, string horizontal, string vertical)
    {
        plot.Title(title);
        plot.XLabel(horizontal);
        plot.YLabel(vertical);
        plot.ShowLegend(Edge.Bottom).Legend.Orientation = Orientation.Horizontal;
        plot.SavePng(path, 1000, 700);
    }
}

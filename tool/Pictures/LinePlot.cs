using ScottPlot;

namespace BetheGen.Tool;

/// <summary>A structure factor with its lines broadened: a map over q and ω for a ring, and a curve for an open chain.</summary>
internal static class LinePlot
{
    private const int Frequencies = 450, Decades = 3;

    // The frequencies shown leave out this share of the weight at the top, where a few light lines lie far out.
    private const double LeftOut = 1e-3;

    public static Plot Of(LinesReport report)
    {
        StructureFactor result = report.Result;
        (double low, double high) = Band(result);
        double width = report.Width ?? (high - low) * Math.Clamp(2.2 / report.Problem.Model.Shape.Sites, 0.008, 0.035);
        (low, high) = (low < 0 ? low - (3 * width) : 0, high + (3 * width));
        double[] omegas = [.. Enumerable.Range(0, Frequencies).Select(i => low + ((high - low) * (i + 0.5) / Frequencies))];

        // A line that is narrower than a pixel would fall between the frequencies.
        double[,] intensity = result.Broaden(omegas, width = Math.Max(width, (high - low) / Frequencies));
        var plot = new Plot();
        string caption = $"operator {report.Operator}, width {width:g2}";
        if (!report.Problem.Request.Ring)
        {
            plot.Add.ScatterLine(omegas, intensity.Cast<double>().ToArray()).LineWidth = 2;
            plot.Axes.Margins(0, 0.05);
            plot.XLabel("ω");
            plot.YLabel($"S(ω) of the last spin, {caption}");
            return plot;
        }

        int modes = result.Static.Count;
        double floor = Math.Max(intensity.Cast<double>().Max(), 1e-12) / Math.Pow(10, Decades);
        var logarithms = new double[Frequencies, modes + 1];
        for (int cell = 0; cell < logarithms.Length; cell++)
        {
            (int row, int mode) = Math.DivRem(cell, modes + 1);
            logarithms[row, mode] = Math.Log10(Math.Max(floor, intensity[mode % modes, Frequencies - 1 - row]));
        }

        ScottPlot.Plottables.Heatmap map = plot.Add.Heatmap(logarithms);
        (map.Colormap, map.Rectangle, map.ManualRange) = (new ScottPlot.Colormaps.Inferno(), new CoordinateRect(-1.0 / modes, 2 + (1.0 / modes), low, high), new(Math.Log10(floor), Math.Log10(floor) + Decades));
        plot.Add.ColorBar(map).Label = $"log10 S(q, ω), {caption}";
        plot.Axes.SetLimits(0, 2, low, high);
        plot.XLabel("q / π");
        plot.YLabel("ω");
        return plot;
    }

    private static (double Low, double High) Band(StructureFactor result)
    {
        SpectralLine[] falling = [.. result.Lines.OrderByDescending(line => line.Gap)];
        double spare = LeftOut * falling.Sum(line => line.Weight), low = Math.Min(0, falling.LastOrDefault().Gap);
        double high = Math.Max(0, falling.FirstOrDefault(line => (spare -= line.Weight) < 0).Gap);
        return (low, high - low > 1e-9 ? high : low + 1);
    }
}

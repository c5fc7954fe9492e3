using ScottPlot;

namespace BetheGen.Tool;

/// <summary>The levels and the roots of some states.</summary>
internal static class StatePlots
{
    private const int Shades = 48;

    // Points closer than this share of the range are drawn once, which keeps an SVG small.
    private const double Resolution = 1.0 / 600;

    /// <summary>Energies against momentum if they have one, in the complex plane if they are complex, and otherwise in their order.</summary>
    public static Plot Levels(StatesReport report)
    {
        var plot = new Plot();
        (string name, Complex[] values, bool isReal) = Values(report);
        double[]? momentum = isReal ? report.States.Momentum : null;
        Coordinates[] points = [.. values.Select((value, row) => isReal ? new Coordinates(momentum?[row] / Math.PI ?? row, value.Real) : new(value.Real, value.Imaginary))];
        CoordinateRect frame = Frame(plot, momentum is null ? points : [.. points, .. points.Take(1).SelectMany(first => new Coordinates[] { new(0, first.Y), new(2, first.Y) })]);
        foreach (IGrouping<double?, int> rows in Enumerable.Range(0, points.Length).GroupBy(row => report.States.TotalSpin?[row]).OrderBy(rows => rows.Key))
        {
            ScottPlot.Plottables.Scatter scatter = Add(plot, rows.Select(row => points[row]), frame, plot.Add.GetNextColor(), points.Length);
            scatter.LegendText = rows.Key is { } spin ? $"S = {spin}" : "";
        }

        plot.XLabel(!isReal ? $"Re {name}" : momentum is null ? "State" : "Momentum / π");
        plot.YLabel(isReal ? name : $"Im {name}");
        if (report.States.TotalSpin is not null)
            plot.ShowLegend(Edge.Right);
        return plot;
    }

    /// <summary>The finite roots, each in the colour of its state's energy, with the lowest on top.</summary>
    public static Plot Roots(StatesReport report)
    {
        var plot = new Plot();
        (string name, Complex[] values, bool isReal) = Values(report);
        var scale = new ColourScale(values.Select(value => value.Real).Where(double.IsFinite).ToArray());
        NumberColumn roots = report.States.Roots;
        (Coordinates Point, int Shade)[] points = [.. roots.Values.Select((mu, i) => (new Coordinates(mu.Real, mu.Imaginary), scale.Shade(values[i / roots.Width].Real)))];
        CoordinateRect frame = Frame(plot, points.Select(at => at.Point));
        foreach (IGrouping<int, Coordinates> shade in points.GroupBy(at => at.Shade, at => at.Point).OrderByDescending(shade => shade.Key))
            Add(plot, shade, frame, scale.Colormap.GetColor((shade.Key + 0.5) / Shades), points.Length);
        plot.Add.ColorBar(scale).Label = isReal ? name : $"Re {name}";
        plot.XLabel(roots.Values.All(Complex.IsFinite) ? "Re μ" : "Re μ (roots at infinity are left out)");
        plot.YLabel("Im μ");
        return plot;
    }

    private static (string Name, Complex[] Values, bool IsReal) Values(StatesReport report) => report.States switch
    {
        { Energy: { } energy } => (energy.IsReal ? "Energy" : "E", energy.Values, energy.IsReal),
        { GaudinEnergies: { } all } => ("E of site 1", [.. all.Values.Where((_, i) => i % all.Width == 0)], all.IsReal),
        var states => ("Λ", states.Eigenvalue!.Values, false),
    };

    private static CoordinateRect Frame(Plot plot, IEnumerable<Coordinates> all)
    {
        Coordinates[] points = [.. all.Where(point => point.AreReal).DefaultIfEmpty()];
        ((double left, double right), (double bottom, double top)) = (Range(point => point.X), Range(point => point.Y));
        plot.Axes.SetLimits(left, right, bottom, top);
        return new(left, right, bottom, top);

        // Where all points are equal, rounding must not set the range.
        (double, double) Range(Func<Coordinates, double> part)
        {
            (double low, double high) = (points.Min(part), points.Max(part));
            double size = Math.Max(1, Math.Abs(high)), margin = high - low > 1e-9 * size ? 0.05 * (high - low) : 0.5 * size;
            return (low - margin, high + margin);
        }
    }

    private static ScottPlot.Plottables.Scatter Add(Plot plot, IEnumerable<Coordinates> points, CoordinateRect frame, Color colour, int crowd)
    {
        Coordinates[] distinct = [.. points.Where(point => point.AreReal).DistinctBy(point => (Math.Round(point.X / (Resolution * frame.Width)), Math.Round(point.Y / (Resolution * frame.Height))))];
        ScottPlot.Plottables.Scatter scatter = plot.Add.ScatterPoints(distinct, colour);
        scatter.MarkerSize = crowd < 300 ? 8 : crowd < 10_000 ? 5 : 3;
        return scatter;
    }

    private sealed class ColourScale(double[] values) : IHasColorAxis
    {
        private readonly ScottPlot.Range range = values.DefaultIfEmpty().Min() is var low && values.DefaultIfEmpty().Max() is var high && high - low > 1e-9 ? new(low, high) : new(low - 0.5, low + 0.5);

        public IColormap Colormap { get; set; } = new ScottPlot.Colormaps.Viridis();

        public ScottPlot.Range GetRange() => range;

        public int Shade(double value) => Math.Clamp((int)(Shades * (value - range.Min) / (range.Max - range.Min)), 0, Shades - 1);
    }
}

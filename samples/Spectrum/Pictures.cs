using ScottPlot;

namespace SpectrumSample;

/// <summary>Draws the roots and the levels of a spectrum.</summary>
internal static class Pictures
{
    private static readonly Color Regular = Color.FromHex("#1f77b4"), Irregular = Color.FromHex("#e69f00"), Lowest = Color.FromHex("#c1121f");

    public static void Roots(string path, Options options, Complex eta, Spectrum spectrum)
    {
        using var plot = new Plot();
        Add(spectrum.States.Where(state => !state.IsRegular), Irregular.WithAlpha(0.6), 5, "irregular states (finite roots)");
        Add(spectrum.States.Where(state => state.IsRegular), Regular.WithAlpha(0.5), 5, "regular states");
        Add(spectrum.States.Take(1), Lowest, 11, "lowest state");
        Save(plot, path, options.Title, "Re u, with u = μ + η/2", "Im u");

        void Add(IEnumerable<BetheState> states, Color colour, float size, string label) => AddPoints(plot,
            states.SelectMany(state => state.Roots).Where(Complex.IsFinite).Select(mu => mu + (eta / 2)).Select(u => new Coordinates(u.Real, u.Imaginary)), colour, size, label);
    }

    public static void Levels(string path, Options options, Spectrum spectrum)
    {
        using var plot = new Plot();
        Add(regular: false, Irregular, "irregular states");
        Add(regular: true, Regular, "regular states");
        Save(plot, path, options.Title, "State, in order of energy", "Energy");

        void Add(bool regular, Color colour, string label) => AddPoints(plot,
            spectrum.States.Index().Where(level => level.Item.IsRegular == regular).Select(level => new Coordinates(level.Index, level.Item.Energy!.Value.Real)), colour, 5, label);
    }

    private static void AddPoints(Plot plot, IEnumerable<Coordinates> points, Color colour, float size, string label)
    {
        // Without the rounding, noise would set the range of an axis on which all points are zero.
        Coordinates[] rounded = [.. points.Select(point => new Coordinates(Math.Round(point.X, 10), Math.Round(point.Y, 10)))];
        if (rounded.Length == 0)
            return;
        ScottPlot.Plottables.Scatter scatter = plot.Add.ScatterPoints(rounded, colour);
        (scatter.MarkerSize, scatter.LegendText) = (size, label);
    }

    private static void Save(Plot plot, string path, string title, string horizontal, string vertical)
    {
        plot.Title(title);
        plot.XLabel(horizontal);
        plot.YLabel(vertical);
        plot.ShowLegend(Edge.Bottom);
        plot.Legend.Orientation = Orientation.Horizontal;
        plot.SavePng(path, 1000, 700);
    }
}

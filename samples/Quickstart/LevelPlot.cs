using BetheGen;
using ScottPlot;

/// <summary>The energies of a Heisenberg ring against momentum, with a colour for each total spin.</summary>
internal static class LevelPlot
{
    /// <returns>The full path of the picture.</returns>
    public static string Save(Spectrum spectrum, string path)
    {
        using var plot = new Plot();
        foreach (IGrouping<double?, BetheState> states in spectrum.States.GroupBy(state => state.TotalSpin).OrderBy(states => states.Key))
        {
            Coordinates[] levels = [.. states.Select(state => new Coordinates(state.Momentum!.Value / Math.PI, state.Energy!.Value.Real))];
            plot.Add.ScatterPoints(levels).LegendText = $"S = {states.Key}";
        }

        plot.XLabel("Momentum / π");
        plot.YLabel("Energy");
        plot.ShowLegend(Edge.Right);
        var file = new FileInfo(path);
        file.Directory!.Create();
        plot.SavePng(file.FullName, 800, 560);
        return file.FullName;
    }
}

namespace BetheGen.Tool;

/// <summary>The first rows of a result, rounded for reading. No cell has a space or a character beyond ASCII.</summary>
internal sealed record TextTable(string[] Headers, string[][] Rows, string[] Notes)
{
    private const string Roots = "roots_mu", GaudinEnergies = "E_m";

    // What a rule and its padding take for each column.
    private const int Gutter = 3;

    /// <param name="report">The result.</param>
    /// <param name="rows">The most rows.</param>
    /// <param name="width">The characters of a line, to which lists are cut.</param>
    public static TextTable Of(Report report, int rows, int width) => report is StatesReport states ? OfStates(states, Math.Min(rows, states.Count), width) : OfLines((LinesReport)report, rows);

    public bool IsList(int column) => Headers[column] is Roots or GaudinEnergies;

    private static TextTable OfLines(LinesReport report, int rows)
    {
        SpectralLine[] heaviest = [.. report.Result.Lines.OrderByDescending(line => line.Weight).Take(rows)];
        return new(
            ["mode", "momentum/pi", "gap", "weight"],
            [.. heaviest.Select(line => (string[])[$"{line.Mode}", Fixed(report.Momentum(line) / Math.PI, 4), Fixed(line.Gap, 12), $"{line.Weight:0.000000e+00}"])],
            heaviest is [] ? [] : [$"These are the heaviest lines of the operator {report.Operator}{(report.Problem.Request.Ring ? "" : " on the last site")}."]);
    }

    private static TextTable OfStates(StatesReport report, int rows, int width)
    {
        StateColumns states = report.States;
        List<(string Header, string[] Cells)> columns = [Column("state", row => $"{row}")];
        if (states.Energy is { } energy)
            columns.Add(Column("energy", row => Fixed(energy.Values[row].Real, 12)));
        if (states.Energy is { IsReal: false } complex)
            columns.Add(Column("energy_im", row => Fixed(complex.Values[row].Imaginary, 12)));
        if (states.Momentum is { } momentum)
            columns.Add(Column("momentum/pi", row => Fixed(momentum[row] / Math.PI, 4)));
        if (states.TotalSpin is { } spin)
            columns.Add(Column("spin", row => $"{spin[row]}"));
        if (states.Eigenvalue is { } eigenvalue)
            columns.AddRange(Column("eigenvalue_re", row => $"{eigenvalue.Values[row].Real:g10}"), Column("eigenvalue_im", row => $"{eigenvalue.Values[row].Imaginary:g10}"));
        int room = width - 1 - Gutter - columns.Sum(column => Gutter + column.Cells.Append(column.Header).Max(cell => cell.Length));
        NumberColumn list = states.GaudinEnergies ?? states.Roots;
        if (list.Width > 0)
            columns.Add(Column(list == states.Roots ? Roots : GaudinEnergies, row => Fitted(list.Values.AsSpan(row * list.Width, list.Width), room)));
        return new([.. columns.Select(column => column.Header)], [.. Enumerable.Range(0, rows).Select(row => columns.Select(column => column.Cells[row]).ToArray())], rows == 0 ? [] : [.. NotesOn(report, rows)]);

        (string, string[]) Column(string header, Func<int, string> cell) => (header, [.. Enumerable.Range(0, rows).Select(cell)]);
    }

    private static IEnumerable<string> NotesOn(StatesReport report, int rows)
    {
        StateColumns states = report.States;
        if (rows < report.Count)
            yield return $"--rows shows more than these {rows}, and --out writes all.";
        if (states.Probe is { } lambda)
            yield return $"{(states.Energy is null && report.Problem.Request.IsChain ? "This chain has no Hamiltonian here. " : "")}The eigenvalue is the transfer matrix's, at --probe {NumberText.Of(lambda)}.";
        if (report.Problem.Eta is { } eta && states.Roots.Width > 0)
            yield return $"The usual rapidity is mu + eta/2, with eta = {Short(eta)}.";
        if (states.Reversed.Take(rows).Contains(true))
            yield return "The roots are those of the chain with every spin reversed.";
        else if (states.TotalSpin is not null && !states.Roots.Values.Take(rows * states.Roots.Width).All(Complex.IsFinite))
            yield return "A state with roots at inf is a descendant: each lowers its spin once along z.";
    }

    private static string Fitted(ReadOnlySpan<Complex> values, int room)
    {
        const string More = "...";
        string text = "";
        for (int i = 0; i < values.Length; i++)
        {
            string longer = text + Short(values[i]) + (i + 1 < values.Length ? "," : "");
            if (longer.Length + (i + 1 < values.Length ? More.Length : 0) > room)
                return text + More;
            text = longer;
        }

        return text;
    }

    private static string Short(Complex z) => (Fixed(z.Real, 4), Fixed(z.Imaginary, 4)) switch
    {
        (var re, "0.0000") => re,
        ("0.0000", var im) => $"{im}i",
        (var re, var im) => $"{re}{(z.Imaginary < 0 ? "" : "+")}{im}i",
    };

    // A value that rounds to zero has no sign.
    private static string Fixed(double x, int digits) =>
        double.IsNaN(x) ? "nan" : double.IsInfinity(x) ? (x > 0 ? "inf" : "-inf") : x.ToString($"F{digits}", null) is var text && text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
}

using System.Diagnostics;
using System.Text;
using Spectre.Console;

namespace BetheGen.Tool;

/// <summary>
/// Where a command speaks. A terminal gets a progress bar and a ruled table. Anything else gets plain columns,
/// and a # before each line that is no row.
/// </summary>
/// <param name="output">For results.</param>
/// <param name="error">For refusals and the bar.</param>
/// <param name="terminal">The output, if it is a terminal.</param>
/// <param name="errorTerminal">The same for the errors.</param>
internal sealed class Screen(TextWriter output, TextWriter error, IAnsiConsole? terminal = null, IAnsiConsole? errorTerminal = null)
{
    private const int PlainWidth = 160;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public TextWriter Output => output;

    public static Screen OfConsole()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new(Console.Out, Console.Error, Terminal(Console.Out, Console.IsOutputRedirected), Terminal(Console.Error, Console.IsErrorRedirected));

        static IAnsiConsole? Terminal(TextWriter writer, bool isRedirected) => isRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" ? null
            : AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes }) is { Profile: { Width: > 0, Capabilities.Ansi: true } } console ? console : null;
    }

    public int Print(string text)
    {
        output.Write(text);
        return CommandLine.Done;
    }

    public void Remark(string text) => output.WriteLine((terminal is null ? "# " : "") + OneLine(text));

    public int Fail(int exitCode, string cause)
    {
        error.WriteLine($"bethegen: {OneLine(cause)}");
        return exitCode;
    }

    /// <summary>Leaves the terminal as it was found.</summary>
    public void Interrupt()
    {
        errorTerminal?.Cursor.Show();
        error.WriteLine($"{(errorTerminal is null ? "" : "\n")}bethegen: Stopped.");
    }

    public T WithProgress<T>(Func<IProgress<double>?, T> work) => errorTerminal is null ? work(null)
        : errorTerminal.Progress().AutoClear(true).Columns(new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context => work(new Bar(context.AddTask("Solving", maxValue: 1).IsIndeterminate())));

    public void Show(Report report, int rows)
    {
        Remark(report.Title);
        TextTable table = TextTable.Of(report, rows, terminal?.Profile.Width ?? PlainWidth);
        if (table.Rows.Length > 0 && terminal is not null)
            terminal.Write(Ruled(table));
        else if (table.Rows.Length > 0)
            WritePlain(table);
        foreach (string note in table.Notes)
            Remark(note);
        Remark(report.Certificate + (terminal is null ? "" : $" It took {clock.Elapsed.TotalSeconds:F1} s."));
    }

    // A path can hold any character, and must neither break the line nor steer the terminal.
    private static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? $"\\u{(int)c:x4}" : $"{c}"));

    private static Table Ruled(TextTable table)
    {
        Table ruled = new Table().RoundedBorder().AddColumns([.. table.Headers.Select((header, i) => new TableColumn(new Text(header)) { Alignment = table.IsList(i) ? Justify.Left : Justify.Right })]);
        foreach (string[] row in table.Rows)
            ruled.AddRow(row.Select(cell => new Text(cell)));
        return ruled;
    }

    private void WritePlain(TextTable table)
    {
        string[][] lines = [table.Headers, .. table.Rows];
        int[] widths = [.. table.Headers.Select((_, i) => lines.Max(line => line[i].Length))];
        foreach (string[] line in lines)
            output.WriteLine(((line == table.Headers ? "# " : "  ") + string.Join("  ", line.Select((cell, i) => table.IsList(i) ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i])))).TrimEnd());
    }

    private sealed class Bar(ProgressTask task) : IProgress<double>
    {
        public void Report(double value) => (task.IsIndeterminate, task.Value) = (false, value);
    }
}

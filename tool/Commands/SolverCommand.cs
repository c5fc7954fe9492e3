using System.CommandLine;

namespace BetheGen.Tool;

/// <summary>What the commands that solve have in common: the flags for threads and output, and the way from a report to files and screen.</summary>
internal abstract class SolverCommand : Command
{
    protected const int DefaultRows = 12;

    private readonly Option<string[]> outputs = new("--out")
    {
        HelpName = "path",
        Description = "A file to write, by its extension: .csv, .json, .npz, .png or .svg; or a folder. It may be repeated",
        Arity = ArgumentArity.OneOrMore,
    };

    protected SolverCommand(string name, string description, Screen screen)
        : base(name, description)
    {
        Screen = screen;
        SetAction(Run);
    }

    protected Screen Screen { get; }

    protected static Effort EffortOf(ParseResult given) => new()
    {
        MaxStates = given.Whole("max-states"),
        Threads = given.Whole("threads"),
        Target = given.Real("target"),
        MaxLines = given.Whole("max-lines"),
        TimeLimit = given.Real("time-limit"),
    };

    protected abstract int Run(ParseResult given);

    /// <param name="maxStates">What the limit of states is for, with its default.</param>
    /// <param name="hasStates">Whether the result is a list of states, which has two pictures.</param>
    protected void AddCommonFlags(string maxStates, bool hasStates = true)
    {
        Add(outputs);
        if (hasStates)
            this.AddFlag("picture", "levels|roots|both", "What a .png or .svg shows (both)");
        this.AddFlag("rows", "K", "How many rows to print");
        this.AddFlag("threads", "T", "The most threads (one for each processor)");
        this.AddFlag("max-states", "K", maxStates);
    }

    // If the path is forgotten, the parser takes the next flag for it.
    protected string[] Paths(ParseResult given) => Array.ConvertAll(given.GetValue(outputs) ?? [], path => path is "" or ['-', ..]
        ? throw new FlagException("--out", $"'{path}' is no path; give a file or a folder, and start with ./ if its name starts with -.") : path);

    /// <summary>Checks the flags of the output, and only then solves.</summary>
    /// <param name="given">The flags.</param>
    /// <param name="stem">What the files in a folder are called.</param>
    /// <param name="rows">How many rows to print if no flag says.</param>
    /// <param name="solve">The work.</param>
    protected int Deliver(ParseResult given, string stem, int rows, Func<Effort, Report> solve)
    {
        rows = given.Whole("rows") ?? rows;
        RequestChecks.Require(rows >= 0, "rows", "Give 0 or more.");
        var files = new Outputs(Paths(given), stem, Options.Any(flag => flag.Name == "--picture") ? given.Choice<Panels>("picture") ?? Panels.Both : null);
        Effort effort = EffortOf(given);
        Report report = Screen.WithProgress(progress => solve(effort with { Progress = progress }));
        files.Write(report);
        Screen.Show(report, rows);
        if (files.Paths.Any())
            Screen.Remark($"Wrote {string.Join(", ", files.Paths)}.");
        return report.IsComplete ? CommandLine.Done : Screen.Fail(CommandLine.Incomplete, $"The result is incomplete. {report.Certificate}");
    }
}

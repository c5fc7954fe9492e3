using Spectre.Console;

namespace BetheGen.Tool.Tests;

public class ScreenTests : Workspace
{
    [Fact]
    public void PipedOutputIsPlainColumns()
    {
        Outcome outcome = Succeed("spectrum --sites 4 --ring --delta 1 --rows 2");
        Assert.Equal([["0", "-2.000000000000", "0.0000", "0", "-0.2887-0.5000i,0.2887-0.5000i"], ["1", "-1.000000000000", "1.0000", "1", "-0.5000i,inf"]], outcome.Rows);
        Assert.All(outcome.Output, character => Assert.True(character is '\n' or (>= ' ' and <= '~')));
        Assert.Contains("descendant", outcome.Output);
        Assert.Contains("# Complete: all 6 states", outcome.Output);
    }

    [Fact]
    public void ABlockIsNamedInTheTitleAndInTheFlags()
    {
        Outcome outcome = Succeed("spectrum --sites 4 --ring --delta 1 --mode 2 --total-spin 1");
        Assert.Equal([["0", "-1.000000000000", "1.0000", "1", "-0.5000i,inf"]], outcome.Rows);
        Assert.Contains("delta 1, mode 2, total spin 1", outcome.Output);
        System.Text.Json.JsonElement block = Json("spectrum --sites 6 --ring --delta 1 --mode -1 --total-spin 1");
        Assert.Equal(block.GetRawText(), Json($"spectrum {block.GetProperty("flags").GetString()}").GetRawText());
    }

    [Fact]
    public void ATerminalGetsABarAndATableThatFits()
    {
        using StringWriter output = new(), error = new();
        Assert.Equal(0, CommandLine.Run(Arguments("spectrum --sites 8 --ring --delta 1"), new(output, error, Terminal(output), Terminal(error))));
        string[] table = [.. output.ToString().Split('\n').Where(line => line.StartsWith('│'))];
        Assert.Equal(1 + 12, table.Length);
        Assert.Contains("-3.651093408937", table[1]);
        Assert.Contains("100%", error.ToString());

        static IAnsiConsole Terminal(TextWriter writer)
        {
            IAnsiConsole console = AnsiConsole.Create(new()
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new() { UseDefaultEnrichers = false },
            });
            (console.Profile.Width, console.Profile.Capabilities.Unicode) = (80, true);
            return console;
        }
    }

    [Theory]
    [InlineData("spectrum")]
    [InlineData("lowest")]
    [InlineData("structure-factor")]
    [InlineData("merge")]
    [InlineData("emit")]
    public void TheManualHasEveryFlagOfTheHelp(string command)
    {
        Assert.Contains($"  {command} ", Succeed("-h").Output);
        string manual = Repository.Read("docs/tool.md");
        string[] flags = [.. Succeed($"{command} -h").Output.Split('\n').Where(line => line.StartsWith("  --", StringComparison.Ordinal)).Select(line => line.Split(' ')[2])];
        Assert.NotEmpty(flags);
        Assert.All(flags, flag => Assert.Matches($"`{flag}[ `]", manual));
    }

    [Fact]
    public void TheVersionIsThatOfTheLibrary() => Assert.Equal($"{typeof(BetheSolver).Assembly.GetName().Version!.ToString(3)}\n", Succeed("--version").Output);

    [Fact]
    public void QuickstartIsTheExampleOfTheReadme()
    {
        string[] example = [.. Repository.Read("README.md").Split("```csharp")[1].Split("```")[0].Split('\n', StringSplitOptions.RemoveEmptyEntries)];
        Assert.NotEmpty(example);
        Assert.Equal(example, Repository.Read("samples/Quickstart/Program.cs").Split('\n').Where(example.Contains));
    }
}

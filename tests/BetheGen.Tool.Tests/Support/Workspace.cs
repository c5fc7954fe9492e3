using System.Text.Json;

namespace BetheGen.Tool.Tests;

/// <summary>What a command printed and returned.</summary>
public sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>The cells of the lines that are rows.</summary>
    public string[][] Rows => [.. Output.Split('\n').Where(line => line is not ("" or ['#', ..])).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
}

/// <summary>An empty folder for each test, and the tool within the process. In a command line, ~ stands for the folder.</summary>
public abstract class Workspace : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("bethegen").FullName;

    protected string[] Files => [.. Directory.GetFileSystemEntries(Folder, "*", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/')).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static double[] Numbers(JsonElement file, string name) => [.. file.GetProperty(name).EnumerateArray().Select(item => item.GetDouble())];

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string[] Arguments(string line) => [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Replace("~", Folder))];

    protected Outcome Run(string line)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        return new(CommandLine.Run(Arguments(line), new(output, error)), output.ToString(), error.ToString());
    }

    protected Outcome Succeed(string line)
    {
        Outcome outcome = Run(line);
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        return outcome;
    }

    /// <summary>The one line of a refusal, which must have changed no file.</summary>
    protected string Refusal(string line)
    {
        string[] before = Files;
        Outcome outcome = Run(line);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Matches(@"\Abethegen: [^\n]+\n\z", outcome.Error);
        Assert.DoesNotMatch(@"Exception|Parameter '|Settings|\{[a-z-]+\}", outcome.Error);
        Assert.Equal(before, Files);
        return outcome.Error;
    }

    protected JsonElement Json(string line)
    {
        Succeed($"{line} --out ~/result.json");
        return Read("result.json");
    }

    protected JsonElement Read(string name) => JsonElement.Parse(File.ReadAllBytes(PathOf(name)));
}

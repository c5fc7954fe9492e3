using System.Text.RegularExpressions;

namespace BetheGen.Generator.Tests;

/// <summary>The whole output for a small shape of each model, so that a change to it shows in review. `.ci/refresh` rewrites the files.</summary>
public partial class SnapshotTests
{
    private const string KeptFile = "samples/Inspect/Generated/BetheGen.Generator/BetheGen.Generator.ModelGenerator/TwoSites.g.cs";

    [Theory]
    [InlineData("Open", "namespace Physics; [SpinChain(Spins = [1], Magnons = 1)] partial class Open;")]
    [InlineData("Ring", "[SpinChain(Sites = 2, Magnons = 1, Boundary = Boundary.Periodic)] partial class Ring;")]
    [InlineData("General", "partial struct Outer<T> { [SpinChain(Sites = 1, Boundary = Boundary.General)] partial record General { int Shape => 0; } }")]
    [InlineData("Gaudin", "[GaudinModel(Sites = 2, Magnons = 2, Boundary = Boundary.Triangular)] partial class Gaudin;")]
    public void TheOutputIsAsRecorded(string name, string source)
    {
        string path = Repository.PathOf($"tests/BetheGen.Generator.Tests/Snapshots/{name}.verified.txt"), text = new Build(source).Files.Values.Single();
        if (Environment.GetEnvironmentVariable("BETHEGEN_REFRESH") == "1")
            File.WriteAllText(path, text);
        Same(File.ReadAllText(path), text);
    }

    [Fact]
    public void TheGuideQuotesTheKeptFile()
    {
        string[] kept = [.. Repository.Read(KeptFile).Split('\n').Select(line => line.Trim())];
        MatchCollection quotes = Quote().Matches(Repository.Read("docs/generated-code.md"));
        Assert.NotEmpty(quotes);
        Assert.All(quotes.SelectMany(quote => quote.Groups[1].Value.Split('\n')).Select(line => line.Trim()).Where(line => line != "…"),
            line => Assert.True(kept.Contains(line), $"docs/generated-code.md quotes a line that is no longer generated: {line}"));
    }

    private static void Same(string recorded, string generated)
    {
        int same = recorded.AsSpan().CommonPrefixLength(generated), start = recorded.AsSpan(0, same).LastIndexOf('\n') + 1;
        Assert.True(recorded == generated, $"""
            The output differs at line {recorded.AsSpan(0, same).Count('\n') + 1}. If that is meant, run .ci/refresh and commit the files.
            recorded:  {recorded[start..].Split('\n')[0]}
            generated: {generated[start..].Split('\n')[0]}
            """);
    }

    [GeneratedRegex("```text\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Quote();
}

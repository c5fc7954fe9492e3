using BetheGen.Generator.Emit;
using BetheGen.Generator.Parsing;
using Microsoft.CodeAnalysis.CSharp;

namespace BetheGen.Generator.Tests;

/// <summary>An edit costs the generation of the models that it changes, and of no other.</summary>
public class IncrementalTests
{
    private static readonly string[] Sources =
    [
        """
        // Two chains.
        [SpinChain(Sites = 2, Magnons = 1)] partial class First { int Size => 1; }
        [SpinChain(Sites = Other.Length, Magnons = 2)] partial class Second;
        """,
        "[GaudinModel(Spins = [0.5, 1], Magnons = 1)] partial class Gaudin; // The end.",
        "static class Other { public const int Length = 40; static int Method() => 7; }",
    ];

    [Theory]
    [InlineData("=> 7", "=> 8", "")]
    [InlineData("// Two chains.", "// Two chains,\n// further down.", "")]
    [InlineData("int Size => 1;", "int Size => 2; void Added() { }", "")]
    [InlineData("Spins = [0.5, 1], Magnons = 1", "Magnons = 1, Spins = [0.50, 1.0]", "")]
    [InlineData("Sites = 2,", "Sites = -2,", "")]
    [InlineData("Sites = 2,", "Sites = 3,", "First")]
    [InlineData("int Size", "int Shape", "First")]
    [InlineData("Length = 40", "Length = 41", "Second")]
    [InlineData("[0.5, 1]", "[1, 0.5]", "Gaudin")]
    [InlineData("class First", "class Renamed", "Renamed")]
    [InlineData("// The end.", "[SpinChain(Sites = 1)] partial class Added;", "Added")]
    public void AnEditRegeneratesOnlyWhatItChanges(string before, string after, string regenerated)
    {
        var written = new List<string>();
        CSharpCompilation project = Build.Project(Sources);
        var first = new Build(project, Build.Start(new ModelGenerator((spec, _) =>
        {
            written.Add(spec.Type.Name);
            return "";
        })));
        Assert.Equal(["First", "Second", "Gaudin"], written);
        written.Clear();

        SyntaxTree edited = project.SyntaxTrees.Single(tree => tree.ToString().Contains(before, StringComparison.Ordinal));
        var second = new Build(project.ReplaceSyntaxTree(edited, CSharpSyntaxTree.ParseText(edited.ToString().Replace(before, after), Build.Language, edited.FilePath)), first.Driver);

        Assert.Equal(regenerated, string.Join(' ', written));
        Assert.Equal(regenerated, string.Join(' ', second.Result.TrackedSteps[ModelGenerator.SpecStep].SelectMany(step => step.Outputs)
            .Where(output => output.Reason is IncrementalStepRunReason.New or IncrementalStepRunReason.Modified).Select(output => output.Value).OfType<ModelSpec>().Select(spec => spec.Type.Name)));
    }

    [Fact]
    public void ADiagnosticFollowsItsDeclaration()
    {
        const string Source = "[SpinChain(Sites = 0)] partial class Bad;";
        CSharpCompilation project = Build.Project(Source);
        var moved = new Build(project.ReplaceSyntaxTree(project.SyntaxTrees[1], CSharpSyntaxTree.ParseText($"\n\n{Source}", Build.Language)), new Build(project).Driver);
        Assert.Equal(2, Assert.Single(moved.Errors).Location.GetLineSpan().StartLinePosition.Line);
    }

    [Fact]
    public void CancellationStopsTheEmitterAndIsNoFailure()
    {
        using var source = new CancellationTokenSource();
        var outcomes = new List<Exception?>();
        var generator = new ModelGenerator((spec, cancellation) =>
        {
            source.Cancel();
            outcomes.Add(Record.Exception(() => SourceEmitter.Emit(spec, cancellation)));
            return SourceEmitter.Emit(spec, cancellation);
        });
        Assert.ThrowsAny<OperationCanceledException>(() => new Build(Build.Project(Sources), Build.Start(generator), source.Token));
        Assert.IsType<OperationCanceledException>(Assert.Single(outcomes));
    }
}

using Microsoft.CodeAnalysis.CSharp;

namespace BetheGen.Generator.Tests;

/// <summary>An editor runs the generator on every keystroke. Whatever the text is, it must not throw, nor drop another model.</summary>
public class HalfTypedTests
{
    private const string Whole = """
        namespace A.B;
        partial record struct Outer<T>
        {
            const int N = 3;
            [SpinChain(Spins = [0.5, 1, 1.5], Sites = N, Magnons = 2, Boundary = Boundary.Triangular)]
            sealed partial class Chain : Base { public Chain(double d) : this(new ChainParameters()) { } int Shape => 1; void Apply(int x) { } }
            [GaudinModel(Spins = new double[] { 1 }, Spin = 1)] partial record Gaudin;
        }
        class Base;
        """;

    [Fact]
    public void EveryPrefix() => Survives(Enumerable.Range(0, Whole.Length + 1).Select(length => Whole[..length]));

    [Fact]
    public void EveryTokenLeftOutOrDoubled() => Survives(SyntaxFactory.ParseTokens(Whole).SelectMany(token =>
        new[] { Whole.Remove(token.SpanStart, token.Span.Length), Whole.Insert(token.SpanStart, $"{token.Text} ") }));

    [Fact]
    public void DeclarationsThatTheCompilerRefuses() => Survives(
    [
        "[X] partial class Twin; [X] partial record Twin;",
        "[X] partial class Twin; [GaudinModel(Sites = 1)] partial record Twin;",
        "[X] class Twin; [X] class Twin;",
        "[X] partial class Loop : Loop;",
        "[X] partial class Outer : Outer.Inner { public class Inner : Outer; }",
        "[X] partial class Orphan : Missing<int>;",
        "[X] partial class Odd<T, T, > { extern Odd(); partial Odd(int x); }",
        "[X] partial class Odd { Odd(__arglist) : this() { } void Eigenvalue(Missing x, ) { } int Missing.Shape => 1; }",
        "[X] delegate void Call(); class Host { [X] void Method() { } [X] int field; }",
        "[assembly: SpinChain(Sites = 2)] [method: SpinChain(Sites = 2)] partial class Target(int x);",
        "static class Host { extension(int x) { [X] partial class Inside; } [X] extension(long x) { } }",
        "System.Console.WriteLine(); [X] partial class Program;",
    ]);

    [Theory]
    [InlineData("[BetheGen.SpinChainAttribute(Sites = 2)] partial class Chain;")]
    [InlineData("[BetheGen.SpinChain(Sites = 2)] partial class Chain { Chain() { } } namespace BetheGen { class SpinChainAttribute : System.Attribute { public int Sites; } }")]
    public void WithoutTheRuntimeNothingIsWritten(string source)
    {
        CSharpCompilation project = Build.Project(source);
        Assert.Empty(new Build(project.RemoveReferences(project.References.Last())).Files);
    }

    // The kernels depend only on a valid shape, so they are left out here.
    private static void Survives(IEnumerable<string> sources)
    {
        GeneratorDriver driver = Build.Start(new ModelGenerator((_, _) => ""));
        CSharpCompilation project = Build.Project(new CSharpParseOptions(LanguageVersion.Latest), $"[{Build.Tiny}] partial class Good;");
        ParseOptions language = project.SyntaxTrees[0].Options;
        foreach (string source in sources)
        {
            SyntaxTree tree = CSharpSyntaxTree.ParseText(source.Replace("[X]", $"[{Build.Tiny}]"), (CSharpParseOptions)language);
            var build = new Build(project.AddSyntaxTrees(tree), driver.WithUpdatedParseOptions(language));
            Assert.True(build.Files.ContainsKey("Good.g.cs") && build.Errors.All(error => error.Id != "BETHE017"), source);
            driver = build.Driver;
        }
    }
}

using System.Globalization;
using BetheGen.Generator.Emit;
using Microsoft.CodeAnalysis.CSharp;

namespace BetheGen.Generator.Tests;

/// <summary>A bad declaration gets one error, on the text at fault, and no file; the model beside it is still written.</summary>
public class ErrorTests
{
    private const string Good = $"[{Build.Tiny}] partial class Good;";

    [Theory]
    [InlineData("SpinChain(Spins = [0.5, 0.7, 1])", "BETHE001", "0.7", "0.7 is not")]
    [InlineData("SpinChain(Spins = new[] { 0.5, -1 })", "BETHE001", "-1", "-1 is not")]
    [InlineData("GaudinModel(Spins = new double[] { 0, 1 })", "BETHE001", "0", "give 0.5, 1, 1.5")]
    [InlineData("SpinChain(Sites = 2, Spin = 1 / 2)", "BETHE001", "Spin = 1 / 2", "0 is not")]
    [InlineData("SpinChain(Sites = 2, Spin = double.NaN)", "BETHE001", "Spin = double.NaN", "NaN")]
    [InlineData("SpinChain(Sites = 2, Spin = double.PositiveInfinity)", "BETHE001", "Spin = double.PositiveInfinity", "Infinity")]
    [InlineData("SpinChain(Spins = new double[1])", "BETHE008", "Spins = new double[1]", "constant")]
    [InlineData("SpinChain", "BETHE002", "SpinChain", "Sites = 4")]
    [InlineData("GaudinModel(Spin = 1, Magnons = 1)", "BETHE002", "GaudinModel", "Spins = [")]
    [InlineData("SpinChain(Spins = [])", "BETHE002", "Spins = []", "at least one")]
    [InlineData("SpinChain(Spins = null)", "BETHE002", "Spins = null", "at least one")]
    [InlineData("SpinChain(Sites = -3)", "BETHE002", "Sites = -3", "at least one")]
    [InlineData("SpinChain(Sites = 3, Spins = [0.5, 1])", "BETHE003", "Sites = 3", "length of 2")]
    [InlineData("SpinChain(Spin = 0.5, Spins = [0.5, 1.5])", "BETHE003", "Spin = 0.5", "spin of 1.5")]
    [InlineData("SpinChain(Spins = [0.5, 1], Magnons = 4)", "BETHE004", "Magnons = 4", "from 0 to 3")]
    [InlineData("SpinChain(Sites = 2, Magnons = -1)", "BETHE004", "Magnons = -1", "from 0 to 2")]
    [InlineData("SpinChain(Sites = 2, Boundary = (Boundary)7)", "BETHE005", "Boundary = (Boundary)7", "7 is no boundary")]
    [InlineData("SpinChain(Sites = int.MaxValue)", "BETHE006", "Sites = int.MaxValue", "at most 100000")]
    [InlineData("SpinChain(Spins = [1, 1e300])", "BETHE006", "1e300", "at most 50")]
    [InlineData("SpinChain(Sites = 60_000, Spin = 1, Magnons = 100_001)", "BETHE006", "Magnons = 100_001", "at most 100000")]
    [InlineData("GaudinModel(Sites = 2, Boundary = Boundary.General)", "BETHE007", "Boundary = Boundary.General", "no General")]
    [InlineData("SpinChain(Sites = 2, Magnons = Unknown.Value)", "BETHE008", "Magnons = Unknown.Value", "constant")]
    [InlineData("SpinChain(Sites = 2, Magnons = System.Environment.ProcessorCount)", "BETHE008", "Magnons = System.Environment.ProcessorCount", "constant")]
    [InlineData("SpinChain(Sites = 2, Magnons = 1.5)", "BETHE008", "Magnons = 1.5", "constant")]
    [InlineData("SpinChain(Sites = 2, Magnon = 1)", "BETHE008", "Magnon = 1", "by name")]
    [InlineData("SpinChain(Sites = 2, Sites = 3)", "BETHE008", "Sites = 3", "once")]
    [InlineData("SpinChain(4, Magnons = 2)", "BETHE008", "4", "by name")]
    [InlineData("SpinChain(Spins = [0.5, \"1\"])", "BETHE008", "Spins = [0.5, \"1\"]", "constant")]
    [InlineData("SpinChain(Spins = new[] { 1, 2 })", "BETHE008", "Spins = new[] { 1, 2 }", "constant")]
    [InlineData("SpinChain(Sites = 2, Boundary = Boundary.Open)", "BETHE008", "Boundary = Boundary.Open", "constant")]
    [InlineData("SpinChain(Sites = 2), GaudinModel(Sites = 2)", "BETHE009", "GaudinModel(Sites = 2)", "one class for each")]
    [InlineData("GaudinModel(Sites = 2), SpinChain(Sites = 2)", "BETHE009", "SpinChain(Sites = 2)", "one class for each")]
    [InlineData("SpinChain(Sites = 2), SpinChain(Sites = 3)", "BETHE009", "SpinChain(Sites = 3)", "one class for each")]
    public void BadAttribute(string attribute, string id, string underlined, string advice) => IsRefused($"[{attribute}] partial class Bad;", id, underlined, advice);

    [Theory]
    [InlineData("[X] partial class Bad; [SpinChain(Sites = 3)] partial class Bad;", "BETHE009", "SpinChain(Sites = 3)", "'Bad'")]
    [InlineData("[X] class Bad;", "BETHE010", "Bad", "partial")]
    [InlineData("partial class A { struct B { [X] partial class Bad; } }", "BETHE010", "B", "'B'")]
    [InlineData("[X] static partial class Bad;", "BETHE011", "static", "not static")]
    [InlineData("[X] partial class Bad; static partial class Bad;", "BETHE011", "static", "not static")]
    [InlineData("[X] partial struct Bad;", "BETHE011", "Bad", "class")]
    [InlineData("[X] partial interface Bad;", "BETHE011", "Bad", "class")]
    [InlineData("[X] enum Bad { }", "BETHE011", "Bad", "class")]
    [InlineData("[X] file partial class Bad;", "BETHE012", "file", "'Bad'")]
    [InlineData("file partial class Outer { [X] partial class Bad; }", "BETHE012", "file", "'Outer'")]
    [InlineData("[X] partial class Bad(int size);", "BETHE013", "(int size)", "this(parameters)")]
    [InlineData("[X] partial record Bad();", "BETHE013", "()", "ChainParameters")]
    [InlineData("[GaudinModel(Sites = 1)] partial class Bad { public Bad() { } }", "BETHE013", "Bad", "GaudinParameters")]
    [InlineData("[X] partial class Bad { Bad(int size) : base() { } }", "BETHE013", "Bad", "this(parameters)")]
    [InlineData("[X] partial class Bad(ChainParameters parameters);", "BETHE014", "(ChainParameters parameters)", "remove")]
    [InlineData("[X] partial class Bad { Bad(ChainParameters? p) : this(p, new()) { } }", "BETHE014", "Bad", "remove")]
    [InlineData("[X] partial class Bad { Bad(ChainParameters p, KernelOptions o) { } }", "BETHE014", "Bad", "remove")]
    [InlineData("class Base(int size); [X] partial class Bad : Base;", "BETHE015", "Bad", "'Base'")]
    [InlineData("class Base { private Base() { } } [X] partial class Bad : Base;", "BETHE015", "Bad", "accessible")]
    [InlineData("class Base { [System.Obsolete(\"Gone\", true)] public Base() { } } [X] partial class Bad : Base;", "BETHE015", "Bad", "'Base'")]
    [InlineData("class Base { public Base(int a = 0) { } public Base(long b = 0) { } } [X] partial class Bad : Base;", "BETHE015", "Bad", "'Base'")]
    [InlineData("class Between : Good; [X] partial class Bad : Between;", "BETHE015", "Bad", "no model")]
    public void BadClass(string source, string id, string underlined, string advice) => IsRefused(source.Replace("[X]", $"[{Build.Tiny}]"), id, underlined, advice);

    [Fact]
    public void OneBuildShowsEveryFault()
    {
        var build = new Build("[GaudinModel(Spins = [0.3, 1, 60], Boundary = Boundary.General)] class Bad;");
        Assert.Equal(["BETHE001", "BETHE006", "BETHE007", "BETHE010"], build.Errors.Select(error => error.Id).Order());
    }

    [Fact]
    public void AnOldLanguageVersionIsNamed()
    {
        var build = new Build(Build.Project(new CSharpParseOptions(LanguageVersion.CSharp11), $"[{Build.Tiny}] partial class Old {{ }}"));
        Assert.Contains("BETHE016: Generated code needs C# 12, and the project has C# 11", Assert.Single(build.Errors).ToString());
        Assert.Empty(build.Files);
    }

    [Fact]
    public void AFailureIsAnErrorOfItsOwnModel()
    {
        var generator = new ModelGenerator((spec, cancellation) => spec.Type.Name == "Bad" ? throw new InvalidOperationException("Broken.") : SourceEmitter.Emit(spec, cancellation));
        var build = new Build(Build.Project($"[{Build.Tiny}] partial class Bad;", Good), Build.Start(generator));
        Assert.Contains("BETHE017: The generator failed to write Bad.g.cs (InvalidOperationException: Broken.)", Assert.Single(build.Errors).ToString());
        Assert.Equal(["Good.g.cs"], build.Files.Keys);
    }

    [Fact]
    public void TheGeneratorRefusesWhatTheRuntimeRefuses()
    {
        var shapes = (
            from isGaudin in new[] { false, true }
            from size in new (int Sites, double Spin)[] { (0, 0.5), (1, 0), (1, 0.25), (1, 0.5), (2, 1.5), (2, 1.5000000000000002), (1, 50), (1, 50.5), (401, 50), (100_000, 0.5), (100_001, 0.5) }
            from magnons in new[] { -1, 0, 1, 2, 6, 7, 100, 101, 100_000, 100_001 }
            from boundary in size.Sites < 100 ? new[] { -1, 0, 1, 2, 3, 4 } : [1]
            select (isGaudin, size.Sites, size.Spin, magnons, Boundary: (Boundary)boundary)).ToArray();
        string source = string.Concat(shapes.Select((shape, i) => FormattableString.Invariant(
            $"[{(shape.isGaudin ? "GaudinModel" : "SpinChain")}(Sites = {shape.Sites}, Spin = {shape.Spin}, Magnons = {shape.magnons}, Boundary = (Boundary)({(int)shape.Boundary}))] partial class M{i};\n")));
        var build = new Build(Build.Project(source), Build.Start(new ModelGenerator((_, _) => "")));
        (Dictionary<string, string> files, HashSet<int> refused) = (build.Files, [.. build.Errors.Select(error => error.Location.GetLineSpan().StartLinePosition.Line)]);

        foreach ((int i, (bool isGaudin, int sites, double spin, int magnons, Boundary boundary)) in shapes.Index())
        {
            Exception? refusal = Record.Exception(() =>
            {
                var shape = new ChainShape([.. Enumerable.Repeat(spin, sites)], magnons, boundary);
                return isGaudin
                    ? new InterpretedGaudin(shape, new() { Inhomogeneities = [.. Enumerable.Range(1, sites).Select(m => new System.Numerics.Complex(m / 1000.0, 0.1))], Reflection = boundary == Boundary.Periodic ? default : new(0.3) })
                    : shape;
            });
            Assert.True(refusal is null or ArgumentException);
            Assert.True(refused.Contains(i) == refusal is not null && files.ContainsKey($"M{i}.g.cs") == refusal is null, $"{shapes[i]}: {refusal?.Message}");
        }

        Assert.InRange(files.Count, 50, shapes.Length - 50);
    }

    private static void IsRefused(string source, string id, string underlined, string advice)
    {
        var build = new Build(source, Good);
        Diagnostic error = Assert.Single(build.Errors);
        Assert.Equal((id, DiagnosticSeverity.Error, underlined), (error.Id, error.Severity, Build.Underlined(error)));
        Assert.Contains(advice, error.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal(["Good.g.cs"], build.Files.Keys);
    }
}

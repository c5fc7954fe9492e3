using System.Globalization;
using BetheGen.Generator.Diagnostics;
using BetheGen.Generator.Families;
using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;
using Microsoft.CodeAnalysis.CSharp;

namespace BetheGen.Generator.Tests;

/// <summary>What the generator says about declarations that are right.</summary>
public class InfoTests
{
    [Theory]
    [InlineData("SpinChain(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.Triangular)", "")]
    [InlineData("SpinChain(Sites = 27, Boundary = Boundary.General)", "BETHE101")]
    [InlineData("SpinChain(Sites = 28, Boundary = Boundary.General)", "BETHE101 BETHE102")]
    [InlineData("SpinChain(Sites = 20, Magnons = 20, Boundary = Boundary.Triangular)", "BETHE101")]
    [InlineData("SpinChain(Sites = 21, Magnons = 21, Boundary = Boundary.Triangular)", "BETHE101 BETHE103")]
    [InlineData("GaudinModel(Sites = 1000, Magnons = 500)", "BETHE101 BETHE102")]
    public void ALargeShapeIsToldWhatItGets(string attribute, string ids)
    {
        var build = new Build($"[{attribute}] partial class Model;");
        Assert.Equal(ids, string.Join(' ', build.Diagnostics.Select(diagnostic => diagnostic.Id)));
        Assert.All(build.Diagnostics, diagnostic => Assert.Equal((DiagnosticSeverity.Info, attribute.Split('(')[0]), (diagnostic.Severity, Build.Underlined(diagnostic))));
        Assert.Single(build.Files);
    }

    [Theory]
    [InlineData(false, "Triangular")]
    [InlineData(false, "Periodic")]
    [InlineData(true, "Triangular")]
    [InlineData(true, "Periodic")]
    public void LoopsAreAnnouncedExactlyWhereTheGraphsHaveThem(bool isGaudin, string boundary)
    {
        (int[] TwiceSpins, int Magnons)[] sizes =
        [
            .. Enumerable.Range(2, 40).Select(sites => (Enumerable.Repeat(1, sites).ToArray(), 2)),
            .. Enumerable.Range(1, 12).Select(twiceSpin => (new[] { twiceSpin }, twiceSpin)),
            .. Enumerable.Range(1, 6).Select(sites => (Enumerable.Range(1, sites).ToArray(), 1)),
        ];
        foreach ((int[] twiceSpins, int magnons) in sizes)
        {
            var shape = new ShapeSpec(isGaudin, new(twiceSpins), magnons, Enum.Parse<BoundaryKind>(boundary));
            var plan = new KernelPlan(FamilyList.Of(shape));
            string said = Fallbacks.Of("Model", shape, Location.None).SingleOrDefault(info => info.Id == Rules.Loops.Id)?.GetMessage(CultureInfo.InvariantCulture) ?? "";
            Check("the eigenvalue", plan.InLanes, " Eigenvalue(", depth: 1);
            Check("the Jacobian", plan.InComplex, " JacobianRow(", depth: 1);
            Check("the coefficients", plan.InLanes, " HigherOrders(", depth: 1);

            // Every gate loops over rows.
            if (isGaudin || shape.HasStates)
                Check("the operators", plan.InLanes, isGaudin ? " TransferSpin" : " StochasticLax", depth: 2);

            void Check(string subject, IEnumerable<Graph> graphs, string method, int depth) => Assert.True(
                graphs.Any(graph => graph.Signature.Contains(method) && Depth(graph.Body) >= depth) == said.Contains(subject), $"{subject} of [{string.Join(", ", twiceSpins)}]/2: {said}");
        }

        static int Depth(IEnumerable<Statement> body) => body.OfType<Statement.Loop>().Select(loop => 1 + Depth(loop.Body)).DefaultIfEmpty().Max();
    }

    [Fact]
    public void AnUnoptimisedBuildIsToldOnceAndNotBroken()
    {
        Diagnostic info = Assert.Single(Debug("[SpinChain(Sites = 1)] partial class A;", "[GaudinModel(Sites = 1)] partial class B;").Diagnostics);
        Assert.Equal(("BETHE104", DiagnosticSeverity.Info), (info.Id, info.Severity));
        Assert.Empty(Debug("class NoModel;").Diagnostics);

        static Build Debug(params string[] sources)
        {
            CSharpCompilation project = Build.Project(sources);
            return new(project.WithOptions(project.Options.WithOptimizationLevel(OptimizationLevel.Debug).WithGeneralDiagnosticOption(ReportDiagnostic.Error)));
        }
    }

    [Fact]
    public void EachDiagnosticHasItsSectionInTheManual() => Assert.Equal(
        typeof(Rules).GetFields().Select(field => (DiagnosticDescriptor)field.GetValue(null)!).Select(rule => $"{rule.Id}: {rule.Title}"),
        Repository.Read("docs/diagnostics.md").Split('\n').Where(line => line.StartsWith("### ", StringComparison.Ordinal)).Select(line => line[4..]));
}

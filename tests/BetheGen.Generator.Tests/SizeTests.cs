using System.Reflection;
using System.Text.RegularExpressions;
using BetheGen.Generator.Emit;
using BetheGen.Generator.Families;
using BetheGen.Generator.Formulas;
using BetheGen.Generator.Parsing;
using Xunit.Abstractions;

namespace BetheGen.Generator.Tests;

/// <summary>Generated code stays small: each method within what the JIT optimises, and each file bounded as N and M grow.</summary>
public partial class SizeTests(ITestOutputHelper output)
{
    // The JIT stops optimising at these bytes and instructions, keeps at most 1,024 locals in registers, and gives up near
    // 8,000 references to locals; half of that leaves room for what it inlines.
    private static readonly MethodSize JitBudget = new(Bytes: 60_000, Instructions: 20_000, Locals: 1_024, References: 4_000);

    private static readonly (bool IsGaudin, BoundaryKind Boundary)[] Models = [(false, BoundaryKind.Triangular), (false, BoundaryKind.Periodic), (true, BoundaryKind.Triangular), (true, BoundaryKind.Periodic)];

    [Fact]
    public void NoMethodOutgrowsTheJitsBudget()
    {
        // Compiling is slow, so the printed text picks the shapes: first the worst lengths, then the worst M for each of them.
        ShapeSpec[] shapes = Largest(
            from shape in Largest(Shapes())
            from magnons in Enumerable.Range(0, Math.Min(12, shape.TwiceSpins.Sum()) + 1)
            select shape with { Magnons = magnons });
        string[] sources = [.. shapes.Select((shape, i) => $"[{Attribute(shape)}] partial class Shape{i};")];
        output.WriteLine(string.Join('\n', sources));
        WithinBudget(new Build(sources));
    }

    [Fact]
    public void TheMeasureCountsWhatTheIlHas()
    {
        // ldarg.0, ldarg.1, mul, stloc.0, ldarg.0, ldc.r8 2, add, ldloc.0, mul, ldloc.0, div, ret
        MethodInfo method = new Build("static class Probe { public static double F(double a, double b) { double c = a * b; return (a + 2) * c / c; } }").Load().GetType("Probe")!.GetMethod("F")!;
        Assert.Equal(new(Bytes: 20, Instructions: 12, Locals: 3, References: 6), MethodSize.Of(method));
    }

    [Theory]
    [InlineData("SpinChain", "Triangular")]
    [InlineData("SpinChain", "Periodic")]
    [InlineData("GaudinModel", "Triangular")]
    public void ALongerChainHasNoMoreCode(string model, string boundary)
    {
        string thousand = Text("Sites = 1000, Magnons = 500"), longest = Text("Sites = 100_000, Spin = 50, Magnons = 100_000");
        Assert.InRange(thousand.Length, 1, 400_000);
        Assert.InRange(longest.Length, 1, 1.25 * thousand.Length);

        string Text(string size) => new Build($"[{model}({size}, Boundary = Boundary.{boundary})] partial class Long;").Files.Values.Single();
    }

    [Fact]
    public void TheLargestShapesAreBoundedAndCompile()
    {
        string everySpin = string.Join(", ", Enumerable.Range(0, 1000).Select(site => $"{(site % 100) + 1} / 2.0"));
        var build = new Build(
            $"[SpinChain(Spins = [{everySpin}], Magnons = 20, Boundary = Boundary.Triangular)] partial class EverySpin;",
            "[SpinChain(Spins = [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5], Magnons = 20, Boundary = Boundary.Triangular)] partial class MostGates;",
            "[GaudinModel(Spins = [0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5], Magnons = 55, Boundary = Boundary.Triangular)] partial class MostGaudinGates;",
            "[SpinChain(Sites = 4, Spin = 50, Magnons = 400, Boundary = Boundary.Triangular)] partial class LargestSpin;",
            "[SpinChain(Sites = 100_000, Spin = 50, Magnons = 100_000, Boundary = Boundary.Periodic)] partial class Longest;");
        Assert.All(build.Files.Values, text => Assert.InRange(text.Length, 1, 1_500_000));
        WithinBudget(build);
    }

    // The shapes where some kernel has its most locals or its most words, and is not far below the budget.
    private static ShapeSpec[] Largest(IEnumerable<ShapeSpec> shapes) =>
    [
        .. shapes.Distinct().SelectMany(shape => Printed(shape).SelectMany(method => new[]
        {
            (Shape: shape, Kernel: (method.Name, "locals"), Share: method.Locals / (double)JitBudget.Locals),
            (Shape: shape, Kernel: (method.Name, "words"), Share: method.Words / (double)JitBudget.References),
        })).GroupBy(entry => entry.Kernel).Select(kernel => kernel.MaxBy(entry => entry.Share)).Where(entry => entry.Share > 0.5).Select(entry => entry.Shape).Distinct(),
    ];

    private static IEnumerable<ShapeSpec> Shapes()
    {
        // The edges of the budgets; then every length, since what a loop leaves over is written out, once for each distinct spin.
        int[] mixed = [.. Enumerable.Range(0, Budget.DistinctSpins).Select(i => 8 - i)];
        IEnumerable<(int[] Pattern, int Sites, int Magnons)> edges =
            from magnons in new[] { 1, Budget.TableMagnons, 12 }
            from sites in new[] { 8, Budget.JacobianFactors - magnons, Budget.Factors - magnons }
            from pattern in new[] { [1], mixed, [1, 2, 3, 4, 5, 6, 7, 8] }
            select (pattern, sites, magnons);
        IEnumerable<(int[] Pattern, int Sites, int Magnons)> lengths = Enumerable.Range(1, 18).Select(each => (mixed, each * mixed.Length, 12));
        return
            from model in Models
            from size in edges.Concat(lengths).Where(size => size.Sites > 0)
            let twiceSpins = Enumerable.Range(0, size.Sites).Select(site => size.Pattern[site % size.Pattern.Length]).ToArray()
            where size.Magnons <= twiceSpins.Sum()
            select new ShapeSpec(model.IsGaudin, new(twiceSpins), size.Magnons, model.Boundary);
    }

    private static IEnumerable<(string Name, int Locals, int Words)> Printed(ShapeSpec shape)
    {
        var plan = new KernelPlan(FamilyList.Of(shape));
        return plan.InLanes.Select(graph => Measure("lanes", new LanePrinter(graph, Width.Wide, Dialect.Lanes))).Concat(plan.InComplex.Select(graph => Measure("Complex", new ComplexPrinter(graph, Dialect.Complex))));

        static (string, int, int) Measure(string kind, MethodPrinter printer)
        {
            PrintedMethod method = printer.Print();
            string[] code = [.. method.Lines.Where(line => !line.Contains("//"))];
            return ($"{Regex.Match(method.Signature, @"(\w+?)(Spin\w+)?\(").Groups[1]} in {kind}", code.Sum(line => line.AsSpan().Count(" = ")), code.Sum(line => Word().Count(line)));
        }
    }

    private static string Attribute(ShapeSpec shape) =>
        $"{(shape.IsGaudin ? "GaudinModel" : "SpinChain")}(Spins = [{string.Join(", ", shape.TwiceSpins.Select(twice => $"{twice} / 2.0"))}], Magnons = {shape.Magnons}, Boundary = Boundary.{shape.Boundary})";

    [GeneratedRegex(@"(?<![\w.])[a-z]\w*")]
    private static partial Regex Word();

    private void WithinBudget(Build build)
    {
        const BindingFlags Own = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;
        (string Name, MethodSize Size)[] methods =
            [.. build.Load().GetTypes().SelectMany(type => type.GetMethods(Own).Concat<MethodBase>(type.GetConstructors(Own))).Select(method => ($"{method.DeclaringType}.{method.Name}", MethodSize.Of(method)))];
        Assert.Contains(methods, method => method.Name.Contains(".Wide."));
        foreach (Func<MethodSize, int> count in new Func<MethodSize, int>[] { size => size.Bytes, size => size.Instructions, size => size.Locals, size => size.References })
        {
            (string name, MethodSize size) = methods.MaxBy(method => count(method.Size));
            output.WriteLine($"{count(size)} of {count(JitBudget)}: {name}");
            Assert.True(count(size) <= count(JitBudget), $"{name} has {size}, past {JitBudget}.");
        }
    }
}

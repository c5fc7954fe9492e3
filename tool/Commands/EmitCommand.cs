using System.CommandLine;
using System.Runtime.InteropServices;
using BetheGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BetheGen.Tool;

/// <summary>Runs the generator on one declaration, as a compiler does.</summary>
internal sealed class EmitCommand : Command
{
    public EmitCommand(Screen screen)
        : base("emit", "The C# that the generator writes for a shape, for a class named Model.")
    {
        this.AddShapeFlags();
        this.AddFlag("boundary", "kind", "diagonal, triangular, periodic or general (diagonal)");
        this.AddFlag("model", "chain|gaudin", "The kind of model (chain)");
        SetAction(given => screen.Print(Generate(Declaration(given))));
    }

    private enum Model
    {
        Chain,
        Gaudin,
    }

    private static string Declaration(ParseResult given)
    {
        // The runtime refuses the shapes that the generator does, and its refusals name the flag.
        Request request = given.ReadRequest();
        ChainShape shape = Problem.Of(request).Model.Shape;
        Boundary boundary = given.Choice<Boundary>("boundary") ?? shape.Boundary;
        bool isGaudin = given.Choice<Model>("model") == Model.Gaudin;
        RequestChecks.Require(!request.Ring || boundary == Boundary.Periodic, "boundary", "A ring is periodic; leave this out, or {ring}.");
        RequestChecks.Require(!isGaudin || boundary != Boundary.General, "boundary", "A Gaudin model has no general boundary; give diagonal, triangular or periodic.");
        return $"using BetheGen; [{(isGaudin ? "GaudinModel" : "SpinChain")}(Spins = [{string.Join(", ", shape.Spins)}], Magnons = {shape.Magnons}, Boundary = Boundary.{boundary})] sealed partial class Model;";
    }

    private static string Generate(string declaration)
    {
        string[] libraries = ["System.Private.CoreLib", "System.Runtime", "System.Runtime.Numerics"];
        Compilation project = CSharpCompilation.Create(
            "Emitted",
            [CSharpSyntaxTree.ParseText(declaration)],
            libraries.Select(name => Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll")).Append(typeof(ChainShape).Assembly.Location).Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release));
        GeneratorRunResult result = CSharpGeneratorDriver.Create(new ModelGenerator()).RunGenerators(project).GetRunResult().Results.Single();
        return result.GeneratedSources is [var source] ? source.SourceText.ToString()
            : throw new FlagException("--sites", string.Join(' ', result.Diagnostics.Select(diagnostic => $"{diagnostic.GetMessage(null)}.")));
    }
}

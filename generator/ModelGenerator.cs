using BetheGen.Generator.Diagnostics;
using BetheGen.Generator.Emit;
using BetheGen.Generator.Families;
using BetheGen.Generator.Parsing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BetheGen.Generator;

/// <summary>Writes the kernels of each class marked [SpinChain] or [GaudinModel]: attribute, spec, expression graphs, C#.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    /// <summary>The name of the last step before a file is written.</summary>
    internal const string SpecStep = "Spec";

    private readonly Func<ModelSpec, CancellationToken, string> emit;

    /// <summary>Makes the generator, as the compiler does.</summary>
    public ModelGenerator()
        : this(SourceEmitter.Emit)
    {
    }

    internal ModelGenerator(Func<ModelSpec, CancellationToken, string> emit) => this.emit = emit;

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<Declaration> chains = Find(SpecParser.ChainAttribute), gaudins = Find(SpecParser.GaudinAttribute);
        IncrementalValueProvider<EquatableArray<string>> names = chains.Collect().Combine(gaudins.Collect()).Select(static (both, _) =>
            new EquatableArray<string>(both.Left.Concat(both.Right).Select(declaration => declaration.Spec?.Type.FileName).OfType<string>()));
        IncrementalValueProvider<EquatableArray<string>> contested = names.Select(static (all, _) => FileNames.Contested(all));

        // Diagnostics have an output of their own: they move with every edit above them, and the file must not follow.
        foreach (IncrementalValuesProvider<Declaration> declarations in new[] { chains, gaudins })
        {
            context.RegisterSourceOutput(declarations, Diagnose);
            context.RegisterSourceOutput(
                declarations.Combine(contested).Select(static (pair, _) => pair.Left.Spec is { } spec ? FileNames.Settle(spec, pair.Right) : null).WithTrackingName(SpecStep),
                Write);
        }

        context.RegisterSourceOutput(
            names.Combine(context.CompilationProvider).Select(static (pair, _) => pair.Left.Count > 0 && pair.Right.Options.OptimizationLevel == OptimizationLevel.Debug),
            static (output, isUnoptimised) =>
            {
                if (isUnoptimised)
                    output.ReportDiagnostic(Diagnostic.Create(Rules.Unoptimised, Location.None));
            });

        IncrementalValuesProvider<Declaration> Find(string attribute) =>
            context.SyntaxProvider.ForAttributeWithMetadataName(attribute, static (node, _) => node is BaseTypeDeclarationSyntax, SpecParser.Parse);
    }

    private static void Diagnose(SourceProductionContext output, Declaration declaration)
    {
        foreach (Diagnostic diagnostic in declaration.Spec is { } spec ? Fallbacks.Of(spec.Type.Name, spec.Shape, declaration.Attribute) : declaration.Errors)
            output.ReportDiagnostic(diagnostic);
    }

    private void Write(SourceProductionContext output, ModelSpec? spec)
    {
        if (spec is null)
            return;
        string file = $"{spec.Type.FileName}.g.cs";
        try
        {
            output.AddSource(file, emit(spec, output.CancellationToken));
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Left to the compiler, this would be a mere warning, and would drop every other model too.
            output.ReportDiagnostic(Diagnostic.Create(Rules.Failure, Location.None, file, $"{failure.GetType().Name}: {failure.Message}"));
        }
    }
}

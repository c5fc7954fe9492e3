using BetheGen.Generator.Emit;
using BetheGen.Generator.Parsing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BetheGen.Generator;

/// <summary>Writes the kernels of each class marked [SpinChain] or [GaudinModel]: attribute, spec, expression graphs, C#.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        Register(context, "BetheGen.SpinChainAttribute", isGaudin: false);
        Register(context, "BetheGen.GaudinModelAttribute", isGaudin: true);
    }

    private static void Register(IncrementalGeneratorInitializationContext context, string attribute, bool isGaudin)
    {
        IncrementalValuesProvider<ModelSpec?> specs = context.SyntaxProvider.ForAttributeWithMetadataName(
            attribute, static (node, _) => node is TypeDeclarationSyntax, (target, _) => SpecParser.Parse(target, isGaudin));
        context.RegisterSourceOutput(specs, static (output, spec) =>
        {
            if (spec is not null)
                output.AddSource(spec.Type.FileName, SourceEmitter.Emit(spec, output.CancellationToken));
        });
    }
}

using BetheGen.Generator.Emit;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BetheGen.Generator;

/// <summary>Writes the stock kernels into the runtime, which asks for them with an internal attribute. In any other project it does nothing.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class StockGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context) => context.RegisterSourceOutput(
        context.SyntaxProvider.ForAttributeWithMetadataName("BetheGen.Kernels.StockAttribute", static (node, _) => node is ClassDeclarationSyntax, static (_, _) => true),
        static (output, _) =>
        {
            foreach ((string name, string text) in StockEmitter.Emit(output.CancellationToken))
                output.AddSource($"{name}.g.cs", text);
        });
}

using Microsoft.CodeAnalysis;

namespace BetheGen.Generator.Parsing;

/// <summary>The runtime's types that a generated class is built on. Its members are read from them, so the generator keeps no list.</summary>
internal sealed class Contract(IAssemblySymbol runtime, bool isGaudin)
{
    public INamedTypeSymbol Parameters => Find(isGaudin ? "GaudinParameters" : "ChainParameters");

    /// <summary>False where the runtime is not referenced, and an attribute only has the name of one of its own.</summary>
    public static bool IsRuntime(IAssemblySymbol? assembly) => assembly?.GetTypeByMetadataName("BetheGen.ChainShape") is not null;

    public INamedTypeSymbol Interface => Find(isGaudin ? "IGaudinModel" : "ISpinChain");

    /// <summary>Whether a constructor has the parameters of one that is generated.</summary>
    public bool IsGenerated(IMethodSymbol constructor) => Takes(constructor, [Parameters]) || Takes(constructor, [Parameters, Find("KernelOptions")]);

    /// <summary>Whether a method takes just these types by value, and so cannot be overloaded by another that does.</summary>
    public static bool Takes(IMethodSymbol method, IEnumerable<ITypeSymbol> types) =>
        method.Arity == 0 && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
        && method.Parameters.Select(parameter => parameter.Type).SequenceEqual<ISymbol>(types, SymbolEqualityComparer.Default);

    private INamedTypeSymbol Find(string name) => runtime.GetTypeByMetadataName($"BetheGen.{name}")!;
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BetheGen.Generator.Parsing;

/// <summary>Reads a declaration into a spec.</summary>
internal static class SpecParser
{
    public static ModelSpec? Parse(GeneratorAttributeSyntaxContext context, bool isGaudin)
    {
        var arguments = context.Attributes[0].NamedArguments.ToDictionary(pair => pair.Key, pair => pair.Value);
        double[] spins = arguments.TryGetValue("Spins", out TypedConstant list)
            ? [.. list.Values.Select(spin => (double)spin.Value!)]
            : [.. Enumerable.Repeat(Value("Spin", 0.5), Value("Sites", 0))];
        var shape = new ShapeSpec(isGaudin, new(spins.Select(spin => (int)(2 * spin))), Value("Magnons", 0), (BoundaryKind)Value("Boundary", 0));
        return new(Describe((INamedTypeSymbol)context.TargetSymbol), shape);

        T Value<T>(string name, T otherwise) => arguments.TryGetValue(name, out TypedConstant constant) && constant.Value is T value ? value : otherwise;
    }

    private static TypeSpec Describe(INamedTypeSymbol type)
    {
        var declarations = new List<string>();
        for (INamedTypeSymbol? part = type; part is not null; part = part.ContainingType)
            declarations.Insert(0, $"partial class {Escape(part.Name)}");
        return new(type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(), new(declarations), Escape(type.Name), $"{type.ToDisplayString()}.g.cs");
    }

    private static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : $"@{name}";
}

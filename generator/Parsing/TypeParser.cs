using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BetheGen.Generator.Parsing;

/// <summary>Describes the user's class, and fits the generated members around those that it has.</summary>
internal static class TypeParser
{
    public static TypeSpec Parse(INamedTypeSymbol type, INamedTypeSymbol contract, Compilation compilation)
    {
        string? space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        string path = string.Join(".", Nesting(type).Select(scope => scope.MetadataName.Replace('`', '-')));
        string field = "betheGenDriver";
        while (Namesakes(field).Any())
            field += "_";

        // Properties go first, because a project and its assembly list them in different places.
        IEnumerable<ISymbol> members = contract.AllInterfaces.Reverse().Append(contract).SelectMany(part => part.GetMembers())
            .Where(member => member is IPropertySymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary } && (member.IsAbstract || member.IsVirtual) && !IsImplementedExplicitly(member))
            .OrderBy(member => member is IMethodSymbol);
        return new(
            space, new(Nesting(type).Select(Declaration)), Escape(type.Name), space is null ? path : $"{space.Replace("@", "")}.{path}", FullName(contract), field,
            new(members.Select(member => Describe(member, isExplicit: Namesakes(member.Name).Any(other => Clash(member, other))))),
            BaseConstructor(type, compilation) is { } inherited && Attribute(inherited, "SetsRequiredMembersAttribute") is not null);

        // All that a new member of this name could collide with, or hide.
        IEnumerable<ISymbol> Namesakes(string name) => Lineage(type).SelectMany(part => part.GetMembers(name))
            .Where(member => compilation.IsSymbolAccessibleWithin(member, type)).Concat(type.TypeParameters).Append(type).Where(symbol => symbol.Name == name);

        bool IsImplementedExplicitly(ISymbol member) => type.GetMembers().Any(own =>
            (own is IMethodSymbol method && method.ExplicitInterfaceImplementations.Contains(member, SymbolEqualityComparer.Default))
            || (own is IPropertySymbol property && property.ExplicitInterfaceImplementations.Contains(member, SymbolEqualityComparer.Default)));
    }

    /// <summary>The types from the outermost that contains this one to itself.</summary>
    public static IEnumerable<INamedTypeSymbol> Nesting(INamedTypeSymbol type) => type.ContainingType is { } outer ? Nesting(outer).Append(type) : [type];

    /// <summary>A class and then its base classes.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(INamedTypeSymbol type) => type.BaseType is { } parent ? Lineage(parent).Prepend(type) : [type];

    /// <summary>The constructor of the base class that a call with no arguments picks; null if there is none, or it is ambiguous.</summary>
    public static IMethodSymbol? BaseConstructor(INamedTypeSymbol type, Compilation compilation) => type.BaseType?.InstanceConstructors
        .Where(constructor => constructor.Parameters.All(parameter => parameter.IsOptional || parameter.IsParams) && compilation.IsSymbolAccessibleWithin(constructor, type, type))
        .GroupBy(constructor => (
            Attribute(constructor, "OverloadResolutionPriorityAttribute")?.ConstructorArguments.FirstOrDefault().Value as int? ?? 0,
            !constructor.Parameters.Any(parameter => parameter.IsParams),
            !constructor.Parameters.Any(parameter => parameter.IsOptional)))
        .OrderBy(rank => rank.Key).LastOrDefault()?.ToArray() is { Length: 1 } best ? best[0] : null;

    private static AttributeData? Attribute(ISymbol symbol, string name) => symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.Name == name);

    // An overload is no clash.
    private static bool Clash(ISymbol member, ISymbol other) =>
        member is not IMethodSymbol method || other is not IMethodSymbol own || Contract.Takes(own, method.Parameters.Select(parameter => parameter.Type));

    private static MemberSpec Describe(ISymbol member, bool isExplicit)
    {
        var method = member as IMethodSymbol;
        string type = FullName(method?.ReturnType ?? ((IPropertySymbol)member).Type);
        string head = isExplicit ? $"{type} {FullName(member.ContainingType)}.{member.Name}" : $"public {type} {member.Name}";
        return new(head + List(parameter => $"{FullName(parameter.Type)} {parameter.Name}"), member.Name + List(parameter => parameter.Name));

        string List(Func<IParameterSymbol, string> item) => method is null ? "" : $"({string.Join(", ", method.Parameters.Select(item))})";
    }

    // Other modifiers and constraints need stand on only one part.
    private static string Declaration(INamedTypeSymbol type)
    {
        string keyword = (type.TypeKind, type.IsRecord) switch
        {
            (TypeKind.Interface, _) => "interface",
            (TypeKind.Struct, true) => "record struct",
            (TypeKind.Struct, false) => "struct",
            (_, true) => "record",
            _ => "class",
        };
        return $"partial {keyword} {Escape(type.Name)}{(type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(parameter => Escape(parameter.Name)))}>")}";
    }

    private static string FullName(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    // Any name in lower case may become a keyword, and the compiler warns of it.
    private static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || name.All(letter => letter is >= 'a' and <= 'z') ? $"@{name}" : name;
}

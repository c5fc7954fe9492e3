using BetheGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BetheGen.Generator.Parsing;

/// <summary>Finds what would keep a generated part from joining the user's class, or would leave an instance without kernels.</summary>
internal sealed class TypeChecks(INamedTypeSymbol type, Contract contract, Compilation compilation, Report report, CancellationToken cancellation)
{
    public void Run()
    {
        if (type.TypeKind != TypeKind.Class || type.IsStatic)
        {
            report.Add(Rules.NotInstanceClass, Modifier(type, SyntaxKind.StaticKeyword) ?? type.Locations[0], type.Name);
            return;
        }

        foreach (INamedTypeSymbol scope in TypeParser.Nesting(type))
        {
            if (Parts(scope).FirstOrDefault(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } whole)
                report.Add(Rules.NotPartial, whole.Identifier.GetLocation(), scope.Name);
            if (Modifier(scope, SyntaxKind.FileKeyword) is { } file)
                report.Add(Rules.FileLocal, file, scope.Name);
        }

        CheckConstructors();
        CheckBase();
    }

    private void CheckConstructors()
    {
        foreach (IMethodSymbol constructor in type.InstanceConstructors.Where(constructor => !constructor.IsImplicitlyDeclared))
        {
            SyntaxNode syntax = (constructor.PartialImplementationPart ?? constructor).DeclaringSyntaxReferences[0].GetSyntax(cancellation);
            Location location = (syntax as TypeDeclarationSyntax)?.ParameterList?.GetLocation() ?? constructor.Locations[0];
            if (contract.IsGenerated(constructor))
                report.Add(Rules.ClashingConstructor, location, type.Name);
            else if (syntax is not ConstructorDeclarationSyntax { Initializer.RawKind: (int)SyntaxKind.ThisConstructorInitializer })
                report.Add(Rules.UnchainedConstructor, location, type.Name, contract.Parameters.Name);
        }
    }

    private void CheckBase()
    {
        // A base class that is not found may come from another generator.
        if (type.BaseType is not { TypeKind: TypeKind.Class } parent)
            return;
        bool isModel = TypeParser.Lineage(parent).Any(ancestor => ancestor.GetAttributes().Any(SpecParser.IsModelAttribute));
        if (isModel || TypeParser.BaseConstructor(type, compilation) is not { } constructor || constructor.GetAttributes().Any(Forbids))
            report.Add(Rules.BadBase, type.Locations[0], parent.Name);
    }

    // The compiler itself marks the constructors of a type with required members, for older compilers.
    private static bool Forbids(AttributeData attribute) => attribute is { AttributeClass.Name: "ObsoleteAttribute", ConstructorArguments: { Length: 2 } arguments }
        && arguments[1].Value is true && (arguments[0].Value as string)?.StartsWith("Constructors of types with required members", StringComparison.Ordinal) != true;

    private Location? Modifier(INamedTypeSymbol symbol, SyntaxKind kind) =>
        Parts(symbol).SelectMany(part => part.Modifiers).Where(modifier => modifier.IsKind(kind)).Select(modifier => modifier.GetLocation()).FirstOrDefault();

    // The class of a top-level program has a part that is no type declaration.
    private IEnumerable<BaseTypeDeclarationSyntax> Parts(INamedTypeSymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation)).OfType<BaseTypeDeclarationSyntax>();
}

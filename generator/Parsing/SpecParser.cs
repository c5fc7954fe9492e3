using BetheGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BetheGen.Generator.Parsing;

/// <summary>A declaration, read. The spec is null if there is nothing to generate; what holds a location stays outside it.</summary>
internal sealed record Declaration(ModelSpec? Spec, Location Attribute, EquatableArray<Diagnostic> Errors);

/// <summary>Reads a declaration into a spec, or into errors.</summary>
internal static class SpecParser
{
    public const string ChainAttribute = "BetheGen.SpinChainAttribute", GaudinAttribute = "BetheGen.GaudinModelAttribute";

    public static Declaration Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        AttributeData attribute = context.Attributes[0];
        var syntax = (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax(cancellation);
        var report = new Report();
        ModelSpec? spec = context.TargetSymbol is INamedTypeSymbol type && HasName(type) && Contract.IsRuntime(attribute.AttributeClass?.ContainingAssembly) ? Read(type) : null;
        return new(spec, syntax.Name.GetLocation(), new(report.Diagnostics));

        ModelSpec? Read(INamedTypeSymbol type)
        {
            // Each part of a class comes here once for each kind of attribute. Only the first attribute speaks, so nothing is said twice.
            SyntaxNode[] all = [.. type.GetAttributes().Where(IsModelAttribute).Select(data => data.ApplicationSyntaxReference!.GetSyntax(cancellation))];
            if (all.FirstOrDefault() != syntax)
                return null;
            foreach (SyntaxNode other in all.Skip(1))
                report.Add(Rules.SeveralAttributes, other.GetLocation(), type.Name);
            if (syntax.SyntaxTree.Options is CSharpParseOptions { LanguageVersion: < LanguageVersion.CSharp12 and var version })
                report.Add(Rules.OldLanguage, syntax.Name.GetLocation(), version.ToDisplayString());

            bool isGaudin = attribute.AttributeClass!.ToDisplayString() == GaudinAttribute;
            var contract = new Contract(attribute.AttributeClass.ContainingAssembly, isGaudin);
            Compilation compilation = context.SemanticModel.Compilation;
            new TypeChecks(type, contract, compilation, report, cancellation).Run();
            ShapeSpec? shape = new ShapeParser(new(attribute, syntax, context.SemanticModel), isGaudin, report).Parse();
            return shape is null || report.HasErrors ? null : new(TypeParser.Parse(type, contract.Interface, compilation), shape);
        }
    }

    public static bool IsModelAttribute(AttributeData attribute) => attribute.AttributeClass?.ToDisplayString() is ChainAttribute or GaudinAttribute;

    // A name that is still being typed has its syntax error already.
    private static bool HasName(ISymbol symbol) =>
        symbol is INamespaceSymbol { IsGlobalNamespace: true } || (SyntaxFacts.IsValidIdentifier(symbol.Name) && HasName(symbol.ContainingSymbol));
}

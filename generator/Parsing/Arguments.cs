using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BetheGen.Generator.Parsing;

/// <summary>A value that an attribute gives, and where it stands.</summary>
internal sealed record Argument<T>(T Value, Location Location);

/// <summary>The arguments of a model attribute. One that is left out is null.</summary>
internal sealed class Arguments(AttributeData attribute, AttributeSyntax syntax, SemanticModel model)
{
    private readonly AttributeArgumentSyntax[] written = [.. syntax.ArgumentList?.Arguments ?? []];

    public Location Attribute => syntax.Name.GetLocation();

    public Argument<int>? Sites => Scalar<int>(nameof(Sites));

    public Argument<double>? Spin => Scalar<double>(nameof(Spin));

    public Argument<int>? Magnons => Scalar<int>(nameof(Magnons));

    public Argument<int>? Boundary => Scalar<int>(nameof(Boundary));

    public Argument<Argument<double>[]>? Spins
    {
        get
        {
            if (Written(nameof(Spins)) is not { } argument)
                return null;
            SyntaxNode[] elements = argument.Expression switch
            {
                CollectionExpressionSyntax collection => [.. collection.Elements],
                ArrayCreationExpressionSyntax { Initializer: { } list } => [.. list.Expressions],
                ImplicitArrayCreationExpressionSyntax { Initializer: var list } => [.. list.Expressions],
                _ => [],
            };
            TypedConstant array = Constant(nameof(Spins));
            return new(
                array.IsNull ? [] : [.. array.Values.Select((spin, i) => new Argument<double>((double)spin.Value!, (elements.ElementAtOrDefault(i) ?? argument).GetLocation()))],
                argument.GetLocation());
        }
    }

    /// <summary>The first argument that the compiler has no value for. The others may be read only if there is none.</summary>
    public Location? Unreadable()
    {
        // With an argument that has no name, the named ones are not bound at all. Where a cast is missing, the compiler goes on as if it were there.
        AttributeArgumentSyntax? fault = Array.Find(written, argument => argument.NameEquals is null)
            ?? Array.Find(written, argument => Written(Name(argument)) != argument || !IsReadable(Name(argument)) || model.GetConversion(argument.Expression).IsExplicit);
        return fault?.GetLocation();
    }

    private static string Name(AttributeArgumentSyntax argument) => argument.NameEquals!.Name.Identifier.ValueText;

    private bool IsReadable(string name) => (name, Constant(name)) switch
    {
        (nameof(Spins), { Kind: TypedConstantKind.Array } array) => array.IsNull || array.Values.All(spin => spin is { Kind: TypedConstantKind.Primitive, Value: double }),
        (nameof(Spin), { Kind: TypedConstantKind.Primitive, Value: double }) => true,
        (nameof(Sites) or nameof(Magnons), { Kind: TypedConstantKind.Primitive, Value: int }) => true,
        (nameof(Boundary), { Kind: TypedConstantKind.Enum, Value: int }) => true,
        _ => false,
    };

    private Argument<T>? Scalar<T>(string name) => Written(name) is { } argument ? new((T)Constant(name).Value!, argument.GetLocation()) : null;

    private AttributeArgumentSyntax? Written(string name) => Array.Find(written, argument => Name(argument) == name);

    private TypedConstant Constant(string name) => attribute.NamedArguments.FirstOrDefault(pair => pair.Key == name).Value;
}

using BetheGen.Generator.Formulas;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Families;

/// <summary>Every family, and the shapes that belong to it.</summary>
internal static class FamilyList
{
    private static readonly (Func<ShapeSpec, bool> Takes, Func<ShapeSpec?, Family> Create)[] All =
    [
        (shape => shape is { IsGaudin: true, Boundary: BoundaryKind.Periodic }, shape => new GaudinRing(shape)),
        (shape => shape.IsGaudin, shape => new OpenGaudin(shape)),
        (shape => shape.Boundary == BoundaryKind.Periodic, shape => new RingChain(shape)),
        (shape => shape.Boundary == BoundaryKind.General, shape => new GeneralChain(shape)),
        (_ => true, shape => new OpenChain(shape)),
    ];

    /// <summary>For each family, what makes its formulas for any shape.</summary>
    public static IEnumerable<Func<Family>> Stock => All.Select(family => (Func<Family>)(() => family.Create(null)));

    public static Family Of(ShapeSpec shape) => All.First(family => family.Takes(shape)).Create(shape);
}

namespace BetheGen.Generator.Parsing;

/// <summary>The runtime's Boundary, value for value.</summary>
internal enum BoundaryKind
{
    Diagonal,
    Triangular,
    Periodic,
    General,
}

/// <summary>All that decides a generated file. It holds no symbol or location, so that it compares equal across edits.</summary>
internal sealed record ModelSpec(TypeSpec Type, ShapeSpec Shape);

/// <summary>The user's class.</summary>
/// <param name="Namespace">Its namespace, or null for the global one.</param>
/// <param name="Declarations">The partial declarations from the outermost containing type to the class itself.</param>
/// <param name="Name">The name of its constructors.</param>
/// <param name="FileName">The name of the generated file, without its extension.</param>
/// <param name="Interface">The interface that it implements.</param>
/// <param name="Field">A name that is free, for the field that holds the runtime's driver of the kernels.</param>
/// <param name="Members">The members that pass a call on to that driver.</param>
/// <param name="SetsRequiredMembers">Whether the base class's constructor says so, and every constructor that leads to it must.</param>
internal sealed record TypeSpec(
    string? Namespace, EquatableArray<string> Declarations, string Name, string FileName, string Interface, string Field, EquatableArray<MemberSpec> Members,
    bool SetsRequiredMembers);

/// <summary>A member of the interface, as C# text: how the class declares it, and how the driver is called.</summary>
internal sealed record MemberSpec(string Declaration, string Call);

/// <summary>What the attribute fixes.</summary>
internal sealed record ShapeSpec(bool IsGaudin, EquatableArray<int> TwiceSpins, int Magnons, BoundaryKind Boundary)
{
    public int Sites => TwiceSpins.Count;

    /// <summary>The roots of a state. With general ends they fill the sites, whatever the magnons are.</summary>
    public int Roots => Boundary == BoundaryKind.General ? TwiceSpins.Sum() : Magnons;

    public bool HasStates => TwiceSpins.Aggregate(1.0, (product, twiceSpin) => product * (twiceSpin + 1)) <= Limits.StateDimension;
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>The spin that a gate or its weights are written for: a fixed one, or that of the kernel's parameter <c>site</c>.</summary>
/// <param name="Top">Twice the spin, which is its last level.</param>
internal sealed record SiteSpin(Subscript Top)
{
    public static SiteSpin Any { get; } = new(Subscript.Parameter("s.Tops[site]"));

    /// <summary>A part of a name, such as SpinHalf.</summary>
    public string Name => Top.IsConstant ? $"Spin{Steps.HalfInteger(Top.Offset)}" : "AnySpin";

    public string Description => Top.IsConstant ? $"spin {Model.SpinText(Top.Offset)}" : "any spin";

    /// <summary>The level, in the C# of a constant that has an entry for each.</summary>
    public string LevelText => Top.IsConstant ? "i" : "s.Levels[i].Level";

    /// <summary>Twice the spin, in the same.</summary>
    public string TopText => Top.IsConstant ? Top.ToString() : "s.Levels[i].Top";

    public bool IsAtMost(int twiceSpin) => Top.IsConstant && Top.Offset <= twiceSpin;

    /// <summary>Where such a constant has a level. For any spin, the levels of every spin of the shape stand in one table.</summary>
    public TableEntry Entry(Subscript level) =>
        Top.IsConstant ? new(Top + 1, level) : new(Subscript.Parameter("s.Levels.Length"), Subscript.Parameter("s.FirstLevels[site]") + level);
}

using BetheGen.Generator.Families;
using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Emit;

/// <summary>A class of kernels, as the template takes it.</summary>
internal sealed record PrintedClass(string Space, string Summary, string Declaration, string[] Usings, string[] Fields, PrintedMethod[] Methods, string Option = "AggressiveOptimization");

/// <summary>A class of constants, as the template takes it.</summary>
internal sealed record PrintedPool(string Declaration, ConstantPool.Field[] Fields, bool HasHelpers);

/// <summary>Prints graphs into the classes that a model's file and the stock have in common.</summary>
internal sealed class KernelClasses(CancellationToken cancellation)
{
    public const string ComplexAlias = "Complex = global::System.Numerics.Complex";

    public static IReadOnlyList<(string Name, string Summary, Width Width)> Widths { get; } =
    [
        ("Scalar", "The fast kernels in real arithmetic, for one item at a time.", Width.Scalar),
        ("Narrow", "The same, with an item in each lane of a Vector: 128 or 256 bits.", Width.Narrow),
        ("Wide", "The same, with an item in each of the eight lanes of AVX-512.", Width.Wide),
    ];

    public static PrintedPool Pool(string declaration, IEnumerable<ConstantPool.Field> fields, Dialect dialect) =>
        new(declaration, [.. fields.Select(field => field with { Type = dialect.Spell(field.Type), Value = dialect.Spell(field.Value) })], HasHelpers: dialect == Dialect.Lanes);

    /// <summary>The formulas in Complex, and the fast kernels at each width.</summary>
    public PrintedClass[] Of(KernelPlan plan, params string[] moreFields)
    {
        string[] fields = ["private readonly Constants c = constants;", .. moreFields];
        return
        [
            new("BetheGen.Generated.Formulas", "Every kernel in Complex. Products are divided factor by factor, so these also redo any item that overflows in the lanes.",
                "file sealed class Kernels(Constants constants) : ComplexKernels", [ComplexAlias], fields, Print(plan.InComplex, Dialect.Complex)),
            .. Widths.Select(at => new PrintedClass($"BetheGen.Generated.{at.Name}", at.Summary,
                "file sealed class Kernels(Constants constants) : LaneKernels<V>", at.Width.Usings, fields, Print(plan.InLanes, Dialect.Lanes, at.Width))),
        ];
    }

    /// <summary>Prints graphs in lanes if there is a width, and with operators if not.</summary>
    public PrintedMethod[] Print(IEnumerable<Graph> graphs, Dialect dialect, Width? width = null) =>
    [
        .. graphs.Select(graph =>
        {
            cancellation.ThrowIfCancellationRequested();
            return (width is null ? new ComplexPrinter(graph, dialect) : (MethodPrinter)new LanePrinter(graph, width, dialect)).Print();
        }),
    ];
}

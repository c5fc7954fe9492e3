using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Emit;

/// <summary>A member of the user's class, which passes the call on to the runtime's driver of the kernels.</summary>
/// <param name="Interface">The interface that declares it.</param>
/// <param name="Type">Its type, or what it returns.</param>
/// <param name="Name">Its name.</param>
/// <param name="Parameters">The type and name of each parameter; null for a property.</param>
internal sealed record Member(string Interface, string Type, string Name, params (string Type, string Name)[]? Parameters)
{
    public string Declaration => $"public {Type} {Name}{List(parameter => $"{parameter.Type} {parameter.Name}")}";

    public string Call => Name + List(parameter => parameter.Name);

    private string List(Func<(string Type, string Name), string> item) => Parameters is null ? "" : $"({string.Join(", ", Parameters.Select(item))})";
}

/// <summary>The members of the interfaces that a generated class implements.</summary>
internal static class Members
{
    private const string Complex = "global::System.Numerics.Complex", Input = $"global::System.ReadOnlySpan<{Complex}>", Output = $"global::System.Span<{Complex}>";

    private static readonly (string, string) Lambda = (Complex, "lambda"), State = (Input, "state"), Roots = (Input, "roots"), RootSets = (Input, "rootSets"), Result = (Output, "result");

    private static readonly Member[] All =
    [
        new("ITransferMatrix", "global::BetheGen.ChainShape", "Shape", null),
        new("IMonodromy", "global::BetheGen.ChainParameters", "Parameters", null),
        new("IGaudinModel", "global::BetheGen.GaudinParameters", "Parameters", null),
        new("ISpinChain", "global::BetheGen.ISpinChain", "WithParameters", ("global::BetheGen.ChainParameters", "parameters")),
        new("IGaudinModel", "global::BetheGen.IGaudinModel", "WithParameters", ("global::BetheGen.GaudinParameters", "parameters")),
        new("IBetheModel", Complex, "Eigenvalue", Lambda, Roots),
        new("IBetheModel", "void", "EigenvalueBatch", (Input, "lambdas"), Roots, Result),
        new("IBetheModel", "void", "BetheEquations", Roots, Result),
        new("IBetheModel", "void", "BetheEquationsBatch", RootSets, Result),
        new("IBetheModel", "void", "Jacobian", Roots, Result),
        new("IBetheModel", "void", "ScaledEquations", Roots, (Output, "residuals"), (Output, "jacobian")),
        new("ISpinChain", "void", "Coefficients", Roots, Result),
        new("ISpinChain", "void", "CoefficientsBatch", RootSets, Result),
        new("ISpinChain", "void", "TildeCoefficients", Roots, Result),
        new("IGaudinModel", "void", "Energies", Roots, Result),
        new("ITransferMatrix", "void", "ApplyTransfer", Lambda, State, Result),
        new("IMonodromy", "void", "Apply", ("global::BetheGen.MonodromyEntry", "entry"), Lambda, State, Result),
        new("IGaudinModel", "void", "ApplyHamiltonian", ("int", "site"), State, Result),
        new("IGaudinModel", "void", "ApplyCreation", ("int", "order"), (Complex, "mu"), State, Result),
        new("IBetheModel", "void", "BetheVector", Roots, Result),
        new("ISpinChain", "void", "GeneralBetheVector", Roots, (Input, "constants"), Result),
    ];

    /// <summary>The interface that the class declares, and then those that it inherits.</summary>
    public static string[] Interfaces(ShapeSpec shape) =>
        shape.IsGaudin ? ["IGaudinModel", "IBetheModel", "ITransferMatrix"]
        : shape.HasAnsatz ? ["ISpinChain", "IBetheModel", "IMonodromy", "ITransferMatrix"]
        : ["IMonodromy", "ITransferMatrix"];

    public static Member[] Of(ShapeSpec shape) => [.. All.Where(member => Interfaces(shape).Contains(member.Interface))];
}

using Microsoft.CodeAnalysis;

namespace BetheGen.Generator.Diagnostics;

/// <summary>Every diagnostic. Each has a section in docs/diagnostics.md and a line in the release files beside this one.</summary>
internal static class Rules
{
    private const string Category = "BetheGen";

    // A class with an error is not generated, so silencing the error could only hide the cause.
    private const string Fixed = WellKnownDiagnosticTags.NotConfigurable;

    public static readonly DiagnosticDescriptor BadSpin = new(
        "BETHE001", "A spin is not a positive half-integer", "A spin of {0} is not a positive half-integer; give 0.5, 1, 1.5 and so on",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor NoSites = new(
        "BETHE002", "The model has no sites", "The model has no sites; give at least one, as in Sites = 4 or Spins = [0.5, 1]",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor Conflict = new(
        "BETHE003", "Sites or Spin contradicts Spins", "{0} is {1}, but Spins has {2}; give either Spins, or Sites and Spin",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor MagnonsOutOfRange = new(
        "BETHE004", "Magnons is out of range", "Magnons is {0}; for these spins give from 0 to {1}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor UnknownBoundary = new(
        "BETHE005", "The boundary type is unknown", "{0} is no boundary type; give Boundary.Diagonal, Triangular, Periodic or General",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor PastLimit = new(
        "BETHE006", "A size is past its limit", "{0} is {1}, which is past the limit; give at most {2}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor GaudinBoundary = new(
        "BETHE007", "A Gaudin model has no such boundary", "A Gaudin model has no {0} boundary; give Boundary.Diagonal, Triangular or Periodic",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor UnreadableArgument = new(
        "BETHE008", "An argument cannot be read",
        "This argument cannot be read; set Spins, Sites, Spin, Magnons or Boundary once, by name, to a constant that no other generator writes",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor SeveralAttributes = new(
        "BETHE009", "A class has more than one model attribute", "'{0}' already has a model attribute; declare one class for each model",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor NotPartial = new(
        "BETHE010", "A type is not partial", "The generator cannot add to '{0}'; declare it partial",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor NotInstanceClass = new(
        "BETHE011", "A model is static, or is not a class", "'{0}' cannot be a model; declare it as a partial class that is not static",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor FileLocal = new(
        "BETHE012", "A type is file-local", "The generated file cannot add to the file-local '{0}'; replace 'file' with 'internal'",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor UnchainedConstructor = new(
        "BETHE013", "A constructor does not call a generated one",
        "This constructor would leave '{0}' without its kernels; write an ordinary constructor that calls ': this(parameters)' with a {1}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor ClashingConstructor = new(
        "BETHE014", "A constructor has the parameters of a generated one",
        "The generator writes this constructor of '{0}'; remove yours, or give it other parameters",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor BadBase = new(
        "BETHE015", "The base class does not suit a model",
        "A model cannot derive from '{0}'; its base class must be no model itself, and needs an accessible constructor without arguments",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor OldLanguage = new(
        "BETHE016", "The language version is too old", "Generated code needs C# 12, and the project has C# {0}; raise or remove LangVersion",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor Failure = new(
        "BETHE017", "The generator failed", "The generator failed to write {0} ({1}); please report it, and use InterpretedChain or InterpretedGaudin meanwhile",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true, customTags: Fixed);

    public static readonly DiagnosticDescriptor Loops = new(
        "BETHE101", "Some kernels are loops", "'{0}' gets loops instead of unrolled code for {1}",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NoStates = new(
        "BETHE102", "The model has no state kernels", "A state of '{0}' has more than {1} amplitudes, so its operators and vectors throw NotSupportedException",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NoCoefficients = new(
        "BETHE103", "The chain has no table of coefficients", "'{0}' has more than {1} magnons, so its coefficients and its general vector throw NotSupportedException",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Unoptimised = new(
        "BETHE104", "The kernels are not optimised", "This build runs the generated kernels unoptimised; for speed use '-c Release', or set Optimize to true",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true);
}

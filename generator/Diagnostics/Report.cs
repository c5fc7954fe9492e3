using System.Globalization;
using Microsoft.CodeAnalysis;

namespace BetheGen.Generator.Diagnostics;

/// <summary>The diagnostics of one declaration.</summary>
internal sealed class Report
{
    private readonly List<Diagnostic> diagnostics = [];

    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    public bool HasErrors => diagnostics.Exists(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    /// <summary>Adds a diagnostic. Its numbers read as they do in C#, whatever the culture.</summary>
    public void Add(DiagnosticDescriptor rule, Location location, params object[] arguments) =>
        diagnostics.Add(Diagnostic.Create(rule, location, [.. arguments.Select(argument => Convert.ToString(argument, CultureInfo.InvariantCulture))]));
}

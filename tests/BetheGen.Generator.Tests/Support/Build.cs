using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis.CSharp;

namespace BetheGen.Generator.Tests;

/// <summary>One run of the generator on a user's project, with the strictest settings that a user may have.</summary>
internal sealed class Build
{
    /// <summary>The shape with the least code, for tests of everything but the kernels.</summary>
    public const string Tiny = "SpinChain(Sites = 40, Boundary = Boundary.General)";

    public static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp12, DocumentationMode.Diagnose);

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll").Where(path => !path.Contains(".Native.", StringComparison.Ordinal))
            .Append(typeof(ChainShape).Assembly.Location).Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly Compilation output;

    public Build(params string[] sources)
        : this(Project(sources))
    {
    }

    public Build(Compilation project, GeneratorDriver? driver = null, CancellationToken cancellation = default)
    {
        driver ??= Start(new ModelGenerator()).WithUpdatedParseOptions(project.SyntaxTrees.First().Options);
        Driver = driver.RunGeneratorsAndUpdateCompilation(project, out output, out _, cancellation);
        Result = Driver.GetRunResult().Results.Single();
        Assert.Null(Result.Exception);
    }

    public GeneratorDriver Driver { get; }

    public GeneratorRunResult Result { get; }

    public ImmutableArray<Diagnostic> Diagnostics => Result.Diagnostics;

    public IEnumerable<Diagnostic> Errors => Diagnostics.Where(diagnostic => diagnostic.Severity > DiagnosticSeverity.Info);

    public Dictionary<string, string> Files => Result.GeneratedSources.ToDictionary(file => file.HintName, file => file.SourceText.ToString());

    public static CSharpCompilation Project(params string[] sources) => Project(Language, sources);

    public static CSharpCompilation Project(CSharpParseOptions language, params string[] sources) => CSharpCompilation.Create(
        "User",
        sources.Prepend("global using BetheGen;").Select((source, i) => CSharpSyntaxTree.ParseText(source, language, $"File{i}.cs")),
        References,
        new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, checkOverflow: true, warningLevel: 9999, nullableContextOptions: NullableContextOptions.Enable));

    public static GeneratorDriver Start(ModelGenerator generator) =>
        CSharpGeneratorDriver.Create([generator.AsSourceGenerator()], parseOptions: Language, driverOptions: new(default, trackIncrementalGeneratorSteps: true));

    /// <summary>The text that a diagnostic underlines.</summary>
    public static string Underlined(Diagnostic diagnostic) => diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan);

    /// <summary>Compiles the project, which must give no error and no warning, and loads it.</summary>
    public Assembly Load()
    {
        Assert.Empty(Errors);
        using MemoryStream image = new(), documentation = new();
        Diagnostic[] faults = [.. output.Emit(image, xmlDocumentationStream: documentation).Diagnostics.Where(diagnostic => diagnostic.Severity > DiagnosticSeverity.Info)];
        Assert.True(faults.Length == 0, string.Join('\n', faults.Take(20)));
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }
}

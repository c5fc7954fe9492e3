using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;
using Scriban;
using Scriban.Runtime;

namespace BetheGen.Generator.Emit;

/// <summary>Prints a model's graphs at each width, and has the template lay the file out.</summary>
internal static class SourceEmitter
{
    private static readonly Lazy<Template> Layout = new(() =>
    {
        using var reader = new StreamReader(typeof(SourceEmitter).Assembly.GetManifestResourceStream("Model.sbncs"));
        return Template.Parse(reader.ReadToEnd().Replace("\r\n", "\n"));
    });

    public static string Emit(ModelSpec spec, CancellationToken cancellation)
    {
        var values = new ScriptObject();
        values.Import(Describe(spec, cancellation));

        // Scriban's defaults cut long output and print nothing for a misspelt name.
        var context = new TemplateContext
        {
            LimitToString = 0,
            LoopLimit = 0,
            StrictVariables = true,
            EnableRelaxedMemberAccess = false,
            NewLine = "\n",
            CancellationToken = cancellation,
        };
        context.PushGlobal(values);
        try
        {
            return Layout.Value.Render(context);
        }
        finally
        {
            // Scriban reports a cancellation as an error of its own.
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static object Describe(ModelSpec spec, CancellationToken cancellation)
    {
        ShapeSpec shape = spec.Shape;
        var plan = new KernelPlan(shape);
        string[] spins = [.. shape.TwiceSpins.Select(twiceSpin => Literal.Of(twiceSpin / 2.0))];
        bool isUniform = spins.All(spin => spin == spins[0]);
        string kind = shape.IsGaudin ? "Gaudin" : "Chain";
        string[] containers = [.. spec.Type.Namespace is { } name ? [$"namespace {name}"] : Array.Empty<string>(), .. spec.Type.Declarations.Take(spec.Type.Declarations.Count - 1)];
        var scopes = containers.Select((declaration, depth) => new { Declaration = declaration, Indent = new string(' ', 4 * depth) }).ToArray();
        return new
        {
            Title = shape.IsGaudin ? "A Gaudin model" : "An XXZ chain",
            SpinsText = isUniform ? $"Sites = {Literal.Of(shape.Sites)}, Spin = {spins[0]}" : $"Spins = [{string.Join(", ", spins)}]",
            SpinsCode = isUniform ? $"ParameterValues.Table({Literal.Of(shape.Sites)}, _ => {spins[0]})" : $"[{string.Join(", ", spins)}]",
            Magnons = Literal.Of(shape.Magnons),
            Boundary = shape.Boundary.ToString(),
            OuterSites = Literal.Of(plan.OuterSites),
            PointText = shape.IsGaudin ? "u = λ" : "u = λ + η/2",
            Opened = scopes,
            Closed = scopes.AsEnumerable().Reverse().ToArray(),
            Indent = new string(' ', 4 * scopes.Length),
            Declaration = spec.Type.Declarations[^1],
            spec.Type.Name,
            Kind = kind,
            Contract = Members.Interfaces(shape)[0],
            Members = Members.Of(shape),
            plan.Constants,
            Classes = new[]
            {
                Class("Scalar", "One item at a time; and the kernels that run once for a call or a site.", "file class", "ScalarKernels", Width.Scalar, [.. plan.EveryWidth, .. plan.ScalarOnly]),
                Class("Careful", "For an item whose products leave the range of a double: the same formulas, divided factor by factor.", "file sealed class", "Scalar.Kernels(constants)", Width.Scalar, plan.Careful),
                Class("Narrow", "The scalar kernels with an item in each lane of a Vector: 128 or 256 bits.", "file sealed class", "LaneKernels<V>", Width.Narrow, plan.EveryWidth),
                Class("Wide", "The scalar kernels with an item in each of the eight lanes of a Vector512.", "file sealed class", "LaneKernels<V>", Width.Wide, plan.EveryWidth),
            },
        };

        object Class(string name, string summary, string modifiers, string parent, Width width, IEnumerable<Graph> graphs) => new
        {
            Name = name,
            Summary = summary,
            Modifiers = modifiers,
            Parent = parent,
            width.Type,
            width.Functions,
            Methods = graphs.Select(graph =>
            {
                cancellation.ThrowIfCancellationRequested();
                return MethodPrinter.Print(graph, width);
            }).ToArray(),
        };
    }
}

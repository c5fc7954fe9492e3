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
            spec.Type.Interface,
            spec.Type.Field,
            Members = spec.Type.Members.ToArray(),
            plan.Constants,
            Classes = new[]
            {
                Class("Formulas", "The formulas in Complex. They divide factor by factor, so they also redo any item whose products overflow in the lanes.",
                    "ComplexKernels", ["Complex = global::System.Numerics.Complex"], plan.InComplex.Select(graph => new ComplexPrinter(graph))),
                InLanes("Scalar", "The fast kernels in real arithmetic, for one item at a time.", Width.Scalar),
                InLanes("Narrow", "The same, with an item in each lane of a Vector: 128 or 256 bits.", Width.Narrow),
                InLanes("Wide", "The same, with an item in each of the eight lanes of AVX-512.", Width.Wide),
            },
        };

        object InLanes(string name, string summary, Width width) =>
            Class(name, summary, "LaneKernels<V>", width.Usings, plan.InLanes.Select(graph => new LanePrinter(graph, width)));

        object Class(string name, string summary, string parent, string[] usings, IEnumerable<MethodPrinter> printers) => new
        {
            Name = name,
            Summary = summary,
            Parent = parent,
            Usings = usings,
            Methods = printers.Select(printer =>
            {
                cancellation.ThrowIfCancellationRequested();
                return printer.Print();
            }).ToArray(),
        };
    }
}

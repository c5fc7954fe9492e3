using BetheGen.Generator.Families;
using BetheGen.Generator.Formulas;
using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;
using BetheGen.Kernels;

namespace BetheGen.Generator.Emit;

/// <summary>Writes the file of a user's class.</summary>
internal static class SourceEmitter
{
    public static string Emit(ModelSpec spec, CancellationToken cancellation) => Templates.Render(Describe(spec, cancellation), cancellation, "Legend", "Model", "Constants", "Classes");

    private static object Describe(ModelSpec spec, CancellationToken cancellation)
    {
        ShapeSpec shape = spec.Shape;
        Family family = FamilyList.Of(shape);
        PrintedClass[] classes = new KernelClasses(cancellation).Of(new(family));
        string[] spins = [.. shape.TwiceSpins.Select(twiceSpin => Literal.Of(twiceSpin / 2.0))];
        bool isUniform = spins.All(spin => spin == spins[0]);
        string spinsText = isUniform ? $"Sites = {Literal.Of(shape.Sites)}, Spin = {spins[0]}" : $"Spins = [{string.Join(", ", spins)}]";
        string[] containers = [.. spec.Type.Namespace is { } name ? [$"namespace {name}"] : Array.Empty<string>(), .. spec.Type.Declarations.Take(spec.Type.Declarations.Count - 1)];
        var scopes = containers.Select((declaration, depth) => new { Declaration = declaration, Indent = new string(' ', 4 * depth) }).ToArray();
        return new
        {
            Title = $"{family.Title} with {spinsText}, Magnons = {Literal.Of(shape.Magnons)}, Boundary = {shape.Boundary}",
            Head = "your class",
            family.PointText,
            SpinsCode = isUniform ? $"ParameterValues.Table({Literal.Of(shape.Sites)}, _ => {spins[0]})" : $"[{string.Join(", ", spins)}]",
            Magnons = Literal.Of(shape.Magnons),
            Boundary = shape.Boundary.ToString(),
            Contract = Literal.Of(KernelContract.Current),
            OuterSites = Literal.Of(new SweepGeometry(family.Model).OuterSites),
            Opened = scopes,
            Closed = scopes.AsEnumerable().Reverse().ToArray(),
            Indent = new string(' ', 4 * scopes.Length),
            Declaration = spec.Type.Declarations[^1],
            spec.Type.Name,
            Kind = shape.IsGaudin ? "Gaudin" : "Chain",
            spec.Type.Interface,
            spec.Type.Field,
            spec.Type.SetsRequiredMembers,
            Members = spec.Type.Members.ToArray(),
            Pools = new[] { KernelClasses.Pool("Constants(ParameterValues p)", family.Model.Constants.Fields, Dialect.Lanes) },
            Classes = classes,
        };
    }
}

using System.Collections.Concurrent;
using Scriban;
using Scriban.Runtime;

namespace BetheGen.Generator.Emit;

/// <summary>Lays a file out, from the templates beside this file.</summary>
internal static class Templates
{
    private static readonly ConcurrentDictionary<string, Template> Parsed = new();

    /// <summary>Renders templates one after another, on the properties of an object.</summary>
    public static string Render(object description, CancellationToken cancellation, params string[] names)
    {
        var values = new ScriptObject();
        values.Import(description);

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
            return string.Concat(names.Select(name => Parsed.GetOrAdd(name, Parse).Render(context)));
        }
        finally
        {
            // Scriban reports a cancellation as an error of its own.
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static Template Parse(string name)
    {
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(name));
        return Template.Parse(reader.ReadToEnd().Replace("\r\n", "\n"));
    }
}

using System.Collections.Concurrent;
using System.Reflection;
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
        // Scriban's Import and its built-in functions load System.Text.Json 10, which an editor's compiler can lack.
        var values = new ScriptObject();
        foreach (PropertyInfo property in description.GetType().GetProperties())
            values.Add(StandardMemberRenamer.Rename(property), property.GetValue(description));

        // Scriban's defaults cut long output and print nothing for a misspelt name.
        var context = new TemplateContext(builtin: new())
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

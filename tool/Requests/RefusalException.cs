using System.Text;

namespace BetheGen.Requests;

/// <summary>Input that cannot be taken, with the option to change. A front end spells the names its own way, such as --max-states or max_states=.</summary>
/// <param name="option">The bare name of the option, such as max-states.</param>
/// <param name="cause">One line with the cause and the mend. It names an option as {max-states}.</param>
internal sealed class RefusalException(string option, string cause) : Exception($"{option}: {Spell(cause, name => name)}")
{
    // What the library's messages call the things that have an option; a longer name stands before its parts.
    private static readonly (string Library, string Option)[] Names =
    [
        ("MaxStates in LowestSettings.Fallback", "{max-states}"),
        ("StructureFactorSettings.MaxStates", "{max-states}"),
        ("SpectrumSettings.MaxStates", "{max-states}"),
        ("MaxStates", "{max-states}"),
        ("MaxLines", "{max-lines}"),
        ("TimeLimit", "{time-limit}"),
        ("Mode out", "{mode} out"),
        ("TotalSpin", "{total-spin}"),
        ("Target", "{target}"),
        ("fewer sites or magnons", "fewer {sites} or {magnons}"),
    ];

    public string Option => option;

    /// <summary>The library's refusal, laid to an option.</summary>
    public static RefusalException From(string option, Exception error)
    {
        string suffix = error is ArgumentException { ParamName: { } name } ? new ArgumentException("", name).Message : "";
        int end = suffix.Length > 0 ? error.Message.IndexOf(suffix, StringComparison.Ordinal) : -1;
        return new(option, Mark(end < 0 ? error.Message : error.Message[..end]));
    }

    /// <summary>A message of the library, with its settings named as options.</summary>
    public static string Mark(string message) => Names.Aggregate(message.ReplaceLineEndings(" "), (text, name) => text.Replace(name.Library, name.Option, StringComparison.Ordinal));

    /// <summary>Spells each {name} of a text.</summary>
    public static string Spell(string marked, Func<string, string> spell)
    {
        string[] parts = marked.Split('{');
        var text = new StringBuilder(parts[0]);
        foreach (string part in parts.Skip(1))
            text.Append(part.Split('}', 2) is [{ Length: > 0 } name, string rest] && name.All(c => c is '-' or (>= 'a' and <= 'z')) ? spell(name) + rest : "{" + part);
        return text.ToString();
    }

    /// <summary>The option and the cause, in one line.</summary>
    public string Describe(Func<string, string> spell) => $"{spell(option)}: {Spell(cause, spell)}";
}

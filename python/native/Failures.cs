using System.Text.Json;
using BetheGen.Requests;

namespace BetheGen.Native;

/// <summary>Exceptions as replies, in the names that Python has.</summary>
internal static class Failures
{
    private static readonly (string Library, string Python)[] Members = [("BetheSolver.FindAll", "spectrum()"), ("FindAll", "spectrum()"), ("BetheVector", "bethe_vector()")];

    public static Reply Describe(Exception error) => error switch
    {
        WrongTypeException => Of("type", error.Message),
        RefusalException refusal => Of("value", WithPythonNames(refusal.Describe(Keyword))),
        ArgumentException or NotSupportedException => Of("value", WithKeywords(WithoutParameter(error))),
        BetheSolverException failure => Of("solver", WithKeywords(error.Message), JsonNamingPolicy.SnakeCaseLower.ConvertName(failure.Reason.ToString())),
        OutOfMemoryException => Of("memory", "There is not enough memory for this call."),
        _ => Of("fault", $"bethegen failed inside: {error}"),
    };

    /// <summary>A message of the library, with its settings named as keywords.</summary>
    public static string WithKeywords(string message) => WithPythonNames(RefusalException.Spell(RefusalException.Mark(message), Keyword));

    private static string WithPythonNames(string message) => Members.Aggregate(message, (text, name) => text.Replace(name.Library, name.Python, StringComparison.Ordinal));

    private static string Keyword(string option) => option.Replace('-', '_');

    // .NET appends the parameter and its value, on lines of their own.
    private static string WithoutParameter(Exception error) =>
        error is ArgumentException { ParamName: { } name } && error.Message.Split(new ArgumentException("", name).Message)[0] is var cause
            ? (cause.StartsWith(name, StringComparison.Ordinal) ? cause : $"{name}: {cause}") : error.Message;

    private static Reply Of(string kind, string message, string? reason = null) => new() { ["error"] = kind, ["message"] = message, ["reason"] = reason };
}

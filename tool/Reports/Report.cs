using System.Reflection;
using System.Text.Json;

namespace BetheGen.Tool;

/// <summary>A result, as the files, the pictures and the screen take it.</summary>
internal abstract class Report(Problem problem)
{
    /// <summary>It rises when a name or a meaning in the files changes; a new field leaves it as it is.</summary>
    public const int FormatVersion = 1;

    public static string Version { get; } = typeof(Report).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public Problem Problem => problem;

    /// <summary>The command that gives it in one run.</summary>
    public abstract string Command { get; }

    public abstract bool IsComplete { get; }

    /// <summary>What was checked, or which check failed.</summary>
    public abstract string Certificate { get; }

    /// <summary>The arrays with a row for each state or line.</summary>
    public abstract IEnumerable<Field> Columns { get; }

    /// <summary>How it was made.</summary>
    public IEnumerable<Field> Facts =>
    [
        Field.One("version", Version), Field.One("format_version", FormatVersion), Field.One("command", Command),
        Field.One("flags", ModelFlags.Line(problem.Request) + string.Concat(Selection.Select(flag => $" {Flags.Spell(flag.Option)}={NumberText.Of(flag.Value)}"))),
        Field.One("model", JsonNamingPolicy.KebabCaseLower.ConvertName(problem.Request.Kind.ToString())), Field.One("convention", problem.Convention),
        .. problem.Request.Numbers().Where(flag => flag.Option != "probe").Select(flag => Parameter(flag.Option, [.. flag.Values])),
        Field.One("ring", problem.Request.Ring),
        .. problem.Eta is { } eta ? [Field.One("eta", eta)] : problem.Request.Gaudin is null ? [] : new[] { Field.One("rational", problem.Request.Rational) },
        .. OwnFacts,
        Field.One("complete", IsComplete), Field.One("certificate", Certificate),
    ];

    /// <summary>The model in a few words, in ASCII.</summary>
    public string Title
    {
        get
        {
            string kind = problem.Request.Kind switch
            {
                ModelKind.Ring => "Ring",
                ModelKind.Pairing => "Pairing model",
                ModelKind.CentralSpin => "Central spin",
                ModelKind.OpenGaudin => "Open Gaudin model",
                ModelKind.GaudinRing => "Gaudin ring",
                _ => "Open chain",
            };
            return $"{kind}{(problem.Request.Rational ? " (rational)" : "")}: " + string.Join(", ", problem.Request.Numbers().Where(flag => IsWorthSaying(flag.Option, flag.Values)).Select(flag =>
                $"{flag.Option} {(flag.Values.Count == 1 ? NumberText.Of(flag.Values[0]) : $"({string.Join(", ", flag.Values.Take(4).Select(NumberText.Of))}{(flag.Values.Count > 4 ? ", ..." : "")})")}")
                .Concat(Selection.Select(flag => $"{flag.Option.Replace('-', ' ')} {NumberText.Of(flag.Value)}")));

            static bool IsWorthSaying(string option, IReadOnlyList<Complex> values) =>
                !(option == "spins" && values is [{ Real: Request.DefaultSpin }]) && !(option is "left" or "right" or "twist" && values is [{ Magnitude: 0 }]);
        }
    }

    /// <summary>The options that picked some of the model's states.</summary>
    protected virtual IEnumerable<(string Option, double Value)> Selection => [];

    protected abstract IEnumerable<Field> OwnFacts { get; }

    private static Field Parameter(string name, Complex[] values)
    {
        Array typed = name is "sites" or "magnons" ? new[] { (int)values[0].Real } : values.All(z => z.Imaginary == 0) ? Array.ConvertAll(values, z => z.Real) : values;
        return values.Length > 1 || name is "levels" or "bath" or "gaudin" ? new(name, typed, values.Length) : new(name, typed);
    }
}

using System.CommandLine;

namespace BetheGen.Tool;

/// <summary>Declares flags, and reads their values. A value is text until it is asked for, so that its refusal can be in the tool's own words.</summary>
internal static class Flags
{
    public static string Spell(string option) => "--" + option;

    /// <summary>A message of the library, with its settings named as flags.</summary>
    public static string InWords(string message) => RefusalException.Spell(RefusalException.Mark(message), Spell);

    // A value that starts with @ is no file of further arguments.
    public static ParseResult Parse(Command command, string[] args) => command.Parse(args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    public static void AddFlag(this Command command, string option, string value, string description) =>
        command.Add(new Option<string>(Spell(option)) { HelpName = value, Description = description });

    public static void AddSwitch(this Command command, string option, string description) =>
        command.Add(new Option<bool>(Spell(option)) { Description = description, Arity = ArgumentArity.Zero });

    public static bool Switch(this ParseResult given, string option) => Value<bool>(given, option);

    public static string? Text(this ParseResult given, string option) => Value<string>(given, option);

    public static int? Whole(this ParseResult given, string option) => given.Text(option) is { } text
        ? int.TryParse(text, out int value) ? value : throw Unreadable(option, text, "a whole number, up to 2147483647") : null;

    public static double? Real(this ParseResult given, string option) => given.Text(option) is { } text ? Real(option, text) : null;

    public static Complex? Number(this ParseResult given, string option) => given.Text(option) is { } text ? Number(option, text) : null;

    public static double[]? Reals(this ParseResult given, string option) => given.Text(option)?.Split(',').Select(text => Real(option, text)).ToArray();

    public static Complex[]? Numbers(this ParseResult given, string option) => given.Text(option)?.Split(',').Select(text => Number(option, text)).ToArray();

    public static T? Choice<T>(this ParseResult given, string option)
        where T : struct, Enum => given.Text(option) is not { } text ? null
        : Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true)
        : throw Unreadable(option, text, $"one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}");

    public static FlagException Unreadable(string option, string text, string wanted) => new(Spell(option), $"'{text}' cannot be read; give {wanted}.");

    // The default if the flag is left out, or the command has none.
    private static T? Value<T>(ParseResult given, string option) =>
        given.CommandResult.Command.Options.OfType<Option<T>>().FirstOrDefault(flag => flag.Name == Spell(option)) is { } flag ? given.GetValue(flag) : default;

    private static double Real(string option, string text) => NumberText.Real(text) ?? throw Unreadable(option, text, "a finite real number, such as 0.5, 1/3 or pi/2");

    private static Complex Number(string option, string text) => NumberText.Complex(text) ?? throw Unreadable(option, text, "a finite number, such as 0.5 or 0.1-0.4i");
}

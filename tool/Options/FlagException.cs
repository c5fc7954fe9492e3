namespace BetheGen.Tool;

/// <summary>A refusal whose cause quotes the user's text, which is printed as it is.</summary>
internal sealed class FlagException(string flag, string cause) : Exception($"{flag}: {cause}");

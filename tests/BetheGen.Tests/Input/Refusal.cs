namespace BetheGen.Tests;

internal static class Refusal
{
    /// <summary>The call must throw exactly this type, with all of these words in its message.</summary>
    public static T Says<T>(Action call, params string[] words)
        where T : Exception
    {
        T error = Assert.Throws<T>(call);
        Assert.All(words, word => Assert.True(error.Message.Contains(word, StringComparison.Ordinal), $"\"{word}\" is not in: {error.Message}"));
        return error;
    }
}

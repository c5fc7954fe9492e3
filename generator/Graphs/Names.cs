namespace BetheGen.Generator.Graphs;

/// <summary>Hands out the names of a method's locals: a stem as it is the first time, and numbered after that.</summary>
internal sealed class Names
{
    private readonly Dictionary<string, int> counts = [];

    public string Unique(string stem)
    {
        counts[stem] = counts.TryGetValue(stem, out int count) ? count + 1 : 1;
        return count == 0 ? stem : $"{stem}{(char.IsDigit(stem[^1]) ? "_" : "")}{Literal.Of(count + 1)}";
    }
}

namespace BetheGen.Generator.Emit;

/// <summary>A signed sum of real values and of products of two, printed as a chain of fused multiply-adds.</summary>
internal sealed class RealSum
{
    private readonly List<(bool IsNegative, string Left, string? Right)> terms = [];

    /// <summary>Adds ±value; null stands for zero.</summary>
    public void Add(bool isNegative, string? value)
    {
        if (value is not null)
            terms.Add((isNegative, value, null));
    }

    public void AddProduct(bool isNegative, string? left, string? right)
    {
        if (left is not null && right is not null)
            terms.Add((isNegative, left, right));
    }

    /// <summary>The sum up to its first multiply-add, and each of those as a function of the sum so far.</summary>
    public (string Head, List<Func<string, string>> Steps) Print(Func<bool, string, string, string, string> multiplyAdd, OperationCount count)
    {
        (string? head, List<Func<string, string>> steps) = (null, []);
        foreach ((bool isNegative, string left, string? right) in terms.OrderBy(term => term.Right is not null).ThenBy(term => term.IsNegative))
        {
            string sign = isNegative ? "-" : "";
            if (head is null)
                (head, count.Multiplications) = (right is null ? sign + left : $"{sign}{left} * {right}", count.Multiplications + (right is null ? 0 : 1));
            else if (right is null)
                (head, count.Additions) = ($"{head} {(isNegative ? '-' : '+')} {left}", count.Additions + 1);
            else
                steps.Add(sum => multiplyAdd(isNegative, left, right, sum));
        }

        count.Fused += steps.Count;
        return (head ?? "default(V)", steps);
    }
}

/// <summary>The real operations written in a method.</summary>
internal sealed class OperationCount
{
    public int Additions { get; set; }

    public int Multiplications { get; set; }

    public int Fused { get; set; }

    public int Divisions { get; set; }
}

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

    public RealValue Print(Func<bool, string, string, string, string> multiplyAdd, OperationCount count)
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
        return new(head ?? "default(V)", steps);
    }
}

/// <summary>A real value up to its first multiply-add, and each of those as a function of the value so far.</summary>
internal sealed record RealValue(string Head, IReadOnlyList<Func<string, string>> Steps)
{
    /// <summary>The same as one expression.</summary>
    public RealValue Nested() => new(Steps.Aggregate(Head, (inner, step) => step(inner)), []);

    /// <summary>The statements that finish a local which starts as the head.</summary>
    public string[] StepsOn(string local) => [.. Steps.Select(step => $"{local} = {step(local)};")];
}

/// <summary>The real operations written in a method.</summary>
internal sealed class OperationCount
{
    public int Additions { get; set; }

    public int Multiplications { get; set; }

    public int Fused { get; set; }

    public int Divisions { get; set; }
}

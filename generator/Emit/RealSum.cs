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

    public string Print(Func<bool, string, string, string, string> multiplyAdd, OperationCount count)
    {
        string? sum = null;
        foreach ((bool isNegative, string left, string? right) in terms.OrderBy(term => term.Right is not null).ThenBy(term => term.IsNegative))
        {
            string sign = isNegative ? "-" : "";
            if (sum is null)
                (sum, count.Multiplications) = (right is null ? sign + left : $"{sign}{left} * {right}", count.Multiplications + (right is null ? 0 : 1));
            else if (right is null)
                (sum, count.Additions) = ($"{sum} {(isNegative ? '-' : '+')} {left}", count.Additions + 1);
            else
                (sum, count.Fused) = (multiplyAdd(isNegative, left, right, sum), count.Fused + 1);
        }

        return sum ?? "default(V)";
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

using System.Collections;
using System.Globalization;

namespace BetheGen;

/// <summary>A private copy of a list that compares by its items, so that records holding one are immutable and equal by value.</summary>
internal sealed class ValueList<T>(IEnumerable<T> source) : IReadOnlyList<T>
    where T : IEquatable<T>, IFormattable
{
    private readonly T[] items = [.. source];

    public int Count => items.Length;

    public T this[int index] => items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is ValueList<T> other && items.AsSpan().SequenceEqual(other.items);

    public override int GetHashCode() => items.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", items.Select(item => item.ToString(null, CultureInfo.InvariantCulture)))}]";
}

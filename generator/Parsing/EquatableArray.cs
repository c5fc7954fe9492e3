using System.Collections;

namespace BetheGen.Generator.Parsing;

/// <summary>An immutable list that is equal by value, so that the pipeline can tell when nothing has changed.</summary>
internal sealed class EquatableArray<T>(IEnumerable<T> values) : IReadOnlyList<T>, IEquatable<EquatableArray<T>>
{
    private readonly T[] items = [.. values];

    public int Count => items.Length;

    public T this[int index] => items[index];

    public bool Equals(EquatableArray<T>? other) => other is not null && items.SequenceEqual(other.items);

    public override bool Equals(object? obj) => Equals(obj as EquatableArray<T>);

    public override int GetHashCode() => items.Aggregate(0, (hash, item) => unchecked((31 * hash) + (item?.GetHashCode() ?? 0)));

    public IEnumerator<T> GetEnumerator() => items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

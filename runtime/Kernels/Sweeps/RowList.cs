using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>Basis states in the order of their magnons.</summary>
/// <param name="rows">The states.</param>
/// <param name="magnons">The magnons of every state of their group.</param>
internal readonly struct RowList(int[] rows, int[] magnons)
{
    private readonly int[] counts = [.. Enumerable.Range(0, magnons[rows[^1]] + 1).Select(most => rows.Count(row => magnons[row] <= most))];

    public int[] All { get; } = rows;

    /// <summary>Those with at most this many magnons.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> UpTo(int most) => most < 0 ? [] : most >= counts.Length ? All : All.AsSpan(0, counts[most]);
}

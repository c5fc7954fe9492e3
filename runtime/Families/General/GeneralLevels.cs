namespace BetheGen;

/// <summary>
/// The factors of the equations, laid out for <see cref="Kernels.PathKernels{T, TReal}.GeneralProducts"/>: two keys, four ends, the levels θ + (i − s) η,
/// which all sites of one spin share, and the constant. The ends and the constant belong to one more site, whose key is 0.
/// </summary>
internal sealed class GeneralLevels
{
    /// <summary>The place of the first level among the factors.</summary>
    public const int First = 6;

    /// <param name="tops">2s for each kind of site, rising.</param>
    public GeneralLevels(int[] tops)
    {
        int[] spins = [.. tops.Distinct()], none = [tops.Length, tops.Length + 1];
        (int Top, int Steps)[] levels =
            [.. spins.Select(top => (top, top)), .. spins.Select(top => (top, -top)), .. spins.SelectMany(top => Enumerable.Range(1, top - 1).Select(i => (top, (2 * i) - top)))];
        Steps = Array.ConvertAll(levels, level => level.Steps);
        Starts = [2, 4, First, First + spins.Length, First + (2 * spins.Length), First + levels.Length + 1];
        Ranges = [.. Enumerable.Repeat(none, First).Concat(levels.Select(level => (int[])[Array.IndexOf(tops, level.Top), Array.LastIndexOf(tops, level.Top) + 1])).Append(none).SelectMany(range => range)];
    }

    /// <summary>The shift of each level, in units of η/2.</summary>
    public int[] Steps { get; }

    public int[] Starts { get; }

    public int[] Ranges { get; }
}

namespace BetheGen;

/// <summary>The order of roots and of states. Values are rounded first, so that noise does not decide between equal parts.</summary>
internal static class StateOrder
{
    private const double Grid = 1e-10;

    public static Complex[] SortRoots(IEnumerable<Complex> roots, double scale) => [.. roots.OrderBy(root => Key(root, scale))];

    public static IEnumerable<BetheState> Sort(IEnumerable<BetheState> states, double scale) =>
        states.OrderBy(state => Key(state.Energy ?? 0, 1)).ThenBy(state => state.Roots, Comparer<IReadOnlyList<Complex>>.Create(
            (a, b) => a.Zip(b, (x, y) => Key(x, scale).CompareTo(Key(y, scale))).FirstOrDefault(order => order != 0)));

    /// <summary>Of u and −u, modulo iπ unless the model is rational, whether the canonical one is −u. It needs |Im u| ≤ π/2.</summary>
    public static bool IsMirrored(Complex u, double scale) => Key(u, scale).CompareTo((0, 0)) < 0;

    /// <summary>Whether Im u is −π/2, which the canonical form writes as π/2.</summary>
    public static bool IsOnLowerEdge(Complex u) => u.Imaginary < (-Math.PI / 2) + Grid;

    private static (double, double) Key(Complex value, double scale) =>
        (Math.Round(value.Real / (Grid * scale)), Math.Round(value.Imaginary / (Grid * scale)));
}

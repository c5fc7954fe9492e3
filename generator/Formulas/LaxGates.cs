using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// A chain's gates. A sweep holds the four entries of X = 𝒯(λ) applied to the state, for the sites passed so far: it starts at K⁻, and
/// each site takes X to L X L̃, or to L X on a ring. So the double row costs one pass over the sites.
/// </summary>
internal sealed class LaxGates(Model model, int sides)
{
    // A Lax operator mixes up at a level with down at the level before. With one of them missing, the other is a corner.
    private delegate (Expr? Up, Expr? Down) Block(int side, Subscript level, Expr? up, Expr? down);

    public static bool HasScaledGate(SiteSpin spin) => spin.IsAtMost(Budget.LaxTwiceSpin);

    /// <summary>Where the exact gate finds a diagonal entry; the hop into that level follows it.</summary>
    public static Subscript ExactIndex(int sides, int side, Subscript level) => (2 * sides * level) + (2 * side);

    /// <summary>Where the scaled gate finds the three weights of a block. Levels i and 2s + 1 − i share theirs.</summary>
    public static int ScaledIndex(int side, int level, int top) => 1 + (3 * ((side * top) + Math.Min(level, top + 1 - level) - 1));

    public IEnumerable<Graph> All() => [new SweepGeometry(model).Dispatch(Gates), .. model.GateSpins.Where(HasScaledGate).Select(Scaled), Exact()];

    private static IEnumerable<(string, string, int, string)> Gates(SiteSpin spin)
    {
        if (HasScaledGate(spin))
            yield return ("ScaledLax", $"ScaledLax{spin.Name}", 4, "");
        yield return ("Lax", "Lax", 4, $", top: {spin.Top}");
    }

    private Graph Exact()
    {
        var graph = new Graph($"private static void Lax({Signatures.GateParameters}, int stride, int top)",
            $"X → {Product} at a site of spin top/2, entry by entry [L-XXZ]. It serves when the entries differ too much in size to be added.", isCareful: false);
        SpanMemory weights = graph.Shared("weights");
        Subscript top = Subscript.Parameter("top");
        Sectors(graph, top, unroll: false, (side, level, up, down) =>
        {
            if (up is null || down is null)
                return (up is null ? null : Diagonal(0) * up, down is null ? null : Diagonal(0) * down);
            Expr hop = weights[ExactIndex(sides, side, level) + 1].Named("hop");
            return ((Diagonal(level) * up) + (hop * down), (Diagonal(top + 1 - level) * down) + (hop * up));

            Expr Diagonal(Subscript i) => weights[ExactIndex(sides, side, i)].Named("diagonal");
        });
        return graph;
    }

    private Graph Scaled(SiteSpin spin)
    {
        int top = spin.Top.Offset;
        var graph = new Graph($"private static void ScaledLax{spin.Name}({Signatures.GateParameters}, int stride)",
            $"X → {Product} at a site of {spin.Description} [L-XXZ], with each Lax operator divided by its corner entry.\n"
            + "A block [a, h; h, d] takes x, y to h(x + y) + (a − h)x, h(x + y) + (d − h)y; where a = d it scales x + y and x − y.", isCareful: false);
        SpanMemory weights = graph.Shared("weights", 1 + (3 * sides * top));
        Sectors(graph, top, unroll: true, (side, level, up, down) =>
        {
            if (up is null || down is null)
                return (up, down);
            int at = ScaledIndex(side, level.Offset, top), excess = (2 * level.Offset) - top - 1;
            Expr shared = (Weight(0) * (up + down).Named("sum")).Named("shared");
            if (excess != 0)
                return (shared + (Weight(excess < 0 ? 1 : 2) * up), shared + (Weight(excess < 0 ? 2 : 1) * down));
            Expr opposite = (Weight(1) * (up - down).Named("difference")).Named("opposite");
            return (shared + opposite, shared - opposite);

            Expr Weight(int i) => weights[at + i].Named(i == 0 ? "ofSum" : excess == 0 ? "ofDifference" : i == 1 ? "ofFirst" : "ofSecond");
        });
        return graph;
    }

    private string Product => sides == 1 ? "L X" : "L X L̃";

    // The gate conserves charge, so it falls apart into sectors: X₁₁ and X₂₂ at level n, X₁₂ at n + 1, X₂₁ at n − 1.
    private void Sectors(Graph graph, Subscript top, bool unroll, Block block) => SweepGeometry.ForEachRow(graph, 4, level =>
    {
        Sector(-1, hasDiagonal: false, has12: true, has21: false);
        Sector(0, hasDiagonal: true, has12: true, has21: false);
        graph.For("n", 1, top, unroll, n => Sector(n, hasDiagonal: true, has12: true, has21: true));
        Sector(top, hasDiagonal: true, has12: false, has21: true);
        Sector(top + 1, hasDiagonal: false, has12: false, has21: true);

        void Sector(Subscript n, bool hasDiagonal, bool has12, bool has21)
        {
            (bool Exists, Subscript Level, string Name)[] entries = [(hasDiagonal, n, "11"), (has12, n + 1, "12"), (has21, n - 1, "21"), (hasDiagonal, n, "22")];
            graph.Comment(string.Join(", ", entries.Where(entry => entry.Exists).Select(entry => $"X{entry.Name} at level {entry.Level}")) + ".");

            // An entry is read when its first block needs it and written after its last, which spares registers.
            (int Side, Subscript Level, int Up, int Down)[] blocks = [.. sides == 2 ? [(1, n + 1, 1, 0), (1, n, 3, 2)] : Array.Empty<(int, Subscript, int, int)>(), (0, n, 0, 2), (0, n + 1, 1, 3)];
            Expr?[] old = new Expr?[4], x = new Expr?[4];
            for (int at = 0; at < blocks.Length; at++)
            {
                (int side, Subscript blockLevel, int up, int down) = blocks[at];
                (x[up], x[down]) = block(side, blockLevel, Read(up), Read(down));
                foreach (int copy in new[] { up, down }.Where(copy => side == 0 && x[copy] != old[copy]))
                    level(entries[copy].Level)[copy] = x[copy]!.Named($"new{entries[copy].Name}");
            }

            Expr? Read(int copy) => x[copy] ??= old[copy] = entries[copy].Exists ? level(entries[copy].Level)[copy].Named($"x{entries[copy].Name}") : null;
        }
    });
}

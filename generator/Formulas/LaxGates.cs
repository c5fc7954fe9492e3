using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// A chain's gates. A sweep holds the four entries of X = 𝒯(λ) applied to the state, for the sites passed so far: it starts at K⁻, and
/// each site takes X to L X L̃, or to L X on a ring. So the double row costs one pass over the sites.
/// </summary>
internal sealed class LaxGates(Model model, int sides)
{
    // The entries of X, in the order of a sweep's copies.
    private const int X11 = 0, X12 = 1, X21 = 2, X22 = 3;

    private static readonly string[] EntryNames = ["11", "12", "21", "22"];

    // A Lax operator mixes up at a level with down at the level before. With one of them missing, the other is a corner.
    private delegate (Expr? Up, Expr? Down) Block(int side, Subscript level, Expr? up, Expr? down);

    public static bool HasScaledGate(SiteSpin spin) => spin.IsAtMost(Budget.ScaledTwiceSpin);

    /// <summary>Where the exact gate finds a diagonal entry; the hop into that level follows it.</summary>
    public static Subscript ExactIndex(int sides, int side, Subscript level) => (2 * sides * level) + (2 * side);

    /// <summary>Where the scaled gate finds the three weights of a block. Levels i and 2s + 1 − i share theirs.</summary>
    public static int ScaledIndex(int side, int level, int top) => 1 + (3 * ((side * top) + Math.Min(level, top + 1 - level) - 1));

    /// <summary>Where the stochastic gate finds the two weights of a block.</summary>
    public static Subscript StochasticIndex(int sides, int side, Subscript level) => (2 * sides * level) + (1 + (2 * (side - sides)));

    public IEnumerable<Graph> All() =>
    [
        new SweepGeometry(model).Dispatch(Gates),
        .. model.GateSpins.Select(StochasticSpin).Distinct().Select(Stochastic),
        .. model.GateSpins.Where(HasScaledGate).Select(Scaled),
        Exact(),
    ];

    // The larger spins share a gate with a loop.
    private static SiteSpin StochasticSpin(SiteSpin spin) => spin.IsAtMost(Budget.LaxTwiceSpin) ? spin : SiteSpin.Any;

    private static IEnumerable<(string, string, int, string)> Gates(SiteSpin spin)
    {
        string top = $", top: {spin.Top}";
        yield return ("StochasticLax", $"StochasticLax{StochasticSpin(spin).Name}", 4, StochasticSpin(spin).Top.IsConstant ? "" : top);
        if (HasScaledGate(spin))
            yield return ("ScaledLax", $"ScaledLax{spin.Name}", 4, "");
        yield return ("Lax", "Lax", 4, top);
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

    private Graph Stochastic(SiteSpin spin)
    {
        bool unroll = spin.Top.IsConstant;
        Subscript top = unroll ? spin.Top : Subscript.Parameter("top");
        var graph = new Graph($"private static void StochasticLax{spin.Name}({Signatures.GateParameters}, int stride{(unroll ? "" : ", int top")})",
            $"X → {Product} at a site of {(unroll ? spin.Description : "spin top/2")} [L-XXZ], in the gauge where each row of a Lax operator sums to 1.\n"
            + "A block [1 − a, a; b, 1 − b] takes x, y to x − a(x − y), y + b(x − y).", isCareful: false);
        SpanMemory weights = graph.Shared("weights", 1 + (2 * sides * top));
        Sectors(graph, top, unroll, (side, level, up, down) =>
        {
            if (up is null || down is null)
                return (up, down);
            Subscript at = StochasticIndex(sides, side, level);
            Expr difference = (up - down).Named("difference");
            return ((up - (weights[at].Named("upHop") * difference)).Named("up"), (down + (weights[at + 1].Named("downHop") * difference)).Named("down"));
        });
        return graph;
    }

    private string Product => sides == 1 ? "L X" : "L X L̃";

    // The gate conserves charge, so it falls apart into sectors: X₁₁ and X₂₂ at level n, X₁₂ at n + 1, X₂₁ at n − 1.
    private void Sectors(Graph graph, Subscript top, bool unroll, Block block) => SweepGeometry.ForEachRow(graph, 4, row =>
    {
        Sector(-1, X12);
        Sector(0, X11, X12, X22);
        graph.For("n", 1, top, unroll, n => Sector(n, X11, X12, X21, X22));
        Sector(top, X11, X21, X22);
        Sector(top + 1, X21);

        // An entry is read when its first block needs it and written after its last, which spares registers.
        void Sector(Subscript n, params int[] entries)
        {
            Subscript[] levels = [n, n + 1, n - 1, n];
            Expr?[] read = new Expr?[4], x = new Expr?[4];
            graph.Comment(string.Join(", ", entries.Select(entry => $"X{EntryNames[entry]} at level {levels[entry]}")) + ".");
            if (sides == 2)
            {
                Mix(side: 1, X12, X11);
                Mix(side: 1, X22, X21);
            }

            Mix(side: 0, X11, X21);
            Write(X11, X21);
            Mix(side: 0, X12, X22);
            Write(X12, X22);

            void Mix(int side, int up, int down) => (x[up], x[down]) = block(side, levels[up], Current(up), Current(down));

            Expr? Current(int entry) => entries.Contains(entry) ? x[entry] ??= read[entry] = row(levels[entry])[entry].Named($"x{EntryNames[entry]}") : null;

            void Write(params int[] finished)
            {
                foreach (int entry in finished.Where(entry => x[entry] != read[entry]))
                    row(levels[entry])[entry] = x[entry]!.Named($"new{EntryNames[entry]}");
            }
        }
    });
}

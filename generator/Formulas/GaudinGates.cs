using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// A Gaudin model's gates. With 𝓛 = [Z, U; W, −Z], each entry a sum over the sites, τ = 2Z² + UW + WU. A sweep holds the
/// state, Z, U and W applied to it for the sites passed so far, and the result, so τ costs one pass.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="isTriangular">Whether the entries have parts that change the number of magnons by another amount than in L.</param>
internal sealed class GaudinGates(Model model, bool isTriangular)
{
    public IEnumerable<Graph> All() =>
    [
        new SweepGeometry(model).Dispatch(spin => [("Lax", $"Transfer{spin.Name}", 5, Site(spin, "site")), ("Creation", $"Creation{spin.Name}", 2, Site(spin, "site"))]),
        .. model.GateSpins.SelectMany(spin => new[] { Transfer(spin), Creation(spin) }),
    ];

    // The gates of any spin look it up by the site.
    private static string Site(SiteSpin spin, string text) => spin.Top.IsConstant ? "" : $", {text}";

    private Graph Transfer(SiteSpin spin)
    {
        var graph = new Graph($"private void Transfer{spin.Name}({Signatures.GateParameters}, int stride{Site(spin, "int site")})",
            $"A site of {spin.Description} in τ(λ) = 2Z² + UW + WU [b-tau]. The copies are the state, Z, U, W and the result.\n"
            + "The result gains 2 Z_m (Z + Z′) + U_m (W + W′) + W_m (U + U′), where a prime includes this site.", isCareful: false);
        SpanMemory weights = graph.Shared("weights", 6);
        Expr zOfZ = weights[0].Named("zOfZ"), raiseOfZ = Triangular(graph, weights[1], "raiseOfZ"), lowerOfU = weights[2].Named("lowerOfU");
        Expr zOfU = Triangular(graph, weights[3], "zOfU"), raiseOfU = Triangular(graph, weights[4], "raiseOfU"), raiseOfW = weights[5].Named("raiseOfW");
        Levels(graph, spin, 5, at =>
        {
            Expr z = 2 * Advance(1, (zOfZ * at.Z) + (raiseOfZ * at.Raised), "z");
            Expr u = Advance(2, (lowerOfU * at.Lowered) + (zOfU * at.Z) + (raiseOfU * at.Raised), "u"), w = Advance(3, raiseOfW * at.Raised, "w");
            Add(at.Here, 4, at.Magnetisation * ((zOfZ * z) + (zOfU * w)));
            Add(at.Before, 4, at.LadderBefore * ((raiseOfZ * z) + (raiseOfU * w) + (raiseOfW * u)));
            Add(at.After, 4, at.LadderAfter * (lowerOfU * w));

            Expr Advance(int copy, Expr gain, string name)
            {
                Expr old = at.Here[copy].Named(name), now = (old + gain).Named(name);
                if (now != old)
                    at.Here[copy] = now;
                return (old + now).Named($"{name}Sum");
            }
        });
        return graph;
    }

    private Graph Creation(SiteSpin spin)
    {
        var graph = new Graph($"private void Creation{spin.Name}({Signatures.GateParameters}, int stride{Site(spin, "int site")})",
            $"A site of {spin.Description} in c_K(μ) [c-K]. The copies are the state and the result.", isCareful: false);
        SpanMemory weights = graph.Shared("weights", 3);
        Expr lower = weights[0].Named("lower"), z = Triangular(graph, weights[1], "z"), raise = Triangular(graph, weights[2], "raise");
        Levels(graph, spin, 2, at => Add(at.Here, 1, (lower * at.Lowered) + (z * at.Z) + (raise * at.Raised)));
        return graph;
    }

    private Expr Triangular(Graph graph, Expr weight, string name) => isTriangular ? weight.Named(name) : graph.Number(0);

    private static void Add(SpanMemory? level, int copy, Expr gain)
    {
        if (level is not null && !gain.Is(0))
            level[copy] = (level[copy].Named("before") + gain).Named("result");
    }

    private void Levels(Graph graph, SiteSpin spin, int copies, Action<Level> body) => SweepGeometry.ForEachRow(graph, copies, level =>
    {
        Subscript top = spin.Top;
        Visit(0);
        graph.For("i", 1, top, spin.IsAtMost(Budget.GaudinTwiceSpin), Visit);
        Visit(top);

        void Visit(Subscript i)
        {
            graph.Comment($"Level {i}.");
            body(new(level(i), i == 0 ? null : level(i - 1), i == top ? null : level(i + 1),
                Value("Magnetisation", "s − i", i, (top.Offset / 2.0) - i.Offset, $"{spin.TopText} / 2.0 - {spin.LevelText}"), Ladder(i), Ladder(i + 1)));
        }

        Expr Ladder(Subscript i) => i == 0 || i == top + 1 ? graph.Number(0)
            : Value("Ladder", "√(i (2s + 1 − i))", i, Math.Sqrt(i.Offset * (top.Offset + 1 - i.Offset)), $"Math.Sqrt({spin.LevelText} * ({spin.TopText} + 1 - {spin.LevelText}))");

        Expr Value(string name, string meaning, Subscript i, double known, string text) =>
            i.IsConstant && top.IsConstant ? graph.Number(known) : model.Constants.Real(graph, name + spin.Name, $"{meaning}, for {spin.Description}", text, spin.Entry(i));
    });

    // One level of a site, its neighbours, and the spin operators applied to the state, which is copy 0.
    private sealed record Level(SpanMemory Here, SpanMemory? Before, SpanMemory? After, Expr Magnetisation, Expr LadderBefore, Expr LadderAfter)
    {
        public Expr Z { get; } = Magnetisation * Here[0].Named("state");

        public Expr Lowered { get; } = Before is null ? LadderBefore : LadderBefore * Before[0].Named("state");

        public Expr Raised { get; } = After is null ? LadderAfter : LadderAfter * After[0].Named("state");
    }
}

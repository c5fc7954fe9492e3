using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// A Gaudin model's gates and their weights. With 𝓛 = [Z, U; W, −Z], each entry a sum over the sites, τ = 2Z² + UW + WU. A sweep holds the
/// state, Z, U and W applied to it for the sites passed so far, and the result, so τ costs one pass.
/// </summary>
internal sealed class GaudinGates(Model model, SweepGeometry geometry, GaudinFormulas formulas)
{
    private readonly bool isDiagonal = model.Shape.Boundary == BoundaryKind.Diagonal;

    public IEnumerable<Graph> All() =>
    [
        geometry.Dispatch(top => [("Lax", Name("Transfer", top), 5, ""), ("Creation", Name("Creation", top), 2, "")]),
        .. model.DistinctTwiceSpins.SelectMany(top => new[] { Transfer(top), Creation(top) }),
    ];

    public Graph LaxWeights()
    {
        var graph = new Graph(Signatures.GaudinWeights,
            "One site's part of 𝓛(λ) = L(λ) − K(λ) L(−λ) K(λ)⁻¹ [cal-L], from the points λ, λ − α_m and λ + α_m:\nthe weights of S³ and S⁺ in Z; of S⁻, S³ and S⁺ in U; and of S⁺ in W.", isCareful: true);
        Point[] points = Point.Parameters(model, graph, 3);
        (Point lambda, Point direct, Point mirror) = (points[0], points[1], points[2]);
        Expr plus = GaudinFormulas.XiPlus(lambda), minus = GaudinFormulas.XiMinus(lambda), tilt = Ratio(graph) * lambda.ShTwice(default);
        Expr near = direct.Sinh.Reciprocal().Named("direct"), far = mirror.Sinh.Reciprocal().Named("mirror"), coth = (mirror.Cosh * far).Named("coth");
        Write(graph, (direct.Cosh * near) + coth, tilt / plus * far, near + (plus / minus * far), -2 * (tilt / minus) * coth, -(tilt / plus * far * (tilt / minus)), near + (minus / plus * far));
        return graph;
    }

    public Graph CreationWeights()
    {
        var graph = new Graph(Signatures.CreationWeights,
            "One site's part of c_K(μ) [c-K], from the points μ and α_m: the weights of S⁻, S³ and S⁺; then ψ sh 2μ, of which c_K has 2K − 1.", isCareful: true);
        Point[] points = Point.Parameters(model, graph, 2);
        (Point mu, Point alpha) = (points[0], points[1]);
        Expr ratio = Ratio(graph), pole = (formulas.Scale(mu) / mu.Gap(default, alpha.Key)).Named("pole");

        // The constants of the paper's numerators cancel; with cosh 2μ = 1 + 2 sh²μ they keep their digits for small arguments.
        Expr excess = (2 * mu.Key[0]).Named("excess"), inverse = model.Constants.Complex(graph, "InverseExpXi", "e^−ξ", "p.Exp(-p.Left.Xi)");
        Expr damped = model.Constants.Complex(graph, "DampedSinhXi", "e^−ξ sh ξ", "p.Exp(-p.Left.Xi) * p.Sh(p.Left.Xi)");
        Write(graph,
            pole * GaudinFormulas.XiMinus(alpha),
            pole * ratio * (alpha.ShTwice(default) - (2 * damped) - excess),
            pole * ratio * ratio * inverse * (alpha.Sinh - (alpha.InverseExp * (damped + excess))),
            ratio * formulas.Scale(mu));
        return graph;
    }

    private static string Name(string gate, int top) => $"{gate}Spin{Steps.HalfInteger(top)}";

    private static void Write(Graph graph, params Expr[] values)
    {
        SpanMemory result = graph.Output("result", values.Length);
        for (int i = 0; i < values.Length; i++)
            result[i] = values[i];
    }

    private Expr Ratio(Graph graph) => isDiagonal ? graph.Number(0) : model.Constants.Complex(graph, "Ratio", "ψ/κ", "p.Left.Psi / p.Left.Kappa");

    private Graph Transfer(int top)
    {
        var graph = new Graph($"private void {Name("Transfer", top)}({Signatures.GateParameters}, int stride)",
            $"A site of spin {Model.SpinText(top)} in τ(λ) = 2Z² + UW + WU [b-tau]. The copies are the state, Z, U, W and the result.\n"
            + "The result gains 2 Z_m (Z + Z′) + U_m (W + W′) + W_m (U + U′), where a prime includes this site.", isCareful: false);
        SpanMemory weights = graph.Shared("weights", 6);
        Expr zOfZ = weights[0].Named("zOfZ"), raiseOfZ = Triangular(graph, weights[1], "raiseOfZ"), lowerOfU = weights[2].Named("lowerOfU");
        Expr zOfU = Triangular(graph, weights[3], "zOfU"), raiseOfU = Triangular(graph, weights[4], "raiseOfU"), raiseOfW = weights[5].Named("raiseOfW");
        Levels(graph, top, 5, at =>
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

    private Graph Creation(int top)
    {
        var graph = new Graph($"private void {Name("Creation", top)}({Signatures.GateParameters}, int stride)",
            $"A site of spin {Model.SpinText(top)} in c_K(μ) [c-K]. The copies are the state and the result.", isCareful: false);
        SpanMemory weights = graph.Shared("weights", 3);
        Expr lower = weights[0].Named("lower"), z = Triangular(graph, weights[1], "z"), raise = Triangular(graph, weights[2], "raise");
        Levels(graph, top, 2, at => Add(at.Here, 1, (lower * at.Lowered) + (z * at.Z) + (raise * at.Raised)));
        return graph;
    }

    private Expr Triangular(Graph graph, Expr weight, string name) => isDiagonal ? graph.Number(0) : weight.Named(name);

    private static void Add(SpanMemory? level, int copy, Expr gain)
    {
        if (level is not null && !gain.Is(0))
            level[copy] = (level[copy] + gain).Named("result");
    }

    private void Levels(Graph graph, int top, int copies, Action<Level> body) => SweepGeometry.ForEachRow(graph, copies, level =>
    {
        Visit(0);
        graph.For("i", 1, top, top <= Budget.GaudinTwiceSpin, Visit);
        Visit(top);

        void Visit(Subscript i)
        {
            graph.Comment($"Level {i}.");
            body(new(level(i), i == 0 ? null : level(i - 1), i == top ? null : level(i + 1),
                Value("Magnetisation", "s − i", i, (top / 2.0) - i.Offset, $"{Literal.Of(top / 2.0)} - i"), Ladder(i), Ladder(i + 1)));
        }

        Expr Ladder(Subscript i) => Value("Ladder", "√(i (2s + 1 − i))", i, Math.Sqrt(i.Offset * (top + 1 - i.Offset)), $"Math.Sqrt(i * ({Literal.Of(top + 1)} - i))");

        Expr Value(string name, string meaning, Subscript i, double known, string text) =>
            i.IsConstant ? graph.Number(known) : model.Constants.Real(graph, Name(name, top), $"{meaning}, for s = {Model.SpinText(top)}", text, new(top + 1, i));
    });

    // One level of a site, its neighbours, and the spin operators applied to the state, which is copy 0.
    private sealed record Level(SpanMemory Here, SpanMemory? Before, SpanMemory? After, Expr Magnetisation, Expr LadderBefore, Expr LadderAfter)
    {
        public Expr Z { get; } = Magnetisation * Here[0].Named("state");

        public Expr Lowered { get; } = Before is null ? LadderBefore : LadderBefore * Before[0].Named("state");

        public Expr Raised { get; } = After is null ? LadderAfter : LadderAfter * After[0].Named("state");
    }
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// The entries of the Gaudin and Slavnov matrices of a spin-1/2 chain, in the waves x = e^(ik), where they have one form for every Δ.
/// Two magnons scatter by s(x, y) = 1 + 2Δx + xy. The lanes hold the x, and a loop runs over the y, on an open chain with their images 1/y.
/// </summary>
internal sealed class WaveFormulas
{
    // Added to each s, so that one which is exactly zero can be divided out again.
    private const double Nudge = 1e-30;

    private const string Range = "int from, int to, in WaveLanes<{Real}> own, ReadOnlySpan<{Shared}> others, in WaveScattering s", Column = "Span<{Item}> column, int stride";

    private readonly Graph graph;
    private readonly Expr x;
    private readonly int images;

    private WaveFormulas(string name, string parameters, string summary, int images)
    {
        graph = new($"public override void {(images == 1 ? "Ring" : "Open")}{name}({Range}, {parameters})", summary, isCareful: false);
        (this.images, x) = (images, graph.Argument("own.Wave").Named("x"));
    }

    public static IEnumerable<Graph> All() => Enumerable.Range(1, 2).SelectMany(images => new[] { Gaudin(images), Products(images), Slavnov(images) });

    private static Graph Gaudin(int images) => new WaveFormulas("Gaudin", $"{Column}, Span<{{Item}}> totals",
        "Multiplies the totals by Π s(y, x) and Π s(x, y), and adds the derivative by ln x of the logarithm of their ratio. The column gets those by each ln y.\n"
        + "A root's own factors are left out, and so are its links to the roots before and after it in a string.", images).Gaudin();

    private static Graph Products(int images) => new WaveFormulas("Products", "Span<{Item}> totals", "Multiplies the totals by Π s(y, x) and Π s(x, y).", images).Products();

    private static Graph Slavnov(int images) => new WaveFormulas("Slavnov", $"ReadOnlySpan<{{Item}}> terms, {Column}",
        "(first/s(y, x) − second/s(x, y)) / (x − y), for the two terms of the Bethe equation at x.", images).Slavnov();

    private Graph Gaudin()
    {
        SpanMemory totals = graph.Output("totals"), column = graph.Output("column");
        totals.Fill(OverOthers([totals[0], totals[1], totals[2]], (j, sums) =>
        {
            Expr byOther = graph.Number(0), fromOwn = From("Index", j);
            for (int image = 0; image < images; image++)
            {
                Expr y = Other(j, image);
                Derivative byOwn = new("ByOwn", (x, x)), byY = new("ByOther", (y, y));
                (Expr first, Expr second) = (Scattering(y, x, "first"), Scattering(x, y, "second"));
                (Expr keepsFirst, Expr keepsSecond) = image == 0 ? ((fromOwn * From("Before", j)).Named("keepsFirst"), (fromOwn * From("After", j)).Named("keepsSecond")) : (fromOwn, fromOwn);
                (Expr overFirst, Expr overSecond) = (Kept(keepsFirst, 0, first.Reciprocal(), "overFirst"), Kept(keepsSecond, 0, second.Reciprocal(), "overSecond"));
                byOther = (image == 0 ? LogSlope(byY) : byOther - LogSlope(byY)).Named("byOther");
                sums = [(sums[0] * Kept(keepsFirst, 1, first, "firstFactor")).Named("firstTerm"), (sums[1] * Kept(keepsSecond, 1, second, "secondFactor")).Named("secondTerm"), (sums[2] + LogSlope(byOwn)).Named("slope")];

                Expr LogSlope(Derivative by) => (by.Of(first) * overFirst) - (by.Of(second) * overSecond);
            }

            column[j * Subscript.Parameter("stride")] = byOther;
            return sums;
        }));
        return graph;

        Expr Kept(Expr keeps, double otherwise, Expr value, string name) => Expr.IfZero(keeps, graph.Number(otherwise), value).Named(name);

        Expr From(string root, Subscript j) =>
            (graph.Load(Op.Load, $"own.{root}", 0, isReal: true) - graph.Load(Op.Broadcast, $"{j}", j.Depth, isReal: true).Named("place")).Named($"from{root}");
    }

    private Graph Products()
    {
        SpanMemory totals = graph.Output("totals");
        totals.Fill(OverOthers([totals[0], totals[1]], (j, terms) =>
            [(terms[0] * OverImages(j, y => Scattering(y, x, "first"))).Named("firstTerm"), (terms[1] * OverImages(j, y => Scattering(x, y, "second"))).Named("secondTerm")]));
        return graph;
    }

    private Graph Slavnov()
    {
        SpanMemory terms = graph.Input("terms"), column = graph.Output("column");
        OverOthers([], (j, none) =>
        {
            (Expr first, Expr second) = (OverImages(j, y => Scattering(y, x, "first")), OverImages(j, y => Scattering(x, y, "second")));
            column[j * Subscript.Parameter("stride")] = (((terms[0] * second) - (terms[1] * first)) / (first * second * OverImages(j, y => x - y))).Named("entry");
            return none;
        });
        return graph;
    }

    private Expr[] OverOthers(Expr[] seeds, Func<Subscript, Expr[], Expr[]> body) => graph.Fold("j", Subscript.Parameter("from"), Subscript.Parameter("to"), unroll: false, seeds, body);

    private Expr OverImages(Subscript j, Func<Expr, Expr> factor) => Enumerable.Range(0, images).Select(image => factor(Other(j, image))).Aggregate((a, b) => a * b);

    private Expr Other(Subscript j, int image) => graph.Shared("others")[(2 * j) + image].Named(image == 0 ? "y" : "mirror");

    // What holds only x is computed before the loop.
    private Expr Scattering(Expr a, Expr b, string name)
    {
        Expr constant = Coefficient("Constant"), linear = Coefficient("Linear"), rate = (Coefficient("Bilinear") * x).Named("secondRate");
        Expr exact = a == x ? (constant + (linear * x)).Named("secondAtZero") + (rate * b) : constant + ((linear + rate).Named("firstRate") * a);
        return (exact.Named($"{name}Exact") + graph.Number(Nudge)).Named(name);
    }

    private Expr Coefficient(string name) => graph.Load(Op.Broadcast, $"s.{name}", 0, isReal: true).Named(ConstantPool.LocalName(name));
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// The phases of the Bethe–Takahashi equations, whose unknowns are the real centres of strings. Each is a sum of terms θ(d) = 2 arctan(κ S/C),
/// where S and C are sh d and ch d for |Δ| &lt; 1, d and 1 at Δ = 1, and sin d and cos d above it. There θ winds with d, g times.
/// </summary>
internal static class PhaseFormulas
{
    public static IEnumerable<Graph> All() => [Phases(images: 1), Phases(images: 2)];

    private static Graph Phases(int images)
    {
        var graph = new Graph($"public override void {(images == 1 ? "Ring" : "Open")}Phases(in Centre<{{Real}}> own, ReadOnlySpan<Centre<double>> others, double curvature, "
            + "ReadOnlySpan<PhaseTerm<{Real}>> terms, Span<{Real}> column, int stride, ref {Real} phase, ref {Real} slope)",
            $"Adds Σ θ(x − x′){(images == 1 ? "" : " + θ(x + x′)")} over the others to the phase, and its derivative by x to the slope. The column gets those by each x′.", isCareful: false);
        Expr[] totals = graph.Fold("j", 0, Subscript.Parameter("others.Length"), unroll: false, [Own("phase"), Own("slope")], (j, sums) =>
        {
            Expr byOther = graph.Number(0);
            for (int sign = -1; sign < 2 * images - 2; sign += 2)
            {
                Expr[] pair = Pair(j, sign, sums[0]);
                (sums, byOther) = ([pair[0], (sums[1] + pair[1]).Named("slopes")], sign < 0 ? -pair[1] : byOther + pair[1]);
            }

            graph.Store($"column[{j} * stride]", byOther, isReal: true);
            return sums;
        }, reals: 2);
        graph.Store("phase", totals[0], isReal: true);
        graph.Store("slope", totals[1], isReal: true);
        return graph;

        Expr[] Pair(Subscript j, int sign, Expr before)
        {
            (Expr place, Expr sine, Expr cosine) = (Own("own.Place"), Own("own.Sine"), Own("own.Cosine"));
            Expr curvature = graph.Load(Op.Broadcast, "curvature", 0, isReal: true), distance = Signed(place, Other("Place")).Named("distance");
            Expr s = Signed(sine * Other("Cosine"), cosine * Other("Sine")).Named("sine"), c = Signed(cosine * Other("Cosine"), (curvature * sine).Named("curved") * Other("Sine")).Named("cosine");
            (Expr mixed, Expr s2, Expr c2) = ((s * c).Named("mixed"), (s * s).Named("sineSquare"), (c * c).Named("cosineSquare"));
            return graph.Fold("t", 0, Subscript.Parameter("terms.Length"), unroll: false, [before, graph.Number(0)], (t, sums) =>
            {
                (Expr kappa, Expr winding, Expr weight) = (Term("Kappa"), Term("Winding"), Term("Weight"));
                Expr angle = graph.Angle((kappa - winding) * mixed, c2 + (winding * kappa * s2)).Named("angle");
                return [(sums[0] + (weight * (angle + (winding * distance)))).Named("phases"), (sums[1] + (weight * kappa / (c2 + (kappa * kappa * s2)))).Named("pairSlope")];

                Expr Term(string field) => graph.Input("terms").Field(t, field, ConstantPool.LocalName(field), isReal: true);
            }, reals: 2);

            Expr Other(string field) => graph.Shared("others").Field(j, field, $"other{field}", isReal: true);

            Expr Signed(Expr a, Expr b) => sign < 0 ? a - b : a + b;
        }

        Expr Own(string place) => graph.Load(Op.Load, place, 0, isReal: true);
    }
}

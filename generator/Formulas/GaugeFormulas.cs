using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// The stochastic gauge: factors on the levels of the sites and on the entries of X, in which each row of a Lax operator sums to its corner.
/// That is sh(x + ηs) = e^(±iη) sh(x + ηs − iη) + e^∓(x + ηs − iη) sh iη, and leaves two weights in a block.
/// Only the stock has these kernels; the gates of every class take their weights.
/// </summary>
internal sealed class GaugeFormulas(Model model, int sides)
{
    private readonly SiteSpin spin = SiteSpin.Any;

    public IEnumerable<Graph> All() => [Weights(), SiteGauge(), CopyGauge()];

    private Graph Weights()
    {
        var graph = new Graph(Signatures.StochasticWeights,
            "The factor that a site's stochastic gate leaves out, and the two hops of each of its blocks over the corner:\n"
            + "e^−(x + ηs − iη) sh iη and e^(x + ηs − jη) sh jη, for level i and j = 2s + 1 − i."
            + (sides == 1 ? "" : " L̃ has −η, and the opposite exponents."), isCareful: true);
        Point[] points = LaxWeightFormulas.Points(model, graph, sides);
        SpanMemory result = graph.Output("result");
        Expr leftOut = graph.Number(1);
        for (int side = 0; side < sides; side++)
        {
            Point x = points[side];
            Expr corner = LaxWeightFormulas.Entry(x, spin, side == 0 ? 0 : spin.Top), inverse = corner.Reciprocal();
            (Expr ofUp, Expr ofDown) = side == 0 ? (x.InverseExp * inverse, x.Exp * inverse) : (-(x.Exp * inverse), -(x.InverseExp * inverse));
            (ofUp, ofDown, leftOut) = (ofUp.Named("ofUp"), ofDown.Named("ofDown"), leftOut * (corner / x.Sinh));
            graph.For("i", 1, spin.Top + 1, unroll: false, i =>
            {
                Subscript at = LaxGates.StochasticIndex(sides, side, i);
                (result[at], result[at + 1]) = (ofUp * Hop("UpHop", "", i), ofDown * Hop("DownHop", "-", spin.Top + 1 - i));
            });
        }

        result[0] = leftOut;
        return graph;

        Expr Hop(string name, string sign, Subscript level) => model.Constants.Complex(graph, name, $"e^({sign}η(i − s)) sh iη",
            $"p.Exp({sign}({spin.LevelText} - {spin.TopText} / 2.0) * p.Eta) * p.Sh({spin.LevelText} * p.Eta)", spin.Entry(level));
    }

    private Graph SiteGauge()
    {
        var graph = new Graph(Signatures.SiteGauge,
            "The factor of each level of a site, into the gauge before its gate and out of it after, from the point v = α_m + η/2.\n"
            + "From level i − 1 to i, the input of L gains the drift times e^(ηs − v) hop/sh iη. The drift then gains e^(2ηs).", isCareful: true);
        var v = Point.Parameter(model, graph);
        SpanMemory drift = graph.Output("drift"), before = graph.Output("before"), after = graph.Output("after");
        Expr q = v.Power(Steps.Of(1)), spinPower = model.Constants.Complex(graph, "SpinPower", "e^(ηs)", $"p.Exp({spin.TopText} / 2.0 * p.Eta)", spin.Entry(0));
        Expr common = (drift[0] * spinPower * v.InverseExp).Named("common");
        before[0] = after[0] = graph.Number(1);
        graph.For("i", 1, spin.Top + 1, unroll: false, i =>
        {
            Expr sinh = model.Constants.Complex(graph, "SinhOfLevel", "sh iη", $"p.Sh({spin.LevelText} * p.Eta)", spin.Entry(i));
            Expr gain = (common * LaxWeightFormulas.Hop(model, graph, spin, i) / sinh).Named("gain");
            before[i] = before[i - 1] / (sides == 1 ? gain : gain * q);
            after[i] = after[i - 1] * (gain / q);
        });
        drift[0] *= spinPower * spinPower;
        return graph;
    }

    private Graph CopyGauge()
    {
        var graph = new Graph(Signatures.CopyGauge,
            "The factors that take the four entries of X out of the gauge. The second row has the drift times e^−u"
            + (sides == 1 ? "." : ", and the first column the drift times −e^(u + η)."), isCareful: true);
        var u = Point.Parameter(model, graph);
        Expr drift = graph.Input("drift")[0], one = graph.Number(1);
        Expr row = (drift * u.InverseExp).Named("row"), column = sides == 1 ? one : (-(drift * u.Exp * u.Power(Steps.Of(1)))).Named("column");
        graph.Output("result").Fill(column, one, row * column, row);
        return graph;
    }
}

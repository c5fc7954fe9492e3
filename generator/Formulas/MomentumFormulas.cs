using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>
/// The factors of a spin-1/2 chain's Bethe equations in the momenta k, counted from the bottom of the band, with their derivatives.
/// A magnon's wave is x = e^(ik), and its depth e = cos k + Δ is given apart, since the sum can cancel.
/// </summary>
internal static class MomentumFormulas
{
    /// <summary>The kernels for real momenta.</summary>
    public static IEnumerable<Graph> Real() => [End(), OpenPair(), RingPair()];

    /// <summary>The kernels for roots that may be complex.</summary>
    public static IEnumerable<Graph> Complex() => [OpenPair(), BoundPair(), WavePair()];

    private static Graph End() => Kernel("End", "arg(e^(ik) − a), for an end that binds at the level a. The offset is cos k − a.", "sin cos offset", "phase byMomentum byLevel", (graph, input) =>
    {
        (Expr sin, Expr cos, Expr offset) = (input[0], input[1], input[2]);
        Expr inverse = graph.Call("double.Hypot", sin, offset).Reciprocal().Named("inverseSize");
        Derivative byMomentum = new("ByMomentum", (sin, cos), (offset, -sin)), byLevel = new("ByLevel", (offset, graph.Number(-1)));
        return [graph.Call("Math.Atan2", sin, offset), Turn(offset, sin, byMomentum) * inverse * inverse, Turn(offset, sin, byLevel) * inverse * inverse];
    });

    private static Graph OpenPair() => Kernel("OpenPair", "e + e′ + 2Δ e′ e^(ik) as x + iy, and the derivatives of its argument Θ, the phase of two magnons on an open chain.",
        "sin cos depth other delta", "x y byMomentum byOther byDelta", (graph, input) =>
    {
        (Expr sin, Expr cos, Expr depth, Expr other, Expr delta, Expr one) = (input[0], input[1], input[2], input[3], input[4], graph.Number(1));
        Expr x = Scattering(depth, other, delta, cos).Named("along"), y = (other * (2 * delta * sin)).Named("across");
        return [x, y, .. ArgumentSlopes(x, y, new("ByMomentum", (sin, cos), (cos, -sin), (depth, -sin)), new("ByOther", (other, one)), new("ByDelta", (depth, one), (other, one), (delta, one)))];
    });

    private static Graph BoundPair() => Kernel("BoundPair", "e + e′ + 2Δ e′/x, the factor of a real momentum in the equation of a bound root x, and the derivatives of its logarithm.",
        "x inverseX depth other delta", "factor byLogarithm byOther byDelta", (graph, input) =>
    {
        (Expr x, Expr inverse, Expr depth, Expr other, Expr delta, Expr one) = (input[0], input[1], input[2], input[3], input[4], graph.Number(1));
        Expr factor = Scattering(depth, other, delta, inverse).Named("sum");
        Derivative[] variables = [new("ByLogarithm", (inverse, -inverse), (depth, 0.5 * (x - inverse))), new("ByOther", (other, one)), new("ByDelta", (depth, one), (other, one), (delta, one))];
        return [factor, .. variables.Select(by => by.Of(factor) / factor)];
    });

    private static Graph RingPair() => Kernel("RingPair",
        "cos((k + k′)/2) + Δ e^(i(k − k′)/2) as x + iy, and the derivatives of its argument by k/2, k′/2 and Δ. Twice that is θ, the phase of two magnons on a ring.\n"
        + "The sines and cosines are those of k/2 and k′/2.",
        "sin cos otherSin otherCos delta", "x y byMomentum byOther byDelta", (graph, input) =>
    {
        (Expr sin, Expr cos, Expr otherSin, Expr otherCos, Expr delta, Expr one) = (input[0], input[1], input[2], input[3], input[4], graph.Number(1));
        Expr x = (((one + delta) * cos * otherCos) - ((one - delta) * sin * otherSin)).Named("along"), y = (delta * ((sin * otherCos) - (cos * otherSin))).Named("across");
        return [x, y, .. ArgumentSlopes(x, y, new("ByHalf", (sin, cos), (cos, -sin)), new("ByOtherHalf", (otherSin, otherCos), (otherCos, -otherSin)), new("ByDelta", (delta, one)))];
    });

    private static Graph WavePair() => Kernel("WavePair",
        "−s(x′, x)/s(x, x′) with s(x, x′) = 1 + 2Δx + xx′, the ratio of two magnons on a ring, and the derivatives of its logarithm by x, x′ and Δ.\n"
        + "Each x is given as its offset from an edge with s(edge, edge) = 0, where the rapidity is infinite.",
        "offset otherOffset edge inverseEdge", "ratio byWave byOther byDelta", (graph, input) =>
    {
        (Expr offset, Expr otherOffset, Expr edge, Expr inverseEdge, Expr one) = (input[0], input[1], input[2], input[3], graph.Number(1));
        Expr wave = (offset + edge).Named("wave"), other = (otherOffset + edge).Named("other");
        Expr forward = ((wave * otherOffset) - (inverseEdge * offset)).Named("forward"), backward = ((other * offset) - (inverseEdge * otherOffset)).Named("backward");
        Derivative[] variables = [new("ByWave", (offset, one)), new("ByOther", (otherOffset, one)), new("ByDelta", (forward, 2 * wave), (backward, 2 * other))];
        return [-backward / forward, .. variables.Select(by => (by.Of(backward) / backward) - (by.Of(forward) / forward))];
    });

    private static Expr Scattering(Expr depth, Expr other, Expr delta, Expr wave) => depth + (other * (depth.Graph.Number(1) + (2 * delta * wave)));

    // (x² + y²) d arg(x + iy).
    private static Expr Turn(Expr x, Expr y, Derivative by) => (x * by.Of(y)) - (y * by.Of(x));

    private static IEnumerable<Expr> ArgumentSlopes(Expr x, Expr y, params Derivative[] variables) => variables.Select(by => Turn(x, y, by) / ((x * x) + (y * y)));

    private static Graph Kernel(string name, string summary, string inputs, string outputs, Func<Graph, Expr[], Expr[]> formula)
    {
        string[] from = inputs.Split(' '), to = outputs.Split(' ');
        var graph = new Graph($"public static void {name}({string.Join(", ", from.Select(input => $"{{Item}} {input}").Concat(to.Select(output => $"out {{Item}} {output}")))})", summary, isCareful: true);
        foreach ((string place, Expr value) in to.Zip(formula(graph, [.. from.Select(graph.Argument)]), (place, value) => (place, value)))
            graph.Store(place, value);
        return graph;
    }
}

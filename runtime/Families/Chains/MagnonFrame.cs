using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Rewrites waves as the roots of a <see cref="ChainLeg"/> at one of its times: e^v = (1 + xq)/(x + q) with q = e^η, or v = (x − 1)/2(x + 1).</summary>
internal sealed class MagnonFrame
{
    private readonly double time;
    private readonly bool rational, ring;
    private readonly PlainComplex q, pairScale;
    private readonly PlainComplex[] endScales;

    public MagnonFrame(ChainLeg leg, double time)
    {
        (this.time, rational, ring) = (time, leg.IsRational, leg.IsRing);
        q = rational ? 1 : (leg.Eta<PlainComplex>(time).Value * 0.5).Exp();
        pairScale = rational ? 1 : q * ((q * q) - 1);
        endScales = ParameterValues.Table(ChainLeg.Ends, end => leg.Anchor<PlainComplex>(end, 1, time).Value is var a && rational ? a + 0.5 : (a.Exp() * q) - 1);
    }

    /// <summary>The place of a chart's coordinates, which it must have placed. A link stays one if its factor is small among the roots too.</summary>
    public Waypoint Place(MagnonChart<PlainComplex> chart, PlainComplex[] coordinates)
    {
        (var links, var roots) = (new Link[coordinates.Length], new DoubleDouble[coordinates.Length]);
        for (int i = 0; i < links.Length; i++)
        {
            Link link = chart.Forest.Links[i];
            PlainComplex wave = chart.Wave(i, link.Sign);
            PlainComplex log = link.IsFree ? default : chart.LogFactor(i, coordinates, link.IsPair
                ? pairScale * ((1 + (wave * q)) * (1 + (chart.Wave(link.Other, link.OtherSign) * q))).Reciprocal() : endScales[link.Other] * (wave + q).Reciprocal());
            if (log.ToComplex().Real < -1)
                links[i] = link.IsPair ? new(link.Other, (sbyte)-link.Sign, (sbyte)-link.OtherSign) : link;
            roots[i] = (!links[i].IsFree ? log : rational ? Value(chart.Wave(i, 1)) : Value(chart.Wave(i, 1)).Log()).ToDoubleDouble();
        }

        return new(time, new(links), roots);
    }

    /// <summary>The same as a solution, with the labels of a <see cref="ChainChart{T}"/>, if each log x is off by at most an error.</summary>
    public Solution Solution(MagnonChart<PlainComplex> chart, PlainComplex[] coordinates, double error, double sensitivity)
    {
        (var labels, double[] errors) = (new DoubleDouble[2 * coordinates.Length], new double[2 * coordinates.Length]);
        for (int i = 0; i < coordinates.Length; i++)
        {
            PlainComplex wave = chart.Wave(i, 1), value = Value(wave);
            (labels[2 * i], labels[(2 * i) + 1]) = (value.ToDoubleDouble(), (Value(chart.Wave(i, -1)) * (ring ? ChainChart<PlainComplex>.MirrorLabel : 1)).ToDoubleDouble());
            double gain = (pairScale * wave * (q * (1 + (wave * q)) * (wave + q)).Reciprocal()).Size;
            errors[2 * i] = errors[(2 * i) + 1] = error * Math.Max(1, rational ? gain / Math.Max(1, value.Size) : gain);
        }

        return new(Place(chart, coordinates), labels, errors, sensitivity) { IsPlain = true };
    }

    private PlainComplex Value(PlainComplex wave) => (rational ? (wave - 1) * 0.5 : 1 + (wave * q)) * (wave + q).Reciprocal();
}

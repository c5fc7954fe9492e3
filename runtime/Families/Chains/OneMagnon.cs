namespace BetheGen;

/// <summary>The plane waves of one magnon on a homogeneous chain. With r = sh ½(a + v)/sh ½(a − v) for a site's anchor a, a ring has (−r)^N = w.</summary>
internal static class OneMagnon
{
    /// <summary>The N roots, and the lengths that they belong to: those given, but with each end one more anchor a, so that r^(2N + 2) = 1.</summary>
    public static (ChainLengths Lengths, Waypoint[] Starts) Starts(ChainFamily chain, ChainLengths lengths)
    {
        (int sites, DoubleDouble anchor) = (chain.Shape.Sites, lengths.Eta * chain.Shape.Spins[0]);
        Complex a = chain.Plane.Value(anchor).ToComplex();
        lengths = lengths with { Left = anchor, Right = anchor };
        var walker = new PathWalker<PlainComplex>(new ChainLeg(chain, lengths, lengths).Chart<PlainComplex>(), 53, default);
        return (lengths, [.. Enumerable.Range(1, sites)
            .Select(n => chain.HasMirror ? Complex.FromPolarCoordinates(1, Math.PI * n / (sites + 1)) : -Complex.Exp((lengths.LogTwist.ToComplex() + new Complex(0, Math.Tau * n)) / sites))
            .Select(r => walker.Chart(1, [DoubleDouble.From(chain.Plane.IsRational ? a * (r - 1) / (r + 1) : Complex.Log(((r * a) + 1) / (a + r)))]))]);
    }
}

namespace BetheGen;

/// <summary>
/// Where bound roots lie. An end with a &gt; 1 binds a magnon at x = a, and for Δ &lt; −1/2 that magnon can bind the next,
/// at −2Δ − 1/x, and so on. The lowest state fills these levels of both ends from the deepest.
/// </summary>
internal static class BoundaryStrings
{
    /// <summary>A root is deep when its deviation is at most this, in units of the scale on which its equation changes.</summary>
    private const double Deep = 0.02;

    /// <summary>The levels that the lowest state fills below the band, deepest first. One that just fails to bind counts too, since its k may be 0.</summary>
    public static AnchoredNumber[] Levels(RealOpenChain chain) =>
        [.. Ladder(chain, chain.LeftLevel).Concat(Ladder(chain, chain.RightLevel)).Where(level => level >= 1 - (1e-3 / DiluteLength(chain)))
            .OrderDescending().Take(chain.Magnons).Select(level => new AnchoredNumber(level))];

    /// <summary>A length at which the magnons are much further apart than their scattering length.</summary>
    public static double DiluteLength(RealOpenChain chain) => Math.Max(chain.Sites, 30 * chain.Magnons / Math.Min(1 + chain.Delta, 1));

    /// <summary>Whether a root is so close to its level that no other solution is near.</summary>
    public static bool IsDeep(RealOpenChain chain, AnchoredNumber root) =>
        root.Deviation.Value.Magnitude < Deep * Math.Min(Math.Abs(root.Level) / chain.Length, Math.Min(Math.Abs(root.Level) - 1, 2 * chain.Depth(root.Level).Magnitude));

    /// <summary>
    /// For each root, the change of cos k over which its equation changes, and its twin or −1. The change is the spacing of the
    /// equation's solutions, or less within a cluster. Twins are nearest to each other, and so close that they may be about to meet.
    /// </summary>
    public static (double Scale, int Twin)[] Neighbourhoods(RealOpenChain chain, AnchoredNumber[] bound)
    {
        Complex[] points = [.. bound.Select(root => root.Value)], depths = [.. points.Select(chain.Depth)];
        var found = new (double Scale, int Nearest, double Distance)[bound.Length];
        foreach ((int i, Complex x) in points.Index())
        {
            (int nearest, double distance) = (-1, double.PositiveInfinity);
            for (int j = 0; j < depths.Length; j++)
            {
                if (j != i && (depths[i] - depths[j]).Magnitude is double apart && apart < distance)
                    (nearest, distance) = (j, apart);
            }

            double width = (x - (1 / x)).Magnitude, link = depths[i].Magnitude * (width + (2 * depths[i].Magnitude));
            found[i] = (Math.Min((width + (4 / chain.Sites)) / chain.Sites, link + distance), nearest, distance);
        }

        return [.. found.Select((own, i) => (own.Scale,
            own.Nearest >= 0 && found[own.Nearest].Nearest == i && own.Distance < 0.5 * Math.Min(own.Scale, found[own.Nearest].Scale) ? own.Nearest : -1))];
    }

    /// <summary>
    /// Where a deep root's own equation puts it, given the others. Near its own zero z of f and the nearest other zero z′,
    /// the equation is (x − z)(x − z′) = R, with R small and nearly constant.
    /// </summary>
    public static AnchoredNumber Seat(OpenBand band, AnchoredNumber[] bound, int i)
    {
        RealOpenChain chain = band.Chain;
        AnchoredNumber x = bound[i];
        AnchoredNumber[] zeros = [.. bound.Where((_, j) => j != i).Select(root => root.Next(chain.Delta))
            .Prepend(new(chain.LeftLevel)).Prepend(new(chain.RightLevel)).OrderBy(zero => Math.Abs(zero.Level - x.Level)).Take(2)];
        (ScaledComplex outer, ScaledComplex inner) = BoundRow.Terms(band, bound, i, x);
        ScaledComplex product = inner / outer * BoundRow.NotZero(x - zeros[0]) * BoundRow.NotZero(x - zeros[1]);

        // The higher level takes the higher solution. The branch cut is kept off the real axis, near which the discriminant lies.
        bool isUpper = x.Level > zeros[1].Level || (x.Level == zeros[1].Level && (i == 0 || bound[i - 1].Level != x.Level));
        ScaledComplex half = (zeros[0] - zeros[1]) / 2, discriminant = (half * half) + product;
        ScaledComplex root = (Math.Abs(discriminant.Log.Imaginary) < Math.PI / 2 ? discriminant.Sqrt() : (-discriminant).Sqrt() * Complex.ImaginaryOne) * (isUpper ? 1 : -1);
        ScaledComplex link = (root + half).LogSize > (root - half).LogSize + 1 ? product / (root + half) : root - half;
        return new(x.Level, zeros[0].Deviation + link);
    }

    /// <summary>
    /// A first guess at a root whose level is near the band. In a dilute chain the magnons avoid each other like free fermions,
    /// so with x ≈ e^(s/N) and a ≈ e^(β/N) it solves (s² + ββ′) sh s / s = (β + β′) ch s, for the levels next to the band.
    /// </summary>
    public static AnchoredNumber GuessShallow(RealOpenChain chain, AnchoredNumber[] bound, int i)
    {
        double[] nearest = [.. new[] { chain.LeftLevel, chain.RightLevel }.Select(end => Ladder(chain, end).Select(Beta).MinBy(Math.Abs))];
        double high = nearest.Max(), low = nearest.Min(), floor = -Math.PI * Math.PI;
        bool isFirst = Beta(bound[i].Level) == high && (i == 0 || bound[i - 1].Level != bound[i].Level);
        (double from, double to) = !isFirst ? (floor, low * low) : high + low > 0 ? (high * high, Math.Pow(high + 3, 2)) : (floor, high * high);
        double square = Bisection.Find(from, to, square =>
        {
            Complex s = Complex.Sqrt(square);
            return (((square + (high * low)) * ComplexMath.Sinh(s) / s) - ((high + low) * ComplexMath.Cosh(s))).Real < 0 == isFirst;
        });
        Complex half = Complex.Sqrt(square) / (2 * chain.Sites);
        return new(bound[i].Level, ((1 + half) / (1 - half)) - bound[i].Level);

        double Beta(double level) => 2 * chain.Sites * (level - 1) / (Math.Max(level, 0) + 1);
    }

    // The levels of one end, down to the first that does not bind.
    private static IEnumerable<double> Ladder(RealOpenChain chain, double level)
    {
        yield return level;
        for (int rung = 0; rung < chain.Magnons && level > 1; rung++)
            yield return level = new AnchoredNumber(level).Next(chain.Delta).Level;
    }
}

namespace BetheGen;

/// <summary>
/// The low states of an open chain. The lowest fills the M lowest places on one line: the levels bound to the ends, then the real
/// momenta with the next quantum numbers, and at most one level above the band.
/// </summary>
internal static class OpenLowest
{
    private const double Rough = 1e-3;

    // A level at x = e^q counts as far from the band when qN is at least this.
    private const double FarLevel = 6;

    // In ln N.
    private const double LongestStride = 0.5;

    /// <summary>The roots, and whether they converged.</summary>
    public static (OpenRoots Roots, bool Converged) Solve(RealOpenChain chain)
    {
        bool reachesTop = chain.Magnons > 0 && chain.Delta > 1 && chain.Headroom < 0.25;
        AnchoredNumber[] bound = reachesTop ? [new(Math.Max(chain.LeftLevel, chain.RightLevel))] : BoundaryStrings.Levels(chain);
        double[] numbers = [.. Enumerable.Range(reachesTop ? 1 : bound.Length + 1, chain.Magnons - bound.Length).Select(number => (double)number)];
        var roots = new OpenRoots(new(chain, numbers), bound);
        roots.Band.Guess();
        return (roots, bound.Length == 0 ? roots.SolveBand(RealRootEquations.Fine) : reachesTop ? SolveTop(roots, chain.Magnons) : SolveBelow(roots));
    }

    /// <inheritdoc cref="RealChain.Excited"/>
    public static (OpenRoots Roots, bool Converged)? Excited(RealOpenChain chain, double[] numbers)
    {
        AnchoredNumber[] bound = BoundaryStrings.Levels(chain);
        double[] above = [.. new[] { chain.LeftLevel, chain.RightLevel }.Where(level => level < -1).OrderDescending()];
        int beyond = chain.IsFree ? 0 : (int)(numbers[^1] - chain.Numbers.Last), places = chain.Delta < 1 ? 1 : bound.Length > 0 ? 0 : above.Length;
        if (numbers[^1] == chain.Magnons)
            return Solve(chain);
        if ((bound.Length > 0 && numbers[bound.Length - 1] != bound.Length) || beyond > places || (beyond > 0 && numbers.Length > 1 && numbers[^2] > chain.Numbers.Last))
            return null;
        bool reachesTop = beyond > 0 && chain.Delta >= 1;
        var roots = new OpenRoots(new(chain, reachesTop ? numbers[..^1] : numbers[bound.Length..]) { PassesEdge = true }, reachesTop ? [new(above[beyond - 1])] : bound);
        roots.Band.Guess();
        bool converged = reachesTop ? beyond == 1 ? SolveTop(roots, numbers[^1]) : SolveOutermost(roots) : bound.Length == 0 ? roots.SolveBand(RealRootEquations.Fine) : SolveBelow(roots);

        // k = π solves its equation and is no state. A root x < −2Δ − 1 binds another at −2Δ − x, below the band.
        bool isOther = reachesTop ? roots.Bound[0].Value.Real < (-2 * chain.Delta) - 1 : beyond > 0 && (Math.PI - roots.Band.Momenta[^1]) * chain.Sites < 1e-3;
        return isOther ? null : (roots, converged);
    }

    // When both ends bind a root above the band, the second lies beyond both levels. A deviation below rounding has no effect.
    private static bool SolveOutermost(OpenRoots roots)
    {
        double level = roots.Bound[0].Level, logDeviation = -40, before;
        int round = 0;
        do
        {
            if (!roots.SolveBand(RealRootEquations.Fine))
                return false;
            before = logDeviation;
            logDeviation = Bisection.Find(-40, 3, at => BoundRow.Terms(roots.Band, roots.Bound, 0, At(at)) is var (outer, inner) && outer.LogSize < inner.LogSize);
            roots.Bound[0] = At(logDeviation);
        }
        while (Math.Abs(Math.Exp(logDeviation) - Math.Exp(before)) > 1e-15 && ++round < 50);
        return round < 50;

        AnchoredNumber At(double log) => new(level, -Math.Exp(log));
    }

    // With Δ > 1 and M = N/2 the last root is either a real momentum, or bound between the top of the band and the nearer level.
    private static bool SolveTop(OpenRoots roots, double number)
    {
        double level = roots.Bound[0].Level, edge = Math.Log(-level), place = edge, before;
        int round = 0;
        do
        {
            if (!roots.SolveBand(Rough))
                return false;
            before = place;
            place = Bisection.Find(roots.Band.Momenta.LastOrDefault() - Math.PI, edge, IsBelow);
            roots.Bound[0] = At(place);
        }
        while (Math.Abs(place - before) * roots.Chain.Sites > 0.01 && ++round < 50);
        roots.DeepCount = 1;
        return !double.IsNaN(roots.Converge(OpenRoots.Fine, contraction: 0.9));

        // k = π + p for p < 0, and x = −e^p above the band.
        AnchoredNumber At(double p) => new(level, -Complex.Exp(p < 0 ? new Complex(0, p) : p) - level);

        bool IsBelow(double p)
        {
            if (p < 0)
                return roots.Band.Count(Math.PI + p) < Math.PI * number;
            (ScaledComplex outer, ScaledComplex inner) = BoundRow.Terms(roots.Band, roots.Bound, 0, At(p));
            return outer.LogSize > inner.LogSize;
        }
    }

    // On a long enough chain every bound root is known. The lowest state crosses no other as N falls, so it can be followed from there.
    private static bool SolveBelow(OpenRoots roots)
    {
        RealOpenChain target = roots.Chain;
        AnchoredNumber[] levels = [.. roots.Bound];
        double dilute = BoundaryStrings.DiluteLength(target);
        for (double sites = target.Sites; ; sites = Math.Min(2 * sites, dilute))
        {
            bool[] isFar = [.. levels.Select(root => sites * Math.Log(root.Level) >= (sites < dilute ? FarLevel : 3 * FarLevel))];
            if (sites < dilute && isFar.Contains(false))
                continue;
            roots.Band.Chain = target with { Sites = sites };
            for (int i = 0; i < levels.Length; i++)
                roots.Bound[i] = isFar[i] ? levels[i] : BoundaryStrings.GuessShallow(roots.Chain, levels, i);
            roots.Band.Guess();
            roots.DeepCount = levels.Length;
            if (roots.SolveBand(Rough) && double.IsFinite(roots.Seat()) && (roots.DeepCount == levels.Length || sites == dilute)
                && !double.IsNaN(roots.Converge(sites == target.Sites ? OpenRoots.Fine : Rough, contraction: 0.5)))
            {
                return Shorten(roots, target);
            }

            if (sites == dilute)
                return false;
        }
    }

    private static bool Shorten(OpenRoots roots, RealOpenChain target)
    {
        double span = Math.Log(roots.Chain.Sites / target.Sites), stride = Math.Min(1, LongestStride / span);
        return span == 0 || Tracker.Run(stride, (_, to) => roots.Advance(target with { Sites = target.Sites * Math.Exp((1 - to) * span) }, isLast: to == 1), stride);
    }
}

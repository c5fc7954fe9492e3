namespace BetheGen;

/// <summary>A place on a path: a time t, which runs from 1 to 0, and the coordinates of the roots there.</summary>
internal sealed record Waypoint(double Time, Forest Forest, DoubleDouble[] Coordinates);

/// <summary>A place on a path at which Newton's method has run to the limit of its precision.</summary>
/// <param name="Place">The place.</param>
/// <param name="Labels">Numbers that, as a set, stand for the roots, whichever of their images the path ended on.</param>
/// <param name="Errors">The error of each label, relative to the larger of it and 1.</param>
/// <param name="Sensitivity">The size of the inverse Jacobian.</param>
internal sealed record Solution(Waypoint Place, DoubleDouble[] Labels, double[] Errors, double Sensitivity)
{
    // Labels are taken as equal within this many times their errors, and a little more if their times differ.
    private const double Margin = 100, Floor = 1e-27, BetweenTimes = 1e-11;

    private const double WidestKey = 1e-6;

    public double Error { get; } = Errors.Aggregate(0.0, Math.Max);

    /// <summary>Whether it is only as good as doubles make it.</summary>
    public bool IsPlain => Error > 1e-16;

    /// <summary>The range of a symmetric function of the roots. Those of equal solutions overlap, so sorting brings them together.</summary>
    public (double From, double To) Key { get; } = KeyOf(Labels, Errors);

    /// <summary>Whether the two have the same roots, to within their errors.</summary>
    public bool Matches(Solution other) => Covers(other) && other.Covers(this);

    private static (double, double) KeyOf(DoubleDouble[] labels, double[] errors)
    {
        (double key, double width) = (0, 0);
        for (int i = 0; i < labels.Length; i++)
        {
            double distance = (labels[i].ToComplex() - new Complex(0.5772156649, 1.2020569032)).Magnitude;
            (key, width) = (key + Math.Log(distance), width + ((BetweenTimes + (2 * Margin * errors[i])) * Math.Max(1, labels[i].Size) / distance));
        }

        return (key - Math.Min(width, WidestKey), key + Math.Min(width, WidestKey));
    }

    private bool Covers(Solution other)
    {
        double floor = Place.Time == other.Place.Time ? Floor : BetweenTimes;
        for (int i = 0; i < Labels.Length; i++)
        {
            int j = 0;
            while (j < other.Labels.Length && !((Labels[i] - other.Labels[j]).Size <= (floor + (Margin * (Errors[i] + other.Errors[j]))) * Math.Max(1, Labels[i].Size)))
                j++;
            if (j == other.Labels.Length)
                return false;
        }

        return true;
    }
}

/// <summary>How the roots of a solution behave as t goes on to 0.</summary>
/// <param name="Roots">The roots, in the units of the equations.</param>
/// <param name="Drifts">The derivative of each root by log t.</param>
/// <param name="IsSingular">Whether a root runs away, two roots meet, a factor tends to zero, or the limit is not isolated.</param>
/// <param name="IsSettled">Whether every coordinate has stopped moving.</param>
internal sealed record Trend(Complex[] Roots, Complex[] Drifts, bool IsSingular, bool IsSettled)
{
    /// <summary>A relative change with log t above this is taken to go on for ever.</summary>
    public const double Moving = 1e-3;

    /// <summary>Whether a chain's root goes to infinity. k roots that do so together grow as t^(−1/k) at the slowest, or t^(−1/2k) in an open rational chain.</summary>
    public bool RunsAway(int root, bool rational)
    {
        (Complex v, Complex drift) = (Roots[root], Drifts[root]);
        return IsSingular && (rational ? -(drift / v).Real : -drift.Real * Math.Sign(v.Real)) > 0.2 / Roots.Length && (rational ? v.Magnitude : Math.Abs(v.Real)) > 1;
    }
}

/// <summary>What has been split off the end of a path: roots at infinity, and perhaps a singular pair.</summary>
/// <param name="Origin">A place on the path, with all its roots.</param>
/// <param name="HasPair">Whether two of those that are missing are the pair.</param>
internal sealed record Split(Waypoint Origin, bool HasPair);

/// <summary>Where a path ends.</summary>
/// <param name="Final">The solution at t = 0, or at a t so small that Λ is its limit.</param>
/// <param name="Witness">For a path that needed the endgame, its solution at one small t that all such paths share.</param>
/// <param name="Trend">For a path that stopped short of t = 0, where its roots are going.</param>
internal sealed record PathEnd(Solution Final, Solution? Witness = null, Trend? Trend = null)
{
    /// <summary>If this is set, <see cref="Final"/> has only the regular roots.</summary>
    public Split? Split { get; init; }

    // A path that settled after an endgame may have merged with one that needed none, or with one that did not settle.
    private (double From, double To) Key => Witness is null || Split is not null ? Final.Key
        : Final.Place.Time > 0 ? Witness.Key : (Math.Min(Witness.Key.From, Final.Key.From), Math.Max(Witness.Key.To, Final.Key.To));

    /// <summary>Whether two paths have merged. Degenerate states share their limit, so they are told apart just before it.</summary>
    public bool Matches(PathEnd other) =>
        Witness is not null && other.Witness is not null ? Witness.Matches(other.Witness) : Split?.HasPair == other.Split?.HasPair && Final.Matches(other.Final);

    /// <summary>Every pair of paths that have merged, the lower number first. Lost paths are null.</summary>
    public static IEnumerable<(int First, int Second)> Merged(IReadOnlyList<PathEnd?> ends)
    {
        int[] order = [.. Enumerable.Range(0, ends.Count).Where(i => ends[i] is not null).OrderBy(i => ends[i]!.Key.From)];
        for (int a = 0; a < order.Length; a++)
        {
            for (int b = a + 1; b < order.Length && ends[order[b]]!.Key.From <= ends[order[a]]!.Key.To; b++)
            {
                if (ends[order[a]]!.Matches(ends[order[b]]!))
                    yield return (Math.Min(order[a], order[b]), Math.Max(order[a], order[b]));
            }
        }
    }
}

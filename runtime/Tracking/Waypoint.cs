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
    public double Error => Errors.DefaultIfEmpty().Max();

    /// <summary>A symmetric function of the roots, which brings equal solutions together when they are sorted.</summary>
    public double Key { get; } = Labels.Sum(label => Math.Log((label.ToComplex() - new Complex(0.5772156649, 1.2020569032)).Magnitude));

    /// <summary>Whether the two have the same roots, to within their errors.</summary>
    public bool Matches(Solution other) => Covers(other) && other.Covers(this);

    private bool Covers(Solution other)
    {
        double floor = Place.Time == other.Place.Time ? 1e-27 : 1e-11;
        return Labels.Zip(Errors).All(a => other.Labels.Zip(other.Errors).Any(
            b => (a.First - b.First).Size <= (floor + (100 * (a.Second + b.Second))) * Math.Max(1, a.First.Size)));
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

/// <summary>Where a path ends.</summary>
/// <param name="Final">The solution at t = 0, or at a t so small that Λ is its limit.</param>
/// <param name="Witness">For a path that needed the endgame, its solution at one small t that all such paths share.</param>
/// <param name="Trend">For a path that stopped short of t = 0, where its roots are going.</param>
internal sealed record PathEnd(Solution Final, Solution? Witness = null, Trend? Trend = null)
{
    /// <summary>Whether two paths have merged. Degenerate states share their limit, so they are told apart just before it.</summary>
    public bool Matches(PathEnd other) => Witness is not null && other.Witness is not null ? Witness.Matches(other.Witness) : Final.Matches(other.Final);

    /// <summary>Every pair of paths that have merged, the lower number first. Lost paths are null.</summary>
    public static IEnumerable<(int First, int Second)> Merged(IReadOnlyList<PathEnd?> ends)
    {
        const double Window = 1e-6;
        int[] order = [.. Enumerable.Range(0, ends.Count).Where(i => ends[i] is not null).OrderBy(Key)];
        for (int a = 0; a < order.Length; a++)
        {
            for (int b = a + 1; b < order.Length && Key(order[b]) - Key(order[a]) <= Window; b++)
            {
                if (ends[order[a]]!.Matches(ends[order[b]]!))
                    yield return (Math.Min(order[a], order[b]), Math.Max(order[a], order[b]));
            }
        }

        double Key(int i) => (ends[i]!.Witness ?? ends[i]!.Final).Key;
    }
}

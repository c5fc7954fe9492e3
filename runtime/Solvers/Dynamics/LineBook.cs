namespace BetheGen;

/// <summary>The lines of a search so far. It knows each state again by its roots, whatever labels led to it, and says when to stop.</summary>
internal sealed class LineBook(int modes, double sumRule, StructureFactorSettings settings)
{
    // How near to a saturation of 1 a search goes on, and what the rounding of all lines may leave of it.
    private const double Rounding = 1e-11, AllRounding = 1e-9;

    // Two solutions are one state if they fall into the same cell, or within the margin of it.
    private const double Cell = 2e-7, Margin = 1e-8;

    // The target is out of reach when doubling the trials, from the first number on, gains less than this share of what is missing.
    private const int FirstLook = 4096;
    private const double LeastGain = 0.03;

    private readonly HashSet<ulong> states = [];
    private double weight, weightAtLook, reported;
    private long trials, nextLook = FirstLook;
    private bool isFull;

    public List<SpectralLine> Lines { get; } = [];

    public int Count => Lines.Count;

    public double SumRule => sumRule;

    /// <summary>A weight so small that as many lines of it as are allowed would not matter.</summary>
    public double Negligible => Math.Max(1 - settings.Target, Rounding) * sumRule / (10.0 * Math.Max(settings.MaxLines, 10_000_000));

    public SearchStop? Stop => Missing <= 0 ? SearchStop.TargetReached : isFull || Count == settings.MaxLines ? SearchStop.LineLimit : null;

    /// <summary>Why a search stops that has no more states.</summary>
    public SearchStop Exhausted => Stop ?? (weight >= (1 - AllRounding) * sumRule ? SearchStop.TargetReached : SearchStop.OutOfReach);

    /// <summary>The weight at which to stop.</summary>
    public double Goal => Math.Min(settings.Target, 1 - Rounding) * sumRule;

    private double Missing => Goal - weight;

    /// <summary>Books a state and its mirror image; false if it is known.</summary>
    public bool Add(SolvedLine solved)
    {
        SpectralLine line = solved.Line;
        int twin = (modes - line.Mode) % modes;
        for (int corner = 0; corner < 4; corner++)
        {
            if (states.Contains(Key(corner % 2 == 0 ? Margin : -Margin, corner < 2 ? Margin : -Margin)))
                return false;
        }

        states.Add(Key(0, 0));
        Add(line);
        if (solved.HasTwin)
            Add(line with { Mode = twin });
        return true;

        ulong Key(double gap, double mark) =>
            LabelSearch.Mix(LabelSearch.Mix(LabelSearch.Mix((ulong)Math.Min(line.Mode, twin)) + (ulong)(long)Math.Floor((line.Gap + gap) / Cell)) + (ulong)(long)Math.Floor((solved.Mark + mark) / Cell));
    }

    /// <summary>Books a line, unless its weight is the rounding error of a zero.</summary>
    public void Add(SpectralLine line)
    {
        if (line.Weight <= 1e-24 * sumRule || (isFull = Count == settings.MaxLines))
            return;
        Lines.Add(line);
        weight += line.Weight;
        if (weight / (settings.Target * sumRule) is < 1 and var fraction && fraction >= reported + 0.001)
            settings.Progress?.Report(reported = fraction);
    }

    /// <summary>Starts again with no lines.</summary>
    public void Clear()
    {
        Lines.Clear();
        weight = 0;
    }

    /// <summary>Starts the count of trials again, for another way of searching.</summary>
    public void StartLooking() => (trials, nextLook, weightAtLook) = (0, FirstLook, 0);

    /// <summary>Counts some more trials, and says whether more of them are of no use.</summary>
    public bool HasStalled(int more)
    {
        if ((trials += more) < nextLook)
            return false;
        (double gain, weightAtLook, nextLook) = (weight - weightAtLook, weight, 2 * trials);
        return gain < LeastGain * Missing;
    }
}

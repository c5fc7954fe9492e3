using static System.FormattableString;

namespace BetheGen;

/// <summary>One final state in a <see cref="StructureFactor"/>.</summary>
/// <param name="Mode">From 0 to N − 1: the momentum is q = 2π Mode/N. On an open chain it is 0.</param>
/// <param name="Gap">Its energy above the lowest state of the chain's own sector. For S⁺ and S⁻ it can be negative.</param>
/// <param name="Weight">The squared matrix element of the operator.</param>
public readonly record struct SpectralLine(int Mode, double Gap, double Weight);

/// <summary>Why <see cref="BetheSolver.StructureFactor"/> stopped.</summary>
public enum SearchStop
{
    /// <summary>The lines hold the target's share of the sum rule.</summary>
    TargetReached,

    /// <summary>The states that it can find do not hold that much.</summary>
    OutOfReach,

    /// <summary>It met <see cref="StructureFactorSettings.MaxLines"/>.</summary>
    LineLimit,

    /// <summary>It met <see cref="StructureFactorSettings.TimeLimit"/>.</summary>
    TimeLimit,
}

/// <summary>S(q, ω) = Σ Weight δ(ω − Gap) over the lines of each mode, as far as they were found. Immutable and safe to share between threads.</summary>
public sealed class StructureFactor
{
    // Beyond so many widths a Gaussian is below rounding.
    private const double Tail = 8.5;

    private readonly List<SpectralLine> lines;

    // Where the lines of each mode start, and where they end.
    private readonly int[] starts;

    internal StructureFactor(List<SpectralLine> lines, int modes, double sumRule, SearchStop stop)
    {
        lines.Sort(static (a, b) => a.Mode != b.Mode ? a.Mode - b.Mode : a.Gap != b.Gap ? a.Gap.CompareTo(b.Gap) : a.Weight.CompareTo(b.Weight));
        (this.lines, Lines, SumRule, Stop, starts) = (lines, lines.AsReadOnly(), sumRule, stop, new int[modes + 1]);
        var weights = new double[modes];
        foreach (SpectralLine line in lines)
            (weights[line.Mode], starts[line.Mode + 1]) = (weights[line.Mode] + line.Weight, starts[line.Mode + 1] + 1);
        for (int mode = 0; mode < modes; mode++)
            starts[mode + 1] += starts[mode];
        (Static, Saturation) = (Array.AsReadOnly(weights), sumRule == 0 ? 1 : weights.Sum() / sumRule);
    }

    /// <summary>The lines, by rising mode and then by rising gap. No state is there twice, and no weight is rescaled.</summary>
    public IReadOnlyList<SpectralLine> Lines { get; }

    /// <summary>The weight of all lines, those that were not found too.</summary>
    public double SumRule { get; }

    /// <summary>The share of <see cref="SumRule"/> that the lines hold; 1 if that is zero.</summary>
    public double Saturation { get; }

    /// <summary>Why the search stopped.</summary>
    public SearchStop Stop { get; }

    /// <summary>Null if the target was reached; otherwise <see cref="Stop"/> in words, with the mend.</summary>
    public string? IncompleteReason => Stop switch
    {
        SearchStop.TargetReached => null,
        SearchStop.OutOfReach => Invariant($"The states that could be found hold {Saturation:F6} of the sum rule, and more of them would not reach the target. Lower Target, or raise MaxStates to the size of the sector."),
        SearchStop.LineLimit => Invariant($"The limit of lines was met at a saturation of {Saturation:F6}. Raise MaxLines, or lower Target."),
        _ => Invariant($"The time ran out at a saturation of {Saturation:F6}. Raise TimeLimit, or lower Target."),
    };

    /// <summary>The static structure factor S(q): the weight of the lines in each mode. A ring has N modes, and an open chain one.</summary>
    public IReadOnlyList<double> Static { get; }

    /// <summary>
    /// ⟨op†_(j+distance) op_j⟩ from the lines, without the mean of Sᶻ; on an open chain the distance must be 0.
    /// It is off by at most (1 − Saturation) times the true value at distance 0.
    /// </summary>
    public Complex Correlation(int distance) => Static.Count == 1 && distance != 0
        ? throw new ArgumentOutOfRangeException(nameof(distance), distance, "On an open chain the lines belong to the last site alone; give 0.")
        : Static.Select((weight, mode) => Complex.FromPolarCoordinates(weight, -Math.Tau * ((long)mode * distance % Static.Count) / Static.Count)).Aggregate(Complex.Add) / Static.Count;

    /// <summary>S(q, ω) on a grid, with a row for each mode and a column for each frequency. Each line becomes a Gaussian of its weight.</summary>
    /// <param name="frequencies">The values of ω.</param>
    /// <param name="width">The standard deviation of the Gaussians. A few times the spacing of the levels gives a smooth picture.</param>
    /// <exception cref="ArgumentException">The width is not positive, or a value is not finite.</exception>
    public double[,] Broaden(ReadOnlySpan<double> frequencies, double width)
    {
        if (!(width > 0 && double.IsNormal(width)))
            throw new ArgumentOutOfRangeException(nameof(width), width, "Give a finite width above 0.");
        var grid = new double[Static.Count, frequencies.Length];
        for (int column = 0; column < frequencies.Length; column++)
        {
            double omega = double.IsFinite(frequencies[column]) ? frequencies[column] : throw new ArgumentException(Invariant($"frequencies[{column}] is {frequencies[column]}; give finite numbers."), nameof(frequencies));
            for (int mode = 0; mode < Static.Count; mode++)
            {
                int first = ~lines.BinarySearch(starts[mode], starts[mode + 1] - starts[mode], new(mode, omega - (Tail * width), 0), Below);
                for (int i = first; i < starts[mode + 1] && (lines[i].Gap - omega) / width is <= Tail and var x; i++)
                    grid[mode, column] += lines[i].Weight * Math.Exp(-x * x / 2) / (width * Math.Sqrt(Math.Tau));
            }
        }

        return grid;
    }

    /// <summary>The number of lines and their saturation.</summary>
    public override string ToString() => Invariant($"{Lines.Count:N0} lines, saturation {Saturation:F6}");

    // It finds no line equal, so that a search gives the first that is not below.
    private static Comparer<SpectralLine> Below { get; } = Comparer<SpectralLine>.Create(static (line, bound) => line.Gap < bound.Gap ? -1 : 1);
}

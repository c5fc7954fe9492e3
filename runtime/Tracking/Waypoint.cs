namespace BetheGen;

/// <summary>Where a path starts.</summary>
internal interface IStart
{
    Waypoint Place { get; }
}

/// <summary>A place on a path: a time t, which runs from 1 to 0, and the coordinates of the roots there.</summary>
internal sealed record Waypoint(double Time, Forest Forest, DoubleDouble[] Coordinates) : IStart
{
    Waypoint IStart.Place => this;
}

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

    public double Error { get; } = Largest(Errors);

    /// <summary>Whether it is known to be so well conditioned that doubles do for it, and for its energy.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The range of a symmetric function of the roots. Those of equal solutions overlap, so sorting brings them together.</summary>
    public (double From, double To) Key { get; } = KeyOf(Labels, Errors);

    /// <summary>Whether the two have the same roots, to within their errors.</summary>
    public bool Matches(Solution other) => IsWithin(Place.Time == other.Place.Time ? Floor : BetweenTimes, other);

    /// <summary>The same, with a further distance allowed.</summary>
    public bool IsWithin(double distance, Solution other) => Covers(other, distance) && other.Covers(this, distance);

    private static double Largest(double[] errors)
    {
        double largest = 0;
        foreach (double error in errors)
            largest = Math.Max(largest, error);
        return largest;
    }

    // Σ log |label − c| for a generic c, with one logarithm for as many labels as stay in range.
    private static (double, double) KeyOf(DoubleDouble[] labels, double[] errors)
    {
        (double key, double product, double width) = (0, 1, 0);
        for (int i = 0; i < labels.Length; i++)
        {
            Complex label = labels[i].ToComplex(), offset = label - new Complex(0.5772156649, 1.2020569032);
            double size = ComplexMath.Size(label), distance = size < 1e100 ? Math.Sqrt(ComplexMath.SquareSize(offset)) : offset.Magnitude;
            if (!(product * distance is > 1e-100 and < 1e100))
                (key, product) = (key + Math.Log(product), 1);
            (product, width) = (product * distance, width + ((BetweenTimes + (2 * Margin * errors[i])) * Math.Max(1, size) / distance));
        }

        key += Math.Log(product);
        return (key - Math.Min(width, WidestKey), key + Math.Min(width, WidestKey));
    }

    private bool Covers(Solution other, double floor)
    {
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

namespace BetheGen;

/// <summary>
/// Legs that stay close to a path of Gaudin models. Their drive is a little complex, which takes them round the points where roots
/// collapse or run away; the state itself is smooth there.
/// </summary>
/// <param name="familyAt">The model at each fraction of the path.</param>
/// <param name="frame">The frame of all the legs.</param>
internal sealed class GaudinPolyline(Func<double, GaudinFamily> familyAt, Frame frame)
{
    // Irrational, so that no probe falls on a special point of a round path.
    private static readonly double[] Probes = [Math.Sqrt(5) - 2, Math.Sqrt(2) - 0.9, Math.Sqrt(3) - 0.9];

    /// <summary>From the start, or a drive that is a little off it, to just beside the end. Where the path jumps, a leg is null.</summary>
    public IEnumerable<(double From, GaudinLeg? Leg)> Legs(DoubleDouble detuning)
    {
        (GaudinFamily first, Charges start) = (familyAt(0), At(0));
        Charges detuned = start with { Drive = start.Drive + (detuning * (start.HasWall ? 1 : frame.Unit)) };
        return Split(0, start, 1, At(1)).Prepend((0, new GaudinLeg(first, detuned, Beside(start)) { Pivot = detuning.Size == 0 ? null : (DoubleDouble?)start.Drive }));
    }

    public static Charges Beside(Charges charges) => charges with { Drive = charges.Drive + DoubleDouble.From(Complex.FromPolarCoordinates(1e-3 * charges.DriveScale, 1.4)) };

    private static bool IsOnLine(DoubleDouble from, DoubleDouble to, double share, DoubleDouble value, double scale) =>
        (from + ((to - from) * share) - value).Size <= (0.01 * (to - from).Size) + (1e-4 * scale);

    private Charges At(double fraction) => Charges.Of(familyAt(fraction), frame);

    private IEnumerable<(double, GaudinLeg?)> Split(double from, Charges start, double to, Charges end)
    {
        (double Share, Charges Charges)[] inside = [.. Probes.Select(share => (share, At(from + (share * (to - from)))))];
        double scale = Math.Min(start.DriveScale, end.DriveScale);

        // Where the drive is large the roots stay at their sites, however it moves: a pairing model's g can pass through 0.
        bool isLarge = inside.Select(at => at.Charges).Concat([start, end]).All(charges => charges.Drive.Size > charges.LargeDrive);
        if (inside.Select(at => at.Charges).Append(end).Any(charges => charges.HasWall != start.HasWall) || to - from < 1e-14)
            return [(from, null)];
        if (inside.All(at => at.Charges.Places.Index().All(pole => IsOnLine(start.Places[pole.Index], end.Places[pole.Index], at.Share, pole.Item, 1)))
            && (isLarge || ((end.Drive - start.Drive).Size <= scale && inside.All(at => IsOnLine(start.Drive, end.Drive, at.Share, at.Charges.Drive, scale)))))
        {
            return [(from, new GaudinLeg(familyAt(to), Beside(start), Beside(end)) { IsInverse = isLarge })];
        }

        double middle = from + (inside[1].Share * (to - from));
        return Enumerable.Range(0, 2).SelectMany(half => half == 0 ? Split(from, start, middle, inside[1].Charges) : Split(middle, inside[1].Charges, to, end));
    }
}

namespace BetheGen;

/// <summary>
/// A bound root x as the value it has on an infinite chain, plus a deviation. The deviation falls exponentially with N,
/// far below rounding, and yet it decides how a magnon is shared between two equal ends.
/// </summary>
internal readonly record struct AnchoredNumber(double Level, ScaledComplex Deviation = default)
{
    public Complex Value => Level + Deviation.Value;

    public AnchoredNumber Inverse => new(1 / Level, -Deviation / Level / Value);

    public static ScaledComplex operator -(AnchoredNumber a, AnchoredNumber b) => a.Deviation - b.Deviation + (a.Level - b.Level);

    /// <summary>−2Δ − 1/x: where the next magnon of a boundary string sits.</summary>
    public AnchoredNumber Next(double delta) => Inverse.Reflect(delta);

    /// <summary>−2Δ − x.</summary>
    public AnchoredNumber Reflect(double delta) => new((-2 * delta) - Level, -Deviation);

    /// <summary>The difference of cos k = (x + 1/x)/2 between two roots.</summary>
    public ScaledComplex CosineFrom(AnchoredNumber other) => (this - other) * (this - other.Inverse) / (2 * Value);

    /// <summary>The root whose cos k is larger by a given amount, on or outside the unit circle.</summary>
    public AnchoredNumber MoveCosine(ScaledComplex change)
    {
        // The smaller solution d of d² + d (x − 1/x − 2 change) = 2 x change.
        Complex x = Value, slope = x - (1 / x) - (2 * change.Value), root = Complex.Sqrt((slope * slope) + (8 * x * change.Value));
        Complex larger = (slope + root).Magnitude >= (slope - root).Magnitude ? slope + root : slope - root;
        AnchoredNumber moved = change.IsZero ? this : new(Level, Deviation + (change * (4 * x / larger)));
        return moved.Value.Magnitude < 1 - 1e-12 ? new(Level, (1 / moved.Value) - Level) : moved;
    }
}

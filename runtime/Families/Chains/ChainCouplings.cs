namespace BetheGen;

/// <summary>The parameters of a <see cref="ChainLeg"/> at one time, and their derivatives by it. A length ℓ is held as e^ℓ, unless the chain is rational.</summary>
internal sealed class ChainCouplings<T>(ChainLeg leg)
    where T : struct, IScalar<T>
{
    // A factor gets a coordinate of its own below this fraction of η.
    private const double Small = 0.15;

    public T Eta { get; private set; }

    public T EtaRate { get; private set; }

    /// <summary>The part of each logarithmic equation that does not depend on the roots.</summary>
    public T Constant { get; private set; }

    public T TwistRate { get; private set; }

    /// <summary>The size below which a factor counts as nearly vanishing.</summary>
    public double Threshold { get; private set; }

    /// <summary>a⁺ of anchor k at 2k, and a⁻ at 2k + 1.</summary>
    public T[] Anchors { get; } = new T[2 * (leg.Anchors[^1] + 1)];

    public T[] AnchorRates { get; } = new T[2 * (leg.Anchors[^1] + 1)];

    public void MoveTo(T time)
    {
        (T eta, EtaRate) = leg.Eta(time);
        Eta = leg.Family.Plane.Value(eta);
        Threshold = leg.IsRational ? Small : Small * Math.Min(2, Math.Min((Eta - 1).Size, (Eta.Reciprocal() - 1).Size));
        (T logTwist, TwistRate) = leg.IsRing ? leg.LogTwist(time) : default;
        Constant = -logTwist;
        foreach (int anchor in leg.Anchors)
        {
            int plus = 2 * anchor, minus = plus + 1;
            (T value, AnchorRates[plus]) = leg.Anchor(anchor, 1, time);
            (Anchors[minus], AnchorRates[minus]) = (Anchors[plus] = leg.Family.Plane.Value(value), AnchorRates[plus]);
            if (!leg.IsRing)
                continue;
            (T other, AnchorRates[minus]) = leg.Anchor(anchor, -1, time);
            Anchors[minus] = leg.Family.Plane.Value(other);
            if (!leg.IsRational)
                Constant += (other - value) * (leg.Weights[anchor] / 2.0);
        }
    }
}

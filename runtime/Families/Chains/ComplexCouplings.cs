namespace BetheGen;

/// <summary>The couplings of a homogeneous spin-1/2 chain, continued to complex values. They are smooth where its lengths are not.</summary>
/// <param name="Delta">Δ.</param>
/// <param name="Left">h_L.</param>
/// <param name="Right">h_R.</param>
/// <param name="LogTwist">log w.</param>
internal readonly record struct ComplexCouplings(Complex Delta, Complex Left, Complex Right, Complex LogTwist)
{
    public double Size => ComplexMath.Norm([Delta, Left, Right, LogTwist]);

    public static ComplexCouplings operator +(ComplexCouplings a, ComplexCouplings b) => new(a.Delta + b.Delta, a.Left + b.Left, a.Right + b.Right, a.LogTwist + b.LogTwist);

    public static ComplexCouplings operator -(ComplexCouplings a, ComplexCouplings b) => a + (b * -1);

    public static ComplexCouplings operator *(ComplexCouplings a, Complex factor) => new(a.Delta * factor, a.Left * factor, a.Right * factor, a.LogTwist * factor);

    public static ComplexCouplings Of(ChainFamily chain) => new(chain.Couplings!.Delta, chain.Couplings.LeftField, chain.Couplings.RightField, Complex.Log(chain.Parameters.Twist));

    /// <summary>Lengths along a path from 0 to 1, so close that the lines between them stay as real as the path is. They end where it jumps.</summary>
    /// <param name="chain">A chain with the shape and the plane of the lengths.</param>
    /// <param name="path">The path.</param>
    /// <param name="near">Lengths on the branch to start on.</param>
    public static IEnumerable<(double At, ChainLengths Lengths)> Stops(ChainFamily chain, Func<double, ComplexCouplings> path, ChainLengths near)
    {
        // No simple fraction, so that whole turns of a twist do not pass unseen.
        const double Longest = 0.2371;
        ChainLengths last = path(0).Lengths(chain, near);
        yield return (0, last);
        for (double at = 0, stride = Longest; at < 1 && stride > 1e-15;)
        {
            double next = Math.Min(1, at + stride);
            ChainLengths within = path(at + (0.41 * (next - at))).Lengths(chain, last), after = path(next).Lengths(chain, within);
            if (!IsShort(last, within) || !IsShort(last, after))
            {
                stride /= 2;
                continue;
            }

            (at, stride, last) = (next, Math.Min(Longest, 2 * stride), after);
            yield return (at, last);
        }

        // A line must not cut a corner at Δ = ±1, where η = 0, nor pass an infinite field, where ξ = 0.
        bool IsShort(ChainLengths a, ChainLengths b) => IsNear(a.Eta, b.Eta) && (a.LogTwist - b.LogTwist).Size < 0.7
            && (!chain.HasMirror || (IsNear(a.Left + (a.Eta * 0.5), b.Left + (b.Eta * 0.5)) && IsNear(a.Right + (a.Eta * 0.5), b.Right + (b.Eta * 0.5))));

        bool IsNear(DoubleDouble a, DoubleDouble b) => (a - b).Size < (chain.Plane.IsRational ? 0.9 * Math.Min(a.Size, b.Size) : 0.9 * Math.Min(0.7, Math.Min(ScalarMath.Unwind(a).Size, ScalarMath.Unwind(b).Size)));
    }

    /// <summary>Its lengths, in the plane of a chain and on the branch that is nearest to others.</summary>
    public ChainLengths Lengths(ChainFamily chain, ChainLengths near)
    {
        bool rational = chain.Plane.IsRational;
        int sign = Delta.Real < 0 ? -1 : 1;
        Complex eta = rational ? 1 : 4 * Complex.Log(Complex.Sqrt((Delta + 1) / 2) + Complex.Sqrt((Delta - 1) / 2));
        DoubleDouble stagger = DoubleDouble.HalfTurn * (rational && sign < 0 ? chain.Shape.Sites % 2 : 0);
        ChainLengths lengths = new(DoubleDouble.From(eta), new DoubleDouble[chain.Shape.Sites], End(Left), End(Right), DoubleDouble.From(LogTwist) + stagger);
        return (lengths.IsOpposite(near) ? lengths.Negated : lengths).Near(near, rational);

        DoubleDouble End(Complex field) =>
            !chain.HasMirror ? 0 : DoubleDouble.From(rational ? sign / (2 * field) : 2 * ComplexMath.Acoth(2 * field / ComplexMath.Sinh(eta / 2))) - DoubleDouble.From(eta / 2);
    }
}

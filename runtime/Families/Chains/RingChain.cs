using BetheGen.Kernels;
using static System.FormattableString;

namespace BetheGen;

/// <summary>The chain that is closed by a twisted bond.</summary>
internal sealed class RingChain(ChainShape shape, ChainParameters parameters) : ChainFamily(shape, parameters)
{
    public override CallChecks Calls { get; } = new(shape, hasTable: false);

    public override bool HasMirror => false;

    public override bool IsIsotropic => Parameters is { Rational: true, Staggered: false } && Parameters.Twist == 1;

    public bool HasMomentum => SiteKinds is [_] && Math.Abs(Parameters.Twist.Magnitude - 1) <= 1e-14;

    public override StockKernels Stock { get; } = new RingChainStock();

    // A + w D becomes w (A + D/w).
    public override (Boundary, ChainParameters, Complex) Reversed => (Boundary.Periodic, Parameters with { Twist = 1 / Parameters.Twist }, Parameters.EffectiveTwist(Shape.Sites));

    public override ChainFamily With(ChainShape shape, ChainParameters parameters) => new RingChain(shape, parameters);

    // N shifts multiply by w^M, so the roots need only pick one of N values.
    public override double? Momentum(RootState state, double? reversed)
    {
        if (!HasMomentum)
            return null;
        double flux = Parameters.Twist.Phase, least = Shape.Magnons * flux / Shape.Sites, sum = reversed + (Shape.TwiceSpins[0] * flux) ?? Sums(state).Momentum;
        double steps = (sum - least) * Shape.Sites / Math.Tau, momentum = least + (Math.Tau * (Math.Round(steps) % Shape.Sites) / Shape.Sites);
        return Math.Abs(steps - Math.Round(steps)) < 0.1 ? Math.Max(0, momentum - (Math.Tau * Math.Floor((momentum / Math.Tau) + 1e-14))) : null;
    }

    protected override IEnumerable<string> BoundaryFaults()
    {
        if (Parameters.Twist == 0)
            yield return "Twist is 0; give a twist that is not zero, or leave it at 1.";
        foreach ((string name, Reflection end) in new[] { ("Left", Parameters.Left), ("Right", Parameters.Right) })
        {
            if (end.Xi != Reflection.Free(rational: false).Xi && !(Plane.IsRational && end.IsInfinite))
                yield return Invariant($"{name}.Xi is {end.Xi}, a boundary field, but a Periodic chain has no ends; leave {name} and the fields out, or declare an open boundary.");
        }
    }
}

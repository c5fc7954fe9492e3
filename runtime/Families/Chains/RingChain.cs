using BetheGen.Kernels;
using static System.FormattableString;

namespace BetheGen;

/// <summary>The chain that is closed by a twisted bond.</summary>
internal sealed class RingChain(ChainShape shape, ChainParameters parameters) : ChainFamily(shape, parameters)
{
    public override CallChecks Calls { get; } = new(shape, shape.Magnons, hasTable: false);

    public override bool HasMirror => false;

    public override StockKernels Stock { get; } = new RingChainStock();

    // A + w D becomes w (A + D/w).
    public override (Boundary, ChainParameters, Complex) Reversed => (Boundary.Periodic, Parameters with { Twist = 1 / Parameters.Twist }, Parameters.EffectiveTwist(Shape.Sites));

    protected override ChainFamily With(ChainShape shape) => new RingChain(shape, Parameters);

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

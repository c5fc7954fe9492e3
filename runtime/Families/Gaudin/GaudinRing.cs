using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The Gaudin model in a field B. Its variable is y = e^2μ, with a wall of the charge B − Σ s + M − 1 at 0;
/// in the rational model it is μ, with the field b = 2B.
/// </summary>
internal sealed class GaudinRing(ChainShape shape, GaudinParameters parameters) : GaudinFamily(shape, parameters)
{
    public override bool HasMirror => false;

    public override bool IsIsotropic => Plane.IsRational && Parameters.Field == 0;

    public override Complex Centre => Sites[0];

    // A single site has no length but that of the field.
    public override double Scale => field > 0 ? field : field = Math.Min(Plane.LongestScale,
        Shape.Sites > 1 ? Sites.Max(alpha => Plane.Distance(alpha, Centre)) : Parameters.Field == 0 ? 1 : 1 / Parameters.Field.Magnitude);

    public override StockKernels Stock { get; } = new GaudinRingStock();

    public override int Contract => KernelContract.RationalGaudin;

    public override DoubleDouble Drive => Plane.IsRational ? DoubleDouble.From(2 * Parameters.Field) : DoubleDouble.From(Parameters.Field) + (RootCount - 1 - (Shape.Capacity / 2.0));

    public override DoubleDouble? Wall => Plane.IsRational ? null : default(DoubleDouble);

    public override DoubleDouble Variable(DoubleDouble root, Complex centre) => Plane.IsRational ? root - DoubleDouble.From(centre) : ((root - DoubleDouble.From(centre)) * 2).Exp();

    public override DoubleDouble Root(DoubleDouble y, Complex centre) => Plane.IsRational ? y + DoubleDouble.From(centre) : ScalarMath.Unwind(y.Log() + DoubleDouble.From(2 * centre)) * 0.5;

    public override RootState? Lowest(out string obstacle)
    {
        if (Parameters.Hamiltonian != GaudinHamiltonian.Pairing)
            return base.Lowest(out obstacle);
        obstacle = Sites.Append(Parameters.Field).Any(value => value.Imaginary != 0) ? "its levels or its coupling are not real" : Parameters.Field.Real < 0 ? "its coupling repels" : "";
        return obstacle.Length == 0 ? PairingGround.Find(this) : null;
    }

    protected override IEnumerable<string> OwnFaults()
    {
        if (Parameters.Reflection != default)
            yield return "Reflection is given, but a Periodic model has no boundary; leave it out, or declare Boundary.Diagonal or Triangular.";
        if (Parameters is { Hamiltonian: GaudinHamiltonian.Pairing } && Parameters.Field == 0)
            yield return "Field is 0, which is an infinite coupling of the pairs; give 1/2g, or use GaudinParameters.FromPairing.";
    }
}

using BetheGen.Kernels;
using static System.FormattableString;

namespace BetheGen;

/// <summary>The Gaudin model with a reflection. Its variable is y = sh²μ, and its wall has the charge −1 at y(ξ).</summary>
internal sealed class OpenGaudin(ChainShape shape, GaudinParameters parameters) : GaudinFamily(shape, parameters)
{
    public override bool HasMirror => true;

    public override double Scale { get; } = Math.Min(Largest(parameters.Inhomogeneities), new Plane(parameters.Rational).LongestScale);

    public override IEnumerable<Complex> Poles => Sites.Append(Parameters.Reflection.Xi);

    public override StockKernels Stock { get; } = new OpenGaudinStock();

    public override int Contract => Plane.IsRational ? KernelContract.RationalGaudin : KernelContract.First;

    // Above half filling every state has 2M − Σ 2s roots at infinity, and the others solve the sector of the flipped spins.
    public override int FiniteRoots => Math.Min(RootCount, Shape.Capacity - RootCount);

    public override DoubleDouble Drive => -1;

    public override DoubleDouble? Wall => Variable(DoubleDouble.From(Parameters.Reflection.Xi), 0);

    public override DoubleDouble Variable(DoubleDouble root, Complex centre) => (root = Plane.Point(root)[0]) * root;

    // With Re sh μ ≥ 0 the logarithm has Re μ ≥ 0 and |Im μ| ≤ π/2.
    public override DoubleDouble Root(DoubleDouble y, Complex centre)
    {
        Complex near = y.ToComplex();
        DoubleDouble sinh = y.Sqrt(Complex.Sqrt(near));
        return Plane.IsRational ? sinh : (sinh + (y + 1).Sqrt(Complex.Sqrt(new((y + 1).ToComplex().Real, near.Imaginary)))).Log();
    }

    protected override IEnumerable<string> OwnFaults()
    {
        Complex xi = Parameters.Reflection.Xi;
        if (Parameters.Field != 0)
            yield return Invariant($"Field is {Parameters.Field}, but only a ring has one; set it to 0, or declare Boundary.Periodic.");
        foreach (string fault in ParameterChecks.NotFinite(("Reflection.Xi", xi)).Concat(ParameterChecks.OfEnd("Reflection", Parameters.Reflection, Shape.Boundary))
            .Concat(ParameterChecks.TooLarge(Plane, [("Reflection.Xi", xi)], [])))
        {
            yield return fault;
        }

        foreach ((int m, Complex alpha) in Sites.Index())
        {
            if (ParameterChecks.AreEqual(Plane, alpha, -alpha))
                yield return Invariant($"Inhomogeneities[{m}] is {alpha}, zero{(Plane.IsRational ? "" : " modulo iπ/2")}, which is a pole of the Hamiltonians; move it.");
            if (ParameterChecks.AreEqual(Plane, alpha, xi) || ParameterChecks.AreEqual(Plane, alpha, -xi))
                yield return Invariant($"Inhomogeneities[{m}] is {alpha}, ±Reflection.Xi{Modulo}, which is a pole of the Hamiltonians; move one of them.");
        }
    }
}

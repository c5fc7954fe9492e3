using BetheGen.Kernels;
using static System.FormattableString;

namespace BetheGen;

/// <summary>The chain with diagonal or upper triangular ends.</summary>
internal class OpenChain(ChainShape shape, ChainParameters parameters) : ChainFamily(shape, parameters)
{
    public override CallChecks Calls { get; } = new(shape, hasTable: true);

    public override bool HasMirror => true;

    public override bool IsIsotropic => Parameters is { Rational: true, Staggered: false, Left.IsInfinite: true, Right.IsInfinite: true } && KeepsMagnons;

    public override StockKernels Stock { get; } = new OpenChainStock();

    // κ sh(ξ − x) = −κ sh(−ξ + x). A triangular end only lowers M, so it leaves the eigenvalues alone.
    public override (Boundary, ChainParameters, Complex) Reversed => (Boundary.Diagonal, Parameters with { Left = Reverse(Parameters.Left), Right = Reverse(Parameters.Right) }, 1);

    // The two terms of Λ have opposite poles at −η/2.
    public override double DistanceToFalsePole(Complex lambda) => Plane.Distance(2 * lambda, -Parameters.Eta) / 2;

    // For Re η < 0 the factors of a triangular chain's vector grow as e^(−2Kη) and cancel. With every argument negated the chain
    // has the same transfer matrix, and so the same eigenvectors, from factors that shrink.
    public override Complex[] Vector(IBetheModel model, Complex[] roots)
    {
        if (Parameters is not { Rational: false, Eta.Real: < 0 } p || p.Right.Psi == 0 || Shape.Boundary == Boundary.General)
            return base.Vector(model, roots);
        ChainParameters negated = p with { Eta = -p.Eta, Inhomogeneities = [.. p.Inhomogeneities.Select(Complex.Negate)], Left = Negate(p.Left), Right = Negate(p.Right) };
        return new OpenChain(Shape, negated).Vector(((ISpinChain)model).WithParameters(negated), Array.ConvertAll(roots, Complex.Negate));
    }

    public override ChainFamily With(ChainShape shape, ChainParameters parameters) => new OpenChain(shape, parameters);

    public override Complex[]? Reflect(Complex[] vector) =>
        KeepsMagnons && Hermitian is RealOpenChain real && real.LeftField == real.RightField
            ? ParameterValues.Table(vector.Length, index => vector[Enumerable.Range(0, Shape.Sites).Aggregate(0, (mirror, bit) => (2 * mirror) + ((index >> bit) & 1))]) : null;

    protected override IEnumerable<string> BoundaryFaults()
    {
        if (Parameters.Twist != 1)
            yield return Invariant($"Twist is {Parameters.Twist}, but a {Shape.Boundary} chain has no closing bond; leave it at 1 or declare Boundary.Periodic.");
        if (Shape.Boundary != Boundary.General && Parameters.Right.IsInfinite && Parameters.Right.Psi != 0)
            yield return "Right has infinite ξ and a Psi that is not zero, where the Bethe vectors diverge; give a finite Xi, set Psi to 0, or declare Boundary.General.";
    }

    // K(λ) → −K(−λ), with ξ → −ξ.
    private static Reflection Negate(Reflection end) => !end.IsInfinite ? end with { Xi = -end.Xi }
        : (end.Xi.Real > 0 ? Reflection.NegativeInfinity : Reflection.PositiveInfinity) with { Kappa = -end.Kappa, Psi = end.Psi };

    private static Reflection Reverse(Reflection end) => Negate(end) with { Kappa = end.IsInfinite ? end.Kappa : -end.Kappa, Psi = 0 };
}

using static System.FormattableString;

namespace BetheGen;

/// <summary>Chooses between the two forms of Ψ_M, the same way for generated and interpreted chains.</summary>
internal static class VectorForm
{
    // The natural logarithm of the cancellation that the product may have: three digits.
    private const double LargestLoss = 7;

    /// <summary>
    /// Whether Ψ_M must be the sum of 2^M terms. For Re η &lt; 0 the factors B_K of the product grow as e^((2 − 4K)η), and cancel.
    /// </summary>
    public static bool NeedsSum(ChainShape shape, ChainParameters parameters)
    {
        if (parameters.Rational || parameters.Right.Psi == 0 || shape.Magnons == 0 || shape.Boundary == Boundary.General || (2 - (4 * shape.Magnons)) * parameters.Eta.Real <= LargestLoss)
            return false;
        return shape.Magnons <= Limits.TableMagnons ? true : throw new NotSupportedException(Invariant(
            $"With Eta = {parameters.Eta} and {shape.Magnons} magnons the Bethe vector of a triangular chain is lost to rounding. Negate η, λ, the roots, the inhomogeneities and both ξ: that chain has the same transfer matrix."));
    }
}

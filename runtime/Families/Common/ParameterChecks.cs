using static System.FormattableString;

namespace BetheGen;

/// <summary>The faults that the parameters of any family can have.</summary>
internal static class ParameterChecks
{
    // sh² overflows at 355.
    private const double LargestRealPart = 300;

    public static IEnumerable<string> OfEnd(string name, Reflection end, Boundary boundary)
    {
        foreach (string fault in NotFinite(($"{name}.Psi", end.Psi), ($"{name}.Kappa", end.Kappa), ($"{name}.Phi", end.Phi)))
            yield return fault;
        if (!end.IsInfinite && !Complex.IsFinite(end.Xi))
            yield return Invariant($"{name}.Xi is {end.Xi}; give a finite number, or Reflection.PositiveInfinity or NegativeInfinity for the limit.");
        if (end.Kappa == 0)
            yield return $"{name}.Kappa is 0; give a value that is not zero. new Reflection(xi, psi) sets it to 1.";
        if (end.Psi != 0 && boundary is Boundary.Diagonal or Boundary.Periodic)
            yield return Invariant($"{name}.Psi is {end.Psi}, which a {boundary} boundary excludes; set it to 0 or declare Boundary.Triangular.");
        if (end.Phi != 0 && boundary != Boundary.General)
            yield return Invariant($"{name}.Phi is {end.Phi}, which a {boundary} boundary excludes; set it to 0 or declare a chain with Boundary.General.");
    }

    public static IEnumerable<string> NotFinite(IReadOnlyList<Complex> inhomogeneities) => NotFinite([.. Named(inhomogeneities, alpha => !Complex.IsFinite(alpha))]);

    public static IEnumerable<string> NotFinite(params (string Name, Complex Value)[] values) =>
        values.Where(v => !Complex.IsFinite(v.Value)).Select(v => Invariant($"{v.Name} is {v.Value}; give a finite number."));

    // An infinite ξ that has come this far is one of the two limits.
    public static IEnumerable<string> TooLarge(Plane plane, (string Name, Complex Value)[] values, IReadOnlyList<Complex> inhomogeneities)
    {
        bool IsTooLarge(Complex z) => !plane.IsRational && double.IsFinite(z.Real) && Math.Abs(z.Real) > LargestRealPart;
        return values.Where(v => IsTooLarge(v.Value)).Concat(Named(inhomogeneities, IsTooLarge)).Select(v => Invariant(
            $"{v.Name} is {v.Value}, where the hyperbolic functions overflow; keep its real part within ±{LargestRealPart}. A chain's ξ → ±∞ is Reflection.PositiveInfinity or NegativeInfinity."));
    }

    private static IEnumerable<(string Name, Complex Value)> Named(IReadOnlyList<Complex> inhomogeneities, Func<Complex, bool> isFaulty) =>
        inhomogeneities.Index().Where(site => isFaulty(site.Item)).Select(site => ($"Inhomogeneities[{site.Index}]", site.Item));

    /// <summary>Whether two numbers are one place of a plane, to within their rounding.</summary>
    public static bool AreEqual(Plane plane, Complex a, Complex b) => plane.Distance(a, b) <= 5e-16 * (a.Magnitude + b.Magnitude);
}

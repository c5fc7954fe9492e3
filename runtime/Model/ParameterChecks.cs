using static System.FormattableString;

namespace BetheGen;

/// <summary>Checks parameters against a shape, the same way for generated and interpreted models.</summary>
internal static class ParameterChecks
{
    // sh² overflows at 355.
    private const double LargestRealPart = 300;

    public static void Check(ChainShape shape, ChainParameters parameters)
    {
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentNullException.ThrowIfNull(parameters);
        ThrowIfAny(Faults(shape, parameters), nameof(parameters));
    }

    public static void Check(ChainShape shape, GaudinParameters parameters)
    {
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentNullException.ThrowIfNull(parameters);
        if (shape.Boundary is not (Boundary.Diagonal or Boundary.Triangular))
            throw new ArgumentException($"A Gaudin model has no {shape.Boundary} boundary; give Diagonal or Triangular.", nameof(shape));
        ThrowIfAny(Faults(shape, parameters), nameof(parameters));
    }

    private static void ThrowIfAny(IEnumerable<string> faults, string name)
    {
        if (faults.FirstOrDefault() is { } fault)
            throw new ArgumentException(fault, name);
    }

    private static IEnumerable<string> Faults(ChainShape shape, ChainParameters p)
    {
        foreach (string fault in NotFinite(("Eta", p.Eta), ("Twist", p.Twist)).Concat(NotFinite(p.Inhomogeneities)))
            yield return fault;
        if (p.Eta == 0 || (!p.Rational && IsMultipleOfIPi(p.Eta, p.Eta.Magnitude)))
            yield return Invariant($"Eta is {p.Eta}, where sh η = 0 and the chain is trivial. For Δ = ±1 use ChainParameters.FromHamiltonian, or set Rational and an Eta that is not zero.");
        if (p.Staggered && !p.Rational)
            yield return "Staggered is set on a chain that is not Rational; set both for Δ = −1, or choose Eta with cosh η = Δ.";
        if (p.Inhomogeneities.Count != 0 && p.Inhomogeneities.Count != shape.Sites)
            yield return $"Inhomogeneities has {p.Inhomogeneities.Count} values; give {shape.Sites}, one for each site, or none for a homogeneous chain.";
        if (shape.Boundary != Boundary.Periodic && p.Twist != 1)
            yield return Invariant($"Twist is {p.Twist}, but a {shape.Boundary} chain has no closing bond; leave it at 1 or declare Boundary.Periodic.");
        if (p.Twist == 0)
            yield return "Twist is 0; give a twist that is not zero, or leave it at 1.";
        foreach ((string name, Reflection end) in new[] { ("Left", p.Left), ("Right", p.Right) })
        {
            foreach (string fault in Faults(name, end, shape.Boundary))
                yield return fault;
            bool isFree = end.Xi == Reflection.Free(rational: false).Xi || (p.Rational && end.IsInfinite);
            if (shape.Boundary == Boundary.Periodic && !isFree)
                yield return Invariant($"{name}.Xi is {end.Xi}, a boundary field, but a Periodic chain has no ends; leave {name} and the fields out, or declare an open boundary.");
        }

        if (shape.Boundary == Boundary.Triangular && p.Right.IsInfinite && p.Right.Psi != 0)
            yield return "Right has infinite ξ and a Psi that is not zero, where the Bethe vectors diverge; give a finite Xi, set Psi to 0, or declare Boundary.General.";
        if (p.Rational)
            yield break;
        foreach (string fault in TooLarge([("Eta", p.Eta), ("Left.Xi", p.Left.Xi), ("Right.Xi", p.Right.Xi)], p.Inhomogeneities))
            yield return fault;
    }

    private static IEnumerable<string> Faults(ChainShape shape, GaudinParameters p)
    {
        IReadOnlyList<Complex> alpha = p.Inhomogeneities;
        Complex xi = p.Reflection.Xi;
        foreach (string fault in NotFinite(("Reflection.Xi", xi)).Concat(Faults("Reflection", p.Reflection, shape.Boundary)).Concat(NotFinite(alpha)))
            yield return fault;
        foreach (string fault in TooLarge([("Reflection.Xi", xi)], alpha))
            yield return fault;
        if (alpha.Count != shape.Sites)
            yield return $"Inhomogeneities has {alpha.Count} values; a Gaudin model needs {shape.Sites}, one for each site.";
        for (int m = 0; m < alpha.Count; m++)
        {
            if (IsMultipleOfIPi(2 * alpha[m], 2 * alpha[m].Magnitude))
                yield return Invariant($"Inhomogeneities[{m}] is {alpha[m]}, zero modulo iπ/2, which is a pole of the Hamiltonians; move it.");
            if (AreEqual(alpha[m], xi) || AreEqual(alpha[m], -xi))
                yield return Invariant($"Inhomogeneities[{m}] is {alpha[m]}, ±Reflection.Xi modulo iπ, which is a pole of the Hamiltonians; move one of them.");
        }

        // The key is the same for α, −α and α + iπ, so only near neighbours in its order can be equal or opposite.
        static double Key(Complex z) => Math.Abs(z.Real) + (Math.Abs(Math.IEEERemainder(z.Imaginary, Math.PI)) / Math.E);
        int[] order = [.. Enumerable.Range(0, alpha.Count).OrderBy(m => Key(alpha[m]))];
        for (int a = 0; a < order.Length; a++)
        {
            Complex first = alpha[order[a]];
            for (int b = a + 1; b < order.Length && Key(alpha[order[b]]) <= Key(first) + (1e-9 * first.Magnitude); b++)
            {
                bool equal = AreEqual(first, alpha[order[b]]);
                if (equal || AreEqual(first, -alpha[order[b]]))
                    yield return $"Inhomogeneities[{order[a]}] and Inhomogeneities[{order[b]}] are {(equal ? "equal" : "opposite")} modulo iπ, which is a pole of the Hamiltonians; move one of them.";
            }
        }
    }

    private static IEnumerable<string> Faults(string name, Reflection end, Boundary boundary)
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

    private static IEnumerable<string> NotFinite(IReadOnlyList<Complex> inhomogeneities) => NotFinite([.. Named(inhomogeneities, alpha => !Complex.IsFinite(alpha))]);

    private static IEnumerable<string> NotFinite(params (string Name, Complex Value)[] values) =>
        values.Where(v => !Complex.IsFinite(v.Value)).Select(v => Invariant($"{v.Name} is {v.Value}; give a finite number."));

    // An infinite ξ that has come this far is one of the two limits.
    private static IEnumerable<string> TooLarge((string Name, Complex Value)[] values, IReadOnlyList<Complex> inhomogeneities)
    {
        static bool IsTooLarge(Complex z) => double.IsFinite(z.Real) && Math.Abs(z.Real) > LargestRealPart;
        return values.Where(v => IsTooLarge(v.Value)).Concat(Named(inhomogeneities, IsTooLarge)).Select(v => Invariant(
            $"{v.Name} is {v.Value}, where the hyperbolic functions overflow; keep its real part within ±{LargestRealPart}. A chain's ξ → ±∞ is Reflection.PositiveInfinity or NegativeInfinity."));
    }

    private static IEnumerable<(string Name, Complex Value)> Named(IReadOnlyList<Complex> inhomogeneities, Func<Complex, bool> isFaulty) =>
        inhomogeneities.Index().Where(site => isFaulty(site.Item)).Select(site => ($"Inhomogeneities[{site.Index}]", site.Item));

    private static bool AreEqual(Complex a, Complex b) => IsMultipleOfIPi(a - b, a.Magnitude + b.Magnitude);

    // To within the rounding of numbers of the given size.
    private static bool IsMultipleOfIPi(Complex z, double size) => double.Hypot(z.Real, Math.IEEERemainder(z.Imaginary, Math.PI)) <= 5e-16 * size;
}

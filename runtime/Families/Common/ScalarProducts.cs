using static System.FormattableString;

namespace BetheGen;

/// <summary>Slavnov's formula as it stands, which is 0/0 where a root of u meets one of v or another of u.</summary>
internal interface ISlavnovFormula
{
    /// <summary>A logarithm of S(v; u).</summary>
    Complex Log(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots);
}

/// <summary>S(v; u) at any u. It is analytic there, so where the formula cancels its value is the mean over a small circle.</summary>
internal static class ScalarProducts
{
    private const int Points = 12;

    // The most that a root of a solution may be off, relative to the scale of the model.
    private const double OffShell = 1e-6;

    private const double GoldenAngle = 2.3999632297;

    /// <exception cref="ArgumentException">A span has the wrong length, or the solution is none.</exception>
    public static Complex Log(IBetheModel model, Family family, ISlavnovFormula formula, ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots)
    {
        family.Calls.ScalarProduct(solution, roots);
        if (roots.IsEmpty)
            return 0;
        RequireSolution(model, family, solution);
        using Rented radii = new(roots.Length), moved = new(roots.Length);
        for (int k = 0; k < roots.Length; k++)
            radii.Span[k] = Complex.FromPolarCoordinates(Radius(family, solution, roots[..k], roots[k]), GoldenAngle * k);
        if (ComplexMath.Largest(radii.Span) == 0)
            return Unwind(formula.Log(solution, roots));
        (Complex sum, double scale) = (0, 0);
        for (int point = 0; point < Points; point++)
        {
            for (int k = 0; k < roots.Length; k++)
                moved.Span[k] = roots[k] + (radii.Span[k] * Complex.FromPolarCoordinates(1, Math.Tau * (point + 0.37) / Points));
            Complex log = formula.Log(solution, moved.Span);
            scale = point == 0 ? log.Real : scale;
            sum += Complex.Exp(log - scale);
        }

        return scale + Complex.Log(sum / Points);
    }

    private static Complex Unwind(Complex log) => new(log.Real, Math.IEEERemainder(log.Imaginary, Math.Tau));

    // A root that is well apart from all others has the radius 0. On the circle S may change by a factor of order one.
    private static double Radius(Family family, ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> earlier, Complex u)
    {
        (double nearest, double reach) = (family.DistanceToFalsePole(u), family.Scale);
        foreach (Complex v in solution)
        {
            for (int steps = family.Shift == 0 ? 0 : -2; steps <= (family.Shift == 0 ? 0 : 2); steps += 2)
                nearest = Math.Min(nearest, family.Distance(u + (steps * family.Shift), v));
        }

        foreach (Complex other in earlier)
            nearest = Math.Min(nearest, family.Distance(u, other));
        double share = 0.3 / (Math.Sqrt(solution.Length) * (family.Shape.Sites + family.Shape.Sites + solution.Length));
        for (int site = 0; site < family.Sites.Count && nearest < share * reach / 4; site++)
            reach = Math.Min(reach, family.Distance(u, family.Sites[site]));
        return nearest < share * reach / 4 ? share * reach : 0;
    }

    // An equation that is not finite, as for a string that is exact to rounding, tells nothing.
    private static void RequireSolution(IBetheModel model, Family family, ReadOnlySpan<Complex> solution)
    {
        using Rented residuals = new(solution.Length), jacobian = new(solution.Length * solution.Length);
        model.ScaledEquations(solution, residuals.Span, jacobian.Span);
        for (int i = 0; i < solution.Length; i++)
        {
            double off = residuals.Span[i].Magnitude / ComplexMath.Largest(jacobian.Span.Slice(i * solution.Length, solution.Length));
            if (off > OffShell * family.Scale && residuals.Span[i].Magnitude > OffShell && double.IsFinite(off))
                throw new ArgumentException(Invariant($"solution[{i}] is about {off:G2} from solving the Bethe equations, and the determinant holds only for a solution; give the Roots of a state, or use Refine."), nameof(solution));
        }
    }
}

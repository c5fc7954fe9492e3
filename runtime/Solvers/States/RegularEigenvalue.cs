namespace BetheGen;

/// <summary>
/// Λ of a solution at any λ. The formula for Λ has a pole at each root, which the Bethe equations cancel, and its two terms on an
/// open chain have opposite poles at −η/2. Near one of these, the value is the mean over a circle that holds no true pole.
/// </summary>
internal static class RegularEigenvalue
{
    private const int Points = 16;

    public static Complex At(IBetheModel model, Family family, Complex[] roots, Complex lambda)
    {
        double toFalsePole = family.DistanceToFalsePole(lambda);
        foreach (Complex root in roots)
            toFalsePole = Math.Min(toFalsePole, family.Distance(lambda, root));
        double radius = toFalsePole < 1e-4 * family.Scale ? family.Poles.Select(pole => family.Distance(lambda, pole)).Append(family.Scale).Min() / (20 + (2 * family.Shape.Sites)) : 0;
        if (!(radius > 2 * toFalsePole))
            return model.Eigenvalue(lambda, roots);
        Complex sum = 0;
        for (int k = 0; k < Points; k++)
            sum += model.Eigenvalue(lambda + Complex.FromPolarCoordinates(radius, Math.Tau * (k + 0.37) / Points), roots);
        return sum / Points;
    }
}

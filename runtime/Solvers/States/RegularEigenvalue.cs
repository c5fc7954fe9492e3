namespace BetheGen;

/// <summary>
/// Λ of a solution at any λ. The formula for Λ has a pole at each root, which the Bethe equations cancel, and its two terms on an
/// open chain have opposite poles at −η/2. Near one of these, the value is the mean over a circle that holds no true pole.
/// </summary>
internal static class RegularEigenvalue
{
    private const int Points = 16;

    public static Complex At(IBetheModel model, Family family, Complex[] roots, Complex lambda) =>
        Circle(family, roots, lambda) is { } circle ? circle.Aggregate(Complex.Zero, (sum, point) => sum + model.Eigenvalue(point, roots)) / Points : model.Eigenvalue(lambda, roots);

    public static Complex Log(IBetheModel model, Family family, Complex[] roots, Complex lambda)
    {
        Complex[] logs = [.. (Circle(family, roots, lambda) ?? [lambda]).Select(point => family.LogEigenvalue(model, point, roots))];
        return logs is [var only] ? only : logs[0].Real + Complex.Log(logs.Aggregate(Complex.Zero, (sum, log) => sum + Complex.Exp(log - logs[0].Real)) / Points);
    }

    private static Complex[]? Circle(Family family, Complex[] roots, Complex lambda)
    {
        double toFalsePole = family.DistanceToFalsePole(lambda);
        foreach (Complex root in roots)
            toFalsePole = Math.Min(toFalsePole, family.Distance(lambda, root));
        double radius = toFalsePole < 1e-4 * family.Scale ? family.Poles.Select(pole => family.Distance(lambda, pole)).Append(family.Scale).Min() / (20 + (2 * family.Shape.Sites)) : 0;
        return radius > 2 * toFalsePole ? Around(lambda, radius) : null;
    }

    private static Complex[] Around(Complex lambda, double radius) => [.. Enumerable.Range(0, Points).Select(k => lambda + Complex.FromPolarCoordinates(radius, Math.Tau * (k + 0.37) / Points))];
}

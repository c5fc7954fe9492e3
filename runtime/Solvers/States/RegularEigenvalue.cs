namespace BetheGen;

/// <summary>
/// Λ of a solution at any λ. The formula for Λ has a pole at each root, which the Bethe equations cancel, and its two terms on an
/// open chain have opposite poles at −η/2. Near one of these, the value is the mean over a circle that holds no true pole.
/// </summary>
internal sealed class RegularEigenvalue(IBetheModel model, Complex[] roots)
{
    private const int Points = 16;

    private readonly double scale = RootScale.Of(model);

    public Complex At(Complex lambda)
    {
        double toFalsePole = Distance(lambda, roots);
        if (model is ISpinChain { Shape.Boundary: not Boundary.Periodic } open)
            toFalsePole = Math.Min(toFalsePole, RootScale.Distance(model, 2 * lambda, -open.Parameters.Eta) / 2);
        if (!(toFalsePole < 1e-4 * scale))
            return model.Eigenvalue(lambda, roots);
        IEnumerable<Complex> poles = model is IGaudinModel { Parameters: var p } ? p.Inhomogeneities.Append(p.Reflection.Xi)
            : Enumerable.Range(0, model.Shape.Sites).Select(((ISpinChain)model).Parameters.Inhomogeneity);
        double radius = Math.Min(scale, Distance(lambda, poles)) / (20 + (2 * model.Shape.Sites));
        if (radius < 2 * toFalsePole)
            return model.Eigenvalue(lambda, roots);
        Complex sum = 0;
        for (int k = 0; k < Points; k++)
            sum += model.Eigenvalue(lambda + Complex.FromPolarCoordinates(radius, Math.Tau * (k + 0.37) / Points), roots);
        return sum / Points;
    }

    // To the nearest image of any of the points.
    private double Distance(Complex lambda, IEnumerable<Complex> points)
    {
        Complex mirror = -lambda - ((model as ISpinChain)?.Parameters.Eta ?? 0);
        double nearest = double.PositiveInfinity;
        foreach (Complex point in points)
        {
            nearest = Math.Min(nearest, RootScale.Distance(model, lambda, point));
            if (model.Shape.Boundary != Boundary.Periodic)
                nearest = Math.Min(nearest, RootScale.Distance(model, mirror, point));
        }

        return nearest;
    }
}

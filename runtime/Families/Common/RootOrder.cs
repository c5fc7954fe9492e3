namespace BetheGen;

/// <summary>The order of roots and of states. Values are rounded first, so that noise does not decide between equal parts.</summary>
internal static class RootOrder
{
    private const double Grid = 1e-10;

    /// <summary>The image of a root that is shown, for u = μ + η/2 with |Im u| ≤ π/2 unless the plane is rational.</summary>
    public static DoubleDouble Canonical(Family family, DoubleDouble u)
    {
        if (family.HasMirror && Key(u.ToComplex(), family.Scale).CompareTo((0, 0)) < 0)
            u = -u;
        return !family.Plane.IsRational && u.ToComplex().Imaginary < (-Math.PI / 2) + Grid ? u + DoubleDouble.HalfTurn : u;
    }

    public static (double, double) Key(Complex value, double scale) =>
        (Math.Round(value.Real / (Grid * scale)), Math.Round(value.Imaginary / (Grid * scale)));
}

namespace BetheGen;

/// <summary>The order of roots and of states. Values are rounded first, so that noise does not decide between equal parts.</summary>
internal static class RootOrder
{
    private const double Grid = 1e-10;

    /// <summary>The image of a root that is shown, for u = μ + η/2 with |Im u| ≤ π/2 unless the plane is rational.</summary>
    public static T Canonical<T>(Family family, T u)
        where T : struct, IScalar<T>
    {
        if (family.HasMirror && Key(u.ToComplex(), family.Scale).CompareTo((0, 0)) < 0)
            u = -u;
        return !family.Plane.IsRational && u.ToComplex().Imaginary < (-Math.PI / 2) + Grid ? u + T.From(DoubleDouble.HalfTurn) : u;
    }

    /// <summary>Sorts in place, and leaves equal roots in their order.</summary>
    public static void Sort(Complex[] roots, double scale)
    {
        Span<(double, double)> keys = roots.Length < 128 ? stackalloc (double, double)[roots.Length] : new (double, double)[roots.Length];
        for (int i = 0; i < roots.Length; i++)
        {
            (Complex root, (double, double) key, int j) = (roots[i], Key(roots[i], scale), i);
            for (; j > 0 && keys[j - 1].CompareTo(key) > 0; j--)
                (roots[j], keys[j]) = (roots[j - 1], keys[j - 1]);
            (roots[j], keys[j]) = (root, key);
        }
    }

    public static int Compare(Complex[] first, Complex[] second, double scale)
    {
        int order = 0;
        for (int i = 0; order == 0 && i < Math.Min(first.Length, second.Length); i++)
            order = Key(first[i], scale).CompareTo(Key(second[i], scale));
        return order;
    }

    public static (double, double) Key(Complex value, double scale) =>
        (Math.Round(value.Real / (Grid * scale)), Math.Round(value.Imaginary / (Grid * scale)));
}

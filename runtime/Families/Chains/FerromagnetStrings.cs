namespace BetheGen;

/// <summary>
/// The exact strings of a <see cref="Ferromagnet"/>. An end has 2h = sh η coth c, and binds the roots c, c + η, …; a weak one has c + iπ/2 for c.
/// </summary>
internal static class FerromagnetStrings
{
    /// <summary>e to minus this is below rounding, and so is the effect of a c beyond half of it.</summary>
    public const double Exact = 37;

    public static bool IsWeak(Complex end) => Math.Abs(end.Imaginary) > 1;

    /// <summary>The c of a field.</summary>
    public static Complex End(double field, double eta) =>
        Math.Abs(2 * field / Math.Sinh(eta)) is var size && Math.Abs(size - 1) < 1e-15 ? Math.Sign(field) * Exact / 2
        : size > 1 ? Math.Atanh(Math.Sinh(eta) / (2 * field)) : new Complex(Math.Atanh(2 * field / Math.Sinh(eta)), Math.PI / 2);

    /// <summary>The end that attracts more.</summary>
    public static int Best(Complex[] ends)
    {
        return Rank(ends[0]).CompareTo(Rank(ends[1])) >= 0 ? 0 : 1;

        static (int, double) Rank(Complex end) => IsWeak(end) ? (0, end.Real) : (Math.Sign(end.Real), -end.Real);
    }

    /// <summary>How many magnons each end holds; empty for a droplet. Strong ends share them, the deepest levels first; a weak one must hold the whole string.</summary>
    public static int[] Filling(Complex[] ends, double eta, int magnons)
    {
        if (ends.Length == 0)
            return [];
        (Complex best, Complex other) = (ends[Best(ends)], ends[1 - Best(ends)]);
        int own = IsWeak(best) ? (2 * best.Real) + (magnons * eta) > 0 ? magnons : 0
            : best.Real < 0 ? 0
            : IsWeak(other) || other.Real < 0 ? magnons
            : (int)Math.Min(magnons, Math.Ceiling((magnons + Math.Floor((other - best).Real / eta)) / 2));
        return own == 0 ? [] : Best(ends) == 0 ? [own, magnons - own] : [magnons - own, own];
    }

    public static Complex[] Droplet(int magnons, double eta, double momentum) => [.. Enumerable.Range(0, magnons).Select(n =>
        new Complex((n - (magnons / 2.0)) * eta, (Math.PI / 2) + Math.Atan2(Math.Sin(momentum / 2), Math.Cos(momentum / 2) * Math.Tanh(magnons * eta / 2))))];
}

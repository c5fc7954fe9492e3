namespace BetheGen;

/// <summary>Recognises roots that satisfy the Bethe equations for no physical reason.</summary>
internal static class SpuriousRoots
{
    private const double Closeness = 1e-7;

    /// <summary>Says what is spurious about the roots, or returns null.</summary>
    /// <param name="model">The model.</param>
    /// <param name="roots">Its roots.</param>
    /// <param name="scale">Its <see cref="RootScale"/>.</param>
    /// <param name="hasZeroAtOrigin">
    /// Whether the equations that were solved carry the factor sh 2μ. Without it a root near iπ/2 can be true: a free end binds one there.
    /// </param>
    public static string? Find(IBetheModel model, ReadOnlySpan<Complex> roots, double scale, bool hasZeroAtOrigin)
    {
        ChainParameters? chain = (model as ISpinChain)?.Parameters;
        Complex eta = chain?.Eta ?? 0;
        bool open = model.Shape.Boundary != Boundary.Periodic;
        for (int i = 0; i < roots.Length; i++)
        {
            Complex mu = roots[i];
            if (open && Vanishes((2 * mu) + eta))
                return chain is null ? $"root {i} is 0 or an image of it" : $"root {i} is −η/2 or an image of it";
            if (open && hasZeroAtOrigin && (Vanishes(2 * mu) || Vanishes(2 * (mu + eta))))
                return $"root {i} is 0 or an image of it";
            for (int j = 0; j < i; j++)
            {
                if (Vanishes(mu - roots[j]) || (open && Vanishes(mu + roots[j] + eta)))
                    return $"roots {j} and {i} are equal, or images of each other";
            }
        }

        return null;

        bool Vanishes(Complex z) =>
            double.Hypot(z.Real, chain is { Rational: true } ? z.Imaginary : Math.IEEERemainder(z.Imaginary, Math.PI)) <= Closeness * scale;
    }
}

namespace BetheGen;

/// <summary>Recognises roots that satisfy the Bethe equations for no physical reason.</summary>
internal static class SpuriousRoots
{
    private const double Closeness = 1e-7, Rounding = 1e-14;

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
            if (open && AreEqual(mu, -mu - eta))
                return chain is null ? $"root {i} is 0 or an image of it" : $"root {i} is −η/2 or an image of it";
            if (open && hasZeroAtOrigin && (AreEqual(mu, -mu) || AreEqual(mu + eta, -mu - eta)))
                return $"root {i} is 0 or an image of it";
            for (int j = 0; j < i; j++)
            {
                if (AreImages(mu, roots[j]))
                    return $"roots {j} and {i} are equal, or images of each other";
            }
        }

        // With the roots α − ηs, …, α + ηs of one site, both terms of their F_M vanish, whatever the other parameters are.
        for (int site = 0; chain is not null && site < model.Shape.Sites; site++)
        {
            int length = model.Shape.TwiceSpins[site] + 1, found = 0;
            while (found < length && Contains(roots, chain.Inhomogeneity(site) + ((found - model.Shape.Spins[site]) * eta)))
                found++;
            if (found == length && length <= roots.Length)
                return $"{length} of them form the singular string α − ηs, …, α + ηs of site {site + 1}";
        }

        return null;

        bool Contains(ReadOnlySpan<Complex> set, Complex point)
        {
            foreach (Complex mu in set)
            {
                if (AreImages(mu, point))
                    return true;
            }

            return false;
        }

        bool AreImages(Complex a, Complex b) => AreEqual(a, b) || (open && AreEqual(a, -b - eta));

        bool AreEqual(Complex a, Complex b) => RootScale.Distance(model, a, b) <= (Closeness * scale) + (Rounding * ComplexMath.Size(a));
    }
}

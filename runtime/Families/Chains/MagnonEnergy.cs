namespace BetheGen;

/// <summary>
/// What orders the states of a chain with no spin-1/2 Hamiltonian: the sum over the roots of ½ sh η [coth(v − sη) − coth(v + sη)],
/// with v = μ − α, averaged over the sites. For equal spins on a homogeneous chain it is the energy of the integrable spin-s Hamiltonian.
/// </summary>
internal static class MagnonEnergy
{
    public static Complex Of(ChainFamily chain, IReadOnlyList<Complex> roots)
    {
        ChainParameters p = chain.Parameters;
        bool open = chain.HasMirror;
        double singular = 1e-8 * chain.Scale;
        Complex sum = 0;
        for (int site = 0; site < chain.Shape.Sites; site++)
        {
            Complex alpha = p.Inhomogeneity(site), shift = chain.Shape.Spins[site] * p.Eta;
            foreach (Complex mu in roots.Where(Complex.IsFinite))
                sum += open ? (Term(mu - alpha, shift) + Term(mu + alpha + p.Eta, shift)) / 2 : Term(mu - alpha, shift);
        }

        return (p.Staggered ? -1 : 1) * chain.Plane.Sh(p.Eta) * sum / (2 * chain.Shape.Sites);

        Complex Term(Complex v, Complex shift) => Coth(v - shift) - Coth(v + shift);

        // The two ends of a singular string lie on poles that cancel.
        Complex Coth(Complex z) => chain.Plane.Distance(z, 0) < singular ? 0 : chain.Plane.Coth(z);
    }
}

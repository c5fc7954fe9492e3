namespace BetheGen;

/// <summary>What the magnons of a state add up to. For unequal sites each term is the mean over the sites, which still orders the states.</summary>
/// <param name="Energy">Σ sh η sh 2sη / (2 sh(u + sη) sh(u − sη)), with u measured from the site; in a rational chain that at η = i.</param>
/// <param name="Momentum">Σ arg(sh(u + sη)/sh(u − sη)).</param>
/// <param name="Largest">The largest term of the energy. Those of a singular string are huge, and cancel.</param>
internal readonly record struct MagnonSums(Complex Energy, double Momentum, double Largest)
{
    public static MagnonSums Of(ChainFamily chain, Complex[] roots) =>
        Of(chain, Array.ConvertAll(roots, mu => (DoubleDouble.From(mu) + DoubleDouble.From(chain.Shift)) * DoubleDouble.From(ChainLengths.Unit(chain.Parameters)).Reciprocal()), chain.Lengths.Eta);

    /// <summary>From the roots and η as <see cref="ChainLengths"/> measures them.</summary>
    public static MagnonSums Of<T>(ChainFamily chain, T[] roots, T eta)
        where T : struct, IScalar<T>
    {
        (Plane plane, T energy, double momentum, double largest) = (chain.Plane, default, 0, 0);
        T[] half = plane.Point(eta * 0.5);
        foreach (((int top, DoubleDouble theta), double share) in chain.SiteKinds)
        {
            T[] spin = top == 1 ? half : plane.Point(eta * (top / 2.0));
            foreach (T root in roots)
            {
                T v = plane.Value(root - T.From(theta)), s = top / 2.0;
                (T above, T below) = plane.IsRational ? (v + s, v - s) : (v - spin[2], v - spin[1]);
                T inverse = below.Reciprocal(), term = (plane.IsRational ? s : half[0] * spin[0] * v * 2) * above.Reciprocal() * inverse;
                (energy, momentum, largest) = (energy + (term * share), momentum + (share * (above * inverse * spin[1]).ToComplex().Phase), Math.Max(largest, term.Size));
            }
        }

        return chain.Parameters.Staggered ? new(-energy.ToComplex(), momentum + (Math.PI * roots.Length), largest) : new(energy.ToComplex(), momentum, largest);
    }
}

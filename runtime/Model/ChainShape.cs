using static System.FormattableString;

namespace BetheGen;

/// <summary>What is fixed about a model at compile time: its spins, its magnon number and its boundary type. Equal by value.</summary>
public sealed record ChainShape
{
    private readonly int[] twiceSpins;

    // Zero when the product of the local dimensions is past the limit.
    private readonly int dimension;

    /// <summary>Describes a chain.</summary>
    /// <param name="spins">The spin of each site: 0.5, 1, 1.5 and so on.</param>
    /// <param name="magnons">The number M of Bethe roots.</param>
    /// <param name="boundary">The boundary type.</param>
    /// <exception cref="ArgumentException">A value is out of range; the message names it.</exception>
    public ChainShape(double[] spins, int magnons, Boundary boundary)
    {
        ArgumentNullException.ThrowIfNull(spins);
        Spins = new ValueList<double>(spins);
        if (Sites is < 1 or > Limits.Sites)
            throw new ArgumentException($"There are {Sites} spins; give from 1 to {Limits.Sites}.", nameof(spins));
        twiceSpins = new int[Sites];
        long product = 1;
        for (int site = 0; site < Sites; site++)
        {
            double spin = Spins[site];
            if (!(spin is > 0 and <= Limits.Spin && double.IsInteger(2 * spin)))
                throw new ArgumentException(Invariant($"spins[{site}] is {spin}; give one of 0.5, 1, 1.5, …, {Limits.Spin}."), nameof(spins));
            twiceSpins[site] = (int)(2 * spin);
            product = Math.Min(product * (twiceSpins[site] + 1), Limits.StateDimension + 1L);
        }

        int most = Math.Min(twiceSpins.Sum(), Limits.Magnons);
        if (magnons < 0 || magnons > most)
            throw new ArgumentException($"There are {magnons} magnons; for these spins give from 0 to {most}.", nameof(magnons));
        if (!Enum.IsDefined(boundary))
            throw new ArgumentException($"{boundary} is no boundary type; give Diagonal, Triangular, Periodic or General.", nameof(boundary));
        dimension = product <= Limits.StateDimension ? (int)product : 0;
        Magnons = magnons;
        Boundary = boundary;
    }

    /// <summary>The spin of each site, from site 1 to site N.</summary>
    public IReadOnlyList<double> Spins { get; }

    /// <summary>The number N of sites.</summary>
    public int Sites => Spins.Count;

    /// <summary>The number M of Bethe roots. With <see cref="Boundary.General"/> a state has Σ 2s roots, whatever this is.</summary>
    public int Magnons { get; }

    /// <summary>The boundary type.</summary>
    public Boundary Boundary { get; }

    /// <summary>Whether the shape is small enough to have state vectors and operators: at most 2^27 amplitudes.</summary>
    public bool HasStates => dimension > 0;

    /// <summary>The length of a state vector: the product of 2s + 1 over the sites.</summary>
    /// <exception cref="NotSupportedException"><see cref="HasStates"/> is false.</exception>
    public int Dimension => HasStates ? dimension : throw new NotSupportedException(Invariant(
        $"A state of this chain has about 2^{Spins.Sum(spin => Math.Log2((2 * spin) + 1)):F1} amplitudes, past the limit of 2^{int.Log2(Limits.StateDimension)}. Operators and vectors need a shorter chain; eigenvalues, equations and solvers still work."));

    /// <summary>The number of states with M magnons: the coefficient of z^M in the product of 1 + z + … + z^(2s) over the sites.</summary>
    public BigInteger SectorDimension
    {
        get
        {
            int magnons = Math.Min(Magnons, twiceSpins.Sum() - Magnons);
            var counts = new BigInteger[magnons + 1];
            counts[0] = 1;
            foreach (int twiceSpin in twiceSpins)
            {
                // Multiply by (1 − z^(2s+1)) / (1 − z).
                for (int k = magnons; k > twiceSpin; k--)
                    counts[k] -= counts[k - twiceSpin - 1];
                for (int k = 1; k <= magnons; k++)
                    counts[k] += counts[k - 1];
            }

            return counts[magnons];
        }
    }

    internal ReadOnlySpan<int> TwiceSpins => twiceSpins;

    /// <summary>The most magnons that the spins can hold.</summary>
    internal int Capacity => twiceSpins.Sum();

    /// <summary>The roots of a state. With general ends they fill the sites, whatever the magnons are.</summary>
    internal int Roots => Boundary == Boundary.General ? Capacity : Magnons;

    /// <summary>The magnons of each basis state.</summary>
    internal int[] MagnonCounts() => twiceSpins.Aggregate((int[])[0], (counts, top) => [.. counts.SelectMany(count => Enumerable.Range(count, top + 1))]);

    /// <inheritdoc/>
    public bool Equals(ChainShape? other) => other is not null && Magnons == other.Magnons && Boundary == other.Boundary && Spins.Equals(other.Spins);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Spins, Magnons, Boundary);

    /// <summary>The shape as an attribute would give it.</summary>
    public override string ToString() =>
        (TwiceSpins.ContainsAnyExcept(twiceSpins[0]) ? $"Spins = {Spins}" : Invariant($"Sites = {Sites}, Spin = {Spins[0]}"))
        + $", Magnons = {Magnons}, Boundary = {Boundary}";
}

using System.Runtime.InteropServices;
using static System.FormattableString;

namespace BetheGen;

/// <summary>A unit vector, held sector by sector in the order of the whole basis, and what follows from it. Only ψ ≠ 0 fills more than one sector.</summary>
internal sealed class Amplitudes
{
    /// <summary>The largest block of a reduced density matrix.</summary>
    public const int MostRows = 2048;

    private readonly ChainShape shape;
    private readonly Dictionary<int, Complex[]> sectors;
    private readonly Complex[]? whole;

    /// <summary>A vector within the sector of a shape.</summary>
    public Amplitudes(ChainShape shape, Complex[] sector) => (this.shape, sectors) = (shape, new() { [shape.Magnons] = sector });

    private Amplitudes(ChainShape shape, Dictionary<int, Complex[]> sectors, Complex[] vector) => (this.shape, this.sectors, whole) = (shape, sectors, sectors.Count > 1 ? vector : null);

    public static Amplitudes FromWhole(ChainShape shape, Complex[] vector)
    {
        List<Complex>[] parts = [.. Enumerable.Range(0, shape.Capacity + 1).Select(_ => new List<Complex>())];
        foreach ((int magnons, Complex amplitude) in shape.MagnonCounts().Zip(vector))
            parts[magnons].Add(amplitude);
        return new(shape, parts.Index().Where(part => ComplexMath.Norm(CollectionsMarshal.AsSpan(part.Item)) > 1e-15).ToDictionary(part => part.Index, part => part.Item.ToArray()), vector);
    }

    /// <summary>⟨other| the product, in the order written |this⟩.</summary>
    public Complex Element(Amplitudes other, (SpinOperator Operator, int Site)[] product)
    {
        Complex sum = 0;
        int change = product.Sum(factor => factor.Operator.Magnons());
        foreach ((int magnons, Complex[] ket) in sectors)
        {
            if (!other.sectors.TryGetValue(magnons + change, out Complex[]? bra))
                continue;
            bool fromBelow = 2 * magnons > shape.Capacity;
            (SectorBasis from, SectorBasis to, int index) = (Basis(magnons, fromBelow), Basis(magnons + change, fromBelow), 0);
            List<int> sites = [];
            foreach (int[] state in from.States)
            {
                sites.Clear();
                sites.AddRange(state);
                double factor = 1;
                for (int i = product.Length - 1; i >= 0 && factor != 0; i--)
                    factor *= Apply(product[i].Operator, product[i].Site, sites, fromBelow);
                if (factor != 0)
                    sum += factor * Complex.Conjugate(At(bra, to.IndexOf(CollectionsMarshal.AsSpan(sites)), fromBelow)) * At(ket, index, fromBelow);
                index++;
            }
        }

        return sum;
    }

    /// <summary>−Σ p ln p over the eigenvalues of the density matrix of the first sites.</summary>
    public double Entropy(int cut)
    {
        (Complex[] Rows, int Width)[] blocks = whole is null ? Blocks(cut) : [(whole, shape.TwiceSpins[cut..].ToArray().Aggregate(1, (size, top) => size * (top + 1)))];
        int largest = blocks.Max(block => Math.Min(block.Width, block.Rows.Length / block.Width));
        return largest > MostRows
            ? throw new NotSupportedException(Invariant($"The density matrix at this cut has a block of {largest:N0} rows, past the limit of {MostRows:N0}. Cut nearer to an end, or choose fewer sites."))
            : Math.Max(0, blocks.SelectMany(block => Probabilities(block.Rows, block.Width)).Sum(p => p > 0 ? -p * Math.Log(p) : 0));
    }

    // The whole basis starts with the magnons on the last sites.
    private static Complex At(Complex[] sector, int index, bool fromBelow) => sector[fromBelow ? index : sector.Length - 1 - index];

    // The squares of the singular values, from the smaller of the two Gram matrices.
    private static double[] Probabilities(Complex[] rows, int width)
    {
        int height = rows.Length / width;
        if (height > width)
            return Probabilities(Kernels.ParameterValues.Table(rows.Length, i => rows[(i % height * width) + (i / height)]), height);
        var gram = new Complex[height * height];
        for (int i = 0; i < height; i++)
        {
            for (int j = 0; j <= i; j++)
                gram[(j * height) + i] = Complex.Conjugate(gram[(i * height) + j] = ComplexMath.Dot(rows.AsSpan(j * width, width), rows.AsSpan(i * width, width)));
        }

        return Eigenvalues.OfHermitian(gram, height);
    }

    private SectorBasis Basis(int magnons, bool fromBelow) => new(shape, fromBelow ? shape.Capacity - magnons : magnons);

    // A block for each number of quanta before the cut. The states with the same first part follow each other, and are a row.
    private (Complex[], int)[] Blocks(int cut)
    {
        (int magnons, Complex[] sector) = sectors.Single();
        bool fromBelow = 2 * magnons > shape.Capacity;
        SectorBasis basis = Basis(magnons, fromBelow);
        return [.. basis.States.Index().GroupBy(state => state.Item.Count(site => site >= cut), state => At(sector, state.Index, fromBelow)).Select(block => (block.ToArray(), basis.Ways(cut, block.Key)))];
    }

    // Changes a basis state, and returns the matrix element.
    private double Apply(SpinOperator op, int site, List<int> sites, bool fromBelow)
    {
        (int place, int level, int top, int change) = (0, 0, shape.TwiceSpins[site], fromBelow ? -op.Magnons() : op.Magnons());
        foreach (int held in sites)
            (place, level) = (place + (held < site ? 1 : 0), level + (held == site ? 1 : 0));
        if (change == 0)
            return (fromBelow ? -1 : 1) * ((top / 2.0) - level);
        if (change > 0)
            sites.Insert(place, site);
        else if (level > 0)
            sites.RemoveAt(place);
        int upper = Math.Max(level, level + change);
        return Math.Sqrt(upper * (top + 1 - upper));
    }
}

using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>
/// A matrix D + P K Pᵀ: a diagonal, and a smooth kernel on the nodes of <see cref="Panels"/>. By Woodbury's identity, z = Pᵀx solves a
/// system of the size of K: D z + K z = r for points that are their own nodes, and z + G K z = Pᵀ D⁻¹ r with G = Pᵀ D⁻¹ P for the others.
/// </summary>
internal sealed class PanelMatrix(Panels panels, int count)
{
    private RealLu reduced = new(0);

    // The rows of K that belong to interpolated groups. The others are needed only until the factorisation.
    private double[]?[] kept = [];

    public double[] Diagonal { get; } = new double[count];

    private IEnumerable<Panels.Group> Interpolated => panels.Groups.Where(group => !group.IsExact);

    /// <summary>Makes room for the present nodes.</summary>
    public void Resize()
    {
        int size = panels.Nodes.Count;
        if (size != kept.Length)
            (reduced, kept) = (new(size), new double[size][]);
    }

    /// <summary>A row of K, to be filled before <see cref="Factor"/>.</summary>
    public Span<double> Row(int node) => reduced.Row(node);

    /// <summary>Returns false when the matrix is singular or not finite.</summary>
    public bool Factor()
    {
        foreach (Panels.Group group in panels.Groups)
        {
            if (!group.IsExact)
                Reduce(group);
            for (int node = group.Node; node < group.Node + group.NodeCount; node++)
                Row(node)[node] += group.IsExact ? Diagonal[group.First + node - group.Node] : 1;
        }

        return reduced.Factor();
    }

    /// <summary>Solves matrix · x = values in place, after <see cref="Factor"/>.</summary>
    public void Solve(double[] values)
    {
        foreach (Panels.Group group in Interpolated)
        {
            for (int i = group.First; i < group.End; i++)
                values[i] /= Diagonal[i];
        }

        double[] z = panels.Gather(values), image = new double[z.Length];
        reduced.Solve(z);
        foreach (Panels.Group group in panels.Groups)
        {
            for (int node = group.Node; !group.IsExact && node < group.Node + Panels.Order; node++)
                image[node] = RealRows.Dot(kept[node], z);
            for (int i = group.First; i < group.End; i++)
                values[i] = group.IsExact ? z[group.Node + i - group.First] : values[i] - (RealRows.Dot(panels.Weights(i), image.AsSpan(group.Node, Panels.Order)) / Diagonal[i]);
        }
    }

    /// <summary>ln |det|, after <see cref="Factor"/>.</summary>
    public double LogDeterminant() => reduced.LogDeterminant() + Interpolated.Sum(group => Diagonal[group.First..group.End].Sum(entry => Math.Log(Math.Abs(entry))));

    // Multiplies the rows of a group by its block of G.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reduce(Panels.Group group)
    {
        const int Order = Panels.Order;
        double[] gram = new double[Order * Order];
        for (int i = group.First; i < group.End; i++)
        {
            Span<double> weights = panels.Weights(i);
            double inverse = 1 / Diagonal[i];
            for (int a = 0; a < Order; a++)
                RealRows.Subtract(gram.AsSpan(a * Order, Order), weights[a] * inverse, weights);
        }

        for (int node = group.Node; node < group.Node + Order; node++)
        {
            Row(node).CopyTo(kept[node] ??= new double[kept.Length]);
            Row(node).Clear();
        }

        for (int entry = 0; entry < gram.Length; entry++)
            RealRows.Subtract(Row(group.Node + (entry / Order)), gram[entry], kept[group.Node + (entry % Order)]);
    }
}

using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Lax operators on the two auxiliary components of a state, in any precision.</summary>
internal sealed class PreciseLax<T>(ChainFamily chain, PreciseKernels<T> kernels, int bits)
    where T : struct, IScalar<T>
{
    /// <summary>The magnons of each basis state. Most amplitudes may be zero, so a pass visits only those with the numbers that it can reach.</summary>
    public int[] Magnons { get; } = chain.Shape.MagnonCounts();

    /// <summary>sh x · L(x), scaled to stay in range. It keeps the magnons of up, which are those of down plus one.</summary>
    public void Apply(int site, T x, T[] up, T[] down, int least = 0, int most = int.MaxValue)
    {
        int top = chain.Shape.TwiceSpins[site], stride = 1;
        foreach (int twiceSpin in chain.Shape.TwiceSpins[(site + 1)..])
            stride *= twiceSpin + 1;

        // Only the product of the two hops needs every digit; their ratio is a choice of basis.
        T[] diagonal = new T[top + 1], raise = new T[top + 1];
        kernels.LaxEntries(site, chain.Plane.Point(x), diagonal, raise);
        T[] lower = Array.ConvertAll(chain.Hops(site), hop => T.From(hop).WithBits(bits));
        T scale = Math.ScaleB(1, -Math.ILogB(diagonal.Concat(lower).Max(entry => entry.Size)));
        for (int i = 0; i <= top; i++)
            (diagonal[i], lower[i], raise[i]) = (diagonal[i] * scale, lower[i] * scale, i == 0 ? default : raise[i] * scale * lower[i].Reciprocal());
        for (int at = 0; at < up.Length; at++)
        {
            int level = at / stride % (top + 1);
            if (level == top && Magnons[at] >= least - 1 && Magnons[at] < most)
                down[at] *= diagonal[0];
            if (Magnons[at] < least || Magnons[at] > most)
                continue;
            if (level == 0)
                up[at] *= diagonal[0];
            else
                (up[at], down[at - stride]) = ((diagonal[level] * up[at]) + (lower[level] * down[at - stride]), (raise[level] * up[at]) + (diagonal[top + 1 - level] * down[at - stride]));
        }
    }
}

namespace BetheGen.Kernels;

/// <summary>
/// Sums the closed form of b over the three roles of each root, from the generated weights of single roots and of pairs.
/// It has no division by a q-number, so it holds at roots of unity.
/// </summary>
internal readonly unsafe ref struct ClosedForm
{
    private const int Roles = 3, BesideAlpha = 0, BesideDelta = 1, Kept = 2, RootLength = 4, PairLength = Roles * Roles;

    private readonly Scratch<Complex> scratch;
    private readonly int magnons;
    private readonly Complex* singles, pairs, pending;

    public ClosedForm(ComplexKernels kernels, Batches batches, Spectral spectral, int side, ReadOnlySpan<Complex> roots)
    {
        magnons = roots.Length;
        scratch = new((RootLength * magnons) + (PairLength * magnons * magnons) + (Roles * magnons * (magnons + 1)));
        singles = scratch.Pointer;
        pairs = singles + (RootLength * magnons);
        pending = pairs + (PairLength * magnons * magnons);
        Complex* points = stackalloc Complex[2 * Plane.PointLength];
        for (int i = 0; i < magnons; i++)
        {
            batches.Points(roots.Slice(i, 1), spectral.Shift, points);
            kernels.RootWeights(side, new(points, Plane.PointLength), spectral.Sites, new(singles + (RootLength * i), RootLength));
            for (int j = 0; j < magnons; j++)
            {
                batches.Points([roots[i] + roots[j] + (2 * spectral.Shift), roots[i] - roots[j]], 0, points);
                kernels.PairWeights(side, new(points, 2 * Plane.PointLength), new(Pair(i, j), PairLength));
            }
        }
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>Adds a multiple of every coefficient of the roots that are not removed to a table of all the roots.</summary>
    public void AddTo(Span<Complex> table, Complex multiple, int removed)
    {
        for (int i = 0; i < Roles * magnons; i++)
            pending[i] = i % Roles == Kept ? 1 : singles[(RootLength * (i / Roles)) + (i % Roles)];
        Choose(0, removed, multiple, table);
    }

    /// <summary>For each subset, the multiple of Ψ̃(the roots outside it) in the general vector: each root that leaves brings C_k times its unwanted term.</summary>
    public void Shares(ReadOnlySpan<Complex> constants, Span<Complex> shares)
    {
        shares.Clear();
        shares[0] = 1;
        for (int removed = 0; removed < shares.Length; removed++)
        {
            int kept = shares.Length - 1 - removed;
            for (int rest = kept; rest != 0; rest &= rest - 1)
            {
                int i = int.TrailingZeroCount(rest);
                Complex first = singles[(RootLength * i) + 2], second = singles[(RootLength * i) + 3];
                for (int others = kept ^ (1 << i); others != 0; others &= others - 1)
                {
                    Complex* pair = Pair(i, int.TrailingZeroCount(others));
                    (first, second) = (first * pair[(Roles * BesideAlpha) + Kept], second * pair[(Roles * BesideDelta) + Kept]);
                }

                shares[removed | (1 << i)] += shares[removed] * constants[int.PopCount(kept) - 1] * (first + second);
            }
        }
    }

    private Complex* Pair(int i, int j) => pairs + (PairLength * ((i * magnons) + j));

    // Row i of pending holds each later root's weight in each role, given the roles of the roots before i. From bit i on, the mask has the removed roots.
    private void Choose(int i, int mask, Complex weight, Span<Complex> table)
    {
        if (i == magnons)
        {
            table[mask] += weight;
            return;
        }

        Complex* now = pending + (Roles * magnons * i), next = now + (Roles * magnons);
        if (((mask >> i) & 1) != 0)
        {
            new Span<Complex>(now, Roles * magnons).CopyTo(new(next, Roles * magnons));
            Choose(i + 1, mask, weight, table);
            return;
        }

        for (int role = 0; role < Roles; role++)
        {
            for (int k = Roles * (i + 1); k < Roles * magnons; k++)
                next[k] = now[k] * Pair(i, k / Roles)[(Roles * role) + (k % Roles)];
            Choose(i + 1, role == Kept ? mask : mask | (1 << i), weight * now[(Roles * i) + role], table);
        }
    }
}

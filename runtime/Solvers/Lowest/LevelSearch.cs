namespace BetheGen;

/// <summary>
/// Finds the lowest levels of a Hermitian spin-1/2 chain with Δ &gt; −1, best first. A state is labelled by the modes that it fills at
/// Δ = 0, and moving one fermion outwards raises its energy. So only the children of a low state can be low.
/// </summary>
internal sealed class LevelSearch
{
    private readonly RealChain real;
    private readonly int count;

    // The quantum number of each mode, from the lowest. On a ring right and left movers take turns.
    private readonly double[] modes;
    private readonly (int First, int Second)[] pairs;

    public LevelSearch(RealChain real, int count)
    {
        (this.real, this.count, int sites) = (real, count, (int)real.Sites);
        modes = real is RealOpenChain ? [.. Enumerable.Range(1, sites).Select(number => (double)number)]
            : [.. Enumerable.Range(-sites, 2 * sites).Select(j => j + ((real.Magnons + 1) % 2 / 2.0)).OrderBy(number => Math.Abs((Math.Tau * number) + (0.99 * real.Flux) + (real.Flux < 0 ? -1e-9 : 1e-9))).Take(sites)];

        // Only near the Fermi points are both states of a multiplet low.
        int[] near = [.. Enumerable.Range(0, sites).Where(mode => Math.Abs(mode - real.Magnons) <= (2 * count) + 4)];
        pairs = [.. near.SelectMany(first => near.Where(second => second > first && IsPair(modes[first], modes[second])).Select(second => (first, second)))];

        bool IsPair(double a, double b) => real is RealOpenChain ? a + b == sites + 1 : Math.Abs(Math.IEEERemainder(a + b + (real.Flux / Math.PI) - (sites / 2.0), sites)) < 0.25;
    }

    /// <summary>The lowest states, rising; null if one that might be among them could not be solved.</summary>
    /// <param name="solve">The states of some ascending quantum numbers, or null.</param>
    /// <param name="isThorough">Whether to look at more states than the order of the modes asks for.</param>
    public RootState[]? Run(Func<double[][], RootState[]?> solve, bool isThorough)
    {
        List<(int[] Label, RootState State, double Rank)> found = [];
        HashSet<string> seen = [];
        for (int[][] pending = [[.. Enumerable.Range(0, real.Magnons)]]; (pending = [.. pending.Where(label => seen.Add(string.Join(',', label)))]).Length > 0;)
        {
            if (solve(Array.ConvertAll(pending, label => (double[])[.. label.Select(mode => modes[mode]).Order()])) is not { } states)
                return null;

            // A state that is degenerate with the first must not pass it by rounding.
            found.AddRange(pending.Zip(states, (label, state) => (label, state, Energy(state) + (found.Count == 0 ? 0 : 1e-15 * Math.Abs(Energy(state))))).ToArray());
            found = [.. found.OrderBy(at => at.Rank)];
            pending = [.. found.Take(isThorough ? count + 2 : count - 1).SelectMany(at => Children(at.Label, isThorough)).SelectMany(label => isThorough ? Multiplet(label) : [label])];
        }

        return [.. found.Take(count).Select(at => at.State).OrderBy(Energy)];

        static double Energy(RootState state) => state.Energy!.Value.Real;
    }

    // The first step from a ring's ground state is known: for Δ > 0 a fermion changes sides, which costs less than it does at Δ = 0,
    // and for Δ < 0 with no flux it moves along its side.
    private IEnumerable<int[]> Children(int[] label, bool isThorough)
    {
        int[] ground = [.. Enumerable.Range(0, real.Magnons)];
        if (real is RealOpenChain)
            return Moved(label, Steps(label, 1));
        if (label.SequenceEqual(ground) && !isThorough && (real.Delta >= 0 || real.Flux == 0))
            return Moved(label, Steps(label, real.Delta >= 0 ? 1 : 2));
        return new[] { label, ground }.SelectMany(parent => Moved(parent, Steps(parent, 2).Concat(Enumerable.Range(0, 2).SelectMany(side => Jumps(parent, side)))));

        // The outermost fermion of a side may change sides. Towards Δ = −1 it may also go to k = π, which becomes a string that is low at any momentum.
        IEnumerable<(int, int)> Jumps(int[] parent, int side)
        {
            int outermost = parent.LastOrDefault(mode => mode % 2 == side, -1);
            yield return (outermost, parent.LastOrDefault(mode => mode % 2 != side, -1 - side) + 2);
            if (isThorough && real.Delta < -0.5)
                yield return (outermost, modes.Length - 1);
        }

        static IEnumerable<(int, int)> Steps(int[] label, int length) => label.Select(mode => (mode, mode + length));
    }

    // At Δ = 0 a pair of momenta k and π − k has no energy, so the states that differ in which pairs they fill are degenerate, and mix.
    private IEnumerable<int[]> Multiplet(int[] label)
    {
        (int First, int Second)[] empty = [.. pairs.Where(pair => !label.Contains(pair.First) && !label.Contains(pair.Second))];
        return pairs.Where(pair => label.Contains(pair.First) && label.Contains(pair.Second))
            .SelectMany(pair => empty.Select(other => (int[])[.. label.Except([pair.First, pair.Second]).Append(other.First).Append(other.Second).Order()])).Prepend(label);
    }

    private IEnumerable<int[]> Moved(int[] label, IEnumerable<(int From, int To)> moves) => moves
        .Where(move => move.From >= 0 && move.To < modes.Length && Array.BinarySearch(label, move.To) < 0).Select(move => (int[])[.. label.Select(mode => mode == move.From ? move.To : mode).Order()]);
}

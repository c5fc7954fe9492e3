namespace BetheGen;

/// <summary>
/// Finds which of some states have the same eigenvalue of the transfer matrix, and makes their vectors orthonormal. Any sum of those
/// is an eigenvector too, with the same labels. Nothing is computed until it is asked for.
/// </summary>
internal sealed class Levels(IReadOnlyList<BetheState> states)
{
    private const double Equal = 1e-9;

    // The basis of the last level is kept if it has at most this many amplitudes, since its states are mostly asked for in turn.
    private const int MostKept = 1 << 20;

    private readonly Lazy<Dictionary<BetheState, BetheState[]>> degenerate = new(() => Group(states));
    private volatile Basis? kept;

    /// <summary>Makes the states know of each other.</summary>
    public static IReadOnlyList<BetheState> Join(BetheState[] states)
    {
        var levels = new Levels(states);
        foreach (BetheState state in states)
            state.Levels = levels;
        return Array.AsReadOnly(states);
    }

    /// <summary>The part of a vector that is orthogonal to some orthonormal ones.</summary>
    public static Complex[] Without(Complex[] vector, IEnumerable<Complex[]> basis)
    {
        Complex[] rest = [.. vector];
        foreach (Complex[] unit in basis.Concat(basis))
        {
            Complex overlap = ComplexMath.Dot(unit, rest);
            for (int i = 0; i < rest.Length; i++)
                rest[i] -= overlap * unit[i];
        }

        return rest;
    }

    /// <summary>The states of one level, the regular ones first.</summary>
    public BetheState[] Of(BetheState state) => degenerate.Value.GetValueOrDefault(state) ?? [state];

    public Complex[] Vector(BetheState state)
    {
        _ = state.Model.Shape.Dimension;
        BetheState[] level = Of(state);
        List<Complex[]?> basis = kept is { } last && last.Level == level ? [.. last.Vectors] : [];
        int place = Array.IndexOf(level, state);
        while (basis.Count <= place)
        {
            BetheState member = level[basis.Count];
            try
            {
                basis.Add(Next(member, [.. basis.OfType<Complex[]>()]));
            }
            catch (NotSupportedException) when (member != state)
            {
                basis.Add(null);
            }
        }

        if (level.Length == 1)
            return basis[0] ?? state.OwnVector();
        kept = (long)level.Length * state.Model.Shape.Dimension <= MostKept ? new(level, basis) : null;
        return basis[place] is { } vector ? [.. vector] : state.OwnVector();
    }

    // Null if nothing that is an eigenvector is left, as in a Jordan block. Two equal ends split a pair of levels by far less than
    // rounding, so that only their parity tells the true vectors from a mix.
    private static Complex[]? Next(BetheState state, Complex[][] before)
    {
        Complex[] vector = Without(state.OwnVector(), before);
        if (state.Family.Reflect(vector) is { } mirror)
        {
            double parity = ComplexMath.Dot(vector, mirror).Real >= 0 ? 1 : -1;
            vector = [.. vector.Zip(mirror, (a, b) => a + (parity * b))];
        }
        else if (before.Length == 0)
        {
            return vector;
        }

        return ComplexMath.Norm(vector) > 1e-8 && ComplexMath.Normalise(vector) && state.HasVector(vector) ? vector : null;
    }

    private static Dictionary<BetheState, BetheState[]> Group(IReadOnlyList<BetheState> states)
    {
        Dictionary<BetheState, BetheState[]> levels = [];
        if (states.Count < 2)
            return levels;
        Complex[] probes = [.. states[0].Family.Probes().Take(2)];
        (BetheState State, Complex[] Values)[] sorted = [.. states.Select(state => (state, Values: (Complex[])[.. probes.Select(state.Eigenvalue), state.Energy ?? 0])).OrderBy(at => at.Values[0].Real)];
        double[] floors = [.. Enumerable.Range(0, 3).Select(k => sorted.Select(at => at.Values[k].Magnitude).Order().ElementAt(sorted.Length / 2) + (k == 2 ? 1 : 0))];
        for (int first = 0; first < sorted.Length; first++)
        {
            Complex[] own = sorted[first].Values;
            BetheState[] level = [.. sorted.Skip(first).TakeWhile(at => IsNear(0, at.Values[0].Real - own[0].Real))
                .Where(at => !levels.ContainsKey(at.State) && Enumerable.Range(0, 3).All(k => IsNear(k, (at.Values[k] - own[k]).Magnitude))).Select(at => at.State).OrderBy(state => !state.IsRegular)];
            foreach (BetheState member in level.Length > 1 ? level : [])
                levels[member] = level;

            bool IsNear(int k, double distance) => distance <= Equal * Math.Max(own[k].Magnitude, floors[k]);
        }

        return levels;
    }

    private sealed record Basis(BetheState[] Level, List<Complex[]?> Vectors);
}

namespace BetheGen.Tests.Correlations;

/// <summary>Seeded Hermitian chains with magnons and holes, half of whose couplings are the round values that users try first.</summary>
internal static class RoundOrGeneric
{
    public static RealCase Case(Draw draw, int shortest, int longest)
    {
        int sites = draw.Integer(shortest, longest), magnons = draw.Integer(1, sites - 1);
        double delta = Value(draw.Real(-1.5, 3), 0, 1, 1, -1, 0.5, 2), left = Value(draw.Real(-2, 2), 0, 0, 0.5, 2);
        return draw.Integer(0, 2) == 0 ? new(sites, magnons, delta, 0, 0, Value(draw.Real(-3, 3), 0, 0, 0, Math.PI)) : new(sites, magnons, delta, left, Value(draw.Real(-2, 2), 0, left, -left));

        double Value(double generic, params double[] round) => draw.Integer(0, 1) == 0 ? generic : round[draw.Integer(0, round.Length - 1)];
    }

    /// <summary>The indices of rising energies, grouped where diagonalisation cannot tell their vectors apart.</summary>
    public static IEnumerable<int[]> Levels(double[] energies)
    {
        int[] starts = [.. Enumerable.Range(0, energies.Length).Where(i => i == 0 || energies[i] - energies[i - 1] > 1e-5), energies.Length];
        return starts.Zip(starts.Skip(1), (start, end) => Enumerable.Range(start, end - start).ToArray());
    }
}

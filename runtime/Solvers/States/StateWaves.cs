namespace BetheGen;

/// <summary>The waves of a state of a Hermitian spin-1/2 chain, and the same moved by their rounding errors, to tell whether a result holds.</summary>
internal sealed record StateWaves(WaveState Exact, WaveState Nudged)
{
    /// <summary>The most roots: a matrix and its factors then take 2 GB.</summary>
    public const int MostRoots = 8000;

    // Newton's method may only add the digits that the roots lack.
    private const double LargestMove = 1e-6;

    /// <summary>The waves, counted from the state with all spins up or down; null if there are none that determine the state. Where the total spin is conserved they are those of the highest state.</summary>
    public static StateWaves? Of(BetheState state, bool fromBelow)
    {
        if (state.Reversed is { } reversed)
            return reversed.Waves(!fromBelow && !state.Family.IsIsotropic);
        if (state.Hermitian is not { } real || state.Roots.Count > MostRoots)
            return null;
        if (!fromBelow)
            return Of(real, [.. state.Roots.Where(root => !state.Family.IsIsotropic || Complex.IsFinite(root)).Select(((ChainFamily)state.Family).Couplings!.Wave)], (state.Solution as MomentumState)?.Solved);
        if (state.Family.IsIsotropic || real.Reversed == real)
            return state.Waves(fromBelow: false);
        return state.Solution.IsLowest && real.Delta > -1 && real.Reversed.HasFiniteLowest && real.Reversed.Lowest() is { Converged: true } lowest ? Of(real.Reversed, lowest.Values, lowest.Solution) : null;
    }

    /// <summary>A settled state, or null if rounding decides its norm.</summary>
    public static StateWaves? Of(WaveState state, WaveMatrices matrices) =>
        state.Nudged(matrices) is var nudged && Math.Abs(nudged.LogDeterminant - state.LogDeterminant) <= 10 * Tolerance(state) ? new(state, nudged) : null;

    /// <summary>A number from 0 to 1 of two states, or null if rounding decides it.</summary>
    public double? Checked(StateWaves other, Func<FormFactors, WaveState, WaveState, double> weight)
    {
        var factors = new FormFactors(WaveMatrices.Of(VectorWidth.Automatic));
        double exact = weight(factors, Exact, other.Exact);
        return Agree(exact, weight(factors, Nudged, other.Nudged), factors) ? Math.Min(exact, 1) : null;
    }

    /// <summary>Whether that holds for a known element of the last site, from another state to this one.</summary>
    public bool Confirms(double element, StateWaves from, FormFactors factors) => Agree(element, factors.Element(from.Nudged, Nudged, onLeft: false, out _), factors);

    private static double Tolerance(WaveState state) => 1e-12 * Math.Max(100, state.Chain.Sites);

    // Where entries cancel, two roundings can be alike by chance.
    private bool Agree(double exact, double nudged, FormFactors factors) => Math.Abs(exact - nudged) <= Tolerance(Exact) * (factors.IsDelicate ? 0.02 : 1) && exact <= 1 + Tolerance(Exact);

    private static StateWaves? Of(RealChain real, Complex[] waves, IMomentumSolution? solved)
    {
        var state = new WaveState(WaveChain.Of(real), waves.Length) { Side = (solved as OpenSolution)?.Side ?? 0 };
        var matrices = WaveMatrices.Of(VectorWidth.Automatic);
        waves.CopyTo(state.Waves, 0);
        return state.Settle(matrices, mostSteps: 6) && waves.Zip(state.Waves, (x, y) => Math.Min(((y / x) - 1).Magnitude, ((y * x) - 1).Magnitude)).All(move => move <= LargestMove) ? Of(state, matrices) : null;
    }
}

namespace BetheGen;

/// <summary>
/// Leads from one solution of the Bethe equations to another, with no picture of strings: a factor is put into the equations, and taken to 1
/// along a complex arc. Which solution it ends on does not matter, so the path is followed loosely. It is for one thread.
/// </summary>
internal sealed class WavePath(WaveState state, WaveMatrices matrices)
{
    private const int MostSteps = 40;

    // How far the arc leaves the straight line, which may meet a singular point.
    private const double Bend = 0.35;

    private readonly Complex[] start = new Complex[state.Count], before = new Complex[state.Count];
    private readonly int[] signs = new int[state.Count];

    /// <summary>Whether a real momentum of a settled state has no room for a step: the next one is about one turn of its phase away.</summary>
    public static bool IsBlocked(WaveState state, int root, int direction)
    {
        Complex x = state.Waves[root];
        return WaveStrings.IsReal(x) && state.Waves.Where((y, j) => j != root && WaveStrings.IsReal(y)).Any(y => IsNext(y) || (state.Chain.IsOpen && IsNext(Complex.Conjugate(y))));

        bool IsNext(Complex y) => (y * Complex.Conjugate(x)).Phase * direction * state.Slopes[root].Real / Math.Tau is > 0.7 and < 1.3;
    }

    /// <summary>From a solution, turns the phase of one root's equation once round. False if the path is lost.</summary>
    public bool Turn(int root, int direction)
    {
        Array.Clear(start);
        start[root] = new(0, -direction * Math.Tau);
        return Follow(direction);
    }

    /// <summary>From any waves, takes away what their equations are off by.</summary>
    public bool Relax()
    {
        state.Defects(matrices).CopyTo(start);
        return Follow(1);
    }

    private bool Follow(int side)
    {
        (int steps, Complex bend) = (0, new(0, side * Bend));
        Array.Fill(state.Strings.Signs, 1);
        bool arrives = Tracker.Run(0.25, (_, to) =>
        {
            state.Waves.CopyTo(before, 0);
            state.Strings.Signs.CopyTo(signs, 0);
            for (int k = 0; k < start.Length; k++)
                state.Twists[k] = start[k] * (1 - to) * (1 + (4 * to * bend));
            if (++steps <= MostSteps && state.Correct(matrices) is <= 1 and var effort)
                return effort;
            before.CopyTo(state.Waves, 0);
            signs.CopyTo(state.Strings.Signs, 0);
            return double.NaN;
        }, 0.35);
        Array.Clear(state.Twists);
        return arrives;
    }
}

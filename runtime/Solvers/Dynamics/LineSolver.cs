namespace BetheGen;

/// <summary>A state of a class: the label of each string, then its centre in half precision, which is enough to start a neighbour from.</summary>
internal readonly record struct Labelled(int Class, short[] Values)
{
    public int Count => Values.Length / 2;

    public double Centre(int i) => (double)BitConverter.Int16BitsToHalf(Values[Count + i]);

    public static Labelled Of(int content, int[] labels, Func<int, double> centre)
    {
        var values = new short[2 * labels.Length];
        for (int i = 0; i < labels.Length; i++)
            (values[i], values[labels.Length + i]) = ((short)labels[i], BitConverter.HalfToInt16Bits((Half)centre(i)));
        return new(content, values);
    }
}

/// <summary>A state to try: a known one with the label of one string changed; or, with no change, a seed whose strings outside the sea have only their centres.</summary>
/// <param name="From">The known state or the seed.</param>
/// <param name="Promise">The weight for which it is tried.</param>
/// <param name="Moved">The string.</param>
/// <param name="Change">What its label gains.</param>
internal readonly record struct Trial(Labelled From, double Promise, int Moved = 0, int Change = 0);

/// <summary>The line of a state that was solved.</summary>
/// <param name="Line">The line.</param>
/// <param name="Mark">A function of its roots that, with the gap, tells it from every other state but its mirror image.</param>
/// <param name="HasTwin">Whether that image is another state.</param>
/// <param name="IsLowest">Whether it is the lowest state itself.</param>
internal readonly record struct SolvedLine(SpectralLine Line, double Mark, bool HasTwin, bool IsLowest);

/// <summary>Takes labels to a line: the centres of ideal strings, then the roots themselves, then the determinant. It is for one thread.</summary>
internal sealed class LineSolver
{
    // The imaginary parts to try for a centre, in half steps.
    private static readonly double[] Lifts = [0.8, 0.4, 0.15, 0.05];

    private readonly LineSource source;
    private readonly VectorWidth width;
    private readonly double heavy;
    private readonly WaveMatrices matrices;
    private readonly FormFactors factors;
    private readonly Dictionary<StringClass, CentreEquations> equations = [];
    private readonly Dictionary<int, WaveState> states = [];

    /// <param name="source">The lowest state and the operator.</param>
    /// <param name="width">The vector width.</param>
    /// <param name="heavy">A weight above this is computed twice, to see that rounding does not decide it.</param>
    public LineSolver(LineSource source, VectorWidth width, double heavy)
    {
        (this.source, this.width, this.heavy, matrices) = (source, width, heavy, WaveMatrices.Of(width));
        factors = new(matrices);
    }

    /// <summary>The ideal strings, if the labels have any, and their line, if they lead to a state.</summary>
    public (Labelled? State, SolvedLine? Line) Solve(StringClass content, Trial trial)
    {
        WaveState state = State(content.Roots);
        if (source.Chain.IsFree)
            return (Fill(trial, state), Line(state));
        CentreEquations centres = equations.GetValueOrDefault(content) ?? (equations[content] = CentreEquations.Of(content, width));
        for (int i = 0; i < trial.From.Count; i++)
            (centres.Labels[i], centres.Centres[i]) = (trial.From.Values[i] + (i == trial.Moved ? trial.Change : 0), source.Line.Centre(trial.From.Centre(i)));
        if (trial.Change == 0)
            centres.Label();
        if (!centres.Solve())
            return default;
        var labelled = Labelled.Of(trial.From.Class, centres.Labels, i => centres.Centres[i].Place);
        for (int attempt = 0; ; attempt++)
        {
            bool hasChoice = Place(content, centres.Centres, Lifts[attempt], state);
            if (Line(state) is var line && (line is not null || !hasChoice || attempt == Lifts.Length - 1))
                return (labelled, line);
        }
    }

    /// <summary>The state at the end of a path; null if it is lost.</summary>
    public PathEndLine? Follow(PathTrial trial)
    {
        WaveState state = State(trial.Waves.Length);
        trial.Waves.CopyTo(state.Waves, 0);
        state.Side = trial.Side;
        var path = new WavePath(state, matrices);
        return (trial.Direction == 0 ? path.Relax() : path.Turn(trial.Root, trial.Direction)) && Line(state) is { } line ? new(line, Turns(state)) : null;
    }

    /// <summary>The turns that lead away from a state that labels have found.</summary>
    public PathTrial[] Turns(StringClass content, Labelled known) => Solve(content, new(known, 0, Moved: -1, Change: 1)).Line is null ? [] : Turns(State(content.Roots));

    private static PathTrial[] Turns(WaveState state)
    {
        Complex[] waves = [.. state.Waves];
        return [.. Enumerable.Range(0, 2 * waves.Length).Select(i => new PathTrial(waves, state.Side, i / 2, (2 * (i % 2)) - 1)).Where(turn => !WavePath.IsBlocked(state, turn.Root, turn.Direction))];
    }

    private WaveState State(int roots) => states.GetValueOrDefault(roots) ?? (states[roots] = new(source.Chain, roots));

    private SolvedLine? Line(WaveState state)
    {
        if (!state.Settle(matrices, mostSteps: 14) || source.IsDescendant(state))
            return null;
        (Complex depth, double share) = (state.Depth, source.Share(state.Count));
        double steps = source.Chain.IsOpen ? 0 : (LineSource.Momentum(state) - source.Turn) * source.Chain.Sites, element = factors.Element(source.Lowest.Exact, state, onLeft: false, out bool isLowest);
        if (!(Math.Abs(depth.Imaginary) < 1e-8 && Math.Abs(steps - Math.Round(steps)) < 1e-6 && element <= 1 + 1e-9))
            return null;
        if ((share * element > heavy || factors.IsDelicate) && StateWaves.Of(state, matrices)?.Confirms(element, source.Lowest, factors) != true)
            return null;
        (double even, double odd) = Invariants(state);
        SpectralLine line = new((((int)Math.Round(steps) % source.Chain.Sites) + source.Chain.Sites) % source.Chain.Sites, source.Depth - depth.Real, isLowest && source.DropsMean ? 0 : share * element);
        return new(line, even + (source.HasMirror ? Math.Abs(odd) : odd), source.HasMirror && Math.Abs(odd) > 1e-8, isLowest);
    }

    // Sums over the roots of two generic functions, one even and one odd under x → 1/x. Two equal ends can leave only its side to tell a state by.
    private static (double Even, double Odd) Invariants(WaveState state)
    {
        (Complex even, Complex odd) = (0, 0);
        foreach (Complex x in state.Waves)
        {
            Complex mirror = ComplexMath.Inverse(x), pole = ComplexMath.Inverse(x + mirror - new Complex(0.5772156649, 1.2020569032));
            (even, odd) = (even + pole, odd + ((x - mirror) * pole));
        }

        return (even.Real, state.Chain.IsOpen ? state.Strings.Bound.Count(ends => ends == Ends.Both) % 2 * state.Side : odd.Imaginary);
    }

    private Labelled Fill(Trial trial, WaveState state)
    {
        int[] modes = [.. trial.From.Values.Take(state.Count).Select((mode, i) => mode + (i == trial.Moved ? trial.Change : 0))];
        for (int i = 0; i < modes.Length; i++)
            state.Waves[i] = source.FreeWaves[modes[i]];

        // Of two modes that equal ends bind, the lower lies above their level.
        state.Side = modes.Contains(source.Chain.Left > 0 ? 0 : source.Chain.Sites - 2) ? 1 : -1;
        return Labelled.Of(trial.From.Class, modes, _ => 0);
    }

    // On an open chain a centre meets its image at each end of the line, and there turns imaginary. Returns whether one was lifted so.
    private bool Place(StringClass content, Kernels.Centre<double>[] centres, double lift, WaveState state)
    {
        (int root, bool isLifted, state.Side) = (0, false, 0);
        for (int i = 0; i < centres.Length; root += content.Kinds[i++].Length)
        {
            bool meetsImage = source.Chain.IsOpen && Math.Abs(centres[i].Sine * centres[i].Cosine) < 1e-6 * source.Line.Scale;
            source.Line.Waves(content.Kinds[i], centres[i], meetsImage ? lift : 0, state.Waves.AsSpan(root));
            isLifted |= meetsImage;
        }

        foreach ((double level, int side) in content.Bound)
            (state.Waves[root++], state.Side) = (level * (1 + (side * 1e-6)), side == 0 ? state.Side : Math.Sign(level) * side);
        return isLifted;
    }
}

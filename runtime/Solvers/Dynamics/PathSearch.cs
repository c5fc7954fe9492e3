namespace BetheGen;

/// <summary>Some waves to go on from: a solution whose one root is to be turned, or with no direction a guess.</summary>
internal readonly record struct PathTrial(Complex[] Waves, double Side, int Root = 0, int Direction = 0);

/// <summary>A solution, and the turns that lead away from it.</summary>
internal sealed record PathEndLine(SolvedLine? Line, PathTrial[] Turns);

/// <summary>
/// Goes on where labels find no more weight, because roots are bound loosely, or strings have collapsed or are far from ideal. It takes the
/// heaviest states that have not had their turn, and follows a <see cref="WavePath"/> from each of their roots. A state costs some hundred times as much.
/// </summary>
internal sealed class PathSearch(LineSource source, LineBook book, LineRounds rounds)
{
    private const int Round = 64, SeedsOfAKind = 12;

    private readonly PriorityQueue<Func<LineSolver, IEnumerable<PathTrial>>, double> waiting = new();

    public SearchStop Run(IEnumerable<(StringClass Class, Labelled State, double Weight)> known)
    {
        foreach ((StringClass content, Labelled state, double weight) in known)
            waiting.Enqueue(solver => solver.Turns(content, state), -weight);
        book.StartLooking();
        for (PathTrial[] trials = [.. source.RootCounts.SelectMany(Seeds)]; trials.Length > 0; trials = NextRound())
        {
            foreach (PathEndLine end in rounds.Run(trials, (solver, trial) => solver.Follow(trial)).OfType<PathEndLine>().OrderByDescending(end => end.Line?.Line.Weight))
            {
                if (end.Line is { } line && book.Add(line))
                    waiting.Enqueue(_ => end.Turns, -line.Line.Weight);
                if (book.Stop is { } stop)
                    return stop;
            }

            if (rounds.IsLate)
                return SearchStop.TimeLimit;
            if (book.HasStalled(trials.Length))
                break;
        }

        return book.Exhausted;
    }

    private PathTrial[] NextRound()
    {
        List<PathTrial> trials = [];
        while (trials.Count < Round && waiting.TryDequeue(out Func<LineSolver, IEnumerable<PathTrial>>? turns, out _))
            trials.AddRange(rounds.Run([turns], (solver, find) => find(solver))[0] ?? []);
        return [.. trials];
    }

    // The lowest state with a root taken away, or added, or both, as the operator does to free magnons.
    private IEnumerable<PathTrial> Seeds(int roots)
    {
        WaveState lowest = source.Lowest.Exact;
        IEnumerable<Complex[]> rests = roots > lowest.Count ? [lowest.Waves] : Enumerable.Range(0, lowest.Count)
            .Where(k => k % (1 + (lowest.Count / SeedsOfAKind)) == 0 || k == lowest.Count - 1 || !WaveStrings.IsReal(lowest.Waves[k])).Select(k => (Complex[])[.. lowest.Waves[..k], .. lowest.Waves[(k + 1)..]]);
        return rests.SelectMany(rest => roots == rest.Length ? [rest] : Additions(rest).Select(x => (Complex[])[.. rest, x])).Select(waves => new PathTrial(waves, lowest.Side));
    }

    // Real momenta, and the places where an end or a root binds another.
    private IEnumerable<Complex> Additions(Complex[] rest)
    {
        WaveChain chain = source.Chain;
        IEnumerable<Complex> levels = !chain.IsOpen ? [] : [chain.Left, chain.Right, .. rest.Where(x => !WaveStrings.IsReal(x)).SelectMany(x => new[] { (-2 * chain.Delta) - x, (-2 * chain.Delta) - (1 / x) })];
        return Enumerable.Range(0, SeedsOfAKind).Select(n => Complex.FromPolarCoordinates(1 + (0.3 / chain.Sites), Math.Tau * (n + 0.43) / (chain.Images * SeedsOfAKind)))
            .Concat(levels.Where(level => level.Magnitude > 1).SelectMany(level => new[] { level * new Complex(1.001, 0.0003), level * new Complex(0.999, 0.0003) }));
    }
}

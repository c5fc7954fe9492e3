namespace BetheGen;

/// <summary>
/// Finds the heavy lines first, after Caux's ABACUS: it takes the heaviest states that have not had their turn, and moves each of their labels
/// by one.
/// </summary>
internal sealed class LabelSearch(LineSource source, LineBook book, LineRounds rounds)
{
    private const int SmallestRound = 8, LargestRound = 512, SeedPlaces = 8, MostHeavy = 4096;

    // A class gets its next ones when the search is down to this share of its best weight, or to the second of that at which it was opened.
    private const double OfBest = 0.03, OfOpening = 1e-3;

    private readonly List<Class> classes = [];
    private readonly HashSet<string> names = [];
    private readonly HashSet<ulong> tried = [];
    private readonly List<Trial> trials = [];

    // By falling weight. An entry with no labels stands for opening the classes after its own.
    private readonly PriorityQueue<Labelled, float> waiting = new();
    private readonly PriorityQueue<Labelled, double> heavy = new();

    /// <summary>The heaviest states that were found.</summary>
    public IEnumerable<(StringClass, Labelled, double)> Heavy => heavy.UnorderedItems.Select(item => (classes[item.Element.Class].Content, item.Element, item.Priority));

    public SearchStop Run()
    {
        foreach (int roots in source.RootCounts)
        {
            var real = new StringClass(source.Chain, source.Line, roots, [], []);
            foreach (StringClass content in real.Next().Prepend(real).Concat(real.Next().Where(next => next.Bound.Length > 0).SelectMany(next => next.Next())))
                Open(content, [], book.SumRule / source.Chain.Sites);
        }

        for (; trials.Count > 0 || waiting.Count > 0; NextRound())
        {
            (Labelled? State, SolvedLine? Line)[] solved = rounds.Run(trials, (solver, trial) => solver.Solve(classes[trial.From.Class].Content, trial));
            foreach (int i in Enumerable.Range(0, solved.Length).OrderByDescending(i => solved[i].Line?.Line.Weight))
            {
                // Ideal strings that are singular, or no state at all, can still stand between two states.
                if (solved[i] is ({ } ideal, null) && trials[i].Promise > book.Negligible)
                    Enqueue(ideal, OfBest * trials[i].Promise);
                else if (solved[i] is ({ } state, { } line) && book.Add(line))
                    Keep(state, line);
                if (book.Stop is { } stop)
                    return stop;
            }

            trials.Clear();
            if (rounds.IsLate)
                return SearchStop.TimeLimit;
            if (book.HasStalled(solved.Length))
                break;
        }

        return book.Exhausted;
    }

    /// <summary>Scatters the bits of a number.</summary>
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 32)) * 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 29)) * 0xD1342543DE82EF95;
        return value ^ (value >> 32);
    }

    // The best state of a class so far goes on at once, so that a class climbs from its seeds however light they are.
    private void Keep(Labelled state, SolvedLine solved)
    {
        (Class own, double weight) = (classes[state.Class], solved.Line.Weight);
        bool isBest = weight > own.Weight || own.Best is null;
        if (heavy.Count < MostHeavy)
            heavy.Enqueue(state, solved.IsLowest ? book.SumRule : weight);
        else
            heavy.EnqueueDequeue(state, weight);
        if (isBest)
            (own.Weight, own.Best) = (weight, state);
        if (weight > 2 * own.Announced)
            Enqueue(new(state.Class, []), OfBest * (own.Announced = weight));
        if (isBest || solved.IsLowest || weight > book.Negligible)
            Enqueue(state, weight, isUrgent: isBest || solved.IsLowest);
    }

    private void Enqueue(Labelled state, double weight, bool isUrgent = false) => waiting.Enqueue(state, (float)-(isUrgent ? weight + book.SumRule : weight));

    // A front of heavy states moves one step in a round, so light ones do not fill the round up.
    private void NextRound()
    {
        double least = 0;
        while (waiting.TryPeek(out Labelled state, out float priority) && trials.Count < (-priority >= least ? Math.Clamp(book.Count / 32, SmallestRound, LargestRound) : SmallestRound))
        {
            waiting.Dequeue();
            least = least == 0 && trials.Count > 0 && -priority < book.SumRule ? -priority / 3 : least;
            if (state.Count > 0)
            {
                Expand(state, Math.Min(-priority, classes[state.Class].Weight is > 0 and var best ? best : double.MaxValue));
                continue;
            }

            Class own = classes[state.Class];
            foreach (StringClass next in own.Content.Next())
                Open(next, own.Best is { } known ? [.. own.Content.Extras.Select((kind, i) => (kind, known.Centre(own.Content.Sea + i)))] : [], -priority);
        }
    }

    private void Expand(Labelled state, double weight)
    {
        StringClass content = classes[state.Class].Content;
        (ulong direct, ulong mirror) = Hash(state);
        tried.Add(Math.Min(direct, mirror));
        ReadOnlySpan<short> labels = state.Values.AsSpan(0, state.Count);
        for (int i = 0; i < labels.Length; i++)
        {
            for (int change = -1; change <= 1; change += 2)
            {
                int label = labels[i] + change;
                if (i < content.Sea && (label < content.First || label > content.Last || (i + change >= 0 && i + change < content.Sea && labels[i + change] == label)))
                    continue;
                ((ulong Direct, ulong Mirror) from, (ulong Direct, ulong Mirror) to) = (Hash(state.Class, i, labels[i]), Hash(state.Class, i, label));
                if (tried.Add(Math.Min(direct - from.Direct + to.Direct, mirror - from.Mirror + to.Mirror)))
                    trials.Add(new(state, weight, i, change));
            }
        }
    }

    // A seed is a packed sea with the other strings where they stood in the best state of the class before, and the new one anywhere on the line.
    private void Open(StringClass content, (StringKind Kind, double Centre)[] known, double weight)
    {
        if (!names.Add(content.Name))
            return;
        classes.Add(new(content));
        Enqueue(new(classes.Count - 1, []), OfOpening * weight);
        List<(StringKind Kind, double Centre)> unused = [.. known];
        double?[] kept = [.. content.Extras.Select(kind => unused.FindIndex(old => old.Kind == kind) is >= 0 and int at ? Take(at) : (double?)null)];
        foreach (int[] sea in content.PackedSeas())
        {
            for (int place = 0; place < (kept.Contains(null) ? SeedPlaces : 1); place++)
            {
                trials.Add(new(Labelled.Of(classes.Count - 1, [.. sea, .. new int[kept.Length]], i => i < sea.Length ? 0 : kept[i - sea.Length] ?? Anywhere(place, i - sea.Length)), weight));
            }
        }

        double Take(int at)
        {
            double centre = unused[at].Centre;
            unused.RemoveAt(at);
            return centre;
        }

        double Anywhere(int place, int extra)
        {
            double fraction = ((place * ((2 * extra) + 1) % SeedPlaces) + 0.3 + (0.1 * extra)) / SeedPlaces;
            fraction = source.Chain.IsOpen ? fraction : (2 * fraction) - 1;
            return content.Extras[extra] == StringKind.Sea ? Math.CopySign(1.2 + (3 * Math.Abs(fraction)), fraction) : source.Line.Spread(fraction);
        }
    }

    // Of the labels and of their mirror image, if there is one. It is a sum, so that one label can be changed in it.
    private (ulong Direct, ulong Mirror) Hash(Labelled state)
    {
        (ulong direct, ulong mirror) = (Mix((ulong)state.Class), Mix((ulong)state.Class));
        for (int i = 0; i < state.Count; i++)
            (direct, mirror) = Hash(state.Class, i, state.Values[i]) is var (own, image) ? (direct + own, mirror + image) : default;
        return (direct, mirror);
    }

    private (ulong Direct, ulong Mirror) Hash(int index, int i, int label)
    {
        StringClass content = classes[index].Content;
        ulong kind = ((ulong)index << 40) + ((ulong)((2 * content.Kinds[i].Length) + (content.Kinds[i].IsNegative ? 1 : 0)) << 32);
        return (Mix(kind + (uint)label), Mix(kind + (uint)(source.HasMirror ? -label - content.Halves[i] : label)));
    }

    private sealed class Class(StringClass content)
    {
        public StringClass Content => content;

        public Labelled? Best { get; set; }

        /// <summary>The weight of the best state.</summary>
        public double Weight { get; set; }

        /// <summary>The weight for which its next classes were last put in the queue.</summary>
        public double Announced { get; set; }
    }
}

using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// A class of states: a sea of real roots, a few other strings, and roots that the ends bind. Each string has a label n, and its
/// equation says that its phase is 2πn plus an offset. A bound root stays at its level, and acts as two more ends.
/// </summary>
internal sealed class StringClass
{
    /// <param name="chain">The chain.</param>
    /// <param name="line">Its rapidities.</param>
    /// <param name="roots">The roots of a state.</param>
    /// <param name="extras">The strings that are not in the sea.</param>
    /// <param name="bound">The bound roots, each with the side of its level on which it starts.</param>
    public StringClass(WaveChain chain, Rapidities line, int roots, StringKind[] extras, (double Level, int Side)[] bound)
    {
        (Chain, Line, Roots, Extras, Bound) = (chain, line, roots, [.. extras.OrderBy(kind => (kind.Length, kind.IsNegative))], [.. bound.Order()]);
        Sea = roots - bound.Length - extras.Sum(kind => kind.Length);
        Kinds = [.. Enumerable.Repeat(StringKind.Sea, Sea), .. Extras];
        Levels = chain.IsOpen ? [chain.Left, chain.Right, .. bound.SelectMany(root => new[] { root.Level, 1 / root.Level }.Select(x => (-2 * chain.Delta) - x))] : [];
        Dictionary<StringKind, int> counts = Kinds.CountBy(kind => kind).ToDictionary();
        Halves = Array.ConvertAll(Kinds, kind => chain.IsOpen ? 0 : ((chain.Sites * (kind.Length + (kind.IsNegative ? 0 : 1))) + counts[kind] - 1) % 2);
        Name = string.Join(' ', [roots, .. Extras.Cast<object>(), .. Bound.Cast<object>()]);

        // A root does not scatter off itself, but does off its image.
        SeaLimit = line.Limit(Bare(StringKind.Sea)) + counts.Sum(other => ((chain.Images * other.Value) - (other.Key == StringKind.Sea ? 1 : 0)) * line.Limit(line.Scattering(StringKind.Sea, other.Key)));

        // The limit is not sharp where other strings can be as far out, nor on a circle, which has no end. At Δ = 1 a root at infinity makes a descendant.
        double slack = line.Curvature < 0 && !chain.IsOpen ? 1.5 : extras.Length > 0 && line.Curvature > 0 ? 1 : line.Curvature == 0 ? -1e-6 : 1e-6, centre = Sea > 0 ? -Offset(0) / Math.Tau : 0, reach = (SeaLimit / Math.Tau) + slack;
        (First, Last) = chain.IsFree ? (0, chain.Sites - 1) : (chain.IsOpen ? (Levels.Any(level => level > 1) ? 0 : 1) : (int)Math.Ceiling(centre - reach), (int)Math.Floor(centre + reach));
    }

    public WaveChain Chain { get; }

    public Rapidities Line { get; }

    public int Roots { get; }

    /// <summary>The roots of the sea.</summary>
    public int Sea { get; }

    public StringKind[] Extras { get; }

    public (double Level, int Side)[] Bound { get; }

    /// <summary>The kind of each string, the sea first.</summary>
    public StringKind[] Kinds { get; }

    /// <summary>For each string, 1 if its offset holds half a turn. With no flux the mirror image of the label n is −n less this.</summary>
    public int[] Halves { get; }

    /// <summary>The first and the last label that a root of the sea may have.</summary>
    public int First { get; }

    public int Last { get; }

    /// <summary>The phase of a root of the sea at the end of the line.</summary>
    public double SeaLimit { get; }

    /// <summary>Equal for equal classes of one chain.</summary>
    public string Name { get; }

    /// <summary>The levels of the ends, and those that the bound roots add.</summary>
    private double[] Levels { get; }

    public double Offset(int i) => (Kinds[i].Length * Chain.Flux) + (Math.PI * Halves[i]);

    /// <summary>The phase of a string with no other.</summary>
    public PhaseTerm<double>[] Bare(StringKind kind)
    {
        int n = kind.Length;
        return !Chain.IsOpen ? [Line.Term(Line.Kappa(n), Chain.Sites, kind.IsNegative)] :
        [
            // The string's phase with its own image counts each root with itself too; these two take that back.
            Line.Term(Line.Kappa(n), (2 * Chain.Sites) + 1, kind.IsNegative), Line.Term(Line.FarKappa(n), 1, kind.IsNegative),
            .. Levels.SelectMany(level => Enumerable.Range(0, n).Select(l => Line.Term(Line.EndKappa(level, n - 1 - (2 * l)), 1, kind.IsNegative))),
        ];
    }

    /// <summary>The classes with one more string or bound root, or with one string longer.</summary>
    public IEnumerable<StringClass> Next()
    {
        if (Chain.IsFree)
            return [];

        // Beyond a negative root the phase of a real one turns back, so that a label can have a second solution far out.
        bool takesStray = Extras.Contains(new(1, IsNegative: true)) && !Extras.Contains(StringKind.Sea);
        IEnumerable<StringKind[]> more = Line.Kinds(1).Skip(takesStray ? 0 : 1).Concat(Line.Kinds(2)).Select(kind => (StringKind[])[.. Extras, kind]).Concat(
            Extras.Index().Where(old => old.Item.Length > 1).SelectMany(old => Line.Kinds(old.Item.Length + 1).Select(kind => (StringKind[])[.. Extras[..old.Index], kind, .. Extras[(old.Index + 1)..]])));

        // Between two equal ends a root lies on either side of their level. A level that is too high for one root may hold a pair.
        IEnumerable<(double, int)[]> deeper = Levels.Select((level, end) => (Level: level, Side: Chain.At(level) == Ends.Both ? 1 - (2 * end) : 0, Partner: (-2 * Chain.Delta) - (1 / level)))
            .Where(root => Math.Abs(root.Level) > 1e-6 && Math.Abs(root.Level) * Math.Max(1, Math.Abs(root.Partner)) > 1 && !Bound.Any(old => Math.Abs(old.Level - root.Level) < 1e-9 && old.Side == root.Side))
            .Select(root => Math.Abs(root.Level) > 1 ? [.. Bound, (root.Level, root.Side)] : ((double, int)[])[.. Bound, (root.Level, root.Side), (root.Partner, 0)]);
        return more.Select(extras => (Extras: extras, Bound)).Concat(deeper.Select(bound => (Extras, Bound: ((double Level, int Side)[])bound)))
            .Where(next => next.Bound.Length + next.Extras.Sum(kind => kind.Length) <= Roots).Select(next => new StringClass(Chain, Line, Roots, next.Extras, next.Bound));
    }

    /// <summary>The labels of a packed sea: about the middle of a ring's line, or from the start of an open chain's.</summary>
    public IEnumerable<int[]> PackedSeas()
    {
        double middle = Sea == 0 ? 0 : (-Offset(0) / Math.Tau) - ((Sea - 1) / 2.0);
        return Enumerable.Range(Chain.IsOpen ? 0 : (int)Math.Floor(middle) - 1, Sea == 0 ? 1 : Chain.IsOpen ? 2 : 4)
            .Where(first => Sea == 0 || (first >= First && first + Sea - 1 <= Last && (Chain.IsOpen || Math.Abs(first - middle) < (Extras.Length == 0 ? 1.1 : 0.6))))
            .Select(first => Enumerable.Range(first, Sea).ToArray());
    }
}

using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>One factor of each term of Λ_M or F_M, over their common denominator. The numerators that it leaves out at the end are 1.</summary>
internal readonly record struct Factor(Expr[] Numerators, Expr Denominator);

/// <summary>What a <see cref="Terms"/> computes.</summary>
internal enum TermsMode
{
    Values,

    /// <summary>The terms and their logarithmic derivatives.</summary>
    Slopes,

    /// <summary>Each term over the second, and the logarithmic derivatives of these ratios.</summary>
    Ratio,

    /// <summary>The terms, where they may be out of range.</summary>
    Logarithms,
}

/// <summary>
/// The products that add up to Λ_M, F_M and b^(1), built factor by factor. A fast kernel multiplies numerators and denominators apart and
/// divides now and then; a careful one divides each factor, and so overflows only if the value does.
/// </summary>
internal sealed class Terms
{
    /// <summary>The factors in one pass of a loop.</summary>
    public const int Run = 6;

    // The factors in one tree of straight code: a larger one does not fit in 16 registers.
    private const int StraightTree = 4;

    // The factors between two divisions: the square of their product must stay in range.
    private const int StraightRun = 24;

    // Added to a numerator, relative to its denominator, so that a factor of exactly zero keeps its derivative.
    private const double Nudge = 1e-100;

    private static readonly string[] Ordinals = ["first", "second", "third"];

    private readonly Point point;
    private readonly TermsMode mode;
    private readonly Factor unit;
    private Expr[] values, excesses;
    private Factor pending;
    private int pendingCount;

    public Terms(Point point, int count, TermsMode mode = TermsMode.Values)
    {
        (this.point, this.mode, values) = (point, mode, [.. Enumerable.Repeat(point.Graph.Number(1), count)]);
        pending = unit = new(values, values[0]);
        LogSlopes = excesses = [.. values.Select(_ => point.Graph.Number(0))];
    }

    public Expr[] LogSlopes { get; private set; }

    private Graph Graph => point.Graph;

    /// <summary>The sum of the terms with their signs.</summary>
    public static Expr Signed(IEnumerable<Expr> terms, int[] signs) =>
        terms.Zip(signs, (term, sign) => (Term: term, Sign: sign)).Skip(1).Aggregate(terms.First(), (sum, next) => next.Sign > 0 ? sum + next.Term : sum - next.Term);

    public Expr[] Values()
    {
        Divide();
        return values;
    }

    /// <summary>A logarithm of a term or a ratio, which may itself be out of range.</summary>
    public Expr Logarithm(int term) => Graph.Call("Complex.Log", Values()[term]) + excesses[term];

    public Expr Sum(params int[] signs)
    {
        if (!values[0].Is(1))
            Divide();
        return Signed([.. values.Zip(pending.Numerators, (value, numerator) => value * numerator)], signs) / pending.Denominator;
    }

    public void Times(Factor factor)
    {
        factor = Padded(factor);
        if (mode is TermsMode.Slopes or TermsMode.Ratio)
            LogSlopes = Each(LogSlopes, LogSlopesOf(factor, point), (sum, slope) => sum + slope, "LogSlope");
        Include(Prepare(factor), 1);
    }

    /// <summary>Takes factors in for each index: in straight code if the count is known, and in a loop if not.</summary>
    public void For(string index, Subscript count, Action<Subscript> body)
    {
        if (count.IsConstant)
            Graph.For(index, 0, count, unroll: true, body);
        else
            Loop(index, 0, count, 1, body);
    }

    /// <param name="index">The name of the loop's index.</param>
    /// <param name="start">The first index.</param>
    /// <param name="end">The index after the last.</param>
    /// <param name="unroll">Whether to write straight code.</param>
    /// <param name="factor">The factor at an index.</param>
    /// <param name="isLarge">Whether a factor is too much code to write several in one pass.</param>
    public void TimesEach(string index, Subscript start, Subscript end, bool unroll, Func<Subscript, Factor> factor, bool isLarge = false)
    {
        if (!start.IsConstant || !end.IsConstant)
        {
            if (Graph.IsCareful)
                Loop(index, start, end, 1, i => Times(factor(i)));
            else
                Loop("block", start, end, StraightRun / 2, TimesBlock);
            return;
        }

        int count = end.Offset - start.Offset, run = Graph.IsCareful || isLarge ? 1 : unroll ? StraightTree : RunOf(count), looped = unroll ? start.Offset : end.Offset - (count % run);
        if (looped > start.Offset)
            Loop(index, start, looped, run, i => TimesRun(i, run));
        for (int i = looped; i < end.Offset; i += run)
            TimesRun(i, Math.Min(run, end.Offset - i));

        void TimesRun(Subscript i, int length)
        {
            if (length == 1)
                Times(factor(i));
            else
                Include(Tree(i, length), length);
        }

        // A tree of pairs shortens the chain of dependencies.
        Factor Tree(Subscript i, int length)
        {
            int head = Math.Max(1, (length - 1) & ~1);
            return length == 1 ? Padded(factor(i)) : Product(Tree(i, head), Tree(i + head, length - head));
        }

        void TimesBlock(Subscript block) => pending = Split(Graph.Fold(
            index, block, Subscript.Min(block + (StraightRun / 2), end), unroll: false, Join(unit), (i, product) => Join(Product(Split(product), Padded(factor(i))))));

        static Expr[] Join(Factor product) => [.. product.Numerators, product.Denominator];

        static Factor Split(Expr[] parts) => new([.. parts.Take(parts.Length - 1)], parts[^1]);
    }

    /// <summary>The logarithmic derivatives of a factor of each term by a point.</summary>
    public Expr[] LogSlopesOf(Factor factor, Point by)
    {
        factor = Padded(factor);
        Expr denominator = mode == TermsMode.Ratio ? factor.Numerators[1] : factor.Denominator;
        Factor divisors = Prepare(factor);
        Expr common = Name(by.ByU.Of(denominator) / divisors.Denominator, "denominatorLogSlope");
        return [.. factor.Numerators.Zip(divisors.Numerators, (numerator, divisor) => numerator == denominator ? Graph.Number(0) : (by.ByU.Of(numerator) / divisor) - common)];
    }

    // What a loop leaves over is written out, once for each distinct spin. A shorter pass keeps the two within the JIT's budget.
    private static int RunOf(int count) => Enumerable.Range(1, Run).Last(run => count <= run || run + (count % run) <= Run + 2);

    private static Expr Name(Expr value, string name) => value.Op == Op.Number ? value : value.Named(name);

    private static Expr[] Each(Expr[] a, Expr[] b, Func<Expr, Expr, Expr> combine, string suffix = "") => [.. a.Select((value, i) => Name(combine(value, b[i]), Ordinals[i] + suffix))];

    private static Factor Product(Factor a, Factor b) => new(Each(a.Numerators, b.Numerators, (x, y) => x * y), Name(a.Denominator * b.Denominator, "denominator"));

    private Factor Padded(Factor factor) => factor with { Numerators = [.. factor.Numerators, .. unit.Numerators.Skip(factor.Numerators.Length)] };

    private void Loop(string index, Subscript start, Subscript end, int step, Action<Subscript> body)
    {
        Divide();
        Restore(Graph.Fold(index, start, end, unroll: false, State(), Pass, step));

        Expr[] Pass(Subscript i, Expr[] state)
        {
            Restore(state);
            body(i);
            Divide();
            if (mode is TermsMode.Values or TermsMode.Slopes)
                return State();
            Expr[] logarithms = [.. values.Select((value, term) => mode == TermsMode.Ratio && term == 1 ? Graph.Number(0) : Graph.Call("Number.Excess", value).Named("excess"))];
            values = Each(values, logarithms, (value, logarithm) => logarithm.Is(0) ? value : Graph.Call("Number.Shrink", value, logarithm));
            excesses = Each(excesses, logarithms, (sum, logarithm) => sum + logarithm, "Excess");
            return State();
        }

        Expr[] State() => [.. values, .. LogSlopes, .. excesses];

        void Restore(Expr[] state) => (values, LogSlopes, excesses) = (Part(state, 0), Part(state, 1), Part(state, 2));

        Expr[] Part(Expr[] state, int part) => [.. state.Skip(part * values.Length).Take(values.Length)];
    }

    private void Include(Factor product, int count)
    {
        if (pendingCount + count > StraightRun)
            Divide();
        (pending, pendingCount) = (Product(pending, product), pendingCount + count);
        if (Graph.IsCareful)
            Divide();
    }

    private Factor Prepare(Factor factor)
    {
        return mode switch
        {
            TermsMode.Slopes => factor with { Numerators = [.. factor.Numerators.Select(Nudged)] },
            TermsMode.Ratio => factor.Numerators.All(numerator => numerator == factor.Numerators[1]) ? unit : factor with { Denominator = factor.Numerators[1] },
            _ => factor,
        };

        Expr Nudged(Expr numerator) => numerator == factor.Denominator || numerator.Is(1) ? numerator : (numerator + Name(Nudge * factor.Denominator, "nudge")).Named("nudged");
    }

    private void Divide()
    {
        values = Each(values, pending.Numerators, (value, numerator) => value * (numerator / pending.Denominator));
        (pending, pendingCount) = (unit, 0);
    }
}

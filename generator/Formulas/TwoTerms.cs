using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>One factor of each of the two terms of Λ_M or F_M, over their common denominator.</summary>
internal readonly record struct Factor(Expr First, Expr Second, Expr Denominator);

/// <summary>What a <see cref="TwoTerms"/> computes.</summary>
internal enum TermsMode
{
    Values,

    /// <summary>The terms and their logarithmic derivatives.</summary>
    Slopes,

    /// <summary>First over second, in place of the first, and its logarithmic derivative.</summary>
    Ratio,
}

/// <summary>
/// The two products in Λ_M, F_M and b^(1), built factor by factor. A fast kernel multiplies numerators and denominators apart and
/// divides now and then; a careful one divides each factor, and so overflows only if the value does.
/// </summary>
internal sealed class TwoTerms
{
    // The factors between two divisions: the square of their product must stay in range.
    private const int StraightRun = 24;

    // The factors in one pass of a loop.
    private const int Run = 6;

    // Added to a numerator, relative to its denominator, so that a factor of exactly zero keeps its derivative.
    private const double Nudge = 1e-100;

    private readonly Point point;
    private readonly TermsMode mode;
    private readonly Expr one;
    private Expr first, second, excess;
    private Factor pending;
    private int pendingCount;

    public TwoTerms(Point point, TermsMode mode = TermsMode.Values)
    {
        (this.point, this.mode, one) = (point, mode, point.Graph.Number(1));
        (first, second, pending) = (one, one, new(one, one, one));
        FirstLogSlope = SecondLogSlope = excess = point.Graph.Number(0);
    }

    public Expr FirstLogSlope { get; private set; }

    public Expr SecondLogSlope { get; private set; }

    public (Expr First, Expr Second) Values()
    {
        Divide();
        return (first, second);
    }

    /// <summary>The principal logarithm of the ratio, which may itself be out of range.</summary>
    public Expr Logarithm() => point.Graph.Call("Complex.Log", Values().First) + excess;

    /// <summary>First + sign · second.</summary>
    public Expr Sum(int sign)
    {
        if (first != one)
            Divide();
        Fence();
        (Expr a, Expr b) = (first * pending.First, second * pending.Second);
        return (sign > 0 ? a + b : a - b) / pending.Denominator;
    }

    public void Times(Factor factor)
    {
        if (mode != TermsMode.Values)
        {
            (Expr firstSlope, Expr secondSlope) = LogSlopes(factor, point);
            (FirstLogSlope, SecondLogSlope) = (Name(FirstLogSlope + firstSlope, "firstLogSlope"), Name(SecondLogSlope + secondSlope, "secondLogSlope"));
        }

        Include(Prepare(factor), 1);
    }

    /// <param name="index">The name of the loop's index.</param>
    /// <param name="start">The first index.</param>
    /// <param name="end">The index after the last.</param>
    /// <param name="unroll">Whether to write straight code.</param>
    /// <param name="factor">The factor at an index.</param>
    /// <param name="isLarge">Whether a factor is too much code to write several in one pass.</param>
    public void TimesEach(string index, int start, int end, bool unroll, Func<Subscript, Factor> factor, bool isLarge = false)
    {
        int run = point.Graph.IsCareful || isLarge ? 1 : RunOf(end - start), looped = unroll ? start : end - ((end - start) % run);
        if (looped > start)
        {
            Divide();
            Restore(point.Graph.Fold(index, start, looped, unroll: false, State(), Pass, run));
        }

        for (int i = looped; i < end; i += run)
            TimesRun(i, Math.Min(run, end - i));

        void TimesRun(Subscript i, int count)
        {
            if (count == 1)
                Times(factor(i));
            else
                Include(Tree(i, count), count);
        }

        // A tree of pairs shortens the chain of dependencies.
        Factor Tree(Subscript i, int count)
        {
            int head = Math.Max(1, (count - 1) & ~1);
            return count == 1 ? factor(i) : Product(Tree(i, head), Tree(i + head, count - head));
        }

        Expr[] Pass(Subscript i, Expr[] state)
        {
            Restore(state);
            TimesRun(i, run);
            Divide();
            if (mode == TermsMode.Ratio)
            {
                Expr logarithm = point.Graph.Call("Number.Excess", first).Named("excess");
                (first, excess) = (point.Graph.Call("Number.Shrink", first, logarithm).Named("first"), (excess + logarithm).Named("totalExcess"));
            }

            return State();
        }
    }

    /// <summary>The logarithmic derivatives of a factor of each term by a point.</summary>
    public (Expr First, Expr Second) LogSlopes(Factor factor, Point by)
    {
        (Expr a, Expr b, Expr denominator) = mode == TermsMode.Ratio ? factor with { Denominator = factor.Second } : factor;
        Factor divisors = Prepare(factor);
        Expr common = Name(by.Slope(denominator) / divisors.Denominator, "denominatorLogSlope"), zero = point.Graph.Number(0);
        return (a == denominator ? zero : (by.Slope(a) / divisors.First) - common, b == denominator ? zero : (by.Slope(b) / divisors.Second) - common);
    }

    // What a loop leaves over is written out, once for each distinct spin. A shorter pass keeps the two within the JIT's budget.
    private static int RunOf(int count) => Enumerable.Range(1, Run).Last(run => count <= run || run + (count % run) <= Run + 2);

    private static Expr Name(Expr value, string name) => value.Op == Op.Number ? value : value.Named(name);

    private static Factor Product(Factor a, Factor b) =>
        new(Name(a.First * b.First, "first"), Name(a.Second * b.Second, "second"), Name(a.Denominator * b.Denominator, "denominator"));

    private void Include(Factor product, int count)
    {
        if (pendingCount + count > StraightRun)
            Divide();
        (pending, pendingCount) = (Product(pending, product), pendingCount + count);
        if (point.Graph.IsCareful)
            Divide();
    }

    private Factor Prepare(Factor factor)
    {
        return mode switch
        {
            TermsMode.Slopes => factor with { First = Nudged(factor.First), Second = Nudged(factor.Second) },
            TermsMode.Ratio => factor.First == factor.Second ? new(one, one, one) : factor with { Denominator = factor.Second },
            _ => factor,
        };

        Expr Nudged(Expr numerator) => numerator == factor.Denominator ? numerator : (numerator + Name(Nudge * factor.Denominator, "nudge")).Named("nudged");
    }

    // The three products read the same keys.
    private void Fence()
    {
        if (pendingCount >= Run)
            point.Graph.Fence("result[0]", pending.First, pending.Second);
    }

    private void Divide()
    {
        Fence();
        first = Name(first * (pending.First / pending.Denominator), "first");
        second = Name(second * (pending.Second / pending.Denominator), "second");
        (pending, pendingCount) = (new(one, one, one), 0);
    }

    private Expr[] State() => [first, second, FirstLogSlope, SecondLogSlope, excess];

    private void Restore(Expr[] state) => (first, second, FirstLogSlope, SecondLogSlope, excess) = (state[0], state[1], state[2], state[3], state[4]);
}

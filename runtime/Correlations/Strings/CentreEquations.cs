using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The Bethe–Takahashi equations of one class, for the centres of its ideal strings. It is for one thread.</summary>
internal abstract class CentreEquations(StringClass content) : ISystem
{
    // The most that an equation may be off, for Newton's method on the roots themselves to take over.
    private const double Near = 1e-2;

    // Labels that are out of range show as steps that gain next to nothing.
    private const int MostIdleSteps = 3;

    private readonly double[] start = new double[content.Kinds.Length];
    private readonly Complex[] step = new Complex[content.Kinds.Length];
    private int idleSteps;
    private double merit, lastMerit;
    private bool hasFactors, isFresh;

    public int[] Labels { get; } = new int[content.Kinds.Length];

    public Centre<double>[] Centres { get; } = new Centre<double>[content.Kinds.Length];

    public double LongestFraction { get; private set; }

    protected StringClass Content => content;

    /// <summary>The phase of each string, at the last evaluation.</summary>
    protected double[] Phases { get; } = new double[content.Kinds.Length];

    /// <summary>How many strings, from the first, may move.</summary>
    protected int Moving { get; private set; }

    public static CentreEquations Of(StringClass content, VectorWidth width) => Widths.Resolve(width) switch
    {
        VectorWidth.Wide => new CentreEquations<Vector512<double>, WideLanes>(content, new WideWaveKernels()),
        VectorWidth.Narrow => new CentreEquations<Vector<double>, NarrowLanes>(content, new NarrowWaveKernels()),
        _ => new CentreEquations<double, ScalarLanes>(content, new ScalarWaveKernels()),
    };

    /// <summary>Goes from the present centres towards those of the labels; false if it does not come near.</summary>
    public bool Solve() => Solve(Labels.Length, tolerance: 1e-14);

    /// <summary>Settles the sea about the other strings, and gives these the labels that are nearest to where they stand.</summary>
    public void Label()
    {
        for (int i = 0; i < content.Sea; i++)
            Centres[i] = content.Line.Centre(content.Line.Guess(Math.Clamp(Target(i) / (content.SeaLimit + Math.PI), content.Chain.IsOpen ? 0.3 / content.Chain.Sites : -0.999, 0.999)));
        Solve(content.Sea, tolerance: 1e-3);
        for (int i = content.Sea; i < Labels.Length; i++)
            Labels[i] = (int)Math.Round((Phases[i] - content.Offset(i)) / Math.Tau);
    }

    // The factors of an earlier step serve for as long as they gain much.
    double ISystem.FindStep()
    {
        isFresh = !hasFactors || merit > 0.03 * lastMerit;
        idleSteps = hasFactors && merit > 0.98 * lastMerit ? idleSteps + 1 : 0;
        if (idleSteps > MostIdleSteps || (isFresh && !(hasFactors = Factor())))
            return double.NaN;
        for (int i = 0; i < step.Length; i++)
            (start[i], step[i]) = (Centres[i].Place, i < Moving ? Phases[i] - Target(i) : 0);
        Solve(step);
        (double size, double scale, double most) = (0, content.Line.Scale, content.Line.Curvature == 0 ? double.MaxValue : content.Line.Curvature > 0 ? 2 : 0.8);
        for (int i = 0; i < step.Length; i++)
            size = Math.Max(size, Math.Abs(step[i].Real) / Math.Min(most, scale + Math.Abs(start[i])));
        (LongestFraction, lastMerit) = (Math.Min(1, 0.5 / size), merit);
        return size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Progress ISystem.Move(double fraction)
    {
        bool isFar = false;
        for (int i = 0; i < Moving; i++)
        {
            Centres[i] = content.Line.Centre(start[i] - (fraction * step[i].Real));
            isFar |= Math.Abs(Centres[i].Place) > content.Line.Far;
        }

        merit = Merit();
        if (isFar || merit <= 2e-15 * content.Chain.Sites * Math.Sqrt(Moving))
            return Progress.Done;
        return merit < lastMerit || fraction == 0 ? Progress.Gained : isFresh ? Progress.Lost : ((ISystem)this).Move(0);
    }

    /// <summary>Fills the phases and their derivatives.</summary>
    protected abstract void Evaluate();

    /// <summary>Factors the derivatives of the last evaluation.</summary>
    protected abstract bool Factor();

    protected abstract void Solve(Span<Complex> values);

    private double Target(int i) => (Math.Tau * Labels[i]) + content.Offset(i);

    private bool Solve(int moving, double tolerance)
    {
        (Moving, hasFactors) = (moving, false);
        merit = Merit();
        new Newton(tolerance, MostSteps: 80, MostHalvings: 10).Run(this);
        return merit <= Near;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Merit()
    {
        Evaluate();
        double sum = 0;
        for (int i = 0; i < Moving; i++)
            sum += (Phases[i] - Target(i)) * (Phases[i] - Target(i));
        return Math.Sqrt(sum);
    }
}

/// <summary>With a string in each lane.</summary>
internal sealed unsafe class CentreEquations<T, TLanes> : CentreEquations
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private readonly WaveKernels<T> kernels;
    private readonly LaneArray<T> memory;
    private readonly LaneMatrix<T, TLanes> slopes, factors;

    // The runs of strings of one kind; and for each vector of strings its bare terms, then those with each run.
    private readonly (int Start, int Count)[] runs;
    private readonly PhaseTerm<T>[][][] terms;

    public CentreEquations(StringClass content, WaveKernels<T> kernels)
        : base(content)
    {
        StringKind[] kinds = content.Kinds;
        int room = (int)LaneMatrix<T, TLanes>.Room(kinds.Length, isComplex: false);
        (this.kernels, memory) = (kernels, new(2 * room));
        (slopes, factors) = (new((T*)Unsafe.AsPointer(ref memory.Span[0]), kinds.Length, isComplex: false), new((T*)Unsafe.AsPointer(ref memory.Span[room]), kinds.Length, isComplex: false));
        runs = [.. kinds.CountBy(kind => kind).Select(run => (Array.IndexOf(kinds, run.Key), run.Value))];
        Dictionary<StringKind, PhaseTerm<double>[][]> byKind = kinds.Distinct().ToDictionary(
            kind => kind, kind => (PhaseTerm<double>[][])[content.Bare(kind), .. runs.Select(run => content.Line.Scattering(kind, kinds[run.Start]))]);
        terms = [.. kinds.Chunk(TLanes.Count).Select(block => ParameterValues.Table(runs.Length + 1, run => InLanes([.. block.Select(kind => byKind[kind][run])])))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Evaluate()
    {
        ReadOnlySpan<Centre<double>> origin = [new() { Cosine = 1 }];
        (int count, int curvature) = (Centres.Length, Content.Line.Curvature);
        for (int block = 0; block < terms.Length; block++)
        {
            Centre<T> own = default;
            for (int lane = 0; lane < TLanes.Count; lane++)
            {
                ref Centre<double> centre = ref Centres[Math.Min((block * TLanes.Count) + lane, count - 1)];
                (LaneByLane<T>.Lane(ref own.Place, lane), LaneByLane<T>.Lane(ref own.Sine, lane), LaneByLane<T>.Lane(ref own.Cosine, lane)) = (centre.Place, centre.Sine, centre.Cosine);
            }

            T phase = default, slope = default;
            Span<T> column = slopes.Column<T>(block);
            kernels.RingPhases(own, origin, curvature, terms[block][0], column, 0, ref phase, ref slope);
            for (int run = 0; run < runs.Length; run++)
            {
                (int start, int length) = runs[run];
                if (Content.Chain.IsOpen)
                    kernels.OpenPhases(own, Centres.AsSpan(start, length), curvature, terms[block][run + 1], column[(start * slopes.Stride)..], slopes.Stride, ref phase, ref slope);
                else
                    kernels.RingPhases(own, Centres.AsSpan(start, length), curvature, terms[block][run + 1], column[(start * slopes.Stride)..], slopes.Stride, ref phase, ref slope);
            }

            for (int lane = 0, i = block * TLanes.Count; lane < TLanes.Count && i < count; lane++, i++)
                (Phases[i], slopes[i, i]) = (LaneByLane<T>.Lane(ref phase, lane), slopes[i, i] + LaneByLane<T>.Lane(ref slope, lane));
        }
    }

    // A string that is held has the equation that its step is zero.
    protected override bool Factor()
    {
        slopes.Column<T>(0).CopyTo(factors.Column<T>(0));
        for (int held = Moving; held < Centres.Length; held++)
        {
            for (int j = 0; j < Centres.Length; j++)
                factors[j, held] = j == held ? 1 : 0;
        }

        return double.IsFinite(factors.Factor().LogSize);
    }

    protected override void Solve(Span<Complex> values) => factors.SolveLeft(values);

    // A lane with fewer terms than another is filled up with terms of no weight.
    private static PhaseTerm<T>[] InLanes(PhaseTerm<double>[][] lanes)
    {
        var packed = new PhaseTerm<T>[lanes.Max(lane => lane.Length)];
        for (int t = 0; t < packed.Length; t++)
        {
            for (int lane = 0; lane < TLanes.Count; lane++)
            {
                PhaseTerm<double> term = lanes.ElementAtOrDefault(lane)?.ElementAtOrDefault(t) ?? default;
                (LaneByLane<T>.Lane(ref packed[t].Kappa, lane), LaneByLane<T>.Lane(ref packed[t].Winding, lane), LaneByLane<T>.Lane(ref packed[t].Weight, lane)) =
                    (term.Weight == 0 ? 1 : term.Kappa, term.Winding, term.Weight);
            }
        }

        return packed;
    }
}

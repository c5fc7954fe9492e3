namespace BetheGen;

/// <summary>What a path needs of a <see cref="PathWalker{T}"/>, whatever its precision.</summary>
internal interface IPathWalker
{
    /// <summary>The last place that was accepted.</summary>
    Waypoint Here { get; }

    /// <summary>Starts from a place near a path, with shorter steps for a higher caution. False if Newton's method does not converge there.</summary>
    bool Start(Waypoint place, int caution);

    /// <summary>Follows the path in steps of log t. False if it stalls first.</summary>
    bool Descend(double end);

    /// <summary>Follows the path in steps of t. False if it stalls before t = 0.</summary>
    bool Walk();

    /// <summary>Runs Newton's method until it gains no more digits; null if it does not reach a tolerance. It ends a walk.</summary>
    Solution? Polish(double tolerance);

    /// <summary>The same, from a place that is close to a solution.</summary>
    Solution? Polish(Waypoint place, double tolerance);

    /// <summary>Where the roots are going.</summary>
    Trend Trend();
}

/// <summary>Follows one path at a time in one precision: a cubic Hermite predictor, a Newton corrector, and a step that adapts.</summary>
internal sealed class PathWalker<T>(Chart<T> chart, int bits, CancellationToken cancellation) : Tracker, IPathWalker, ISystem
    where T : struct, IScalar<T>
{
    // The first correction that a step aims at, in the equations' own measure.
    private const double UsualAim = 0.02;

    // The same for a bold path, where the caller finds out if a path has jumped to another.
    private const double BoldAim = 0.07;

    // A correction this small leaves an error near its square, which is enough to go on from.
    private const double Converged = 1e-3;

    // Corrections that stay below the first of these and never reach the second are rounding noise.
    private const double Noisy = 1e-5, Negligible = 1e-8;

    private const int MostRejections = 10;

    private readonly T[] step = new T[chart.Count], lastTangent = new T[chart.Count];
    private Knot previous = new(chart.Count), current = new(chart.Count), trial = new(chart.Count);
    private bool hasPrevious, logarithmic;
    private double aim, end, limit, error, lastSize, newSize;
    private int caution, corrections;
    private Purpose purpose;

    private enum Purpose
    {
        Start,
        Polish,
        Sharpen,
    }

    private enum Verdict
    {
        Pending,
        Accepted,
        Rejected,
        OutOfDigits,
    }

    public Pace Pace { get; init; } = Pace.Usual;

    /// <summary>Whether Newton's method has converged at the place that it was to <see cref="Begin"/> from.</summary>
    public bool HasStarted { get; private set; }

    public Waypoint Here => Save(current);

    /// <summary>The place that was accepted before <see cref="Here"/>.</summary>
    public Waypoint Before => Save(previous);

    public bool HasArrived => current.Time <= end;

    /// <inheritdoc cref="Chart{T}.IsSmooth"/>
    public bool IsSmooth => chart.IsSmooth(current.Coordinates);

    private bool IsPrecise => bits > 53;

    protected override double Left => HasArrived || current.Time < limit ? 0 : Position(current.Time) - Position(end);

    protected override double Shortest => logarithmic ? 1e-7 : 1e-13 * current.Time;

    public bool Start(Waypoint place, int caution)
    {
        Prepare(place, caution, isBold: false);
        return Converge();
    }

    /// <summary>Begins a walk, whose corrections the caller drives for as long as <see cref="Tracker.IsWalking"/>. It gives up below a limit of t.</summary>
    public void Begin(Waypoint place, int caution, bool isBold, double end, double limit)
    {
        Prepare(place, caution, isBold);
        (this.end, this.limit, logarithmic, trial.Time, corrections, IsWalking) = (end, limit, false, current.Time, 0, true);
        current.Coordinates.CopyTo(trial.Coordinates, 0);
        MoveTo(trial);
    }

    /// <summary>The coordinates that the last two places point to at a time.</summary>
    public (Forest Forest, T[] Coordinates) Ahead(double time)
    {
        trial.Time = time;
        Predict();
        return (chart.Forest, [.. trial.Coordinates]);
    }

    /// <summary>A guess whose roots are all free, in the coordinates that suit it.</summary>
    public Waypoint Chart(double time, DoubleDouble[] roots) => Chart(new(time, new(new Link[roots.Length]), roots));

    /// <summary>Any guess, in the coordinates that suit it.</summary>
    public Waypoint Chart(Waypoint guess)
    {
        Load(guess);
        current.Coordinates.CopyTo(trial.Coordinates, 0);
        MoveTo(current);
        Correct(trial);
        Rechart();
        return Here;
    }

    /// <summary>The coordinates of a solution, taken to this precision.</summary>
    public T[] Sharpen(Waypoint place)
    {
        Load(place);
        Iterate(new(Tolerance: 0, MostSteps: (int)Math.Ceiling(Math.Log2(bits / 20.0))), Purpose.Sharpen);
        return current.Coordinates;
    }

    public bool Descend(double end) => Run(end, limit: 0, inLogarithms: true);

    public bool Walk() => WalkUntil(0);

    /// <summary>Walks towards t = 0, and gives up below a limit.</summary>
    public bool WalkUntil(double limit) => Run(0, limit, inLogarithms: false);

    public Solution? Polish(double tolerance)
    {
        double rounding = Math.ScaleB(1, -bits), stored = Math.Max(rounding, 1e-31);
        double size = Iterate(new(Tolerance: 1e4 * stored, MostSteps: 9, Contraction: 0.25, Grace: 1), Purpose.Polish).Last;

        // A step can be small by luck, or on a curve of solutions; the sensitivity shows both.
        double sensitivity = chart.Corrector.Measure(current.Tangent);
        if (!(Math.Max(size, rounding * sensitivity) <= tolerance))
            return null;
        (double[] errors, double[] gains) = (chart.Displacements(step), chart.Displacements(current.Tangent));
        for (int i = 0; i < errors.Length; i++)
            errors[i] += (10 * stored) + (rounding * gains[i]);
        return new(Here, chart.Labels(current.Coordinates), errors, sensitivity);
    }

    public Solution? Polish(Waypoint place, double tolerance)
    {
        Load(place);
        return Polish(tolerance);
    }

    public Trend Trend()
    {
        MoveTo(current);
        Correct(current);
        return chart.Trend(current.Time, current.Coordinates, current.Tangent);
    }

    /// <summary>Hands a corrector the place that is on trial.</summary>
    public void Load(Corrector<T> corrector, int lane) => corrector.Load(lane, trial.Coordinates, hasMoved: corrections == 0);

    /// <summary>Goes on from the Newton step that it has found there.</summary>
    public void Advance(Corrector<T> corrector, int lane)
    {
        (double Size, double Residual) correction = TakeStep(trial, corrector, lane);
        if (HasStarted)
        {
            Advance(correction);
            return;
        }

        // Lanes know the logarithm only near a solution, so a start that is further off converges alone.
        if (HasStarted = correction is { Size: < Noisy, Residual: < 0.1 })
        {
            (current, trial) = (trial, current);
            Rechart();
        }

        if (IsWalking = HasStarted || Converge())
            SetOut();
    }

    // The step is taken as it is found.
    double ISystem.FindStep() => newSize = Correct(current, probe: purpose == Purpose.Polish).Size;

    Progress ISystem.Move(double fraction)
    {
        bool isNear = purpose == Purpose.Start && (IsPrecise ? IsOnFloor(current, newSize) : newSize < Noisy);
        lastSize = newSize;
        return isNear ? Progress.Done : Progress.Gained;
    }

    protected override void Aim(double stride, bool arrives)
    {
        cancellation.ThrowIfCancellationRequested();
        (trial.Time, corrections) = (arrives ? end : logarithmic ? current.Time * Math.Exp(-stride) : current.Time - stride, 0);
        Predict();
        MoveTo(trial);
    }

    protected override void Accept()
    {
        (previous, current, trial, hasPrevious) = (current, trial, previous, true);
        Rechart();
    }

    private void Advance((double Size, double Residual) correction)
    {
        Verdict verdict = Judge(correction.Size, correction.Residual);
        (lastSize, corrections) = (correction.Size, corrections + 1);
        if (verdict == Verdict.OutOfDigits)
            IsWalking = false;
        else if (verdict != Verdict.Pending)
            Conclude(verdict == Verdict.Accepted, hasPrevious ? Math.Sqrt(Math.Sqrt(aim / error)) : Math.Sqrt(aim / error));
    }

    private bool Run(double end, double limit, bool inLogarithms)
    {
        (this.end, this.limit, logarithmic) = (end, limit, inLogarithms);
        for (SetOut(); IsWalking;)
            Advance(Correct(trial));
        return HasArrived;
    }

    private void Prepare(Waypoint place, int caution, bool isBold)
    {
        Load(place);
        (aim, this.caution, lastSize, HasStarted) = (isBold ? BoldAim : UsualAim * Math.Pow(0.1, caution), caution, double.PositiveInfinity, false);
    }

    private bool Converge()
    {
        if (HasStarted = Iterate(new(Tolerance: -1, MostSteps: 16, Grace: 16), Purpose.Start).Succeeded)
            Rechart();
        return HasStarted;
    }

    private void SetOut() =>
        SetOut(logarithmic ? 0.1 : Math.Max(caution == 0 ? Pace.FirstStride : 0, Math.Max(0.01, aim / 2)), double.MaxValue, Pace.MostSteps << caution, MostRejections << caution);

    private NewtonResult Iterate(Newton newton, Purpose purpose)
    {
        this.purpose = purpose;
        MoveTo(current);
        return newton.Run(this);
    }

    private void Load(Waypoint place)
    {
        (chart.Forest, current.Time, hasPrevious) = (place.Forest, place.Time, false);
        for (int i = 0; i < step.Length; i++)
            current.Coordinates[i] = T.From(place.Coordinates[i]).WithBits(bits);
    }

    private void MoveTo(Knot knot) => chart.MoveTo(T.From((Complex)knot.Time).WithBits(bits));

    private double Position(double time) => logarithmic ? Math.Log(time) : time;

    private double Speed(double time) => logarithmic ? time : 1;

    private void Predict()
    {
        // Two straight paths that cross at t = 0 are only about t apart. A cubic in t keeps to one of them, and a cubic in log t does not.
        bool isLinear = !logarithmic || (hasPrevious && IsStraight());
        double ahead = isLinear ? trial.Time - current.Time : Position(trial.Time) - Position(current.Time);
        double r = !hasPrevious ? 0 : ahead / (isLinear ? current.Time - previous.Time : Position(current.Time) - Position(previous.Time));
        T chord = -r * r * (3 + (2 * r)), now = ahead * (1 + r) * (1 + r) * (isLinear ? 1 : current.Time), then = ahead * r * (1 + r) * (isLinear ? 1 : previous.Time);
        for (int i = 0; i < step.Length; i++)
        {
            trial.Coordinates[i] = current.Coordinates[i] + (now * current.Tangent[i]);
            if (hasPrevious)
                trial.Coordinates[i] += (chord * (current.Coordinates[i] - previous.Coordinates[i])) + (then * previous.Tangent[i]);
        }
    }

    private bool IsStraight()
    {
        double excess = 0;
        for (int i = 0; i < step.Length; i++)
            excess += (current.Tangent[i] - previous.Tangent[i]).Size - (0.01 * current.Tangent[i].Size);
        return excess < 0;
    }

    private Verdict Judge(double size, double residual)
    {
        // Neighbouring states differ by 2πi in a residual, so a residual near 1 is as bad as a large correction.
        error = Math.Max(size, corrections == 0 ? residual / 20 : error);
        if (corrections == 0)
            return error <= aim / AimedEffort ? Verdict.Pending : Verdict.Rejected;

        // Near a singular point the path lies in a narrow, curved valley. There the first corrections may grow;
        // that is left to the higher precisions.
        var newton = new Newton(Tolerance: 0, MostSteps: IsPrecise ? 11 : 3, Contraction: 0.2, Largest: aim / AimedEffort, Grace: IsPrecise ? 5 : 0, Negligible);
        if (IsPrecise ? IsOnFloor(trial, size) : size <= Negligible || size <= Math.Min(lastSize / 5, Converged * aim / UsualAim))
            return Verdict.Accepted;
        if (newton.Allows(corrections, size, lastSize))
            return Verdict.Pending;
        return error < Noisy ? Verdict.OutOfDigits : Verdict.Rejected;
    }

    // The valley is about t wide. Off its floor the Jacobian is wrong along it, so one small correction proves nothing, and the tangent is wrong too.
    private bool IsOnFloor(Knot knot, double size)
    {
        if (!(size <= Negligible && (size <= knot.Time || lastSize <= Negligible)))
            return false;
        for (int i = 0; i < step.Length; i++)
            lastTangent[i] -= knot.Tangent[i];
        return knot.Time * chart.Corrector.Measure(lastTangent) <= Noisy;
    }

    private (double Size, double Residual) Correct(Knot knot, bool probe = false)
    {
        knot.Tangent.CopyTo(lastTangent, 0);
        try
        {
            chart.Corrector.Load(0, knot.Coordinates, hasMoved: true);
            chart.Corrector.Solve(probe);
        }
        catch (ArithmeticException)
        {
            // Multiple precision has no NaN to mark a pole with.
            return (double.NaN, double.NaN);
        }

        return TakeStep(knot, chart.Corrector, 0);
    }

    private (double Size, double Residual) TakeStep(Knot knot, Corrector<T> corrector, int lane)
    {
        (double, double) sizes = corrector.Store(lane, step, knot.Tangent);
        for (int i = 0; i < step.Length; i++)
            knot.Coordinates[i] += step[i];
        return sizes;
    }

    private void Rechart()
    {
        Forest best = chart.BestForest(current.Coordinates);
        if (best == chart.Forest)
            return;
        chart.Convert(best, current.Coordinates, current.Tangent);
        if (hasPrevious)
        {
            MoveTo(previous);
            chart.Convert(best, previous.Coordinates, previous.Tangent);
        }

        chart.Forest = best;
        double behind = Position(current.Time) - Position(previous.Time);
        for (int i = 0; hasPrevious && i < step.Length; i++)
        {
            if (!chart.IsLogarithm(i))
                continue;

            // The branch of the earlier logarithm is the one that the two tangents lead to.
            T expected = current.Coordinates[i] - (((current.Tangent[i] * Speed(current.Time)) + (previous.Tangent[i] * Speed(previous.Time))) * (behind / 2));
            previous.Coordinates[i] = expected + ScalarMath.Unwind(previous.Coordinates[i] - expected);
        }
    }

    private Waypoint Save(Knot knot) => new(knot.Time, chart.Forest, Array.ConvertAll(knot.Coordinates, z => z.ToDoubleDouble()));

    private sealed class Knot(int count)
    {
        public double Time { get; set; }

        public T[] Coordinates { get; } = new T[count];

        /// <summary>dz/dt.</summary>
        public T[] Tangent { get; } = new T[count];
    }
}

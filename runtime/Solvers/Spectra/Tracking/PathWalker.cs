namespace BetheGen;

/// <summary>What a path needs of a <see cref="PathWalker{T}"/>, whatever its precision.</summary>
internal interface IPathWalker
{
    /// <summary>The last point that was accepted.</summary>
    PathPoint Here { get; }

    /// <summary>Starts from a point near a path. False if Newton's method does not converge there.</summary>
    bool Start(PathPoint point, int caution);

    /// <summary>Follows the path in steps of log t. False if it stalls first.</summary>
    bool Descend(double end);

    /// <summary>Follows the path in steps of t. False if it stalls before t = 0.</summary>
    bool Walk();

    /// <summary>Runs Newton's method until it gains no more digits; null if it does not reach a tolerance. It ends a walk.</summary>
    Solution? Polish(double tolerance);

    /// <summary>The same, from a point that is close to a solution.</summary>
    Solution? Polish(PathPoint point, double tolerance);

    /// <summary>Where the roots are going.</summary>
    Trend Trend();
}

/// <summary>Follows one path at a time in one precision: a cubic Hermite predictor, a Newton corrector, and a step that adapts.</summary>
internal sealed class PathWalker<T>(PathEquations<T> equations, int bits, CancellationToken cancellation) : IPathWalker
    where T : struct, IScalar<T>
{
    // The first correction that a step aims at, and the largest that it may have, in the equations' own measure.
    private const double Aim = 0.02, Tolerated = 3;

    // A correction this small leaves an error near its square, which is enough to go on from.
    private const double Converged = 1e-3;

    // Corrections that stay below the first of these and never reach the second are rounding noise.
    private const double Noisy = 1e-5, Negligible = 1e-8;

    private const int MostSteps = 4000, MostRejections = 10;

    private readonly T[] step = new T[equations.Count], lastTangent = new T[equations.Count];
    private Knot previous = new(equations.Count), current = new(equations.Count), trial = new(equations.Count);
    private bool hasPrevious, logarithmic;
    private double aim, stride, end, limit, error, lastSize;
    private int patience, rejections;

    private enum Verdict
    {
        Pending,
        Accepted,
        Rejected,
        OutOfDigits,
    }

    public PathPoint Here => Save(current);

    /// <summary>The point that was accepted before <see cref="Here"/>.</summary>
    public PathPoint Before => Save(previous);

    /// <summary>The point that the corrector is working on. The equations stand at its time.</summary>
    public Knot Trial => trial;

    /// <summary>How many Newton steps it has had.</summary>
    public int Corrections { get; private set; }

    public bool IsWalking { get; private set; }

    public bool HasArrived => current.Time <= end;

    private bool IsPrecise => bits > 53;

    public bool Start(PathPoint point, int caution)
    {
        Load(point);
        (aim, patience) = (Aim * Math.Pow(0.1, caution), MostSteps << caution);
        MoveTo(current);
        lastSize = double.PositiveInfinity;
        for (int iteration = 0; iteration < 16; iteration++)
        {
            double size = Correct(current);
            bool converged = IsPrecise ? IsOnFloor(current, size) : size < Noisy;
            lastSize = size;
            if (converged)
            {
                Rechart();
                return true;
            }
        }

        return false;
    }

    public bool Descend(double end) => Run(end, inLogarithms: true);

    public bool Walk() => Run(0, inLogarithms: false);

    public Solution? Polish(double tolerance)
    {
        MoveTo(current);
        double rounding = Math.ScaleB(1, -bits), stored = Math.Max(rounding, 1e-31), last = double.PositiveInfinity, size = Correct(current, probe: true);
        for (int iteration = 0; iteration < 8 && (iteration < 2 || size < last / 4) && size > 1e4 * stored; iteration++)
            (last, size) = (size, Correct(current, probe: true));

        // A step can be small by luck, or on a curve of solutions; the sensitivity shows both.
        double sensitivity = equations.Measure(current.Tangent);
        if (!(Math.Max(size, rounding * sensitivity) <= tolerance))
            return null;
        double[] errors = [.. equations.Displacements(step).Zip(equations.Displacements(current.Tangent), (moved, gain) => moved + (10 * stored) + (rounding * gain))];
        return new(Here, equations.Labels(current.Coordinates), errors, sensitivity);
    }

    public Solution? Polish(PathPoint point, double tolerance)
    {
        Load(point);
        return Polish(tolerance);
    }

    public Trend Trend()
    {
        MoveTo(current);
        Correct(current);
        return equations.Trend(current.Time, current.Coordinates, current.Tangent);
    }

    /// <summary>Begins a walk that the caller drives with <see cref="Advance()"/>, for as long as <see cref="IsWalking"/>. It gives up below a limit of t.</summary>
    public void SetOut(double end, double limit, bool inLogarithms)
    {
        (this.end, this.limit, logarithmic, stride, rejections) = (end, limit, inLogarithms, inLogarithms ? 0.1 : 0.01, 0);
        Propose();
    }

    /// <summary>Takes one Newton step at <see cref="Trial"/>.</summary>
    public void Advance() => Advance(Correct(trial), equations.Residual);

    /// <summary>Goes on from a Newton step that the caller has taken at <see cref="Trial"/>.</summary>
    public void Advance(double size, double residual)
    {
        Verdict verdict = Judge(size, residual);
        (lastSize, Corrections) = (size, Corrections + 1);
        IsWalking = verdict != Verdict.OutOfDigits;
        if (verdict is Verdict.Pending or Verdict.OutOfDigits)
            return;
        double growth = hasPrevious ? Math.Sqrt(Math.Sqrt(aim / error)) : Math.Sqrt(aim / error);
        if (verdict == Verdict.Rejected)
        {
            (stride, rejections) = (stride * (growth > 0.2 ? Math.Min(growth, 0.5) : 0.2), rejections + 1);
        }
        else
        {
            (stride, rejections) = (stride * Math.Min(growth, 2), 0);
            (previous, current, trial, hasPrevious) = (current, trial, previous, true);
            Rechart();
        }

        Propose();
    }

    private bool Run(double end, bool inLogarithms)
    {
        for (SetOut(end, 0, inLogarithms); IsWalking;)
            Advance();
        return HasArrived;
    }

    private void Propose()
    {
        cancellation.ThrowIfCancellationRequested();
        IsWalking = !HasArrived && patience-- > 0 && current.Time >= limit && stride >= (logarithmic ? 1e-7 : 1e-13 * current.Time) && rejections < MostRejections;
        if (!IsWalking)
            return;

        // A step that nearly arrives is stretched, since a sliver after it would spoil the predictor.
        double left = Position(current.Time) - Position(end);
        (stride, Corrections) = (stride * 1.1 >= left ? left : stride, 0);
        trial.Time = stride == left ? end : logarithmic ? current.Time * Math.Exp(-stride) : current.Time - stride;
        Predict();
        MoveTo(trial);
    }

    private void Load(PathPoint point)
    {
        (equations.Forest, current.Time, hasPrevious) = (point.Forest, point.Time, false);
        for (int i = 0; i < step.Length; i++)
            current.Coordinates[i] = T.From(point.Coordinates[i]).WithBits(bits);
    }

    private void MoveTo(Knot knot) => equations.MoveTo(((T)knot.Time).WithBits(bits));

    private double Position(double time) => logarithmic ? Math.Log(time) : time;

    private double Speed(double time) => logarithmic ? time : 1;

    private void Predict()
    {
        double ahead = Position(trial.Time) - Position(current.Time), behind = Position(current.Time) - Position(previous.Time);
        double r = hasPrevious ? ahead / behind : 0;
        T chord = -r * r * (3 + (2 * r)), now = ahead * (1 + r) * (1 + r) * Speed(current.Time), then = ahead * r * (1 + r) * Speed(previous.Time);
        for (int i = 0; i < step.Length; i++)
        {
            trial.Coordinates[i] = current.Coordinates[i] + (now * current.Tangent[i]);
            if (hasPrevious)
                trial.Coordinates[i] += (chord * (current.Coordinates[i] - previous.Coordinates[i])) + (then * previous.Tangent[i]);
        }
    }

    private Verdict Judge(double size, double residual)
    {
        // Neighbouring states differ by 2πi in a residual, so a residual near 1 is as bad as a large correction.
        error = Math.Max(size, Corrections == 0 ? residual / 20 : error);
        if (Corrections == 0)
            return error <= Tolerated * aim ? Verdict.Pending : Verdict.Rejected;

        // Near a singular point the path lies in a narrow, curved valley. There the first corrections may grow;
        // that is left to the higher precisions.
        (int most, int mayGrow) = IsPrecise ? (11, 5) : (3, 0);
        if (IsPrecise ? IsOnFloor(trial, size) : size <= Negligible || size <= Math.Min(lastSize / 5, Converged * aim / Aim))
            return Verdict.Accepted;
        if (Corrections < most && size <= (Corrections <= mayGrow ? Tolerated * aim : Math.Max(lastSize / 5, Negligible)))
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
        return knot.Time * equations.Measure(lastTangent) <= Noisy;
    }

    private double Correct(Knot knot, bool probe = false)
    {
        knot.Tangent.CopyTo(lastTangent, 0);
        try
        {
            equations.Evaluate(knot.Coordinates);
            if (probe)
                equations.Disturb();
            equations.Solve(step, knot.Tangent);
        }
        catch (ArithmeticException)
        {
            // Multiple precision has no NaN to mark a pole with.
            return double.NaN;
        }

        for (int i = 0; i < step.Length; i++)
            knot.Coordinates[i] += step[i];
        return equations.Measure(step);
    }

    private void Rechart()
    {
        Forest best = equations.BestForest(current.Coordinates);
        if (best == equations.Forest)
            return;
        equations.Convert(best, current.Coordinates, current.Tangent);
        if (hasPrevious)
        {
            MoveTo(previous);
            equations.Convert(best, previous.Coordinates, previous.Tangent);
        }

        equations.Forest = best;
        double behind = Position(current.Time) - Position(previous.Time);
        for (int i = 0; hasPrevious && i < step.Length; i++)
        {
            if (!equations.IsLogarithm(i))
                continue;

            // The branch of the earlier logarithm is the one that the two tangents lead to.
            T expected = current.Coordinates[i] - (((current.Tangent[i] * Speed(current.Time)) + (previous.Tangent[i] * Speed(previous.Time))) * (behind / 2));
            previous.Coordinates[i] = expected + ScalarMath.Unwind(previous.Coordinates[i] - expected);
        }
    }

    private PathPoint Save(Knot knot) => new(knot.Time, equations.Forest, Array.ConvertAll(knot.Coordinates, z => z.ToWide()));

    internal sealed class Knot(int count)
    {
        public double Time { get; set; }

        public T[] Coordinates { get; } = new T[count];

        /// <summary>dz/dt.</summary>
        public T[] Tangent { get; } = new T[count];
    }
}

namespace BetheGen;

/// <summary>The logarithmic Bethe equations of real momenta with given quantum numbers.</summary>
internal abstract class RealRootEquations(double[] numbers, CancellationToken cancellation) : ISystem
{
    /// <summary>After a step this small, quadratic convergence leaves only rounding.</summary>
    public const double Fine = 1e-7;

    private double[] start = [], step = [];
    private double merit, rounding;

    public double[] Numbers => numbers;

    /// <summary>Whether the outermost momenta may lie past the edge of the band.</summary>
    public bool PassesEdge { get; init; }

    /// <summary>The momenta, in ascending order.</summary>
    public double[] Momenta { get; } = new double[numbers.Length];

    public double[] Residuals { get; } = new double[numbers.Length];

    /// <summary>The sums over the other momenta, and the Gaudin matrix: the derivatives of the residuals by the momenta.</summary>
    public Scattering Pairs => field ??= new(Momenta);

    /// <summary>The largest ratio of a residual to its own derivative, at the last evaluation.</summary>
    public double Residual { get; private set; }

    /// <summary>The open interval in which the momenta lie.</summary>
    protected abstract (double From, double To) Range { get; }

    /// <summary>Whether the momenta ascend within their range, so that every phase is on its principal branch.</summary>
    public bool IsOrdered => Momenta.Length == 0 || Gaps(Momenta, Range).All(gap => gap > 0);

    /// <summary>x for each momentum.</summary>
    public Complex[] Waves => [.. Momenta.Select(k => Complex.FromPolarCoordinates(1, k))];

    public double LongestFraction { get; private set; }

    /// <summary>Fills <see cref="Residuals"/> and <see cref="Pairs"/>, and returns the length of the residuals.</summary>
    public double Evaluate()
    {
        Residual = 0;
        Fill();
        return Math.Sqrt(Residuals.Sum(residual => residual * residual));
    }

    /// <summary>Iterates from the present momenta until no step is more than a fraction of the gaps; false if that fails.</summary>
    public bool Solve(double tolerance)
    {
        // Each residual is a difference of M phases of the size of π I.
        (merit, rounding) = (Evaluate(), 1e-15 * Math.PI * Math.Sqrt(numbers.Length * numbers.Sum(number => 1 + (number * number))));
        return new Newton(tolerance, MostSteps: 200, MostHalvings: 30).Run(this).Succeeded;
    }

    // The size of a step is the largest share of a gap that it closes or opens.
    public double FindStep()
    {
        cancellation.ThrowIfCancellationRequested();
        if (!Pairs.Jacobian.Factor())
            return double.NaN;
        (start, step) = ([.. Momenta], [.. Residuals]);
        Pairs.Jacobian.Solve(step);
        double[] closing = [.. Gaps(step, (0, 0)).Zip(Gaps(start, Range), (change, gap) => change / gap)];
        LongestFraction = Math.Min(1, 0.7 / Math.Max(closing.Max(), 0.1));
        return closing.Select(Math.Abs).Aggregate(Math.Max);
    }

    public Progress Move(double fraction)
    {
        for (int i = 0; i < step.Length; i++)
            Momenta[i] = start[i] - (fraction * step[i]);
        double next = Evaluate();
        if (!(next < merit))
            return next <= rounding ? Progress.Done : Progress.Lost;
        merit = next;
        return Progress.Gained;
    }

    protected abstract void Fill();

    protected void SetRow(int i, double residual, double slope)
    {
        (Residuals[i], Residual) = (residual, Math.Max(Residual, Math.Abs(residual / slope)));
        Pairs.SetDiagonal(i, slope);
    }

    private static IEnumerable<double> Gaps(double[] points, (double From, double To) range) =>
        points.Append(range.To).Zip(points.Prepend(range.From), (above, below) => above - below);
}

namespace BetheGen;

/// <summary>The logarithmic Bethe equations of real momenta with given quantum numbers, and a damped Newton method for them.</summary>
internal abstract class RealRootEquations(double[] numbers)
{
    /// <summary>After a step this small, quadratic convergence leaves only rounding.</summary>
    public const double Fine = 1e-7;

    private const int MaxIterations = 200;

    public double[] Numbers => numbers;

    /// <summary>The momenta, in ascending order.</summary>
    public double[] Momenta { get; } = new double[numbers.Length];

    public double[] Residuals { get; } = new double[numbers.Length];

    /// <summary>The Gaudin matrix: the derivatives of the residuals by the momenta.</summary>
    public RealLu Jacobian { get; } = new(numbers.Length);

    /// <summary>The largest ratio of a residual to its own derivative, at the last evaluation.</summary>
    public double Residual { get; private set; }

    /// <summary>The open interval in which the momenta lie.</summary>
    protected abstract (double From, double To) Range { get; }

    /// <summary>Whether the momenta ascend within their range, so that every phase is on its principal branch.</summary>
    public bool IsOrdered => Gaps(Momenta, Range).All(gap => gap > 0);

    /// <summary>Fills <see cref="Residuals"/> and <see cref="Jacobian"/>, and returns the length of the residuals.</summary>
    public double Evaluate()
    {
        Fill();
        Residual = Residuals.Select((residual, i) => Math.Abs(residual / Jacobian.Row(i)[i])).Aggregate(0.0, Math.Max);
        return Math.Sqrt(Residuals.Sum(residual => residual * residual));
    }

    /// <summary>Iterates from the present momenta until no step is more than a fraction of the gaps; false if that fails.</summary>
    public bool Solve(double tolerance)
    {
        // Each residual is a difference of M phases of the size of π I.
        double merit = Evaluate(), rounding = 1e-15 * Math.PI * Math.Sqrt(numbers.Length * numbers.Sum(number => 1 + (number * number)));
        for (int iteration = 0; iteration < MaxIterations && Jacobian.Factor(); iteration++)
        {
            double[] start = [.. Momenta], step = [.. Residuals];
            Jacobian.Solve(step);

            // How much of each gap the full step would close.
            double[] closing = [.. Gaps(step, (0, 0)).Zip(Gaps(start, Range), (change, gap) => change / gap)];
            double fraction = Math.Min(1, 0.7 / Math.Max(closing.Max(), 0.1));
            bool isLast = closing.All(share => Math.Abs(share) <= tolerance);
            while (true)
            {
                for (int i = 0; i < step.Length; i++)
                    Momenta[i] = start[i] - (fraction * step[i]);
                double next = Evaluate();
                if (isLast || (next >= merit && next <= rounding))
                    return true;
                if (next < merit)
                {
                    merit = next;
                    break;
                }

                if (!((fraction /= 2) > 1e-9))
                    return false;
            }
        }

        return false;
    }

    protected abstract void Fill();

    private static IEnumerable<double> Gaps(double[] points, (double From, double To) range) =>
        points.Append(range.To).Zip(points.Prepend(range.From), (above, below) => above - below);
}

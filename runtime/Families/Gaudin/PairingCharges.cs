using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The pairing model's equations in V_m = g Σ_j 1/(α_m − μ_j), one for each level, which stay real and smooth where roots collapse.
/// At g = 0, V_m is the share of level m that is filled. The method is that of Faribault, El Araby, Sträter and Gritsev.
/// </summary>
internal sealed class PairingCharges(double[] levels, int[] lengths, int pairs) : ISystem
{
    // The equations are polynomials, so an imaginary change this small gives their derivatives with no cancellation.
    private const double Probe = 1e-40;

    // The most that a predicted V may be off.
    private const double Allowance = 0.02;

    // Levels that crowd leave some changes of V with less effect than this on the equations; those are not made.
    private const double Damping = 1e-9;

    private readonly int count = levels.Length;
    private double[] shares = [], step = [];
    private double coupling, size;
    private bool isDamped, hasFactors;
    private RealLu? matrix;

    /// <summary>The V of the state that fills the levels as given at g = 0, at a coupling; null if it was lost on the way.</summary>
    public double[]? Follow(int[] filling, double target, double spacing, bool damped)
    {
        (isDamped, matrix) = (damped, null);
        List<(double Place, double[] Shares)> passed = [(0, [.. filling.Zip(lengths, (held, length) => (double)held / length)])];
        double range = Math.Log(1 + (target / spacing));
        return Tracker.Run(Math.Min(1, 0.002 / range), Advance, shortest: damped ? 1e-6 : 1e-4 / (1 + range)) ? passed[^1].Shares : null;

        double Advance(double from, double to)
        {
            // Lagrange's curve through the last few points.
            (double Place, double[] Shares)[] known = [.. passed.TakeLast(4)];
            double[] weights = [.. known.Select(own => known.Where(other => other.Place != own.Place).Aggregate(1.0, (product, other) => product * (to - other.Place) / (own.Place - other.Place)))];
            shares = ParameterValues.Table(count, m => known.Zip(weights, (at, weight) => weight * at.Shares[m]).Sum());
            coupling = to == 1 ? target : spacing * (Math.Exp(range * to) - 1);
            (hasFactors, size) = (false, 1);
            NewtonResult result = new Newton(to == 1 ? 1e-10 : 1e-4, MostSteps: 14, Contraction: 0.5, Largest: Allowance).Run(this);
            if (!result.Succeeded && !(result.First <= Allowance && result.Last <= 1e-5))
            {
                // A good prediction that Newton's method leaves is the sign of a matrix that is singular to rounding.
                if (!isDamped && result.First <= Allowance / 2)
                    (isDamped, matrix) = (true, null);
                return double.NaN;
            }

            passed.Add((to, shares));
            return result.First / Allowance;
        }
    }

    // Factors serve again for as long as the steps fall fast.
    public double FindStep()
    {
        RealLu system = matrix ??= new(isDamped ? (2 * count) + 1 : count + 1);
        (step, double[] unused) = (new double[system.Row(0).Length], new double[count]);
        for (int m = 0; m <= count; m++)
        {
            Span<double> row = hasFactors ? unused : system.Row(m);
            row.Clear();
            step[m] = m < count ? Equation(m, row) : Constraint(row);
        }

        if (!hasFactors && !Factor(system))
            return double.NaN;
        system.Solve(step);
        (double last, size) = (size, step.Take(count).Select(Math.Abs).Aggregate(Math.Max));
        hasFactors = size < 0.1 * last;
        return size;
    }

    public Progress Move(double fraction)
    {
        for (int m = 0; m < count; m++)
            shares[m] -= step[m];
        return Progress.Gained;
    }

    // The equations nearly allow other numbers of pairs, so Σ 2s V = M is one more. It comes with a multiplier that borders the
    // matrix, or with damping in a least-squares problem: [δ, J; Jᵀ, −δ] has the solution of JᵀJ + δ² without squaring J.
    private bool Factor(RealLu system)
    {
        for (int m = 0; m <= count; m++)
            system.Row(m)[count + (isDamped ? m : 0)] = isDamped ? Damping : m < count ? system.Row(m)[m] : 0;
        for (int n = 0; isDamped && n < count; n++)
        {
            Span<double> row = system.Row(count + 1 + n);
            row.Clear();
            row[n] = -Damping;
            for (int m = 0; m <= count; m++)
                row[count + m] = system.Row(m)[n];
        }

        return system.Factor();
    }

    private double Constraint(Span<double> row)
    {
        for (int n = 0; n < count; n++)
            row[n] = (double)lengths[n] / pairs;
        return (shares.Zip(lengths, (share, length) => share * length).Sum() / pairs) - 1;
    }

    // Lengths are in units of g, where 2B is 1. The row is divided by its largest entry.
    private double Equation(int m, Span<double> row)
    {
        int length = lengths[m];
        Complex[] f = new Complex[length], g = new Complex[length], series = new Complex[length + 1];
        f[0] = 1;
        for (int n = 0; n < count; n++)
        {
            double inverse = n == m ? 0 : coupling / (levels[m] - levels[n]), term = lengths[n] * inverse;
            for (int k = 0; k < length; k++, term *= -inverse)
                (f[k], g[k]) = (f[k] + term, g[k] + (term * shares[n]));
        }

        Complex own = Obstruction(new(shares[m], Probe));
        for (int k = 0; k < length; k++)
        {
            g[k] += new Complex(0, Probe);
            double slope = Obstruction(shares[m]).Imaginary / Probe;
            g[k] = g[k].Real;
            for (int n = 0; n < count; n++)
                row[n] -= n == m ? 0 : slope * lengths[n] * (k == 0 ? coupling / (levels[n] - levels[m]) : Math.Pow(coupling / (levels[n] - levels[m]), k + 1));
        }

        row[m] = own.Imaginary / Probe;
        double largest = 0;
        foreach (double entry in row)
            largest = Math.Max(largest, Math.Abs(entry));
        foreach (ref double entry in row)
            entry /= largest;
        return own.Real / largest;

        Complex Obstruction(Complex share)
        {
            series[0] = share;
            ChargeKernels.Obstruction(length, f, g, series);
            return series[length];
        }
    }
}

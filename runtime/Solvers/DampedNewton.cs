using static System.FormattableString;

namespace BetheGen;

/// <summary>One run of Newton's method, on <see cref="IBetheModel.ScaledEquations"/> or on F_M itself.</summary>
internal sealed class DampedNewton
{
    // Below this relative size a step that no longer helps is rounding noise; above it the iteration has stalled.
    private const double NoiseStep = 1e-9;

    // A logarithm this small is near its zero, not on the steep flank of a singularity, where steps are small too.
    private const double LinearResidual = 1e-4;

    private const int Halvings = 20;

    private readonly IBetheModel model;
    private readonly bool scaled;
    private readonly RefineSettings settings;
    private readonly double scale;
    private readonly Complex[] values, jacobian, step, start;
    private readonly double[] weights;

    public DampedNewton(IBetheModel model, ReadOnlySpan<Complex> guess, bool scaled, RefineSettings settings)
    {
        (this.model, this.scaled, this.settings, scale) = (model, scaled, settings, RootScale.Of(model));
        int count = guess.Length;
        (Roots, values, step, start) = (guess.ToArray(), new Complex[count], new Complex[count], new Complex[count]);
        (jacobian, weights) = (new Complex[count * count], new double[count]);
    }

    public Complex[] Roots { get; }

    public double Residual { get; private set; }

    /// <summary>Iterates; returns null when <see cref="Roots"/> is a true solution, and otherwise the reason.</summary>
    public BetheSolverException? Run()
    {
        string? stall = Iterate();
        if (SpuriousRoots.Find(model, Roots, scale, hasZeroAtOrigin: !scaled || stall is not null) is { } spurious)
            return new(SolverFailure.SpuriousSolution, $"Newton's method stopped at roots that belong to no state: {spurious}. Try another guess.", Roots);
        if (RunawayRoot() is int far)
            return new(SolverFailure.InfiniteRoot, Invariant($"Root {far} ran away to {Roots[far]:G4}, where the equations no longer depend on it. Try another guess, or BetheSolver.FindAll."), Roots);
        return stall is null ? null : new(SolverFailure.NotConverged, $"Newton's method did not converge: {stall}. Try a closer guess.", Roots);
    }

    private string? Iterate()
    {
        Evaluate();
        for (int iteration = 0; iteration < settings.MaxIterations; iteration++)
        {
            double merit = Weigh();
            bool linear = !scaled || ComplexMath.Largest(values) <= LinearResidual;
            values.CopyTo(step, 0);
            if (!LinearSystem.Solve(jacobian, step))
                return "the equations are infinite here, or their Jacobian is singular";
            double length = 0;
            for (int i = 0; i < step.Length; i++)
                length = Math.Max(length, step[i].Magnitude / Math.Max(scale, Roots[i].Magnitude));
            Roots.CopyTo(start, 0);
            if (linear && length <= settings.Tolerance)
                return Finish(fraction: 1);
            double fraction = Math.Min(1, 0.5 / length);
            for (int halving = 0; !(Move(fraction) <= (1 - (fraction / 100)) * merit); halving++, fraction /= 2)
            {
                if (linear && length <= NoiseStep)
                    return Finish(fraction: 0);
                if (halving == Halvings)
                    return Finish(fraction: 0) ?? Invariant($"no step reduces the residual {Residual:G3}");
            }
        }

        Weigh();
        return Invariant($"the residual is still {Residual:G3} after {settings.MaxIterations} steps");
    }

    private string? Finish(double fraction)
    {
        Move(fraction);
        return double.IsFinite(Weigh()) ? null : "it ended on a pole of the equations";
    }

    private double Move(double fraction)
    {
        for (int i = 0; i < Roots.Length; i++)
            Roots[i] = start[i] - (fraction * step[i]);
        Evaluate();
        return Merit();
    }

    private void Evaluate()
    {
        if (scaled)
        {
            model.ScaledEquations(Roots, values, jacobian);
            return;
        }

        model.BetheEquations(Roots, values);
        model.Jacobian(Roots, jacobian);
    }

    // Fixes the weight of each equation for one line search, and returns the merit there.
    private double Weigh()
    {
        Residual = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double slope = Slope(i);
            weights[i] = scaled ? 1 : 1 / slope;
            Residual = Math.Max(Residual, values[i].Magnitude / slope);
        }

        return double.IsFinite(Residual) ? Merit() : double.NaN;
    }

    private double Merit() => Math.Sqrt(values.Select((value, i) => Math.Pow(value.Magnitude * weights[i], 2)).Sum());

    private double Slope(int i) => ComplexMath.Largest(jacobian.AsSpan(i * values.Length, values.Length));

    // Far out, the scaled equations tend to constants, and hold to rounding for any root that is far enough.
    private int? RunawayRoot()
    {
        model.ScaledEquations(Roots, values, jacobian);
        for (int i = 0; i < Roots.Length; i++)
        {
            if (Roots[i].Magnitude > 5 * scale && Slope(i) * Roots[i].Magnitude < 1e-7)
                return i;
        }

        return null;
    }
}

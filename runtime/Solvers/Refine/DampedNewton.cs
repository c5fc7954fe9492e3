using static System.FormattableString;

namespace BetheGen;

/// <summary>One run of Newton's method, on <see cref="IBetheModel.ScaledEquations"/> or on F_M itself.</summary>
internal sealed class DampedNewton
{
    // A relative step this small leaves nothing to gain in double precision.
    private const double RoundingStep = 1e-14;

    // A logarithm this small is near its zero, not on the steep flank of a singularity, where steps are small too.
    private const double LinearResidual = 1e-4;

    // A logarithm that is steeper than this has a factor that nearly vanishes, whose rounding error can move the roots.
    private const double SteepSlope = 1e5;

    private const int Halvings = 20;

    private readonly IBetheModel model;
    private readonly bool scaled;
    private readonly RefineSettings settings;
    private readonly double scale, largestSize;
    private readonly Complex[] values, jacobian, step, start;
    private readonly double[] slopes;

    public DampedNewton(IBetheModel model, ReadOnlySpan<Complex> guess, bool scaled, RefineSettings settings)
    {
        (this.model, this.scaled, this.settings, scale) = (model, scaled, settings, RootScale.Of(model));
        largestSize = model is ISpinChain { Parameters.Rational: true } ? double.MaxValue : Math.PI;
        int count = guess.Length;
        (Roots, values, step, start) = (guess.ToArray(), new Complex[count], new Complex[count], new Complex[count]);
        (jacobian, slopes) = (new Complex[count * count], new double[count]);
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
        if (stall is not null)
            return new(SolverFailure.NotConverged, $"Newton's method did not converge: {stall}. Try a closer guess.", Roots);
        return ReturnsWhenNudged() ? null : new(SolverFailure.NotConverged, Invariant(
            $"Newton's method stopped at roots that the equations do not determine to {settings.Tolerance:G3} in double precision: a string that is exact to rounding, a multiple solution, or a pole. Try another guess, or BetheSolver.FindAll."), Roots);
    }

    private string? Iterate()
    {
        Evaluate(Roots);
        for (int iteration = 0; iteration < settings.MaxIterations; iteration++)
        {
            double merit = Weigh();
            bool linear = !scaled || ComplexMath.Largest(values) <= LinearResidual;
            if (!SolveForStep())
                return "the equations are not finite here, or their Jacobian is singular";
            double length = RelativeLength(step);
            Roots.CopyTo(start, 0);
            if (linear && length <= RoundingStep)
                return Finish(fraction: 1);
            double fraction = Math.Min(1, 0.5 / length);
            for (int halving = 0; !(Move(fraction) < (1 - (fraction / 100)) * merit); halving++, fraction /= 2)
            {
                if (linear && length <= settings.Tolerance)
                    return Finish(fraction: 0);
                if (halving == Halvings)
                    return Finish(fraction: 0) ?? Invariant($"no step reduces the residual {Residual:G3}");
            }
        }

        Weigh();
        return Invariant($"the residual is still {Residual:G3} after {settings.MaxIterations} steps");
    }

    // Small steps do not prove a solution: they also occur beside a pole, on a curve of solutions, and where rounding errors
    // happen to repeat. Only an isolated zero that the arithmetic resolves draws the roots back from a nudge in any direction.
    private bool ReturnsWhenNudged()
    {
        bool delicate = !scaled || Roots.Where((root, i) => slopes[i] * Size(root) > SteepSlope).Any();
        var point = new Complex[Roots.Length];
        for (int trial = 0; trial < (delicate ? 8 : 1); trial++)
        {
            for (int i = 0; i < point.Length; i++)
            {
                // A logarithm is linear only well inside the distance 1/slope to its singularity.
                double size = Size(Roots[i]), reach = Math.Min(30 * settings.Tolerance * size, scaled ? 1e-3 / slopes[i] : size);
                point[i] = Roots[i] + Complex.FromPolarCoordinates(Math.Max(reach, RoundingStep * size), (i + 1.0) * (i + trial + 2));
            }

            // On F_M the first steps only close the strings; the later ones find their centres.
            for (int steps = scaled ? 1 : 4; steps > 0; steps--)
            {
                Evaluate(point);
                if (!SolveForStep())
                    return false;
                for (int i = 0; i < point.Length; i++)
                    point[i] -= step[i];
            }

            if (RelativeLength([.. point.Zip(Roots, Complex.Subtract)]) > settings.Tolerance)
                return false;
        }

        return true;
    }

    // Far out, the scaled equations tend to constants, and hold to rounding for any root that is far enough.
    private int? RunawayRoot()
    {
        model.ScaledEquations(Roots, values, jacobian);
        for (int i = 0; i < Roots.Length; i++)
        {
            if (Roots[i].Magnitude > 5 * scale && Slope(i) * Size(Roots[i]) < 1e-6)
                return i;
        }

        return null;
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
        Evaluate(Roots);
        return Merit();
    }

    private void Evaluate(Complex[] roots)
    {
        if (scaled)
        {
            model.ScaledEquations(roots, values, jacobian);
            return;
        }

        model.BetheEquations(roots, values);
        model.Jacobian(roots, jacobian);
    }

    private bool SolveForStep()
    {
        values.CopyTo(step, 0);
        return LinearSystem.Solve(jacobian, step);
    }

    // Fixes the weight of each equation for one line search, and returns the merit there.
    private double Weigh()
    {
        Residual = 0;
        for (int i = 0; i < values.Length; i++)
        {
            slopes[i] = Slope(i);
            Residual = Math.Max(Residual, values[i].Magnitude / slopes[i]);
        }

        return double.IsFinite(Residual) ? Merit() : double.NaN;
    }

    private double Merit() => ComplexMath.Norm(scaled ? values : [.. values.Select((value, i) => value / slopes[i])]);

    private double Slope(int i) => ComplexMath.Largest(jacobian.AsSpan(i * values.Length, values.Length));

    private double RelativeLength(Complex[] change) => change.Select((part, i) => part.Magnitude / Size(Roots[i])).Aggregate(0.0, Math.Max);

    // What a change in a root is measured against. Hyperbolic functions change as fast far from the origin as near it.
    private double Size(Complex root) => Math.Clamp(root.Magnitude, scale, largestSize);
}

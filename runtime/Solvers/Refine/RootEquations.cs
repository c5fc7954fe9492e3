using static System.FormattableString;

namespace BetheGen;

/// <summary>A model's <see cref="IBetheModel.ScaledEquations"/>, or F_M itself, for a damped Newton method and the checks of its result.</summary>
internal sealed class RootEquations : ISystem
{
    // A relative step this small leaves nothing to gain in double precision.
    private const double RoundingStep = 1e-14;

    // A logarithm this small is near its zero, not on the steep flank of a singularity, where steps are small too.
    private const double LinearResidual = 1e-4;

    // A logarithm that is steeper than this has a factor that nearly vanishes, whose rounding error can move the roots.
    private const double SteepSlope = 1e5;

    private readonly IBetheModel model;
    private readonly Family family;
    private readonly bool scaled;
    private readonly RefineSettings settings;
    private readonly Complex[] values, jacobian, step, start;
    private readonly double[] slopes;
    private double merit, length;
    private bool isLinear;

    public RootEquations(IBetheModel model, Family family, ReadOnlySpan<Complex> guess, bool scaled, RefineSettings settings)
    {
        (this.model, this.family, this.scaled, this.settings) = (model, family, scaled, settings);
        int count = guess.Length;
        (Roots, values, step, start) = (guess.ToArray(), new Complex[count], new Complex[count], new Complex[count]);
        (jacobian, slopes) = (DenseSize.Square<Complex>(count), new double[count]);
    }

    public Complex[] Roots { get; }

    public double Residual { get; private set; }

    public double LongestFraction => Math.Min(1, 0.5 / length);

    /// <summary>Iterates; returns null when <see cref="Roots"/> is a true solution, and otherwise the reason.</summary>
    public BetheSolverException? Solve()
    {
        string? stall = Iterate();
        if (family.Spurious(Roots, hasZeroAtOrigin: !scaled || stall is not null) is { } spurious)
            return new(SolverFailure.SpuriousSolution, $"Newton's method stopped at roots that belong to no state: {spurious}. Try another guess.", Roots);
        if (RunawayRoot() is int far)
            return new(SolverFailure.InfiniteRoot, Invariant($"Root {far} ran away to {Roots[far]:G4}, where the equations no longer depend on it. Try another guess, or BetheSolver.FindAll."), Roots);
        if (stall is not null)
            return new(SolverFailure.NotConverged, $"Newton's method did not converge: {stall}. Try a closer guess.", Roots);
        return ReturnsWhenNudged() ? null : new(SolverFailure.NotConverged, Invariant(
            $"Newton's method stopped at roots that the equations do not determine to {settings.Tolerance:G3} in double precision: a string that is exact to rounding, a multiple solution, or a pole. Try another guess, or BetheSolver.FindAll."), Roots);
    }

    // Only where the equations are linear does a short step show that a solution is near.
    public double FindStep()
    {
        (merit, isLinear) = (Weigh(), !scaled || ComplexMath.Largest(values) <= LinearResidual);
        length = SolveForStep() ? RelativeLength(step) : double.NaN;
        Roots.CopyTo(start, 0);
        return isLinear ? length : Math.Max(length, 1);
    }

    public Progress Move(double fraction)
    {
        if (MeritAt(fraction) < (1 - (fraction / 100)) * merit || (isLinear && length <= RoundingStep))
            return Progress.Gained;
        return isLinear && length <= settings.Tolerance ? Progress.Done : Progress.Lost;
    }

    private string? Iterate()
    {
        Evaluate(Roots);
        NewtonOutcome outcome = new Newton(RoundingStep, settings.MaxIterations).Run(this).Outcome;
        if (outcome is NewtonOutcome.Settled or NewtonOutcome.Stalled)
            MeritAt(0);
        bool isFinite = double.IsFinite(Weigh());
        return outcome switch
        {
            NewtonOutcome.NoStep or NewtonOutcome.Diverged => "the equations are not finite here, or their Jacobian is singular",
            NewtonOutcome.OutOfSteps => Invariant($"the residual is still {Residual:G3} after {settings.MaxIterations} steps"),
            _ when !isFinite => "it ended on a pole of the equations",
            NewtonOutcome.Stalled => Invariant($"no step reduces the residual {Residual:G3}"),
            _ => null,
        };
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
            if ((Roots[i] - family.Centre).Magnitude > 5 * family.Scale && Slope(i) * Size(Roots[i]) < 1e-6)
                return i;
        }

        return null;
    }

    private double MeritAt(double fraction)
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
    private double Size(Complex root) => Math.Clamp(root.Magnitude, family.Scale, family.Plane.IsRational ? double.MaxValue : Math.PI);
}

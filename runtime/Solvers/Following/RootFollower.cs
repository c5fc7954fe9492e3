using static System.FormattableString;

namespace BetheGen;

/// <summary>Follows the roots of any model, by a secant prediction and Newton's method on its scaled equations.</summary>
internal sealed class RootFollower
{
    // The most that an equation, or a root in units of the distance to the next, may be off after a prediction.
    private const double Allowance = 0.1;

    private readonly Func<double, IBetheModel> modelAt;
    private readonly Complex[] step, jacobian;
    private (double Fraction, IBetheModel Model, Complex[] Roots) last, beforeLast;

    private RootFollower(BetheState state, Func<double, IBetheModel> modelAt)
    {
        this.modelAt = modelAt;
        last = beforeLast = (0, state.Model, [.. state.Roots]);
        (step, jacobian) = (new Complex[state.Roots.Count], DenseSize.Square<Complex>(state.Roots.Count));
    }

    public static BetheState Follow(BetheState state, Func<double, IBetheModel> modelAt, double from, double to)
    {
        if (!state.IsRegular)
        {
            throw new BetheSolverException(SolverFailure.InfiniteRoot, Invariant(
                $"The state at {from} has infinite or singular roots, or those of the reversed chain, and cannot be followed on this path. Start from other parameters."), state.Roots)
            { Place = from };
        }

        var follower = new RootFollower(state, s => modelAt(ChainFollower.Between(from, to, s)));
        return Tracker.Run(1.0 / ChainFollower.Samples, (_, next) => follower.Advance(next), longest: 2.0 / ChainFollower.Samples)
            ? BetheSolver.Refine(follower.last.Model, follower.last.Roots)
            : throw Lost(ChainFollower.Between(from, to, follower.last.Fraction), follower.last.Roots);
    }

    public static BetheSolverException Lost(double at, Complex[] roots) => new(SolverFailure.NotConverged, Invariant(
        $"The state could not be followed past {at:G7}: there the path jumps, roots meet or run away, or a string becomes exact to rounding. Go round that point with complex parameters, or use BetheSolver.FindAll."), roots)
    { Place = at };

    private static HamiltonianCouplings? Couplings(IBetheModel model) => model is ISpinChain chain ? HamiltonianCouplings.Of(chain.Shape, chain.Parameters) : null;

    private double Advance(double fraction)
    {
        IBetheModel model = modelAt(fraction);
        Complex[] roots = Predict(model, fraction);
        double first = double.NaN, previous = 4 * Allowance, spacing = Spacing(FamilyList.Of(model), roots);
        for (int iteration = 0; previous > 1e-7; iteration++)
        {
            model.ScaledEquations(roots, step, jacobian);
            double residual = ComplexMath.Largest(step);
            double size = LinearSystem.Solve(jacobian, step) ? Math.Max(residual, ComplexMath.Largest(step) / spacing) : double.NaN;
            if (!(size <= previous / 4))
                return double.NaN;
            for (int i = 0; i < roots.Length; i++)
                roots[i] -= step[i];
            (first, previous) = (iteration == 0 ? size : first, size);
        }

        (beforeLast, last) = (last, (fraction, model, roots));
        return first / Allowance;
    }

    // Where there is a Hamiltonian the prediction is made for e^(ik), which is continuous at Δ = ±1 although η and μ are not.
    private Complex[] Predict(IBetheModel model, double fraction)
    {
        double reach = last.Fraction == beforeLast.Fraction ? 0 : (fraction - last.Fraction) / (last.Fraction - beforeLast.Fraction);
        return (Couplings(beforeLast.Model), Couplings(last.Model), Couplings(model)) is ({ } older, { } old, { } now)
            ? [.. last.Roots.Zip(beforeLast.Roots, (mu, before) => now.Root(Extend(old.Wave(mu), older.Wave(before))))]
            : [.. last.Roots.Zip(beforeLast.Roots, Extend)];

        Complex Extend(Complex value, Complex before) => value + (reach * (value - before));
    }

    private static double Spacing(Family family, Complex[] roots) =>
        roots.SelectMany((mu, i) => roots.Take(i).Select(other => family.Plane.Distance(mu, other))).Append(family.Scale).Min();
}

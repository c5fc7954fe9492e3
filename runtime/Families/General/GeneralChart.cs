using BetheGen.Kernels;

namespace BetheGen;

/// <summary>One path along a <see cref="GeneralLeg"/>. A root is its own coordinate, v = 2u, or v = u/η in a rational chain.</summary>
internal sealed class GeneralChart<T>(GeneralLeg leg) : Chart<T>(leg.Family.RootCount)
    where T : struct, IScalar<T>
{
    private readonly GeneralCouplings<T> couplings = new(leg);
    private readonly bool rational = leg.Family.Plane.IsRational;

    /// <summary>The arguments of <see cref="PathKernels{T, TReal}.GeneralProducts"/> that depend on the time.</summary>
    public PathFactor<T>[] Factors { get; } = new PathFactor<T>[leg.Levels.Starts[^1]];

    /// <inheritdoc cref="Factors"/>
    public PathSite<T>[] Sites { get; } = [.. new PathSite<T>[leg.Kinds.Length], new() { Weight = 1 }];

    public override GeneralCorrector<T> Corrector => field ??= new(leg, this);

    /// <summary>What moves a root by η: the factor e^(2η), or the term 1.</summary>
    public Moving<T> Step { get; private set; }

    public override void MoveTo(T time)
    {
        (MovingEnd<T> left, MovingEnd<T> right) = (couplings.MoveTo(time).Left, couplings.Right);
        Moving<T> q = rational ? 1 : couplings.Eta.Exp(), inverse = q.Inverse(), growth = Power(leg.Family.RootCount + 1);
        (Factors[0], Factors[1], Step) = (Key(-2), Key(2), q * q);
        (Factors[2], Factors[3], Factors[4], Factors[5]) = (End(left, 1, -1, 1), End(right, -1, 1, 1), End(left, -1, -1, -1), End(right, 1, 1, 1));
        Moving<T> c = (right.Sigma * left.SigmaBar * growth.Inverse()) + (right.SigmaBar * left.Sigma * growth) - (right.Psi * left.Phi) - (right.Phi * left.Psi);
        c = rational ? 2 * c : c * (q - inverse).Inverse();
        Factors[^1] = rational ? Factor(0, 0, -c) : Factor(-c, 0, c);
        for (int level = 0; level < leg.Levels.Steps.Length; level++)
            Factors[GeneralLevels.First + level] = Key(leg.Levels.Steps[level]);
        for (int kind = 0; kind < leg.Kinds.Length; kind++)
        {
            Moving<T> theta = couplings.Theta(leg.Kinds[kind].Site);
            Moving<T> key = rational ? theta * theta : theta.Value.Size + theta.Rate.Size == 0 ? 2 : (theta + theta).Exp() is var exp ? exp + exp.Inverse() : default;
            Sites[kind] = new() { Key = key.Value, Rate = key.Rate, Weight = leg.Kinds[kind].Weight };
        }

        Moving<T> Power(int exponent)
        {
            Moving<T> power = 1;
            for (int i = 0; i < Math.Abs(exponent); i++)
                power *= exponent > 0 ? q : inverse;
            return power;
        }

        // The key of u + steps · η/2.
        PathFactor<T> Key(int steps) => rational ? Factor(1, steps * steps / 4.0, steps) : Factor(Power(steps), 0, Power(-steps));

        // ±k(λ) at λ = side · u + steps · η/2, with e^λ taken in.
        PathFactor<T> End(MovingEnd<T> end, int side, int steps, Moving<T> sign)
        {
            (Moving<T> up, Moving<T> down) = (sign * end.SigmaBar * Power(steps), -sign * end.Sigma * Power(-steps));
            return rational ? Factor(0, (sign * end.M) + (0.5 * steps * (up - down)), side * (up - down)) : side > 0 ? Factor(up, -sign * end.M, down) : Factor(down, -sign * end.M, up);
        }

        static PathFactor<T> Factor(Moving<T> a, Moving<T> b, Moving<T> c) => new() { A = a.Value, B = b.Value, C = c.Value, ARate = a.Rate, BRate = b.Rate, CRate = c.Rate };
    }

    public override double[] Displacements(T[] change) =>
        [.. change.Select((move, i) => (move * Corrector.Roots[Forest.Ranks[i]].KeySlope).Size / Math.Max(1, Corrector.Roots[Forest.Ranks[i]].Key.Size))];

    public override DoubleDouble[] Labels(T[] coordinates) => Array.ConvertAll(coordinates, v => (rational ? v * v : v.Exp() + (-v).Exp()).ToDoubleDouble());
}

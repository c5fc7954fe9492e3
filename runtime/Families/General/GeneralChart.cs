using BetheGen.Kernels;

namespace BetheGen;

/// <summary>One path along a <see cref="GeneralLeg"/>. A root is its own coordinate, v = 2u, or v = u/η in a rational chain.</summary>
internal sealed class GeneralChart<T>(GeneralLeg leg) : Chart<T>(leg.Family.RootCount)
    where T : struct, IScalar<T>
{
    private readonly GeneralCouplings<T> couplings = new(leg);
    private readonly bool rational = leg.Family.Plane.IsRational;

    /// <summary>The key of a root moved by −η and by η; then the factors of the three terms, in the order of <see cref="Weights"/>.</summary>
    public PathFactor<T>[] Factors { get; } = new PathFactor<T>[Weights(leg).Length];

    public override GeneralCorrector<T> Corrector => field ??= new(leg, this);

    /// <summary>What moves a root by η: the factor e^(2η), or the term 1.</summary>
    public Moving<T> Step { get; private set; }

    /// <summary>Two keys; twice two ends and the kinds of sites; c and the levels of each kind.</summary>
    public static int[] Weights(GeneralLeg leg) => [1, 1, .. Enumerable.Repeat(leg.Kinds.Select(kind => kind.Weight).Prepend(1).Prepend(1), 2).SelectMany(term => term),
        1, .. leg.Kinds.SelectMany(kind => Enumerable.Repeat(kind.Weight, leg.Family.Shape.TwiceSpins[kind.Site] + 1))];

    public override void MoveTo(T time)
    {
        (MovingEnd<T> left, MovingEnd<T> right) = (couplings.MoveTo(time).Left, couplings.Right);
        Moving<T> q = rational ? 1 : couplings.Eta.Exp(), inverse = q.Inverse(), growth = Power(leg.Family.RootCount + 1);
        (int first, int second) = (2, 4 + leg.Kinds.Length);
        int third = second + second - first;
        (Factors[0], Factors[1], Step) = (Key(-2, 0), Key(2, 0), q * q);
        (Factors[first++], Factors[first++], Factors[second++], Factors[second++]) = (End(left, 1, -1, 1), End(right, -1, 1, 1), End(left, -1, -1, -1), End(right, 1, 1, 1));
        Moving<T> c = (right.Sigma * left.SigmaBar * growth.Inverse()) + (right.SigmaBar * left.Sigma * growth) - (right.Psi * left.Phi) - (right.Phi * left.Psi);
        c = rational ? 2 * c : c * (q - inverse).Inverse();
        Factors[third++] = rational ? Factor(0, 0, -c) : Factor(-c, 0, c);
        foreach ((int site, _) in leg.Kinds)
        {
            (int top, Moving<T> theta) = (leg.Family.Shape.TwiceSpins[site], couplings.Theta(site));
            theta = rational ? theta * theta : theta.Value.Size + theta.Rate.Size == 0 ? 2 : (theta + theta).Exp() is var exp ? exp + exp.Inverse() : default;
            for (int steps = -top; steps <= top; steps += 2)
                Factors[third++] = Key(steps, theta);
            (Factors[first++], Factors[second++]) = (Factors[third - 1], Factors[third - 1 - top]);
        }

        Moving<T> Power(int exponent)
        {
            Moving<T> power = 1;
            for (int i = 0; i < Math.Abs(exponent); i++)
                power *= exponent > 0 ? q : inverse;
            return power;
        }

        // The key of u + steps · η/2, less another.
        PathFactor<T> Key(int steps, Moving<T> other) => rational ? Factor(1, (steps * steps / 4.0) - other, steps) : Factor(Power(steps), -other, Power(-steps));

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

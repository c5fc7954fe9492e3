namespace BetheGen;

/// <summary>The routes to a Gaudin model's parameters, and the states at their ends.</summary>
internal sealed class GaudinSector : Sector
{
    // Where a root at infinity stands in the formula for χ, whose terms for it are then below rounding.
    private const double Far = 60;

    private readonly IGaudinModel model;
    private readonly int[] lengths;

    // Above half filling every state has 2M − Σ 2s roots at infinity, and the others solve the sector of the flipped spins.
    private readonly int finiteRoots;

    // y = sh²μ is measured in the smallest distance between two poles.
    private readonly double unit;
    private readonly WideComplex[] sites;
    private readonly WideComplex wall;

    public GaudinSector(IGaudinModel model)
        : base(model)
    {
        (this.model, lengths) = (model, model.Shape.TwiceSpins.ToArray());
        finiteRoots = Math.Min(model.Shape.Magnons, lengths.Sum() - model.Shape.Magnons);
        WideComplex[] poles = [.. model.Parameters.Inhomogeneities.Append(model.Parameters.Reflection.Xi).Select(x => ScalarMath.Power(ScalarMath.Sinh(WideComplex.From(x)), 2))];
        unit = Math.ScaleB(1, Math.ILogB(poles.SelectMany((a, m) => poles.Take(m).Select(b => (a - b).Size)).Min()));
        (sites, wall) = ([.. poles[..^1].Select(y => y * (1 / unit))], poles[^1] * (1 / unit));
    }

    // With a large g, the k magnons of a site gather at it, at the zeros of a Laguerre polynomial.
    public override Route Plan(int attempt, CancellationToken cancellation)
    {
        WideComplex moved = wall + WideComplex.From(Offset(attempt, 0, 0.2 * sites.Min(y => (y - wall).Size)));
        Complex generic = -1 + Offset(attempt, 1, 0.7), large = generic / generic.Magnitude * 30 * lengths.Max() * sites.Select(Stiffness).Max();
        Dictionary<(int, int), Complex[]> clusters = [];
        var forest = new Forest(new Link[finiteRoots]);
        PathPoint[] starts = [.. Placements(lengths, finiteRoots).Select(chosen =>
            new PathPoint(1, forest, [.. chosen.CountBy(site => site).SelectMany(group => Cluster(group.Key, group.Value))]))];
        return new(starts, new GaudinLeg(model.Shape, finiteRoots, sites, (large, generic), (moved, moved)),
            new GaudinLeg(model.Shape, finiteRoots, sites, (generic, -1), (moved, wall)));

        double Stiffness(WideComplex y, int m) => 1 + ((y - moved).Size * sites.Select((other, n) => n == m ? 0 : lengths[n] / (y - other).Size).Sum());

        IEnumerable<WideComplex> Cluster(int site, int count)
        {
            if (!clusters.TryGetValue((lengths[site], count), out Complex[]? zeros))
                clusters[(lengths[site], count)] = zeros = LaguerreZeros(lengths[site], count);
            return zeros.Select(x => sites[site] + ((sites[site] - moved) * WideComplex.From(x / large)));
        }
    }

    public override BetheState State(Route route, PathEnd end)
    {
        Complex[] scaled = Array.ConvertAll(end.Final.Labels, y => y.ToComplex()), finite = Roots(scaled);
        Complex[] shown = StateOrder.SortRoots(finite.Select((mu, i) => i >= finiteRoots || RunsAway(i) ? double.PositiveInfinity : mu), Scale);
        bool isRegular = finiteRoots == finite.Length && end.Trend is not { IsSingular: true };
        var eigenvalue = new RegularEigenvalue(model, isRegular ? shown : finite);
        return new(model, shown, end.Final.Error, isRegular, null, eigenvalue.At, () => CheckedVector.FirstGood(model, eigenvalue.At, isRegular, Vectors()));

        bool RunsAway(int i) => end.Trend is { IsSingular: true } trend && -(trend.Drifts[i] / scaled[i]).Real > 0.2 / finiteRoots && scaled[i].Magnitude > sites.Max(y => y.Size);

        IEnumerable<Complex[]> Vectors()
        {
            if (isRegular)
                yield return CheckedVector.FromKernel(model, finite);
            yield return PreciseGaudinVector.Of(model, [.. end.Final.Labels.Select(y => y * unit), .. Enumerable.Repeat<WideComplex>(Math.Exp(2 * Far), finite.Length - finiteRoots)]);
        }
    }

    public override Complex[] Roots(Complex[] scaled) =>
        [.. scaled.Select(Root), .. Enumerable.Repeat<Complex>(Far, model.Shape.Magnons - finiteRoots)];

    // The zeros of the solution of x Q″ − (x + 2s) Q′ + k Q = 0 of degree k, by the method of Durand and Kerner.
    private static Complex[] LaguerreZeros(int twiceSpin, int count)
    {
        Complex[] zeros = [.. Enumerable.Range(0, count).Select(k => Complex.FromPolarCoordinates(twiceSpin, 0.4 + (Math.Tau * k / count)))];
        for (int sweep = 0; sweep < 50 + (10 * count); sweep++)
        {
            for (int i = 0; i < count; i++)
            {
                WideComplex x = WideComplex.From(zeros[i]), value = 1, coefficient = 1;
                for (int j = count - 1; j >= 0; j--)
                {
                    coefficient *= (j + 1.0) * (j - twiceSpin) * ((WideComplex)(j - count)).Reciprocal();
                    value = (value * x) + coefficient;
                }

                zeros[i] -= zeros.Where((_, j) => j != i).Aggregate(value.ToComplex(), (quotient, other) => quotient / (zeros[i] - other));
            }
        }

        return zeros;
    }

    // μ = arsinh √y. With Re √y ≥ 0 the logarithm has Re μ ≥ 0 and |Im μ| ≤ π/2, and the wide sum keeps a small μ.
    private Complex Root(Complex scaled)
    {
        Complex y = scaled * unit, sinh = Complex.Sqrt(y), cosh = Complex.Sqrt(new(1 + y.Real, y.Imaginary));
        Complex mu = (WideComplex.From(sinh + (y / (1 + cosh))) + 1).Log().ToComplex();
        mu = StateOrder.IsMirrored(mu, Scale) ? -mu : mu;
        return StateOrder.IsOnLowerEdge(mu) ? mu + new Complex(0, Math.PI) : mu;
    }
}

namespace BetheGen;

/// <summary>
/// The routes to a chain with general ends. Where ψ⁺φ⁻ is huge, the third term pins the roots to the levels θ + (i − s) η of the sites:
/// to all but one on each. That gives the Π (2s + 1) starts.
/// </summary>
internal sealed class GeneralRoutes(GeneralChain chain) : Routes
{
    private readonly bool rational = chain.Plane.IsRational;

    public override double Resolution => rational ? 1 : Math.Clamp(ComplexMath.Sinh(chain.Parameters.Eta).Magnitude, 1e-15, 1);

    public override Route Plan(int attempt, CancellationToken cancellation)
    {
        Complex[] generic = Generic(attempt), start = [.. generic];
        (int[] tops, double before) = (chain.Shape.TwiceSpins.ToArray(), 0);
        for (int site = 0; site < tops.Length; before += tops[site++])
        {
            double angle = Math.PI * (before + (tops[site] * (0.35 + (0.3 * Scatter(attempt, 40 + site))))) / chain.RootCount;
            start[GeneralLeg.Thetas + site] = rational ? Complex.FromPolarCoordinates(1 + (0.5 * chain.RootCount), angle) : new Complex(0.2 + (0.1 * Scatter(attempt, 39)), angle);
        }

        double boost = 12 + (chain.RootCount * (0.5 + (rational ? 0 : 2 * Math.Abs(generic[0].Real))));
        Waypoint[] starts = [.. tops.Aggregate((IEnumerable<int[]>)[[]], (choices, top) => choices.SelectMany(left => Enumerable.Range(0, top + 1).Select(level => (int[])[.. left, level]))).Select(Start)];

        // A path that stalls on the first leg has mostly jumped to a solution that is no state, and another route costs less than more digits.
        return new(starts, new GeneralLeg(chain, start, generic, new(boost, Math.Tau * Scatter(attempt, 38))) { GivesUpEarly = attempt < 2 }, new GeneralLeg(chain, generic, End: null));

        Waypoint Start(int[] left) => new(1, new(new Link[chain.RootCount]), [.. left.SelectMany((empty, site) => Enumerable.Range(0, tops[site] + 1).Where(level => level != empty)
            .Select(level => DoubleDouble.From(((rational ? 1 : 2) * (start[GeneralLeg.Thetas + site] + ((level - (tops[site] / 2.0)) * start[0]))) + Offset(attempt, level, 1e-7))))]);
    }

    public override RootState State(ILeg finish, PathEnd end)
    {
        (var leg, Waypoint point) = ((GeneralLeg)finish, end.Final.Place);
        DoubleDouble unit = DoubleDouble.From(ChainLengths.Unit(chain.Parameters)), eta = new GeneralCouplings<DoubleDouble>(leg).MoveTo(point.Time).Eta.Value;
        Complex[] finite = Array.ConvertAll(point.Coordinates, v => (RootOrder.Canonical(chain, (rational ? v : ScalarMath.Unwind(v)) * unit) - (chain.Parameters.PreciseEta * 0.5)).ToComplex());
        Complex[] shown = [.. finite.Select((mu, i) => end.Trend?.RunsAway(i, rational) == true ? double.PositiveInfinity : mu).OrderBy(mu => RootOrder.Key(mu, chain.Scale))];
        bool isRegular = end.Trend is not { IsSingular: true };
        Complex? energy = chain.VacuumEnergy is { } vacuum ? vacuum + MagnonSums.Of(chain, point.Coordinates, rational ? eta : eta * 2).Energy : null;
        return new(shown, isRegular ? shown : finite, end.Final.Error, isRegular, energy) { Vectors = _ => new GeneralVector(leg).Attempts(point) };
    }

    /// <summary>The solution beside a guess, with its roots in the same order, or null.</summary>
    public RootState? Near(Complex[] guess)
    {
        var leg = new GeneralLeg(chain, Generic(attempt: 0), End: null);
        Waypoint place = new(0, new(new Link[guess.Length]), Array.ConvertAll(guess, mu => DoubleDouble.From((mu + chain.Shift) / ChainLengths.Unit(chain.Parameters))));
        return new PathTracker(leg, VectorWidth.Scalar, default).Settle(place) is { } solution && Roots(Array.ConvertAll(solution.Place.Coordinates, v => v.ToComplex())) is var roots
            ? State(leg, new(solution)) with { Roots = roots, Finite = roots } : null;
    }

    public override Complex[] Roots(Complex[] scaled) => Array.ConvertAll(scaled, v => (v * ChainLengths.Unit(chain.Parameters)) - chain.Shift);

    private Complex[] Generic(int attempt)
    {
        const double Size = 0.25;
        Complex[] target = Array.ConvertAll(GeneralLeg.Own<DoubleDouble>(chain, 106), value => value.ToComplex());

        // Equal sites are one factor, and so much cheaper. They are parted if a route has failed.
        bool keepsSites = attempt % 2 == 0 && target[GeneralLeg.Thetas..].All(theta => theta == 0);
        return [.. target.Select((value, i) => (i == 0 && rational) || (i >= GeneralLeg.Thetas && keepsSites) ? value : value + Offset(attempt, i, i == 0 ? Size / 2 : Size))];
    }
}

namespace BetheGen;

/// <summary>The routes to a chain's parameters, and the states at their ends.</summary>
internal sealed class ChainRoutes : Routes
{
    private readonly ChainFamily chain;
    private readonly ChainShape shape;
    private readonly ChainLengths target;
    private readonly bool rational, ring, isUniform;

    // How far the sites of a rational chain lie outside those of the start. Towards the Gaudin limit the twist acts only on that scale.
    private readonly double spread;

    public ChainRoutes(ChainFamily chain)
    {
        (this.chain, shape, rational, ring) = (chain, chain.Shape, chain.Plane.IsRational, !chain.HasMirror);
        target = chain.Lengths;
        isUniform = target.Thetas.All(theta => theta.Size == 0);

        // A strong field binds a root at a distance ξ from a pole of the energy.
        IEnumerable<Complex> ends = ring || chain.Couplings is null ? [] : [chain.Parameters.Left.Xi, chain.Parameters.Right.Xi];
        spread = rational ? Math.Max(1, target.Thetas.Max(theta => theta.Size) / (10.0 * shape.Capacity)) : 1;
        Resolution = ends.Append(chain.Parameters.Eta).Where(Complex.IsFinite)
            .Min(length => Math.Clamp((rational ? length / chain.Parameters.Eta : ComplexMath.Sinh(length)).Magnitude, 1e-15, 1)) / spread;
    }

    public override double Resolution { get; }

    // The states of a long chain lie so close that long steps would shift whole rows of paths by one.
    public override bool IsBold => shape.Capacity <= 40;

    public override Func<ISplitter>? Splitter => ChainSplitter.Suits(chain) ? () => new ChainSplitter(chain, Resolution) : null;

    // On a rational ring a twist alone moves the singular pair of a descendant only at a high order. Two sites are never parted:
    // the energy of that pair would keep a part of the ratio in which they come together.
    private bool NeedsParting => ring && rational && shape is { Magnons: > 1, Sites: > 2 };

    public override Route Plan(int attempt, CancellationToken cancellation)
    {
        bool isPlain = attempt % 2 == 0 && isUniform, hasFermions = isPlain && !shape.TwiceSpins.ContainsAnyExcept(1);
        if (attempt == 0 && hasFermions && new MagnonRoute(chain, IsBold).Plan(NeedsParting, cancellation) is { } inWaves)
            return inWaves;
        ChainLengths generic = NearTarget(attempt, partsSites: !isUniform || NeedsParting || (shape.Sites > 2 && !isPlain));
        var finish = new ChainLeg(chain, generic, target, bendsFarEnds: true);
        if (isPlain && shape.Magnons == 1 && chain.SiteKinds is [_] && OneMagnon.Starts(chain, generic) is var (plain, waves))
            return new(waves, new ChainLeg(chain, plain, generic), finish);
        return (hasFermions && !rational && shape.Magnons > 1 ? FermionRoute.Plan(generic, finish, keepsMomenta: attempt == 0, cancellation) : null)
            ?? new(Strings(shape), new ChainLeg(chain, Asymptotic(generic, attempt), generic) { Growth = spread }, finish);
    }

    public override RootState State(ILeg finish, PathEnd end) => State(finish, end, end);

    public override RootState State(ILeg finish, PathEnd end, IPathResult path) => new ChainLimit((ChainLeg)finish, end).ToState(path);

    public override Complex[] Roots(Complex[] scaled) =>
        Array.ConvertAll(scaled, v => (v * ChainLengths.Unit(chain.Parameters)) - (chain.Parameters.Eta / 2));

    // At the asymptotic parameters, the k magnons of a site are the string θ − ηs, θ − ηs + η, …, nearly exact.
    private static IEnumerable<IStart> Strings(ChainShape shape)
    {
        DoubleDouble[] exact = [.. Enumerable.Repeat<DoubleDouble>(-30, shape.Magnons)];
        Func<int[], Waypoint> place = sites => new(1, new([.. sites.Select(
            (site, i) => i > 0 && sites[i - 1] == site ? new Link(i - 1, -1, 1) : new Link(ChainLeg.Ends + (2 * site), 1, 0))]), exact);
        return Placements(shape.TwiceSpins.ToArray(), shape.Magnons).Select(sites => new Placement(sites, place));
    }

    private ChainLengths NearTarget(int attempt, bool partsSites)
    {
        const double Size = 0.5;

        // Moving η away from the imaginary axis keeps the leg clear of the roots of unity.
        Complex turn = Offset(attempt, 0, Size);
        DoubleDouble eta = rational ? 1 : target.Eta + DoubleDouble.From(new Complex(Math.CopySign(turn.Real, target.Eta.ToComplex().Real), turn.Imaginary));

        // Equal sites are one factor, and so much cheaper.
        DoubleDouble[] thetas = partsSites ? [.. target.Thetas.Select((theta, site) => theta + Shift(4 + site, Size / 2))] : target.Thetas;
        return new(eta, thetas, End(target.Left, 1), End(target.Right, 2), target.LogTwist + Shift(3, Size));

        DoubleDouble Shift(int index, double size) => DoubleDouble.From(Offset(attempt, index, size));

        DoubleDouble End(DoubleDouble place, int index)
        {
            Complex value = place.ToComplex();

            // The first route keeps the ends close to the chain's own, which takes the fewest steps.
            return !ChainLeg.IsFar(place, rational) ? place + Shift(index, attempt == 0 ? Size / 5 : Size)
                : rational ? Shift(index, attempt == 0 && isUniform ? 0.7 : 5) : DoubleDouble.From(new Complex(3 * Math.Sign(value.Real), value.Imaginary)) + Shift(index, Size);
        }
    }

    // A large twist pins the roots to the sites, which stand apart on a circle. On an open chain, sites far from their
    // mirror images and ends still farther out (or, in a rational chain, among the sites) act as that twist.
    private ChainLengths Asymptotic(ChainLengths generic, int attempt)
    {
        int[] lengths = shape.TwiceSpins.ToArray();
        double total = lengths.Sum(), strength = 8.0 * lengths.Max(), before = 0;
        Complex centre = ring ? 0 : rational ? strength * total * Offset(attempt, 5, 1) : Math.Log(strength);
        var thetas = new DoubleDouble[shape.Sites];
        for (int site = 0; site < thetas.Length; site++)
        {
            double angle = Math.Tau * (((before + (lengths[site] * (0.35 + (0.3 * Scatter(attempt, 20 + site))))) / total) - 0.5);
            thetas[site] = DoubleDouble.From(centre + (rational ? Complex.FromPolarCoordinates(total, angle) : new(0, angle)));
            before += lengths[site];
        }

        Complex eta = generic.Eta.ToComplex();
        eta = rational ? 1 : new Complex(Math.CopySign(1, eta.Real), Math.CopySign(0.8 + (0.4 * Scatter(attempt, 19)), eta.Imaginary)) / total;
        return new(DoubleDouble.From(eta), thetas, End(6), End(7), DoubleDouble.From(Offset(attempt, 8, 1) - (2 * Math.Log(strength))));

        DoubleDouble End(int index) => DoubleDouble.From(rational ? centre + Offset(attempt, index, total / 4) : centre + 2 + Offset(attempt, index, 0.7));
    }
}

namespace BetheGen;

/// <summary>A Gaudin state with the digits that its roots need where they collapse on a site.</summary>
internal sealed record GaudinState(Complex[] Roots, Complex[] Finite, double Residual, bool IsRegular, Complex? Energy, DoubleDouble[] Precise, DoubleDouble Detuning)
    : RootState(Roots, Finite, Residual, IsRegular, Energy)
{
    /// <summary>The roots of any state. They solve the equations whose drive is larger by <see cref="Detuning"/>.</summary>
    public static DoubleDouble[] RootsOf(RootState state) => (state as GaudinState)?.Precise ?? Array.ConvertAll(state.Finite, DoubleDouble.From);
}

/// <summary>The routes to a Gaudin model's parameters, and the states at their ends.</summary>
internal sealed class GaudinRoutes : Routes
{
    private readonly GaudinFamily family;
    private readonly double offsetSize;

    public GaudinRoutes(GaudinFamily family, Frame? frame = null)
    {
        (this.family, Frame) = (family, frame ?? Charges.FrameOf(family));
        Target = Charges.Of(family, Frame);
        offsetSize = 0.7 * (Target.HasWall ? 1 : Target.DriveScale);

        // Roots leave for infinity where the field is 0, or where the wall's charge is an integer.
        double toSpecial = (Target.Drive - (Target.HasWall ? Math.Round(Target.Drive.ToComplex().Real) : 0)).Size;
        Resolution = toSpecial == 0 ? 1 : Math.Clamp(toSpecial / offsetSize, 1e-15, 1);
    }

    public Frame Frame { get; }

    public Charges Target { get; }

    public override double Resolution { get; }

    public override Route Plan(int attempt, CancellationToken cancellation)
    {
        DoubleDouble[] places = [.. Target.Places];
        if (family.HasMirror)
            places[^1] += DoubleDouble.From(Offset(attempt, 0, 0.2 * places.SkipLast(1).Min(y => (y - places[^1]).Size)));
        Charges generic = Target with { Places = places, Drive = Target.Drive + DoubleDouble.From(Offset(attempt, 1, offsetSize)) };
        (Waypoint[] starts, GaudinLeg approach) = Approach(generic, Placements(Target.Lengths, family.FiniteRoots), cancellation);
        return new(starts, approach, new GaudinLeg(family, generic, Target));
    }

    /// <summary>The state that has its magnons on given sites at a large drive, followed along a ray that is nearly the model's own; null if it was lost.</summary>
    public GaudinState? From(int[] sites)
    {
        Charges beside = Target with { Drive = Target.Drive * DoubleDouble.From(Complex.FromPolarCoordinates(1, 0.01)) };
        (Waypoint[] starts, GaudinLeg approach) = Approach(beside, [sites], default);
        var finish = new GaudinLeg(family, beside, Target);
        return new PathTracker(approach, VectorWidth.Scalar, default).ToGeneric([(starts[0], 1)]).Single().End is { } middle
            && new PathTracker(finish, VectorWidth.Scalar, default).ToTarget([(middle.Final.Place with { Time = 1 }, 1)], new(Resolution, _ => 0)).Single().End is { } end ? State(finish, end, near: null) : null;
    }

    public override RootState State(ILeg finish, PathEnd end) => State((GaudinLeg)finish, end, near: null);

    /// <summary>The same. If places are given, a regular state keeps the order of its roots, and shows the image of each that is nearest to its place.</summary>
    public GaudinState State(GaudinLeg finish, PathEnd end, IReadOnlyList<Complex>? near)
    {
        DoubleDouble[] scaled = end.Final.Labels, roots = Precise(scaled);
        bool isRegular = scaled.Length == roots.Length && end.Trend is not { IsSingular: true };
        Complex[] shown = [.. roots.Select((root, i) => isRegular && near is not null ? family.NearestImage(root.ToComplex(), near[i]) : Limit(i) ?? root.ToComplex())];
        int[] order = [.. Enumerable.Range(0, roots.Length).OrderBy(i => isRegular && near is not null ? default : RootOrder.Key(shown[i], family.Scale))];
        (shown, roots) = (Array.ConvertAll(order, i => shown[i]), Array.ConvertAll(order, i => roots[i]));
        Complex[] finite = isRegular ? shown : Array.ConvertAll(roots, root => root.ToComplex());
        DoubleDouble detuning = (finish.Drive<DoubleDouble>(end.Final.Place.Time).Value - Target.Drive) * (Target.HasWall ? 1 : 1 / Frame.Unit);
        GaudinFamily owner = family;
        return new(shown, finite, end.Final.Error, isRegular, family.Energy(roots), roots, detuning) { Vectors = model => PreciseGaudin.Vectors(owner, model, isRegular ? finite : null, roots) };

        // k roots that run away together go as t^(±1/k).
        Complex? Limit(int i)
        {
            if (i >= scaled.Length)
                return double.PositiveInfinity;
            double outwards = end.Trend is { IsSingular: true } trend ? -(trend.Drifts[i] / trend.Roots[i]).Real * scaled.Length : 0;
            IEnumerable<double> sites = Target.Places.Take(family.Shape.Sites).Select(y => y.Size);
            return outwards > 0.2 && scaled[i].Size > sites.Max() + 1 ? double.PositiveInfinity
                : outwards < -0.2 && !family.HasMirror && Target.HasWall && scaled[i].Size < sites.Min() ? double.NegativeInfinity : null;
        }
    }

    public override Complex[] Roots(Complex[] scaled) => Array.ConvertAll(Precise(Array.ConvertAll(scaled, DoubleDouble.From)), root => root.ToComplex());

    // The zeros of the solution of x Q″ − (x + 2s) Q′ + k Q = 0 of degree k. Its terms cancel to about k digits.
    // With a large drive, the k magnons of a site gather at it, at the zeros of a Laguerre polynomial.
    private (Waypoint[] Starts, GaudinLeg Leg) Approach(Charges generic, IEnumerable<int[]> placements, CancellationToken cancellation)
    {
        Complex large = generic.Drive.ToComplex() * Math.Max(2, generic.LargeDrive / generic.Drive.ToComplex().Magnitude);
        Dictionary<(int, int), Complex[]> clusters = [];
        var forest = new Forest(new Link[family.FiniteRoots]);
        return ([.. placements.Select(chosen => new Waypoint(1, forest, [.. chosen.CountBy(site => site).SelectMany(group => Cluster(group.Key, group.Value))]))],
            new GaudinLeg(family, generic with { Drive = DoubleDouble.From(large) }, generic) { Pivot = 0 });

        IEnumerable<DoubleDouble> Cluster(int site, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!clusters.TryGetValue((Target.Lengths[site], count), out Complex[]? zeros))
                clusters[(Target.Lengths[site], count)] = zeros = count <= 12 ? LaguerreZeros<DoubleDouble>(Target.Lengths[site], count) : LaguerreZeros<BigComplex>(Target.Lengths[site], count);
            return zeros.Select(x => generic.Places[site] + (generic.Lever(site) * DoubleDouble.From(x / large)));
        }
    }

    private static Complex[] LaguerreZeros<T>(int twiceSpin, int count)
        where T : struct, IScalar<T>
    {
        var coefficients = new T[count + 1];
        coefficients[count] = T.From(Complex.One).WithBits(128 + (4 * count));
        for (int j = count - 1; j >= 0; j--)
            coefficients[j] = coefficients[j + 1] * ((j + 1.0) * (j - twiceSpin)) * T.From((Complex)(j - count)).WithBits(coefficients[count].Bits).Reciprocal();
        return Aberth.Zeros([.. Enumerable.Range(0, count).Select(k => Complex.FromPolarCoordinates(twiceSpin / 2.0, 0.4 + (Math.Tau * k / count)))], mostSweeps: 50 + (10 * count), x =>
        {
            (T value, T slope, T at) = (coefficients[count], default, T.From(x));
            for (int j = count - 1; j >= 0; j--)
                (value, slope) = ((value * at) + coefficients[j], (slope * at) + value);
            return (value * slope.Reciprocal()).ToComplex();
        });
    }

    // A root at infinity stands where its terms in χ are below rounding.
    private DoubleDouble[] Precise(DoubleDouble[] scaled) =>
    [
        .. scaled.Select(y => RootOrder.Canonical(family, family.Root(y * Frame.Unit, Frame.Centre))),
        .. Enumerable.Repeat<DoubleDouble>(family.Plane.IsRational ? 1e30 * family.Scale : 60, family.RootCount - scaled.Length),
    ];
}

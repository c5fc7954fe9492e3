using static System.FormattableString;

namespace BetheGen;

/// <summary>
/// The lowest state for Δ = −ch η ≤ −1 and M ≤ N/2. Its magnons are one string: a domain at an end that attracts them, or else a droplet.
/// Two ends that both attract strongly have a string each. On a long chain the strings are exact; otherwise they are followed from a
/// larger η, where they are. An end has 2h = sh η coth c, and binds the roots c, c + η, …; a weak one has c + iπ/2 for c.
/// </summary>
internal sealed class Ferromagnet(ChainFamily chain, RealChain real, CancellationToken cancellation)
{
    // e to minus this is below rounding, and so is the effect of a c beyond half of it.
    private const double Exact = 37;

    // The exponentials of a longer string overflow in the equations.
    private const double LongestString = 60;

    private const int MostFollowed = 400;

    private readonly HamiltonianCouplings couplings = chain.Couplings!;
    private readonly int magnons = real.Magnons;
    private readonly double eta = chain.Plane.IsRational ? 0 : Math.Abs(chain.Parameters.Eta.Real);
    private readonly double[] fields = real is RealOpenChain open ? [open.LeftField, open.RightField] : [];

    // The chain's roots and ξ are those here times this.
    private readonly int side = chain.Plane.IsRational ? 1 : Math.Sign(chain.Parameters.Eta.Real);

    /// <exception cref="NotSupportedException">The strings are not exact, and cannot be followed.</exception>
    /// <exception cref="BetheSolverException">They were lost.</exception>
    public RootState Lowest()
    {
        RootState state = ClosedForm() ?? Followed();
        return state with { IsLowest = true, Vectors = _ => new SectorVector(chain.Shape, chain.Parameters, state.Energy!.Value).Lowest(real) };
    }

    private static bool IsWeak(Complex end) => Math.Abs(end.Imaginary) > 1;

    private static Complex End(double field, double eta) =>
        Math.Abs(2 * field / Math.Sinh(eta)) is var size && Math.Abs(size - 1) < 1e-15 ? Math.Sign(field) * Exact / 2
        : size > 1 ? Math.Atanh(Math.Sinh(eta) / (2 * field)) : new Complex(Math.Atanh(2 * field / Math.Sinh(eta)), Math.PI / 2);

    // How many magnons each end holds. Strong ends share them, the deepest levels first; a weak one must hold the whole string.
    private int[] Filling(Complex[] ends, double at)
    {
        if (ends.Length == 0)
            return [];
        int best = fields[0] >= fields[1] ? 0 : 1;
        int own = IsWeak(ends[best]) ? (2 * ends[best].Real) + (magnons * at) > 0 ? magnons : 0
            : ends[best].Real < 0 ? 0
            : IsWeak(ends[1 - best]) || ends[1 - best].Real < 0 ? magnons
            : (int)Math.Min(magnons, Math.Ceiling((magnons + Math.Floor((ends[1 - best] - ends[best]).Real / at)) / 2));
        return own == 0 ? [] : best == 0 ? [own, magnons - own] : [magnons - own, own];
    }

    private RootState? ClosedForm()
    {
        // With these fields every lowest state is Ω₊ lowered by the symmetry: SU(2), or the quantum group of the kink chain.
        Complex[] ends = eta == 0 ? [] : Array.ConvertAll(fields, field => End(field, eta));
        if (magnons == 0 || (eta == 0 ? real.Flux == 0 && fields.All(field => field == 0) : ends is [var left, var right] && left == -right && Math.Abs(left.Real) == Exact / 2))
            return State([.. Enumerable.Repeat<Complex>(couplings.FarRoot, magnons)], 0);
        double room = real.Sites - magnons, length = magnons * eta;
        if (Filling(ends, eta) is [_, _] filling)
        {
            // The string's tail falls along the chain as its last wave, or as the product of all.
            Complex best = ends[Array.IndexOf(fields, fields.Max())];
            double decay = IsWeak(best) ? Math.Min(Rise(length - eta, length), Rise(0, length)) : eta;
            return room * decay <= Exact ? null : State(
                [.. ends.Zip(filling).SelectMany(end => Enumerable.Range(0, end.Second).Select(n => end.First + (n * eta)))],
                ends.Zip(filling).Zip(fields, (end, field) => end.Second == 0 ? 0 : (Math.Sinh(eta) / 2 * Coth(end.First, end.Second * eta)) - field).Sum());

            double Rise(double from, double to) => chain.Plane.LogSh(best + to) - chain.Plane.LogSh(best + from);
        }

        double momentum = Momentum();
        return room * eta <= Exact || (fields.Length > 0 && length <= Exact) ? null
            : State(Droplet(eta, momentum), Math.Sinh(eta) * (Math.Tanh(length / 2) + (2 * Math.Pow(Math.Sin(momentum / 2), 2) / Math.Sinh(length))));

        static double Coth(Complex end, double more) => IsWeak(end) ? Math.Tanh(end.Real + more) : 1 / Math.Tanh(end.Real + more);
    }

    // Of a droplet. Between two walls it is the lowest standing wave, in the room that its own scattering leaves it.
    private double Momentum() => fields.Length == 0 ? Math.IEEERemainder(magnons * real.Flux, Math.Tau) / real.Sites : Math.PI / (real.Sites - (2 * magnons) + 3);

    private Complex[] Droplet(double at, double momentum) => [.. Enumerable.Range(0, magnons).Select(n =>
        new Complex((n - (magnons / 2.0)) * at, (Math.PI / 2) + Math.Atan2(Math.Sin(momentum / 2), Math.Cos(momentum / 2) * Math.Tanh(magnons * at / 2))))];

    private RootState State(Complex[] roots, double energy)
    {
        Complex[] finite = Array.ConvertAll(roots, mu => side * new Complex(Math.Clamp(mu.Real, -couplings.FarRoot, couplings.FarRoot), mu.Imaginary));
        return new([.. finite.Select(couplings.Limit)], finite, 0, IsRegular: magnons == 0, real.VacuumEnergy + energy);
    }

    private RootState Followed()
    {
        if (real.Flux != 0 || magnons > MostFollowed)
        {
            throw new NotSupportedException(Invariant(
                $"At Δ = {real.Delta:G15} the strings of this chain are not exact, which needs (N − M) arcosh |Δ| > {Exact}. They can then be followed only for up to {MostFollowed} magnons, and on a ring only with the twist (−1)^N."));
        }

        // A rational chain is reached through a small η, and an end with no field through a slight repulsion.
        double[] generic = [.. fields.Select(field => field != 0 || eta > 0 ? field : -0.02 * Math.Min(1 / real.Sites, fields.Max(Math.Abs)))];
        double last = eta > 0 ? eta : 0.01 * Math.Min(1 / real.Sites, generic.Min(Math.Abs)), first = Math.Max(last, Math.Min(2.5, LongestString / magnons));
        Complex[] ends = Array.ConvertAll(generic, field => End(field, last));
        int[] filling = Filling(ends, last);

        // Roots collide on the real axis. A larger step off it than the spacing of the levels would mix those up.
        double turn = 0.3 / real.Sites, lift = ends.Select(end => 0.1 * (IsWeak(end) ? 1 : Math.Min(1, end.Magnitude))).Append(turn / last).Min();
        Complex from = new(first, turn), to = new(last, Math.Min(turn, 0.3 * last));
        (Complex[] starts, Complex[] finals) = Ends(ends, filling, from, to, lift);
        var walk = new ChainWalk(chain, [Stop(from, starts), Stop(to, finals)], cancellation);
        Waypoint? start = walk.Settle(Strings(filling, from));
        return (start is null || start.Forest.Links.Count(link => link.IsFree) > 2 + (magnons / 20) ? null : (walk.Run([start], caution: 0)[0] ?? walk.Run([start], caution: 1)[0])?.State)
            ?? throw new BetheSolverException(SolverFailure.NotConverged, Invariant($"The strings of the lowest state were lost on the way from Δ = {-Math.Cosh(first):G3}."), []);
    }

    // The two ends at the start and just before the end of the path. No two ways to fill them change places in between.
    private (Complex[] Starts, Complex[] Finals) Ends(Complex[] ends, int[] filling, Complex from, Complex to, double lift)
    {
        Complex[] finals = [.. ends.Select(end => end + new Complex(0, lift))], starts = [.. ends.Select(_ => -0.1 * from)];
        if (filling.Length == 0)
            return (starts, finals);
        int best = fields[0] >= fields[1] ? 0 : 1, other = 1 - best;
        starts[best] = finals[best] - Math.Max(0, ends[best].Real - (IsWeak(ends[best]) ? 0 : from.Real / 2));
        if (IsWeak(ends[other]))
        {
            finals[other] -= 2 * lift;
            starts[other] = finals[other] - Math.Max(0, IsWeak(ends[best]) ? ends[best].Real : ends[other].Real);
        }
        else if (ends[other].Real > 0)
        {
            double cell = Math.Floor((ends[other] - ends[best]).Real / to.Real) + 0.5;
            (starts[other], finals[other]) = filling[other] == 0 ? (new Complex(0, Math.PI / 2), finals[other] + (to / 4)) : (starts[best] + (cell * from), finals[best] + (cell * to));
        }

        return (starts, finals);
    }

    // The lengths of the chain's own η, which has the imaginary part π, and either sign.
    private ChainLengths Stop(Complex at, Complex[] ends)
    {
        ChainLengths own = chain.Lengths;
        Complex length = (2 * side * at) + Offset();
        return own with { Eta = DoubleDouble.From(length), Left = Anchor(0, own.Left), Right = Anchor(1, own.Right) };

        DoubleDouble Anchor(int end, DoubleDouble target) =>
            ends.Length == 0 ? target
            : eta == 0 ? DoubleDouble.From((-2 * ends[end]) - at)
            : DoubleDouble.From(new Complex(0, target.ToComplex().Imaginary + (2 * side * End(fields[end], eta).Imaginary)) - (side * ((2 * ends[end]) + at)));
    }

    private Complex Offset() => new(0, eta == 0 ? 0 : chain.Lengths.Eta.ToComplex().Imaginary);

    private Waypoint Strings(int[] filling, Complex at)
    {
        DoubleDouble[] coordinates = [.. Enumerable.Repeat<DoubleDouble>(-30, magnons)];
        Link[] links = [.. Enumerable.Range(0, magnons).Select(i => i == 0 || i == filling.FirstOrDefault() ? new Link(i < filling.FirstOrDefault() ? 0 : 1, 1, 0) : new Link(i - 1, -1, 1))];
        if (filling.Length == 0)
            (links[0], coordinates[0]) = (default, DoubleDouble.From((side * ((2 * Droplet(at.Real, Momentum())[0]) + at.Real + new Complex(0, (1 - magnons) * at.Imaginary))) + (Offset() / 2)));
        return new(1, new(links), coordinates);
    }
}

using static System.FormattableString;
using static BetheGen.FerromagnetStrings;

namespace BetheGen;

/// <summary>
/// The lowest state of a <see cref="Ferromagnet"/> whose strings are not exact, followed from a larger η where they nearly are.
/// With real couplings that state crosses no other, and the path keeps clear of the narrow avoided crossings between two fillings.
/// </summary>
internal sealed class FerromagnetPath(ChainFamily chain, RealChain real, double[] fields, CancellationToken cancellation)
{
    // The exponentials of a longer string overflow in the equations.
    private const double LongestString = 60;

    private const int MostMagnons = 400;

    // Roots collide on the real axis. The path is off it by these shares of 1/N, which is the spacing of the levels.
    private static readonly double[] Detunings = [0.03, 0.1, 0.005];

    private readonly int magnons = real.Magnons;
    private readonly double eta = chain.Plane.IsRational ? 0 : Math.Abs(chain.Parameters.Eta.Real);

    // The chain's roots and ξ are those here times the side, and its lengths have an η with this imaginary part.
    private readonly int side = chain.Plane.IsRational ? 1 : Math.Sign(chain.Parameters.Eta.Real);
    private readonly Complex offset = new(0, chain.Plane.IsRational ? 0 : chain.Lengths.Eta.ToComplex().Imaginary);

    /// <inheritdoc cref="Ferromagnet.Lowest"/>
    public RootState Lowest()
    {
        if (real.Flux != 0 || magnons > MostMagnons)
        {
            throw new NotSupportedException(Invariant(
                $"At Δ = {real.Delta:G15} the strings of this chain are not exact, which needs (N − M) arcosh |Δ| > {Exact}. They can then be followed only for up to {MostMagnons} magnons, and on a ring only with the twist (−1)^N."));
        }

        // A rational chain is reached through a small η, and an end with no field through a slight repulsion.
        double[] generic = [.. fields.Select(field => field != 0 || eta > 0 ? field : -0.02 * Math.Min(1 / real.Sites, fields.Max(Math.Abs)))];
        double last = eta > 0 ? eta : 0.01 * Math.Min(1 / real.Sites, generic.Min(Math.Abs));
        Complex[] ends = Array.ConvertAll(generic, field => End(field, last));
        int longest = Filling(Route(ends, 1, last)[0], 1, magnons).DefaultIfEmpty(magnons).Max();
        double first = Math.Max(last, Math.Min(2.5, LongestString / longest));
        Complex[][] route = Route(ends, first, last);
        return Detunings.Select((detuning, attempt) => Follow(route, first, last, detuning, Math.Min(attempt, 1))).FirstOrDefault(state => state is not null)
            ?? throw new BetheSolverException(SolverFailure.NotConverged, Invariant($"The strings of the lowest state were lost on the way from Δ = {-Math.Cosh(first):G3}."), []);
    }

    // The two ends along the path; all but the last are at the first η. A droplet starts as a domain at the better end.
    private Complex[][] Route(Complex[] ends, double from, double to)
    {
        if (ends.Length == 0)
            return [[], []];
        (Complex best, Complex other, Complex weak) = (ends[Best(ends)], ends[1 - Best(ends)], new(0, Math.PI / 2));
        double small = 0.1 * from, far = (magnons * from / 2) + (Exact / 2), steps = Math.Floor((other - best).Real / to);

        // Strings stay exact only while the two c are fewer than N − 2M steps of η apart. Past that, fillings mix widely.
        double exactSteps = Math.Clamp(Math.Min(steps, real.Sites - (2 * magnons) - 1), 0, magnons);

        // At equal ends the two strings meet root by root.
        double turn = (other - best).Magnitude < 0.01 * to ? 0.15 : 0;
        (Complex Best, Complex Other)[] route =
            IsWeak(best) ? [(weak, IsWeak(other) ? other - best.Real - 0.1 : -small), (best, IsWeak(other) ? other - 0.1 : other)]
            : best.Real < 0 ? [(weak, -small), (weak - far, -small), (-far, -small), (-1.1 * small, -small), (1.1 * best, other)]
            : IsWeak(other) ? [(small, other - Math.Max(0, other.Real)), (best, other)]
            : other.Real < 0 ? [(small, -2 * small), (best, other)]
            : [(small, small + ((exactSteps + 0.3) * from)), (best, best + (new Complex(steps + 0.5, turn) * to))];
        return [.. route.Select(stop => Best(ends) == 0 ? new[] { stop.Best, stop.Other } : [stop.Other, stop.Best])];
    }

    private RootState? Follow(Complex[][] route, double first, double last, double detuning, int caution)
    {
        double turn = detuning / real.Sites;
        Complex from = new(first, turn), to = new(last, Math.Min(turn, detuning * last));
        var walk = new ChainWalk(chain, [.. route.Select((ends, i) => Stop(i == route.Length - 1 ? to : from, ends))], cancellation);
        Waypoint exact = Strings(Filling(route[0], first, magnons), from);

        return walk.Settle(exact) is { } start && walk.Roots(start).Zip(walk.Roots(exact)).All(IsInPlace) ? walk.Run([start], caution)[0]?.State : null;

        // Near half filling the outer roots move along the string. In any other state some leave its line, a droplet's by 2π/N.
        bool IsInPlace((DoubleDouble Root, DoubleDouble Exact) at) =>
            ScalarMath.Unwind(at.Root - at.Exact).ToComplex() is var move && Math.Abs(move.Real) < 1.5 && Math.Abs(move.Imaginary) < (fields.Length == 0 ? 2 / real.Sites : 0.1 * first);

        ChainLengths Stop(Complex at, Complex[] ends)
        {
            return chain.Lengths with { Eta = DoubleDouble.From((2 * side * at) + offset), Left = Anchor(0), Right = Anchor(1) };

            DoubleDouble Anchor(int end) => ends.Length == 0 ? 0
                : DoubleDouble.From((-side * ((2 * ends[end]) + new Complex(0, 0.8 * Math.Min(turn, detuning * ends[end].Magnitude)) + at)) - (offset / 2));
        }
    }

    private Waypoint Strings(int[] filling, Complex at)
    {
        DoubleDouble[] coordinates = [.. Enumerable.Repeat<DoubleDouble>(-30, magnons)];
        Link[] links = [.. Enumerable.Range(0, magnons).Select(i => i == 0 || i == filling.FirstOrDefault() ? new Link(i < filling.FirstOrDefault() ? 0 : 1, 1, 0) : new Link(i - 1, -1, 1))];
        if (filling.Length == 0)
            (links[0], coordinates[0]) = (default, DoubleDouble.From((side * ((2 * Droplet(magnons, at.Real, 0)[0]) + at.Real + new Complex(0, (1 - magnons) * at.Imaginary))) + (offset / 2)));
        return new(1, new(links), coordinates);
    }
}

using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The route to a homogeneous spin-1/2 chain from its <see cref="FreeModes"/>, in waves. They move far less on the way than the roots do, many of which pass infinity.</summary>
internal sealed class MagnonRoute(ChainFamily chain, bool isBold)
{
    // Δ stays nearly real, so that few strings form, and the complex ends or twist keep the waves from meeting. A search for the fewest steps
    // on 14 to 18 sites gave these: the start, the bend of the first leg, and how far from the chain it ends.
    private static readonly MagnonCouplings Free = new(0, new(0.42, 0.48), new(0.57, 0.33), 0.6), Bend = new(new(0.25, -0.06), new(-0.25, 0.8), new(0.35, 0.9), new(1.4, 1.5)),
        Shift = new(new(-0.01, 0.003), new(0.01, 0.07), new(0.05, 0.08), new(0.38, 0.18));

    // At Δ = 1 the singular pair of a descendant of spin S is off by only (log w/2π)^(2S + 1), so a first leg that comes near there keeps a large twist.
    private static readonly Complex RingBend = new(0.8, 0.03), LargeTwist = new(3.2, 1.2);

    // The sites of the last leg of a rational ring start this far apart. That moves the roots only at the second order, so the waves need not see it.
    private const double Parting = 3e-3;

    private readonly MagnonCouplings target = MagnonCouplings.Of(chain.Lengths, chain.Plane);

    // x → −x takes a chain to that with −Δ and −b.
    private double Side => target.Delta.Real < 0 ? -1 : 1;

    private bool TakesLargeTwist => !chain.HasMirror && chain.RootCount > 1 && Math.Abs(target.Delta.Real) > 0.8 && target.LogTwist.Magnitude < 1;

    private bool Suits
    {
        get
        {
            double delta = target.Delta.Magnitude, end = chain.HasMirror ? Math.Max(target.Left.Magnitude, target.Right.Magnitude) : Math.Abs(target.LogTwist.Real);
            bool productsAreInRange = chain.Sides * chain.RootCount * Math.Log(4 * (2 + delta + end)) < 300;
            if (chain.Plane.IsRational)
                return productsAreInRange && end < (chain.HasMirror ? 100 : 10);

            // Roots far out have nearly equal waves, and a strong coupling or more than half filling drives many there.
            bool rootsStayNear = delta < 4 && end < 10 && 2 * chain.RootCount <= chain.Shape.Sites;

            // States that are bound to two equal ends differ by b^(−N), and then need more digits than waves get.
            bool endsBindAlike = chain.HasMirror && (target.Left - target.Right).Magnitude < 1e-3 && chain.Shape.Sites * Math.Log(end) > 11.5;
            return productsAreInRange && rootsStayNear && !endsBindAlike && ((target.Delta * target.Delta) - 1).Magnitude > 0.01;
        }
    }

    /// <summary>The route, or null if it does not suit the chain or a magnon was lost.</summary>
    /// <param name="partsSites">Whether the last leg must part the sites.</param>
    /// <param name="cancellation">Stops the planning.</param>
    public Route? Plan(bool partsSites, CancellationToken cancellation)
    {
        if (!Suits)
            return null;
        ChainLengths close = Close(partsSites);
        MagnonCouplings generic = MagnonCouplings.Of(close, chain.Plane);
        double outwards = generic.LogTwist.Real < 0 ? -1 : 1;
        (MagnonCouplings free, MagnonCouplings bend) = chain.RootCount <= 1 ? (generic with { Left = 0, Right = 0 }, new MagnonCouplings(0, Side * Bend.Left, Side * Bend.Right, 0))
            : (new(0, Side * Free.Left, Side * Free.Right, generic.LogTwist + (outwards * Free.LogTwist)),
                new(generic.Delta * (chain.HasMirror ? Bend.Delta : RingBend), Side * Bend.Left, Side * Bend.Right, outwards * Bend.LogTwist));
        if (Modes(free, cancellation) is not { } modes)
            return null;
        (var approach, var finish) = (new MagnonLeg(chain, free, generic, bend) { Pace = Pace.Usual with { FirstStride = isBold ? 0.045 : 0 } }, new ChainLeg(chain, close, chain.Lengths, bendsFarEnds: true));
        var route = new Route(FreeModes.Sets(chain.Shape, modes), approach, finish)
        {
            Handover = () => Handover(approach, finish),
            Shortcut = (width, stop) => new MagnonShortcut(LastLeg(generic), Handover(approach, finish), width, isBold, stop),
        };
        return chain.HasMirror ? route : RingMomenta.Label(route, finish, Mode);
    }

    private static Func<Waypoint, Waypoint> Handover(MagnonLeg approach, ChainLeg finish)
    {
        (var chart, var frame) = (new MagnonChart<PlainComplex>(approach), new MagnonFrame(finish, 1));
        return place =>
        {
            PlainComplex[] coordinates = Array.ConvertAll(place.Coordinates, PlainComplex.From);
            chart.Forest = place.Forest;
            chart.Place(coordinates);
            return frame.Place(chart, coordinates);
        };
    }

    // Generic lengths close to the chain's, on the side that the first leg comes from.
    private ChainLengths Close(bool partsSites)
    {
        Complex delta = chain.Plane.IsRational ? 1 : target.Delta + (Side * Shift.Delta * (1 + target.Delta.Magnitude));
        ChainLengths close = new ComplexCouplings(delta, Field(target.Left, Shift.Left), Field(target.Right, Shift.Right), target.LogTwist + (TakesLargeTwist ? LargeTwist : Shift.LogTwist))
            .Lengths(chain, chain.Lengths);
        int sites = chain.Shape.Sites;
        return partsSites ? close with { Thetas = ParameterValues.Table(sites, site => DoubleDouble.From(Complex.FromPolarCoordinates(Parting, Math.Tau * (site + Routes.Scatter(0, site)) / sites))) } : close;

        Complex Field(Complex b, Complex shift) => (b + (Side * shift * (1 + b.Magnitude)) + delta) / 2;
    }

    // Between two free ends a wave that goes to −1 does so as the root of the fields, so these go as t².
    private MagnonLeg LastLeg(MagnonCouplings generic) =>
        new(chain, generic, target, chain.DropsRoots ? new(0, target.Left - generic.Left, target.Right - generic.Right, 0) : default)
        {
            Pace = new(chain.DropsRoots || TakesLargeTwist ? 0.1 : 0.4, MostSteps: isBold ? 100 : 400),
        };

    // On a ring x^N is given. On an open chain with b = 0 so is x^(2N + 2), and the waves are followed from there.
    private Waypoint[]? Modes(MagnonCouplings free, CancellationToken cancellation)
    {
        int sites = chain.Shape.Sites;
        Waypoint[] waves = ParameterValues.Table(sites, n => new Waypoint(1, new(new Link[1]), [DoubleDouble.From(
            chain.HasMirror ? new(0, Math.PI * (n + 1) / (sites + 1)) : (new Complex(0, Math.Tau * n) - MagnonLeg.Constant(chain.Shape, free)) / sites)]));
        return chain.HasMirror && free.Left != 0 ? FreeModes.Follow(new MagnonLeg(chain.WithMagnons(1), default, free), waves, cancellation) : waves;
    }

    // N Σ arg(−x) = 2πK + M arg w all along the path, and the start has x^N = ±w.
    private int Mode(int[] chosen)
    {
        (long sites, long magnons, long sum) = (chain.Shape.Sites, chosen.Length, 0);
        foreach (int n in chosen)
            sum += n;
        return (int)((sum + (magnons * (sites - ((sites + magnons + 1) % 2)) / 2)) % sites);
    }
}

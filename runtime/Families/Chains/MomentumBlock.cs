namespace BetheGen;

/// <summary>
/// The states of a homogeneous ring with the momentum (2πK + M arg w)/N. A trace over them is (1/N) Σ_r e^(2πiKr/N) times the trace with a shift
/// by r sites, if the twist is spread over the bonds. Like the trace over a sector, it owes nothing to the Bethe ansatz.
/// </summary>
/// <param name="ring">The ring.</param>
/// <param name="mode">K, from 0 to N − 1.</param>
internal sealed class MomentumBlock(ChainFamily ring, int mode) : IStateSet
{
    private readonly int sites = ring.Shape.Sites, magnons = ring.Shape.Magnons;

    public int Mode => mode;

    /// <summary>Whether it can give the traces, which it does for spin 1/2.</summary>
    public bool HasTraces => ring.Couplings is not null && magnons > 0;

    // A shift of order d leaves alone the states that are d copies of a shorter one.
    public BigInteger StateCount => Enumerable.Range(1, sites).Where(d => sites % d == 0 && magnons % d == 0).Aggregate(BigInteger.Zero, (sum, d) =>
        sum + (new ChainShape([.. ring.Shape.Spins.Take(sites / d)], magnons / d, Boundary.Periodic).SectorDimension
            * (int)Math.Round(Enumerable.Range(1, d).Where(j => BigInteger.GreatestCommonDivisor(j, d).IsOne).Sum(j => Math.Cos(Math.Tau * ((long)j * mode % d) / d))))) / sites;

    public (Complex Mean, double Size)? MeanEnergy
    {
        get
        {
            // A magnon's hop is a pass of one bond, and the hops the other way are the conjugates of these.
            (Complex delta, Complex hop) = (ring.Couplings!.Delta, Complex.FromPolarCoordinates(1, ring.Parameters.Twist.Phase / sites));
            (Complex bonds, Complex hops) = (Sum(mode, pass => pass.Length == 0 ? (sites / 4.0) - pass.Clusters : 0).Value, Sum(mode, pass => pass is { Length: 1, Hops: 1 } ? hop : 0).Value);
            return (((delta * bonds) + hops.Real) / (double)StateCount, ring.Couplings.Size);
        }
    }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The K of a state, or null if it has no momentum.</summary>
    public static int? ModeOf(ChainFamily ring, double? momentum) => momentum is { } known ? RingMomenta.Mode(ring.Shape, known, ring.Parameters.Twist.Phase) : null;

    public (Complex Value, double Size) Trace(Complex lambda)
    {
        Complex[] weights = ring.LaxWeights(0, lambda);
        (Complex alike, Complex unlike, Complex hop, Complex twist) = (Complex.Log(weights[0]), Complex.Log(weights[2]), Complex.Log(weights[3]), ring.Lengths.LogTwist.ToComplex() / sites);
        return Sum((mode + sites - RingMomenta.StaggerMode(ring)) % sites, pass =>
        {
            // A site that does not change has the first weight if its spin is that of the auxiliary space.
            int alikeSites = pass.Carried + (sites - pass.Length - pass.Hops - (magnons - pass.Carried - pass.Hops));
            return Complex.Exp((alikeSites * alike) + ((sites - alikeSites - (2 * pass.Hops)) * unlike) + (2 * pass.Hops * hop) + (pass.Length * twist));
        });
    }

    // Over the states with a magnon on the first site, each of which stands for N/M, over their shifts, and over both spins of the auxiliary space.
    private (Complex Value, double Size) Sum(int number, Func<Pass, Complex> weight)
    {
        (Complex sum, double size, int[] places) = (0, 0, new int[magnons]);
        Dictionary<Pass, Complex> known = [];
        Complex[] phases = [.. Enumerable.Range(0, sites).Select(r => Complex.FromPolarCoordinates(1, Math.Tau * ((long)number * r % sites) / sites))];
        foreach (int[] others in Routes.Placements([.. Enumerable.Repeat(1, sites - 1)], magnons - 1))
        {
            Cancellation.ThrowIfCancellationRequested();
            for (int i = 1; i < magnons; i++)
                places[i] = others[i - 1] + 1;
            for (int r = 0, wrapped = 0; r < sites; r++)
            {
                while (wrapped < magnons && places[magnons - 1 - wrapped] + r >= sites)
                    wrapped++;
                for (int carries = 0; carries < 2; carries++)
                {
                    if (Walk(places, r, wrapped, carries == 1) is not { } pass)
                        continue;
                    Complex term = known.TryGetValue(pass, out Complex value) ? value : known[pass] = weight(pass);
                    (sum, size) = (sum + (phases[r] * term), size + (pass.Hops == 0 ? term.Magnitude : 0));
                }
            }
        }

        return (sum / magnons, size / magnons);
    }

    // The auxiliary space takes up a magnon where the state has one and its shift has none, and puts it down where it is the other way round.
    private Pass? Walk(int[] places, int shift, int wrapped, bool carries)
    {
        (int hops, int carried, int length, int clusters, int last) = (0, 0, 0, 0, 0);
        for (int i = 0, j = 0; i < magnons || j < magnons;)
        {
            int from = i < magnons ? places[i] : sites, to = j >= magnons ? sites : j < wrapped ? places[magnons - wrapped + j] + shift - sites : places[j - wrapped] + shift;
            if (from != to && carries == from < to)
                return null;
            (length, last) = (length + (carries ? Math.Min(from, to) - last : 0), Math.Min(from, to));
            clusters += from <= to && (i + 1 < magnons ? places[i + 1] : sites) != from + 1 ? 1 : 0;
            (hops, carried, carries) = (hops + (from < to ? 1 : 0), carried + (from == to && carries ? 1 : 0), from == to ? carries : from < to);
            (i, j) = (i + (from <= to ? 1 : 0), j + (to <= from ? 1 : 0));
        }

        return new(hops, carried, length + (carries ? sites - last : 0), clusters);
    }

    // The magnons that move; those that stay while it carries another; the bonds on which it carries one; and the runs of neighbouring magnons.
    private readonly record struct Pass(int Hops, int Carried, int Length, int Clusters);
}

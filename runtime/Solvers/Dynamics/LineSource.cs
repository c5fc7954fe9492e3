namespace BetheGen;

/// <summary>The lowest state and the operator of a structure factor, over the vacuum from which the final states have the fewest roots.</summary>
internal sealed class LineSource
{
    private readonly SpinOperator op;
    private readonly double? spin;
    private readonly int magnons;
    private readonly bool fromBelow;

    private LineSource(StateWaves lowest, SpinOperator op, int magnons, double? spin, bool fromBelow)
    {
        (Lowest, Chain, this.spin, this.fromBelow) = (lowest, lowest.Exact.Chain, spin, fromBelow);
        (this.op, this.magnons) = fromBelow ? (op.Adjoint(), Chain.Sites - magnons) : (op, magnons);
        (Line, Depth, Turn) = (new(Chain.Delta), lowest.Exact.Depth.Real, Momentum(lowest.Exact));

        // The energies of one magnon, with hops of −½ and the levels on the end sites.
        FreeWaves = !Chain.IsFree ? [] : [.. Eigenvalues.OfTridiagonal(
            [.. Enumerable.Range(1, Chain.Sites).Select(site => -((site == 1 ? Chain.Left : 0) + (site == Chain.Sites ? Chain.Right : 0)) / 2)],
            [0, .. Enumerable.Repeat(0.25, Chain.Sites - 1)]).Select(energy => -energy + (Math.CopySign(1, -energy) * Complex.Sqrt((energy - 1) * (energy + 1))))];
    }

    public StateWaves Lowest { get; }

    public WaveChain Chain { get; }

    public Rapidities Line { get; }

    /// <summary>The waves of the N modes of an open chain of free fermions, by rising energy.</summary>
    public Complex[] FreeWaves { get; }

    public double Depth { get; }

    /// <summary>The momentum of the lowest state, in turns.</summary>
    public double Turn { get; }

    /// <summary>Whether the lowest state's own line is left out.</summary>
    public bool DropsMean => op == SpinOperator.Z;

    /// <summary>Whether each state has a mirror image with the same weight at the opposite momentum.</summary>
    public bool HasMirror => Chain is { IsOpen: false, Flux: 0 };

    /// <summary>The numbers of roots that a final state may have. Where the total spin is conserved, those at infinity are left out.</summary>
    public IEnumerable<int> RootCounts => Enumerable.Range(Lowest.Exact.Count - 1, 3).Where(roots => roots >= 0 && roots <= Chain.Sites && Share(roots) > 0);

    /// <summary>Why the search does not cover a Δ, or null.</summary>
    public static string? Obstacle(RealChain real) => real.Delta <= -1 ? "Δ is not above −1" : real is RealRing && (real.IsFree || real.Delta < 0) ? "Δ is not above 0 on a ring" : null;

    /// <summary>The source, or null and the reason why the search does not cover it.</summary>
    public static LineSource? Of(BetheState lowest, RealChain real, SpinOperator op, out string obstacle)
    {
        (int sites, int final) = ((int)real.Sites, real.Magnons + op.Magnons());
        bool isRing = real is RealRing, preferred = 2 * final > sites || (2 * final == sites && lowest.Reversed is not null);
        obstacle = Obstacle(real) ?? "";
        foreach (bool fromBelow in obstacle.Length > 0 ? [] : (bool[])[preferred, !preferred])
        {
            if (lowest.Waves(fromBelow) is not { } waves)
                obstacle = "in double precision the roots of its lowest state do not determine the norm, as when one is on the edge of the band, which a field that is moved by 1e-6 mends";
            else if (isRing && lowest.TotalSpin is null && 2 * (fromBelow ? sites - final : final) > sites)
                obstacle = "the operator takes an odd ring across half filling, where no determinant is known";
            else
                return new(waves, op, real.Magnons, lowest.TotalSpin, fromBelow);
        }

        return null;
    }

    public static double Momentum(WaveState state) => state.Waves.Aggregate(Complex.One, (product, x) => product * -x).Phase / Math.Tau;

    /// <summary>The chances that the last spin of an open chain is up and down, as the user counts them. The smaller keeps its digits.</summary>
    public (double Up, double Down) EndSpin()
    {
        double magnon = Math.Sqrt(new FormFactors(WaveMatrices.Of(VectorWidth.Automatic)).Spin(Lowest.Exact, Lowest.Exact));
        magnon = spin > 0 ? 0.5 - ((0.5 - magnon) * ((Chain.Sites / 2.0) - magnons) / spin.Value) : magnon;
        return fromBelow ? (magnon, 1 - magnon) : (1 - magnon, magnon);
    }

    /// <summary>Whether a solution is a descendant, which is counted with the highest state of its multiplet.</summary>
    public bool IsDescendant(WaveState state) => spin is not null && Array.Exists(state.Waves, x => ComplexMath.Size(x + 1) * Chain.Sites < 1e-3);

    /// <summary>The weight of a line over the squared determinant of a state with so many roots.</summary>
    public double Share(int roots) => (Chain.IsOpen ? 1 : Chain.Sites)
        * (spin is { } own ? Multiplets.Share(op, own, (Chain.Sites / 2.0) - roots, (Chain.Sites / 2.0) - magnons) : roots == magnons + op.Magnons() ? 1 : 0);
}

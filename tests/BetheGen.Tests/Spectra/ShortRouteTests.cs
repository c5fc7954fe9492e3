using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

/// <summary>Split ends, reflected states and closed starts. The first route must do by itself, since the others would hide its failure.</summary>
public class ShortRouteTests
{
    [Theory]
    [InlineData(10, 5, 1, Boundary.Diagonal)]
    [InlineData(9, 6, 1, Boundary.Diagonal)]
    [InlineData(9, 4, -1, Boundary.Diagonal)]
    [InlineData(10, 5, 1, Boundary.Periodic)]
    [InlineData(10, 4, -1, Boundary.Periodic)]
    [InlineData(9, 4, 1, Boundary.Periodic)]
    [InlineData(8, 6, 1, Boundary.Periodic)]
    [InlineData(10, 5, 0.6, Boundary.Periodic)]
    [InlineData(10, 4, 2.5, Boundary.Periodic)]
    [InlineData(9, 4, -0.3, Boundary.Periodic)]
    [InlineData(8, 4, 0.5, Boundary.Periodic)]
    [InlineData(8, 3, 0, Boundary.Periodic)]
    [InlineData(7, 5, -30, Boundary.Diagonal)]
    public void TheFirstRouteGivesEveryLevel(int sites, int magnons, double delta, Boundary boundary)
    {
        InterpretedChain chain = SpinHalf(sites, magnons, delta, boundary: boundary);
        List<FoundState> states = Found(chain);
        Assert.Null(Certificate.Check(FamilyList.Of(chain), states));
        Match(Energies(chain.Shape, delta), states.Select(found => found.State.Energy!.Value), 1e-12, "energies");
    }

    [Theory]
    [InlineData(Boundary.Diagonal, 210)]
    [InlineData(Boundary.Periodic, 214)] // and the four singular singlets
    public void DescendantsNeedNoEndgame(Boundary boundary, int count) =>
        Assert.Equal(count, Found(SpinHalf(10, 5, 1, boundary: boundary)).Count(found => found.End is { Split: not null, Witness: null }));

    [Fact]
    public void ARingFollowsOnlyOneOfEachPairOfMomenta()
    {
        InterpretedChain ring = SpinHalf(10, 5, 0.6, boundary: Boundary.Periodic);
        Assert.Equal(Found(ring).Count(found => found.State.Momentum < Math.PI + 0.1), BetheSolver.FindShare(ring, 0, 1).Trials.DistinctBy(trial => trial.Key.Path).Count());
    }

    // On their way the first two pass Δ = 1, where the singular pair of a descendant is nearly exact unless the twist is large.
    // The last has a pair beside a double root.
    [Theory]
    [InlineData(12, 6, 1.458)]
    [InlineData(14, 7, 1)]
    [InlineData(4, 3, 2)]
    public void NoSingularPairIsLost(int sites, int magnons, double delta)
    {
        ISpinChain ring = Chains.Ring(sites, magnons, delta);
        Assert.Null(Certificate.Check(FamilyList.Of(ring), Found(ring)));
    }

    [Theory]
    [InlineData(0.6, Boundary.Diagonal, 252)]
    [InlineData(-1.4, Boundary.Diagonal, 240)]
    [InlineData(1, Boundary.Diagonal, 252)]
    [InlineData(0.6, Boundary.Periodic, 230)]
    [InlineData(1, Boundary.Periodic, 230)]
    public void NearlyEveryPathEndsInWaves(double delta, Boundary boundary, int least)
    {
        Route route = SectorOf(SpinHalf(10, 5, delta, boundary: boundary)).Routes.Plan(0, default);
        Waypoint[] places = [.. new PathTracker(route.Approach, VectorWidth.Automatic, default).Through([.. route.Starts.Select(start => (start.Place, 0))]).Select(at => at.Place! with { Time = 1 })];
        PathEnd?[] ends = route.Shortcut!(VectorWidth.Automatic, default).Run(places);
        Assert.InRange(ends.Count(end => end is not null), least, 252);

        // The slow leg ends on the same roots.
        Func<Waypoint, Waypoint> handover = route.Handover!();
        foreach ((int path, PathEnd? slow) in new PathTracker(route.Finish, VectorWidth.Automatic, default)
            .ToTarget(Array.ConvertAll(places, place => (handover(place), 1)), SectorOf(SpinHalf(10, 5, delta, boundary: boundary)).Target))
        {
            Assert.True(ends[path]?.Matches(slow!) ?? true);
        }
    }

    [Fact]
    public void AnEndThatIsNotKeptIsFoundAgainBitForBit() => Assert.All(Found(SpinHalf(8, 4, 1, boundary: Boundary.Periodic)), found => Assert.Equal(found.Path.Key, found.End.Key));

    // A path jumps to another momentum here, whose reflection would count a state twice.
    [Fact]
    public void APathKeepsItsMomentum() => Assert.Equal(9880, Found(Chains.Ring(40, 3, 0.6)).Count);

    [Theory]
    [InlineData(1)]
    [InlineData(0.6)]
    public void ASplitStateIsCaughtWhenAnotherRouteFindsItAgain(double delta)
    {
        InterpretedChain ring = SpinHalf(8, 4, delta, boundary: Boundary.Periodic);
        (List<FoundState> states, List<FoundState> others) = (Found(ring), Found(ring, attempt: 1));
        FoundState[] split = [.. others.Where(found => found.End.Split is not null)];
        Assert.Contains(split, found => found.End.Split!.HasPair);
        Assert.All(split, again => Assert.Single(PathEnd.Merged([.. states.Append(again).Select(found => found.End)])));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.6)]
    public void ATinyTwistIsNotTakenForNone(double delta) => Assert.DoesNotContain(Found(Chains.Ring(6, 3, delta, 1e-7)), found => found.End.Split is not null);

    [Theory]
    [InlineData(0.6)]
    [InlineData(1)]
    [InlineData(-1.3)]
    public void OneMagnonOnALongChainIsAPlaneWave(double delta)
    {
        const int Sites = 800;
        Match([.. Enumerable.Range(0, Sites).Select(n => (Complex)((Sites * delta / 4) - delta + Math.Cos(Math.Tau * n / Sites)))],
            Complete(Chains.Ring(Sites, 1, delta)).States.Select(state => state.Energy!.Value), 1e-14, "ring");

        // The fields Δ/2 give the end sites the potential of the others.
        Match([.. Enumerable.Range(1, Sites).Select(n => (Complex)(((Sites + 1) * delta / 4) - delta + Math.Cos(Math.PI * n / (Sites + 1))))],
            Complete(Chains.Open(Sites, 1, delta, delta / 2, delta / 2)).States.Select(state => state.Energy!.Value), 1e-14, "open");
    }

    private static List<FoundState> Found(IBetheModel model, int attempt = 0) => new SpectrumSearch(SectorOf(model), new()).Follow(attempt);
}

using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

public class CertificateTests
{
    private static readonly InterpretedChain Generic = SpinHalf(6, 3, 0.6, 0.3, 0.17);

    [Fact]
    public void CatchesADroppedState()
    {
        List<FoundState> states = Found(Generic);
        states.RemoveAt(7);
        Assert.Equal("19 distinct states were found, but the sector has 20.", Certificate.Check(FamilyList.Of(Generic), states));
    }

    [Fact]
    public void CatchesADoubledStateThatAnotherRouteFound()
    {
        List<FoundState> states = Found(Generic);
        states[7] = Found(Generic, attempt: 1).MinBy(found => (found.State.Energy! - states[3].State.Energy!).Value.Magnitude)!;
        Assert.Equal("States 3 and 7 are one state, counted twice.", Certificate.Check(FamilyList.Of(Generic), states));
    }

    // The trace cannot see this one.
    [Fact]
    public void CatchesAStateDoubledWithinADegenerateLevel()
    {
        InterpretedChain free = SpinHalf(6, 3, 0);
        List<FoundState> states = Found(free);
        int[] level = [.. Enumerable.Range(0, states.Count).Select(i => Enumerable.Range(0, states.Count).Where(j => Distance(i, j) < 1e-10)).First(alike => alike.Count() > 1)];
        states[level[1]] = states[level[0]];
        Assert.Contains("counted twice", Certificate.Check(FamilyList.Of(free), states));

        double Distance(int i, int j) => ((states[i].State.Eigenvalue(Lambda) / states[j].State.Eigenvalue(Lambda)) - 1).Magnitude;
    }

    [Theory]
    [InlineData(1e-6, 0, "trace of the transfer matrix")]
    [InlineData(double.NaN, 0, "trace of the transfer matrix")]
    [InlineData(0, 1e-6, "trace of the Hamiltonian")]
    public void CatchesAWrongValue(double rootError, double energyError, string reason)
    {
        List<FoundState> states = Found(Generic);
        BetheState state = states[7].State;
        states[7] = states[7] with
        {
            State = new(Generic, state.Family, state.Solution with { Finite = [.. state.Roots.Select(root => root + rootError)], Energy = state.Energy + energyError }),
        };
        Assert.Contains(reason, Certificate.Check(FamilyList.Of(Generic), states));
    }

    [Fact]
    public void AnIncompleteSpectrumKeepsItsStatesAndSaysWhy()
    {
        Spectrum spectrum = new SpectrumSearch(Losing(Generic, faultyRoutes: int.MaxValue), new()).Run();
        Assert.False(spectrum.IsComplete);
        Assert.Equal((19, 20), (spectrum.States.Count, spectrum.ExpectedCount));
        Assert.Contains("19 distinct states", spectrum.IncompleteReason);
    }

    [Fact]
    public void ALostStateIsFoundOnAnotherRoute()
    {
        Spectrum spectrum = new SpectrumSearch(Losing(Generic, faultyRoutes: 2), new()).Run();
        Assert.Null(spectrum.IncompleteReason);
        Match(Energies(Generic.Shape, 0.6, 0.3, 0.17), spectrum.States.Select(state => state.Energy!.Value), 1e-12, "energies");
    }

    [Theory]
    [InlineData(Boundary.Triangular, false, false)]
    [InlineData(Boundary.Triangular, true, false)]
    [InlineData(Boundary.Periodic, false, false)]
    [InlineData(Boundary.Triangular, false, true)]
    [InlineData(Boundary.Triangular, true, true)]
    [InlineData(Boundary.Periodic, false, true)]
    [InlineData(Boundary.Periodic, true, true)]
    public void TheTraceIsThatOfTheMatrix(Boundary boundary, bool rational, bool gaudin)
    {
        var draw = new Draw(5);
        var shape = new ChainShape([1, 0.5, 1.5, 0.5], 3, boundary);
        IBetheModel model = gaudin ? new InterpretedGaudin(shape, draw.Gaudin(shape, rational)) : new InterpretedChain(shape, draw.Chain(shape, rational));
        Close.Equal(Eigenvalues(model, Lambda).Aggregate(Complex.Add), FamilyList.Of(model).Trace(Lambda).Value, 1e-12);
    }

    private static List<FoundState> Found(IBetheModel model, int attempt = 0)
    {
        List<FoundState> states = new SpectrumSearch(SectorOf(model), new()).Follow(attempt);
        Assert.Null(Certificate.Check(FamilyList.Of(model), states));
        return states;
    }

    private static Sector Losing(IBetheModel model, int faultyRoutes) => new(model, FamilyList.Of(model), new LosingRoutes(FamilyList.Of(model).Routes(), faultyRoutes));

    // On its first routes two paths share a start, as if one had jumped.
    private sealed class LosingRoutes(Routes sound, int faultyRoutes) : Routes
    {
        public override double Resolution => sound.Resolution;

        public override Route Plan(int attempt, CancellationToken cancellation)
        {
            Route route = sound.Plan(attempt, cancellation);
            return attempt < faultyRoutes ? route with { Starts = [route.Starts.ElementAt(1), .. route.Starts.Skip(1)] } : route;
        }

        public override RootState State(ILeg finish, PathEnd end) => sound.State(finish, end);

        public override Complex[] Roots(Complex[] scaled) => sound.Roots(scaled);
    }
}

using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

/// <summary>The fast roads, whose failure the retries would hide.</summary>
public class LaneTests
{
    [Theory]
    [InlineData(Boundary.Diagonal, false, 0.5, 12)]
    [InlineData(Boundary.Diagonal, false, 1.5, 12)]
    [InlineData(Boundary.Diagonal, true, 1, 8)]
    [InlineData(Boundary.Diagonal, false, 0.5, 1)]
    [InlineData(Boundary.Periodic, false, 1, 9)]
    [InlineData(Boundary.Periodic, true, 0.5, 9)]
    public void AChainsKernelTakesTheNewtonStepOfOnePath(Boundary boundary, bool rational, double spin, int magnons)
    {
        var shape = new ChainShape([.. Enumerable.Repeat(spin, spin == 0.5 ? 13 : 6)], magnons, boundary);
        var chain = new InterpretedChain(shape, new Draw(11).Chain(shape, rational) with { Inhomogeneities = [] });
        foreach (VectorWidth width in GeneratedModels.Widths)
            CompareSteps(chain, width);
    }

    [Theory]
    [InlineData(new[] { 3, 0.5, 2, 1, 1.5 }, 4, Boundary.Triangular)]
    [InlineData(new[] { 1.0, 1, 1, 1, 1, 1, 1 }, 5, Boundary.Diagonal)]
    [InlineData(new[] { 1.0, 1, 1, 1 }, 4, Boundary.Periodic)]
    [InlineData(new[] { 1.0, 1, 1, 1 }, 3, Boundary.Periodic)]
    [InlineData(new[] { 1.5, 0.5, 1, 0.5 }, 5, Boundary.Diagonal)] // three roots are infinite
    public void AGaudinKernelTakesTheNewtonStepOfOnePath(double[] spins, int magnons, Boundary boundary)
    {
        var shape = new ChainShape(spins, magnons, boundary);
        foreach (VectorWidth width in GeneratedModels.Widths)
            CompareSteps(new InterpretedGaudin(shape, new Draw(11).Gaudin(shape, rational: magnons == 3)), width);
    }

    [Fact]
    public void WidthsAndThreadsDoNotChangeABit()
    {
        ChainShape open = new([.. Enumerable.Repeat(0.5, 7)], 3, Boundary.Triangular), ring = new([.. Enumerable.Repeat(0.5, 6)], 3, Boundary.Periodic);
        var gaudin = new ChainShape([3, 0.5, 2, 1, 1.5], 4, Boundary.Triangular);
        Complex[][] results = [.. GeneratedModels.Widths.Select((width, i) => new ITransferMatrix[]
        {
            GeneratedModels.Chain(open, ChainParameters.FromHamiltonian(2, 0.3, 1.7), new() { Width = width }),
            GeneratedModels.Chain(ring, ChainParameters.FromHamiltonian(1), new() { Width = width }),
            GeneratedModels.Gaudin(gaudin, new Draw(4).Gaudin(gaudin), new() { Width = width }),
        }.SelectMany(model => BetheSolver.FindAll((IBetheModel)model, new() { MaxThreads = 1 + i }).States).SelectMany(state => state.Roots.Append(state.Residual)).ToArray())];
        Assert.All(results, result => Assert.Equal(results[0], result));
    }

    [Theory]
    [InlineData(0.6, Boundary.Diagonal, 3)]
    [InlineData(-2, Boundary.Diagonal, 3)]
    [InlineData(0.3, Boundary.Periodic, 1)]
    public void SpinHalfStartsFromFreeFermionsAndStaysHomogeneous(double delta, Boundary boundary, int anchors)
    {
        InterpretedChain chain = SpinHalf(8, 4, delta, boundary: boundary);
        Sector sector = SectorOf(chain);
        Assert.Equal(anchors, ((ChainLeg)sector.Routes.Plan(0, default).Finish).Anchors.Length);
        Assert.IsType<MagnonLeg>(sector.Routes.Plan(0, default).Approach);
        Assert.Null(Certificate.Check(sector.Family, new SpectrumSearch(sector, new()).Follow(0)));
    }

    private static void CompareSteps(IBetheModel model, VectorWidth width)
    {
        var draw = new Draw(12);

        // A route whose two legs have the same coordinates, and so the same kernel.
        Route route = Enumerable.Range(0, 2).Select(attempt => SectorOf(model).Routes.Plan(attempt, default)).First(plan => plan.Handover is null);
        Waypoint[] points = [.. new PathTracker(route.Approach, width, default).ToGeneric([.. route.Starts.TakeLast(8).Select(start => (start.Place, 0))])
            .Select(path => path.End!.Final.Place)];
        int count = points[0].Coordinates.Length;

        foreach ((ILeg leg, double time) in new[] { (route.Approach, 0.0), (route.Finish, 1.0) })
        {
            Corrector<PlainComplex> corrector = LaneWalk.InLanes(leg, width);
            PlainComplex[][] guesses = [.. points.Select(point => Array.ConvertAll(point.Coordinates, z => PlainComplex.From(z.ToComplex() + draw.Number(1e-4))))];
            foreach ((int lane, Chart<PlainComplex> chart) in corrector.Lanes.Index())
            {
                chart.Forest = points[lane].Forest;
                chart.MoveTo(time);
                corrector.Load(lane, guesses[lane], hasMoved: true);
            }

            corrector.Solve();

            foreach ((int lane, Chart<PlainComplex> chart) in corrector.Lanes.Index())
            {
                PlainComplex[] laneStep = new PlainComplex[count], laneTangent = new PlainComplex[count], step = new PlainComplex[count], tangent = new PlainComplex[count];
                (double size, double residual) = corrector.Store(lane, laneStep, laneTangent);
                (int, Link)[] small = SmallFactors(chart);
                chart.Corrector.Load(0, guesses[lane], hasMoved: true);
                chart.Corrector.Solve();
                (double ownSize, double ownResidual) = chart.Corrector.Store(0, step, tangent);
                Close.Equal(Values(step), Values(laneStep), 1e-7, "step");
                Close.Equal(Values(tangent), Values(laneTangent), 1e-8, "tangent");
                Close.Equal([ownSize, ownResidual], [size, residual], 1e-5, "size and residual");
                Assert.Equal(SmallFactors(chart), small);
            }
        }

        static Complex[] Values(IEnumerable<PlainComplex> values) => [.. values.Select(value => value.ToComplex())];

        static (int, Link)[] SmallFactors(Chart<PlainComplex> chart) => [.. ((chart as ChainChart<PlainComplex>)?.SmallFactors ?? [])
            .Select(f => f.Link.IsPair && f.Link.Other > f.Root ? (f.Link.Other, f.Link.Reverse(f.Root)) : (f.Root, f.Link)).OrderBy(f => f.ToString())];
    }
}

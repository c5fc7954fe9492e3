using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

/// <summary>The fast roads, whose failure the retries would hide.</summary>
public class LaneTests
{
    [Theory]
    [InlineData(Boundary.Diagonal, false, 0.5)]
    [InlineData(Boundary.Diagonal, false, 1.5)]
    [InlineData(Boundary.Diagonal, true, 1)]
    [InlineData(Boundary.Periodic, false, 1)]
    [InlineData(Boundary.Periodic, true, 0.5)]
    public void LanesTakeTheSameNewtonStepAsOnePath(Boundary boundary, bool rational, double spin)
    {
        var draw = new Draw(11);
        var shape = new ChainShape([.. Enumerable.Repeat(spin, spin == 0.5 ? 12 : 6)], 10, boundary);
        Route route = Sector.Of(new InterpretedChain(shape, draw.Chain(shape, rational) with { Inhomogeneities = [] })).Plan(0, default);
        PathPoint[] points = [.. new PathTracker(route.Approach, default).ToGenericPoint([.. route.Starts.TakeLast(8).Select(start => (start, 0))])
            .Select(path => path.End!.Final.Point)];

        foreach ((ILeg leg, double time) in new[] { (route.Approach, 0.0), (route.Finish, 1.0) })
        {
            var corrector = new ChainLaneCorrector((ChainLeg)leg);
            PlainComplex[][] guesses = [.. points.Select(point => Array.ConvertAll(point.Coordinates, z => PlainComplex.From(z.ToComplex() + draw.Number(1e-4))))];
            foreach ((int lane, PathEquations<PlainComplex> equations) in corrector.Lanes.Index())
            {
                equations.Forest = points[lane].Forest;
                equations.MoveTo(time);
                corrector.Load(lane, guesses[lane], hasMoved: true);
            }

            corrector.Solve();

            foreach ((int lane, PathEquations<PlainComplex> equations) in corrector.Lanes.Index())
            {
                PlainComplex[] moved = [.. guesses[lane]], laneTangent = new PlainComplex[10], step = new PlainComplex[10], tangent = new PlainComplex[10];
                (double size, double residual) = corrector.Store(lane, moved, laneTangent);
                (int, Link)[] small = SmallFactors(equations);
                equations.Evaluate(guesses[lane]);
                equations.Solve(step, tangent);
                Close.Equal(Values(step), Values(moved.Zip(guesses[lane], (after, before) => after - before)), 1e-7, "step");
                Close.Equal(Values(tangent), Values(laneTangent), 1e-8, "tangent");
                Close.Equal([equations.Measure(step), equations.Residual], [size, residual], 1e-5, "size and residual");
                Assert.Equal(SmallFactors(equations), small);
            }
        }

        static Complex[] Values(IEnumerable<PlainComplex> values) => [.. values.Select(value => value.ToComplex())];

        static (int, Link)[] SmallFactors(PathEquations<PlainComplex> equations) => [.. ((ChainPathEquations<PlainComplex>)equations).SmallFactors
            .Select(f => f.Link.IsPair && f.Link.Other > f.Root ? (f.Link.Other, f.Link.Reverse(f.Root)) : (f.Root, f.Link)).OrderBy(f => f.ToString())];
    }

    [Theory]
    [InlineData(0.6, Boundary.Diagonal, 3)]
    [InlineData(-2, Boundary.Diagonal, 3)]
    [InlineData(0.3, Boundary.Periodic, 1)]
    public void SpinHalfStartsFromFreeFermionsAndStaysHomogeneous(double delta, Boundary boundary, int anchors)
    {
        InterpretedChain chain = SpinHalf(8, 4, delta, boundary: boundary);
        var sector = Sector.Of(chain);
        Assert.Equal(anchors, ((ChainLeg)sector.Plan(0, default).Approach).Anchors.Length);
        Assert.Null(Certificate.Check(chain, new SpectrumSearch(sector, new()).Follow(0)));
    }
}

using BetheGen.Tests.Spectra;
using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Gaudin;

/// <summary>The solvers on every Gaudin family, against the interpreter's operators.</summary>
public class GaudinSweepTests
{
    public static TheoryData<int> Seeds => SweepTests.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void GenericParameters(int seed)
    {
        var draw = new Draw(2000 + seed);
        ChainShape shape = SweepTests.Shape(draw, (Boundary)(seed % 3));
        Spectrum spectrum = Check(shape, draw.Gaudin(shape, rational: seed % 2 == 1));

        int infinite = shape.Boundary == Boundary.Periodic ? 0 : Math.Max(0, (2 * shape.Magnons) - shape.Capacity);
        Assert.All(spectrum.States, state => Assert.Equal((infinite, infinite == 0), (state.Roots.Count(Complex.IsInfinity), state.IsRegular)));
        foreach (BetheState state in spectrum.States.Where(state => state.IsRegular).Take(3))
            Close.Equal(state.Eigenvalue(Lambda), BetheSolver.Refine(state.Model, [.. state.Roots.Select(root => root + draw.Number(1e-7))]).Eigenvalue(Lambda), 1e-9);
    }

    // Roots collapse on sites and leave for infinity at such values.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void RoundParameters(int seed)
    {
        var draw = new Draw(3000 + seed);
        ChainShape shape = SweepTests.Shape(draw, seed % 4 == 3 ? Boundary.Triangular : Boundary.Periodic);
        var parameters = new GaudinParameters { Inhomogeneities = [.. Enumerable.Range(1, shape.Sites).Select(m => (Complex)m)], Rational = seed % 4 > 0 };
        Check(shape, shape.Boundary == Boundary.Periodic ? parameters with { Field = seed % 3 == 0 ? 0 : draw.Integer(-4, 4) / 2.0 } : parameters with { Reflection = new(draw.Integer(0, 4) / 2 * 1.25, 1) });
    }

    // The H_m of a real model have no joint level twice, so a path that returns brings back every state, and any two paths agree.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void FollowKeepsEachState(int seed)
    {
        var draw = new Draw(4000 + seed);
        ChainShape shape = SweepTests.Shape(draw, seed % 4 == 3 ? Boundary.Diagonal : Boundary.Periodic);
        double[] gaps = [.. Enumerable.Range(0, shape.Sites).Select(_ => draw.Real(0, 0.3))];
        (double from, double to) = (draw.Integer(-3, 3), seed % 3 == 0 ? 0 : draw.Real(-4, 4));
        Spectrum start = Complete(shape.Create(Path(0))), end = Complete(shape.Create(Path(1)));

        BetheState[][] paths = [.. start.States.Take(12).Select(state => BetheSolver.Follow(state, Path, [0, 1, 0.3, 0.5, 1, 0]).ToArray())];
        foreach (BetheState[] states in paths)
        {
            Assert.Contains(end.States, state => Close.Error([.. state.GaudinEnergies(), 1], [.. states[1].GaudinEnergies(), 1]) < 1e-9);
            Close.Equal([.. states[1].GaudinEnergies(), 1], [.. states[4].GaudinEnergies(), 1], 1e-9, "by other points");
            Close.Equal([.. states[0].GaudinEnergies(), 1], [.. states[5].GaudinEnergies(), 1], 1e-9, "there and back");
        }

        GaudinParameters Path(double s)
        {
            var sites = new GaudinParameters { Inhomogeneities = [.. gaps.Select((gap, m) => (Complex)((0.5 * (m + 1)) + (s * s * gap)))], Rational = seed % 2 == 0 };
            return shape.Boundary == Boundary.Periodic ? sites with { Field = from + (s * (to - from)) } : sites with { Reflection = new(0.1 + (0.2 * s)) };
        }
    }

    [Theory]
    [InlineData(40, 40, Boundary.Diagonal)]
    [InlineData(50, 100, Boundary.Periodic)]
    [InlineData(17.5, 9, Boundary.Triangular)]
    public void OneLargeSpin(double spin, int magnons, Boundary boundary)
    {
        var shape = new ChainShape([spin], magnons, boundary);
        IGaudinModel model = shape.Create(boundary == Boundary.Periodic ? new() { Inhomogeneities = [0.3], Field = 0.7, Rational = true } : new GaudinParameters { Inhomogeneities = [0.3], Reflection = new(2.2) });
        MatchEigenvalues(Complete(model), model, 1e-10);
    }

    [Fact]
    public void StatesAboveHalfFillingHaveEnergies()
    {
        IGaudinModel model = TwoEngines.SpinHalf(2, 2, Boundary.Diagonal).Create(new GaudinParameters { Inhomogeneities = [0.3, 0.7], Reflection = new(2.2) });
        Close.Equal([1.07484436, 1.85804244], Complete(model).States.Single().GaudinEnergies(), 1e-8);
    }

    private static Spectrum Check(ChainShape shape, GaudinParameters parameters)
    {
        var witness = new InterpretedGaudin(shape, parameters);
        Spectrum spectrum = Complete(shape.Create(parameters));
        MatchEigenvalues(spectrum, witness, 1e-9);
        foreach (BetheState state in spectrum.States.Where((_, i) => i % (1 + (spectrum.States.Count / 8)) == 0))
        {
            Complex[] vector = state.Vector();
            foreach ((int site, Complex energy) in state.GaudinEnergies().Index())
                Close.Equal([.. vector.Select(amplitude => energy * amplitude), 1], [.. witness.Hamiltonian(site, vector), 1], 1e-8, $"{shape}, H_{site}");
        }

        return spectrum;
    }
}

using BetheGen.Tests.Spectra;
using MathNet.Numerics.LinearAlgebra;
using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Gaudin;

/// <summary>The pairing and central-spin models, against their Hamiltonians written out in spin matrices.</summary>
public class PairingTests
{
    public static TheoryData<int> Seeds => SweepTests.Seeds;

    // Two with crowded levels of higher spin.
    public static TheoryData<int> ManyLevelSeeds => [.. Sweep.Seeds(20).Union([15, 675])];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PairingLevels(int seed)
    {
        var draw = new Draw(5000 + seed);
        ChainShape shape = SweepTests.Shape(draw, Boundary.Periodic);
        double[] levels = [.. Enumerable.Range(0, shape.Sites).Select(m => seed % 2 == 0 ? m : draw.Real(-3, 3))];
        double coupling = seed % 2 == 0 ? (draw.Integer(-2, 4) + 0.5) / 1.5 : Math.Exp(draw.Real(-6, 4));
        IGaudinModel model = shape.Create(GaudinParameters.FromPairing(levels, coupling));
        Complex[] expected = Pairing(shape, levels, coupling);

        Match(expected, Complete(model).States.Select(state => state.Energy!.Value), 1e-10, $"{shape}, g = {coupling}");
        Assert.Equal(expected[0].Real, BetheSolver.Lowest(model).Energy!.Value.Real, 1e-10 * (1 + expected.Max(energy => energy.Magnitude)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void CentralSpinLevels(int seed)
    {
        var draw = new Draw(6000 + seed);
        ChainShape shape = SweepTests.Shape(draw, Boundary.Periodic);
        double[] couplings = [.. Enumerable.Range(1, shape.Sites - 1).Select(n => seed % 2 == 0 ? 1.0 / n : draw.Real(-2, 2))];
        double field = seed % 3 == 0 ? 0 : seed % 2 == 0 ? 1 : draw.Real(-2, 2);
        IGaudinModel model = shape.Create(GaudinParameters.FromCentralSpin(couplings, field));
        Complex[] expected = Levels(shape, z => z[0] * (field + couplings.Select((coupling, n) => coupling * z[n + 1]).Sum()), (m, n) => m == n || Math.Min(m, n) > 0 ? 0 : couplings[m + n - 1] / 2);

        Match(expected, Complete(model).States.Select(state => state.Energy!.Value), 1e-10, $"{shape}, B = {field}");
        Assert.Equal(expected[0].Real, BetheSolver.Lowest(model).Energy!.Value.Real, 1e-10);
    }

    // Only g = 0 itself is no model. Two roots of the ground state meet on the level ε = 0 at g = 2/3.
    [Fact]
    public void TheGroundStateIsFollowedThroughItsCollapseAndThroughZero()
    {
        ChainShape shape = TwoEngines.SpinHalf(4, 2, Boundary.Periodic);
        double[] levels = [0, 1, 2, 3], couplings = [1, 2.0 / 3, 0.05, -0.3, 2.0 / 3, 30];
        BetheState ground = BetheSolver.Lowest(shape.Create(GaudinParameters.FromPairing(levels, 1)));
        IReadOnlyList<BetheState> states = BetheSolver.Follow(ground, g => GaudinParameters.FromPairing(levels, g), couplings);

        Assert.Equal(-1.4896521553638475, ground.Energy!.Value.Real, 1e-13);
        Close.Equal([.. couplings.Select(g => Pairing(shape, levels, g)[0])], [.. states.Select(state => state.Energy!.Value)], 1e-12);
    }

    // With no fallback to FindAll.
    [Theory]
    [MemberData(nameof(ManyLevelSeeds))]
    public void ManyLevelsAgreeWithFollowingTheRoots(int seed)
    {
        var draw = new Draw(7000 + seed);
        double[] spins = [.. Enumerable.Range(0, draw.Integer(10, 24)).Select(_ => seed % 3 == 0 ? draw.Integer(1, 4) / 2.0 : 0.5)], levels = [.. spins.Select((_, m) => seed % 2 == 0 ? m : draw.Real(0, spins.Length))];
        var shape = new ChainShape(spins, draw.Integer(1, (int)(2 * spins.Sum())), Boundary.Periodic);
        double coupling = Math.Exp(draw.Real(-3, 1.5));
        var direct = new LowestSettings { Fallback = new() { MaxStates = 1 } };

        BetheState weak = BetheSolver.Lowest(shape.Create(GaudinParameters.FromPairing(levels, 1e-5)), direct), ground = BetheSolver.Lowest(shape.Create(GaudinParameters.FromPairing(levels, coupling)), direct);
        Assert.Equal(levels.SelectMany((level, m) => Enumerable.Repeat(2 * level, (int)(2 * spins[m]))).Order().Take(shape.Magnons).Sum(), weak.Energy!.Value.Real, 1e-2);
        Close.Equal(BetheSolver.Follow(weak, g => GaudinParameters.FromPairing(levels, g), [1e-5, coupling])[1].Energy!.Value, ground.Energy!.Value, 1e-11);
    }

    [Fact]
    public void BadCouplingsNameTheirMend()
    {
        Refusal.Says<ArgumentException>(() => GaudinParameters.FromPairing([0, 1, 0], 1), "levels[0] and levels[2]", "merge");
        Refusal.Says<ArgumentException>(() => GaudinParameters.FromPairing([0, 1], 0), "coupling is 0");
        Refusal.Says<ArgumentException>(() => GaudinParameters.FromCentralSpin([1, 0]), "couplings[1] is 0");
        ChainShape ring = TwoEngines.SpinHalf(2, 1, Boundary.Periodic), open = TwoEngines.SpinHalf(2, 1, Boundary.Diagonal);
        Refusal.Says<ArgumentException>(() => ring.Create(new GaudinParameters { Inhomogeneities = [1, 1], Rational = true }), "are equal", "merge");
        Refusal.Says<ArgumentException>(() => ring.Create(new GaudinParameters { Inhomogeneities = [1, 2], Reflection = new(0.5) }), "Reflection", "Periodic");
        Refusal.Says<ArgumentException>(() => open.Create(new GaudinParameters { Inhomogeneities = [1, 2], Reflection = new(0.5), Field = 1 }), "Field", "Periodic");
        Refusal.Says<ArgumentException>(() => open.Create(GaudinParameters.FromPairing([1, 2], 1)), "Pairing", "Periodic");
        Refusal.Says<NotSupportedException>(() => BetheSolver.Lowest(ring.Create(new GaudinParameters { Inhomogeneities = [1, 2] })), "FromPairing");
        Refusal.Says<NotSupportedException>(() => BetheSolver.Lowest(TwoEngines.SpinHalf(30, 15, Boundary.Periodic).Create(GaudinParameters.FromPairing(Enumerable.Range(0, 30).Select(m => (double)m), -1))), "repels");
    }

    private static Complex[] Pairing(ChainShape shape, double[] levels, double coupling) => Levels(shape, z => levels.Select((level, m) => 2 * level * (shape.Spins[m] - z[m])).Sum(), (_, _) => -coupling);

    // Of diagonal(Sᶻ) + Σ hop(m, n) S⁻_m S⁺_n, rising.
    private static Complex[] Levels(ChainShape shape, Func<double[], double> diagonal, Func<int, int, double> hop)
    {
        int[][] basis = [.. shape.Spins.Aggregate<double, IEnumerable<int[]>>([[]], (states, spin) => states.SelectMany(state => Enumerable.Range(0, (int)(2 * spin) + 1).Select(k => (int[])[.. state, k])))
            .Where(state => state.Sum() == shape.Magnons)];
        Matrix<double> matrix = Matrix<double>.Build.Dense(basis.Length, basis.Length);
        foreach ((int column, int[] state) in basis.Index())
        {
            matrix[column, column] = diagonal([.. state.Select((k, m) => shape.Spins[m] - k)]);
            foreach ((int m, int n) in Enumerable.Range(0, state.Length * state.Length).Select(pair => int.DivRem(pair, state.Length)))
            {
                int[] next = [.. state];
                double element = Ladder(n, next[n]--) * Ladder(m, ++next[m]);
                if (element > 0)
                    matrix[Array.FindIndex(basis, next.SequenceEqual), column] += hop(m, n) * element;
            }
        }

        return [.. matrix.Evd(Symmetricity.Symmetric).EigenValues.OrderBy(value => value.Real)];

        double Ladder(int site, int level) => Math.Sqrt(level * ((2 * shape.Spins[site]) + 1 - level));
    }
}

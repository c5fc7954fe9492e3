using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests.Correlations;

/// <summary>Overlaps and transitions between all kinds of states against diagonalisation.</summary>
public class MatrixElementSweepTests
{
    public static TheoryData<int> Seeds => [.. Sweep.Seeds(48)];

    // A degenerate level has no vectors of its own, so the elements are summed over each.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void AgreeWithDiagonalisation(int seed)
    {
        var draw = new Draw(5000 + seed);
        RealCase first = RoundOrGeneric.Case(draw, 3, 7), other = RoundOrGeneric.Case(draw, 3, 7);
        var op = (SpinOperator)(seed % 3);
        int site = new[] { 0, first.Sites - 1, draw.Integer(0, first.Sites - 1) }[seed / 3 % 3];
        RealCase quenched = first.Angle is not null ? first with { Angle = draw.Real(-3, 3) } : seed % 2 == 0 ? first with { Left = other.Left } : first with { Right = other.Right };
        Compare(first, quenched, null, (state, final) => state.Overlap(final));
        RealCase final = first with { Magnons = first.Magnons + op.Magnons() };
        Compare(first, final, first.Exact.Operator(op, site, final.Exact), (state, final) => state.Transition(op, site, final));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheLowestStatesAgreeWithTheirVectors(int seed)
    {
        var draw = new Draw(6000 + seed);
        RealCase first = RoundOrGeneric.Case(draw, 8, 13), other = RoundOrGeneric.Case(draw, 8, 13);
        first = first with { Delta = Math.Max(first.Delta, -0.8), Magnons = seed % 2 == 0 ? first.Sites / 2 : first.Magnons };
        BetheState state = Lowest(first);
        ChainShape shape = state.Model.Shape;
        Complex[] vector = state.Vector();
        Named.Check(first, () =>
        {
            BetheState after = Lowest(first.Angle is null ? first with { Right = other.Right } : first with { Angle = draw.Real(-3, 3) });
            Assert.Equal(ComplexMath.SquareSize(ComplexMath.Dot(after.Vector(), vector)), state.Overlap(after), 1e-9);
            foreach (SpinOperator op in Enum.GetValues<SpinOperator>())
            {
                BetheState final = Lowest(first with { Magnons = first.Magnons + op.Magnons() });
                Assert.Equal(ComplexMath.SquareSize(WholeSpace.Element(shape, final.Vector(), vector, (op, 0))), state.Transition(op, 0, final), 1e-9);
            }

            (SpinOperator, int)[] product = [(SpinOperator.Plus, 1), (SpinOperator.Z, 2), (SpinOperator.Minus, shape.Sites - 2)];
            Assert.Equal(0, (WholeSpace.Element(shape, vector, vector, product) - state.Expectation(product)).Magnitude, 1e-9);
            Assert.Equal(WholeSpace.Entropy(shape, vector, 3), state.Entropy(3), 1e-8);
        });
    }

    private static BetheState Lowest(RealCase chain) => BetheSolver.Lowest(chain.Stock);

    private static void Compare(RealCase from, RealCase to, Matrix<Complex>? op, Func<BetheState, BetheState, double> element) => Named.Check($"{from} to {to}", () =>
    {
        ((double[] Energies, Matrix<Complex> Vectors) a, (double[] Energies, Matrix<Complex> Vectors) b) = (from.Exact.Eigenstates(), to.Exact.Eigenstates());
        Matrix<Complex> exact = b.Vectors.ConjugateTranspose() * (op is null ? a.Vectors : op * a.Vectors);
        (IReadOnlyList<BetheState> initial, IReadOnlyList<BetheState> final) = (BetheSolver.FindAll(from.Stock).States, BetheSolver.FindAll(to.Stock).States);
        foreach (int[] columns in RoundOrGeneric.Levels(a.Energies))
        {
            foreach (int[] rows in RoundOrGeneric.Levels(b.Energies))
                Assert.Equal(columns.Sum(i => rows.Sum(j => ComplexMath.SquareSize(exact[j, i]))), columns.Sum(i => rows.Sum(j => element(initial[i], final[j]))), 1e-9);
        }
    });
}

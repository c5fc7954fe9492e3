using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests.Correlations;

/// <summary>Chains that are too long for a vector, models that have no determinant, and the refusals.</summary>
public class MatrixElementTests
{
    [Theory]
    [InlineData(0.3, 0.17, 1.9, 100)] // the quench binds a root
    [InlineData(2.5, 0.2, -2.1, 100)] // a bound root is shared
    [InlineData(2.4, 2.4, 0.1, 60)] // equal ends hold one each
    [InlineData(0.3, 0.17, 0.170001, 100)]
    [InlineData(-1.5, 0.4, -3, 170)] // reversed
    public void AQuenchOfFreeFermionsIsADeterminantOfTheirModes(double left, double right, double after, int magnons)
    {
        const int Sites = 200;
        double expected = Math.Pow((Modes(right).Transpose() * Modes(after)).Determinant(), 2);
        (BetheState a, BetheState b) = (Lowest(Sites, magnons, 0, left, right), Lowest(Sites, magnons, 0, left, after));
        Assert.InRange(expected, 1e-3, 1 + 1e-12);
        Assert.All([a.Overlap(b), b.Overlap(a), Lowest(Sites, magnons, 0, right, left).Overlap(Lowest(Sites, magnons, 0, after, left))], overlap => Assert.Equal(expected, overlap, 1e-10));

        Matrix<double> Modes(double field) => Matrix<double>.Build.Dense(Sites, Sites, (i, j) => i != j ? (Math.Abs(i - j) == 1 ? 0.5 : 0) : i == 0 ? -left : i == Sites - 1 ? -field : 0)
            .Evd(Symmetricity.Symmetric).EigenVectors.SubMatrix(0, Sites, 0, magnons);
    }

    [Theory]
    [InlineData(0.6, 0.3, 0.17, 100)]
    [InlineData(0.6, 2.5, 1.9, 100)]
    [InlineData(-0.6, 2.4, 2.4, 50)]
    [InlineData(3, 0, 0, 100)]
    [InlineData(1.3, -0.4, -0.3, 100)]
    public void TheEndSpinsAreThoseOfHellmannAndFeynman(double delta, double left, double right, int magnons)
    {
        BetheState state = Lowest(200, magnons, delta, left, right);
        Assert.Equal(Math.Pow(state.Averages().Left, 2), state.Transition(SpinOperator.Z, 0, state), 1e-10);
        Assert.Equal(Math.Pow(state.Averages().Right, 2), state.Transition(SpinOperator.Z, 199, state), 1e-10);
    }

    // The strings of this sector are exact to as many as 20 digits.
    [Theory]
    [InlineData(2, null)]
    [InlineData(26, null)]
    [InlineData(2, 0.3)]
    public void ASmallSectorOfALongChainHasStringsAndVectors(int magnons, double? angle)
    {
        RealCase chain = angle is null ? new(28, magnons, 2.2, 2.9, -0.6) : new(28, magnons, 2.2, 0, 0, angle), next = chain with { Magnons = magnons == 2 ? 1 : 27 };
        (SectorDiagonalisation exact, SpinOperator op) = (chain.Exact, magnons == 2 ? SpinOperator.Plus : SpinOperator.Minus);
        (Matrix<Complex> vectors, BetheState lowest) = (exact.Eigenstates().Vectors, BetheSolver.Lowest(chain.Stock));
        Assert.False(lowest.Model.Shape.HasStates);
        Complex expected = vectors.Column(0).ConjugateDotProduct(next.Exact.Operator(op.Adjoint(), 3, exact) * (exact.Operator(op, 11, next.Exact) * vectors.Column(0)));
        Assert.Equal(0, (expected - lowest.Expectation((op.Adjoint(), 3), (op, 11))).Magnitude, 1e-10);
        Assert.Equal(exact.Entropy(vectors.Column(0), 9), lowest.Entropy(9), 1e-9);
        if (magnons > 2)
            return;
        IReadOnlyList<BetheState> states = BetheSolver.FindAll(chain.Stock).States;
        Matrix<Complex> elements = vectors.ConjugateTranspose() * exact.Operator(SpinOperator.Z, 27, exact) * vectors;
        Assert.Contains(states, state => state.Waves(fromBelow: false)!.Exact.Links.Any(link => link.LogSize < -35));
        foreach (int from in new[] { 0, states.Count - 1, states.Count - 9 })
            Assert.All(states.Index(), to => Assert.Equal(ComplexMath.SquareSize(elements[to.Index, from]), states[from].Transition(SpinOperator.Z, 27, to.Item), 1e-9));
    }

    // One magnon at infinity lowers the highest state, and the sum of S⁻ over the sites is all that leads there.
    [Fact]
    public void DescendantsAndReversedStatesOfALongRingKeepTheRulesOfTheirMultiplet()
    {
        BetheState singlet = Ring(50), triplet = Ring(49), below = Ring(51), middle = BetheSolver.LowLying((ISpinChain)singlet.Model, 2)[1];
        Assert.Equal((1, true), (middle.TotalSpin, below.Reversed is not null));
        double raised = singlet.Transition(SpinOperator.Plus, 7, triplet);
        Assert.InRange(raised, 0.01, 0.1);
        Assert.Equal(raised, singlet.Transition(SpinOperator.Minus, 3, below), 1e-12);
        Assert.Equal(raised / 2, singlet.Transition(SpinOperator.Z, 0, middle), 1e-12);
        Assert.Equal(2.0 / 100 / 100, triplet.Transition(SpinOperator.Minus, 5, middle), 1e-12);
        Assert.Equal((0, 0), (singlet.Overlap(middle), singlet.Transition(SpinOperator.Z, 0, triplet)));

        static BetheState Ring(int magnons) => BetheSolver.Lowest(new RealCase(100, magnons, 1, 0, 0, 0).Stock);
    }

    [Theory]
    [InlineData(Boundary.Triangular, false)]
    [InlineData(Boundary.Periodic, false)]
    [InlineData(Boundary.Diagonal, true)]
    public void AnyOtherModelTakesItsVectors(Boundary boundary, bool isGaudin)
    {
        var draw = new Draw(8);
        ChainShape shape = new([0.5, 1, 1.5, 1], isGaudin ? 3 : 5, boundary), fewer = new([0.5, 1, 1.5, 1], shape.Magnons - 1, boundary);
        (ChainParameters chain, GaudinParameters gaudin) = (draw.Chain(shape), draw.Gaudin(shape));
        IReadOnlyList<BetheState> states = States(shape);
        (BetheState state, BetheState other, BetheState higher) = (states[0], states[3], States(fewer)[1]);
        (SpinOperator, int)[] product = [(SpinOperator.Minus, 2), (SpinOperator.Z, 2), (SpinOperator.Plus, 2), (SpinOperator.Plus, 1), (SpinOperator.Minus, 3)];
        Close.Equal(WholeSpace.Element(shape, state.Vector(), state.Vector(), product), state.Expectation(product), 1e-12);
        Assert.Equal(0, (WholeSpace.Element(shape, state.Vector(), state.Vector(), product[2]) - state.Expectation(product[2])).Magnitude, 1e-12);
        Assert.Equal(ComplexMath.SquareSize(ComplexMath.Dot(other.Vector(), state.Vector())), state.Overlap(other), 1e-12);
        Assert.Equal(ComplexMath.SquareSize(ComplexMath.Dot(higher.Vector(), state.Vector())), state.Overlap(higher), 1e-12);
        Assert.Equal(ComplexMath.SquareSize(WholeSpace.Element(shape, higher.Vector(), state.Vector(), product[3])), state.Transition(SpinOperator.Plus, 1, higher), 1e-12);
        Assert.All(Enumerable.Range(0, 5), cut => Assert.Equal(WholeSpace.Entropy(shape, state.Vector(), cut), state.Entropy(cut), 1e-11));

        IReadOnlyList<BetheState> States(ChainShape sector) => BetheSolver.FindAll(isGaudin ? sector.Create(gaudin) : sector.Create(chain)).States;
    }

    [Fact]
    public void WhatHasNoDeterminantIsRefusedOnALongChain()
    {
        BetheState state = Lowest(100, 50, 0.6, 0.3, 0.17);
        Refusal.Says<NotSupportedException>(() => state.Transition(SpinOperator.Z, 5, state), "only for the two end sites", "about 10^29 states");
        Refusal.Says<NotSupportedException>(() => state.Overlap(Lowest(100, 50, 0.6, 0.4, 0.2)), "differ in one field or in the twist");
        Refusal.Says<NotSupportedException>(() => state.Overlap(Lowest(100, 50, 0.5, 0.3, 0.17)), "differ in one field or in the twist");
        Refusal.Says<NotSupportedException>(() => state.Expectation((SpinOperator.Z, 3)), "needs the state's vector");
        Refusal.Says<NotSupportedException>(() => state.Entropy(3), "entropy", "past the limit");
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        BetheState state = Lowest(6, 3, 0.6, 0.3, 0.17);
        Refusal.Says<ArgumentException>(() => state.Overlap(Lowest(8, 3, 0.6, 0.3, 0.17)), "different sites");
        Refusal.Says<ArgumentNullException>(() => state.Overlap(null!), "other");
        Refusal.Says<ArgumentOutOfRangeException>(() => state.Transition(SpinOperator.Z, 6, state), "from 0 to 5");
        Refusal.Says<ArgumentOutOfRangeException>(() => state.Transition((SpinOperator)3, 0, state), "SpinOperator.Z, Plus or Minus");
        Refusal.Says<ArgumentOutOfRangeException>(() => state.Expectation((SpinOperator.Plus, -1)), "from 0 to 5");
        Refusal.Says<ArgumentOutOfRangeException>(() => state.Entropy(7), "from 0 to 6");
    }

    private static BetheState Lowest(int sites, int magnons, double delta, double left, double right) => BetheSolver.Lowest(new RealCase(sites, magnons, delta, left, right).Stock);
}

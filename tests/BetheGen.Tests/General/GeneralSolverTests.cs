using MathNet.Numerics.LinearAlgebra;
using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.General;

/// <summary>The other solvers, on the states of a chain with general ends.</summary>
public class GeneralSolverTests
{
    public static TheoryData<double> Deltas => [0.6, 1, 1.8, -0.7, -1, -1.4];

    [Theory]
    [MemberData(nameof(Deltas))]
    public void TheHamiltonianHasTheFieldsThatWereGiven(double delta)
    {
        foreach (int sites in new[] { 1, 2, 3, 4 })
        {
            var tilted = new TiltedChain(sites, delta, new(new(0.4, 0.2), 0.1, 0.3), new(-0.2, new(0.5, -0.3), 0.17));
            Complex[] state = new Draw(sites).Numbers(1 << sites), image = new Complex[1 << sites];
            new Hamiltonian(tilted.Chain).Apply(state, image);
            Close.Equal([.. tilted.Matrix() * CreateVector.Dense(state)], image, 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(Deltas))]
    public void TheLowestStateHasTheEnergyAndSpinsOfDiagonalisation(double delta)
    {
        var tilted = TiltedChain.Usual(5, delta);
        var exact = tilted.Matrix().Evd(Symmetricity.Hermitian);
        BetheState state = BetheSolver.Lowest(tilted.Chain);
        Close.Equal(exact.EigenValues[0], state.Energy!.Value, 1e-12);
        for (int site = 0; site < 5; site++)
        {
            Complex[] ground = [.. exact.EigenVectors.Column(0)];
            int bit = 1 << (4 - site);
            Close.Equal([ground.Select((amplitude, i) => ComplexMath.SquareSize(amplitude) * ((i & bit) == 0 ? 0.5 : -0.5)).Sum(),
                ground.Select((amplitude, i) => (i & bit) == 0 ? Complex.Conjugate(amplitude) * ground[i | bit] : 0).Aggregate(Complex.Add)],
                [state.Expectation((SpinOperator.Z, site)), state.Expectation((SpinOperator.Plus, site))], 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Deltas))]
    public void RefineFindsAStateFromRoundedRoots(double delta)
    {
        ISpinChain chain = TiltedChain.Usual(3, delta).Chain;
        foreach (BetheState state in Complete(chain).States)
        {
            BetheState refined = BetheSolver.Refine(chain, [.. state.Roots.Select(root => root + new Complex(1e-6, 2e-6))]);
            Close.Equal(state.Energy!.Value, refined.Energy!.Value, 1e-9);
            Assert.Equal(1, refined.Overlap(state), 8);
        }
    }

    [Fact]
    public void ARefinedStateHasAVectorWhereDoublesHaveNone()
    {
        var tilted = TiltedChain.Usual(8, 1.8);
        BetheState refined = BetheSolver.Refine(tilted.Chain, [.. BetheSolver.Lowest(tilted.Chain).Roots]);
        Complex[] vector = refined.Vector();
        Close.Equal([.. vector.Select(amplitude => refined.Energy!.Value * amplitude)], [.. tilted.Matrix() * CreateVector.Dense(vector)], 1e-9);
    }

    [Theory]
    [InlineData(0.3, 0.8)]
    [InlineData(1.2, 2)]
    [InlineData(-0.5, -1.3)]
    public void EveryStateIsFollowedToItsOwnLevel(double from, double to)
    {
        // Levels cross, so each is continued by its vector, in short steps.
        var last = TiltedChain.Usual(3, from).Matrix().Evd(Symmetricity.Hermitian);
        int[] levels = [.. Enumerable.Range(0, 8)];
        for (int step = 1; step <= 200; step++)
        {
            var next = TiltedChain.Usual(3, from + ((to - from) * step / 200)).Matrix().Evd(Symmetricity.Hermitian);
            Matrix<Complex> overlaps = next.EigenVectors.ConjugateTransposeThisAndMultiply(last.EigenVectors);
            (levels, last) = (Array.ConvertAll(levels, level => overlaps.Column(level).AbsoluteMaximumIndex()), next);
        }

        Close.Equal([.. levels.Select(level => last.EigenValues[level])], [.. Complete(TiltedChain.Usual(3, from).Chain).States
            .Select(state => BetheSolver.Follow(state, delta => TiltedChain.Usual(3, delta).Parameters, [from, to])[1].Energy!.Value)], 1e-9);
    }

    [Fact]
    public void TheVectorsOfADoubleLevelAreOrthogonal()
    {
        IReadOnlyList<BetheState> states = Complete(new TiltedChain(3, 0.4, new(0.5, 0, 0), new(0.5, 0, 0)).Chain).States;
        Assert.Contains(states.Zip(states.Skip(1)), pair => (pair.First.Energy!.Value - pair.Second.Energy!.Value).Magnitude < 1e-11);
        Matrix<Complex> vectors = Matrix<Complex>.Build.DenseOfColumnArrays(states.Select(state => state.Vector()));
        Assert.InRange((vectors.ConjugateTransposeThisAndMultiply(vectors) - Matrix<Complex>.Build.DenseIdentity(8)).FrobeniusNorm(), 0, 1e-8);
    }

    [Fact]
    public void WhatDoesNotExistIsRefused()
    {
        ISpinChain chain = TiltedChain.Usual(3, 0.6).Chain;
        Refusal.Says<NotSupportedException>(() => chain.Coefficients([1, 2, 3]), "A General chain has no coefficients");
        Refusal.Says<NotSupportedException>(() => chain.ScalarProduct([1, 2, 3], [1, 2, 3]), "BetheState.Overlap");
        Refusal.Says<NotSupportedException>(() => BetheSolver.StructureFactor(chain, SpinOperator.Z), "General");
        Refusal.Says<NotSupportedException>(() => BetheSolver.Lowest(TiltedChain.Usual(40, 0.6).Chain), "General");
        Refusal.Says<ArgumentException>(() => chain.Eigenvalue(0.3, [1]), "Σ 2s");
        Refusal.Says<ArgumentException>(() => ChainParameters.FromFields(0.5, default, new(0, double.NaN, 0)), "right");
        Refusal.Says<ArgumentException>(() => TwoEngines.SpinHalf(3, 1, Boundary.Diagonal).Create(chain.Parameters), "Boundary.");
    }
}

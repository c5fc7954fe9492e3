using MathNet.Numerics.LinearAlgebra;
using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

/// <summary>Parameters at which roots are infinite or singular, or nearly so.</summary>
public class SpecialPointTests
{
    [Theory]
    [InlineData(6, 3, 0.6, 0, 0)]
    [InlineData(6, 3, 1, 0, 0)]
    [InlineData(6, 3, -1, 0, 0)]
    [InlineData(6, 3, 0, 0, 0)]
    [InlineData(6, 3, 0.5, 0, 0)]
    [InlineData(7, 3, -0.5, 0, 0)]
    [InlineData(6, 3, 0, 0.5, 0.5)]
    [InlineData(6, 3, 1.25, 0.375, -0.375)] // the quantum-group chain
    [InlineData(6, 3, 3, 1, 1)]
    [InlineData(6, 5, 2, 0, 0)]
    [InlineData(6, 6, 0.6, 0, 0)]
    [InlineData(5, 4, 1, 0.3, 0.17)]
    [InlineData(5, 4, 0.499999, 1e7, -1e7)]
    [InlineData(6, 3, 0.500000001, 0, 1e-9)]
    [InlineData(6, 3, 0.999999999999, 0, 0)]
    [InlineData(5, 4, -100, 1e-9, 1.1e-9)]
    [InlineData(5, 3, 1, 1e7, 1e7)]
    [InlineData(9, 8, 0.501, 0, 0)]
    [InlineData(1, 1, 0.3, 0, 0)]
    public void OpenChain(int sites, int magnons, double delta, double left, double right) =>
        Check(SpinHalf(sites, magnons, delta, left, right), delta, left, right);

    [Theory]
    [InlineData(6, 3, 1)]
    [InlineData(6, 3, -1)]
    [InlineData(5, 2, -1)]
    [InlineData(6, 3, 0)]
    [InlineData(6, 3, 0.5)]
    [InlineData(6, 3, -0.5)]
    [InlineData(8, 4, 0.6)]
    [InlineData(4, 3, 2)]
    [InlineData(6, 5, 2)] // two limits lie on a curve of solutions
    [InlineData(2, 2, 0.3)]
    public void Ring(int sites, int magnons, double delta) => Check(SpinHalf(sites, magnons, delta, boundary: Boundary.Periodic), delta, 0, 0);

    [Theory]
    [InlineData(Boundary.Periodic, 1, 4, 4, 1)]
    [InlineData(Boundary.Periodic, 1.5, 3, 4, 0.3)]
    [InlineData(Boundary.Diagonal, 1, 4, 4, 1)]
    [InlineData(Boundary.Diagonal, 1, 4, 3, 0.5)]
    public void HigherSpins(Boundary boundary, double spin, int sites, int magnons, double delta)
    {
        var chain = new InterpretedChain(new([.. Enumerable.Repeat(spin, sites)], magnons, boundary), ChainParameters.FromHamiltonian(delta));
        foreach (Spectrum spectrum in BothWays(chain))
        {
            MatchEigenvalues(spectrum, chain, 1e-10);
            CheckVectors(spectrum, 4);
        }
    }

    // Diagonalisation loses half its digits at a Jordan block, but at Δ = 0 the levels are sums of the modes 0 and cos(πk/N).
    [Fact]
    public void JordanBlocksKeepEveryDigit()
    {
        const int Sites = 6;
        double[] modes = [0, .. Enumerable.Range(1, Sites - 1).Select(k => Math.Cos(Math.PI * k / Sites))];
        Complex[] expected = [.. Enumerable.Range(0, 1 << Sites).Where(set => int.PopCount(set) == 3).Select(set => (Complex)modes.Where((_, k) => ((set >> k) & 1) == 1).Sum())];

        Spectrum spectrum = Complete(SpinHalf(Sites, 3, 0, new(0, 0.5), new(0, -0.5)));

        Match(expected, spectrum.States.Select(state => state.Energy!.Value), 1e-10, "energies");
    }

    [Fact]
    public void ANilpotentTransferMatrixHasItsZeros()
    {
        var ring = new InterpretedChain(new([1.5, 0.5, 2], 1, Boundary.Periodic), ChainParameters.FromHamiltonian(0));
        var draw = new Draw(2);
        Complex[] state = new Complex[ring.Shape.Dimension], image = new Complex[state.Length];
        (state[1], state[5], state[10]) = (draw.Number(), draw.Number(), draw.Number());
        for (int power = 0; power < 3; power++, (state, image) = (image, state))
            ring.ApplyTransfer(Lambda, state, image);

        Assert.InRange(ComplexMath.Norm(state), 0, 1e-11);
        Match([0, 0, 0], Complete(ring).States.Select(found => found.Eigenvalue(Lambda)), 1e-11, "Λ");
    }

    [Fact]
    public void EnergiesAreRightWhereEigenvaluesCancel()
    {
        const double Delta = -1.000000000001;
        InterpretedChain ring = SpinHalf(7, 3, Delta, boundary: Boundary.Periodic);
        Match(Energies(ring.Shape, Delta), Complete(ring).States.Select(state => state.Energy!.Value), 1e-12, "energies");
    }

    [Fact]
    public void DescendantsHaveInfiniteRoots()
    {
        // Six spins hold 5 singlets, 9 triplets, 5 quintets and 1 septet.
        Spectrum spectrum = Complete(SpinHalf(6, 3, 1));
        Assert.Equal([5, 9, 5, 1], Enumerable.Range(0, 4).Select(spin => spectrum.States.Count(state => state.Roots.Count(Complex.IsInfinity) == spin)));
        Assert.All(spectrum.States, state => Assert.Equal(state.Roots.All(Complex.IsFinite), state.IsRegular));
    }

    [Fact]
    public void SingularPairHasItsEnergyMomentumAndVector()
    {
        // The roots u = ±i/2 of the four-site Heisenberg ring: E = 0 and momentum π.
        Spectrum spectrum = Complete(SpinHalf(4, 2, 1, boundary: Boundary.Periodic));
        BetheState state = Assert.Single(spectrum.States, state => !state.IsRegular && state.Roots.All(Complex.IsFinite));

        Close.Equal([new(0, -1), 0], state.Roots, 1e-11);
        Assert.InRange(state.Energy!.Value.Magnitude, 0, 1e-11);
        Close.Equal(-16, state.Eigenvalue(0), 1e-10, "t(0) is 2^N times the shift");
        Complex[] vector = state.Vector();
        Close.Equal([1, -1, 1, -1], [.. new[] { 0b0011, 0b0110, 0b1100, 0b1001 }.Select(index => vector[index] / vector[0b0011])], 1e-10);
    }

    [Theory]
    [InlineData(0.0, Boundary.Diagonal)]
    [InlineData(1.0, Boundary.Periodic)]
    public void DegenerateStatesSpanTheSector(double delta, Boundary boundary)
    {
        Spectrum spectrum = Complete(SpinHalf(6, 3, delta, boundary: boundary));
        Matrix<Complex> vectors = Matrix<Complex>.Build.DenseOfColumnArrays(spectrum.States.Select(state => state.Vector()));
        Assert.InRange(vectors.Svd(computeVectors: false).S.Min(value => value.Magnitude), 0.05, 1.001);
    }

    [Fact]
    public void NearlyExactStringsHaveVectors()
    {
        // The highest states are one bound cluster, whose string is exact to more digits than a double-double has.
        InterpretedChain chain = SpinHalf(10, 5, 30, 0.3, 0.17);
        Spectrum spectrum = Complete(chain);
        Assert.All(spectrum.States, state => Assert.True(state.IsRegular));
        BetheState[] highest = [.. spectrum.States.TakeLast(8)];
        Assert.Contains(highest, state => Record.Exception(() => FromRoots(chain, [.. state.Roots]).Vector()) is NotSupportedException);
        CheckVectors(new(highest, highest.Length, null), 100);
    }

    [Fact]
    public void GaudinRootsMayMeetAtASite()
    {
        var model = new InterpretedGaudin(new([0.5, 0.5, 0.5, 0.5, 0.5], 2, Boundary.Diagonal),
            new() { Inhomogeneities = [.. Enumerable.Range(1, 5).Select(m => new Complex(0, Math.PI * m / 12))], Reflection = new(new(0, Math.PI / 2)) });
        Spectrum spectrum = Complete(model);
        Assert.Contains(spectrum.States, state => !state.IsRegular);
        MatchEigenvalues(spectrum, model, 1e-10);
        CheckVectors(spectrum, 100);
    }

    private static void Check(InterpretedChain chain, double delta, double left, double right)
    {
        foreach (Spectrum spectrum in BothWays(chain))
        {
            Match(Energies(chain.Shape, delta, left, right), spectrum.States.Select(state => state.Energy!.Value), 1e-11, "energies");
            MatchEigenvalues(spectrum, chain, 1e-9);
            CheckVectors(spectrum, 6);
        }
    }
}

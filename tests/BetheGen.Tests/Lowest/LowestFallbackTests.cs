using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests;

public sealed class LowestFallbackTests
{
    [Theory]
    [InlineData(-1, 0.3, 0.17)]
    [InlineData(-2.5, 0.3, -0.4)]
    public void FerromagnetComesFromTheWholeSpectrum(double delta, double left, double right) => Assert.Equal(
        new SectorDiagonalisation(7, 3, delta, left, right).LowestEnergy(), BetheSolver.Lowest(Chains.Open(7, 3, delta, left, right)).RealEnergy(), 1e-12);

    [Fact]
    public void ComplexFieldGivesTheLowestRealPart()
    {
        ISpinChain chain = Chains.Open(6, 3, 0.6, new(0.3, 0.2), -0.1);
        int[] sector = [.. Enumerable.Range(0, 64).Where(index => int.PopCount(index) == 3)];
        Complex[,] h = DenseOperator.Of(chain.Shape, new Hamiltonian(chain).Apply);
        Complex lowest = Matrix<Complex>.Build.Dense(20, 20, (i, j) => h[sector[i], sector[j]]).Evd().EigenValues.MinBy(energy => energy.Real);
        Close.Equal(lowest, BetheSolver.Lowest(chain).Energy!.Value, 1e-12);
    }

    [Theory]
    [InlineData(4, 4)]
    [InlineData(4, 3)]
    [InlineData(5, 5)]
    [InlineData(5, 3)]
    public void SpinOneRingGivesTheGroundStateOfTakhtajanAndBabujian(int sites, int magnons)
    {
        var ring = new InterpretedChain(new([.. Enumerable.Repeat(1.0, sites)], magnons, Boundary.Periodic), ChainParameters.FromHamiltonian(1));
        Matrix<Complex> raise = Matrix<Complex>.Build.Dense(3, 3, (i, j) => j == i + 1 ? Math.Sqrt(2) : 0), z = Matrix<Complex>.Build.DenseDiagonal(3, 3, i => 1 - i);
        Matrix<Complex> h = Enumerable.Range(0, sites)
            .Select(n => (((On(n, raise) * On(n + 1, raise.Transpose())) + (On(n, raise.Transpose()) * On(n + 1, raise))) / 2) + (On(n, z) * On(n + 1, z)))
            .Select(product => product - (product * product)).Aggregate((a, b) => a + b);
        Matrix<Complex> total = Enumerable.Range(0, sites).Select(n => On(n, z)).Aggregate((a, b) => a + b);
        int[] sector = [.. Enumerable.Range(0, h.RowCount).Where(i => total[i, i] == sites - magnons)];
        double lowest = Matrix<double>.Build.Dense(sector.Length, sector.Length, (i, j) => h[sector[i], sector[j]].Real).Evd().EigenValues.Min(energy => energy.Real);

        var vector = MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(BetheSolver.Lowest(ring).Vector());
        Assert.Equal(lowest, vector.ConjugateDotProduct(h * vector).Real, 1e-10);

        Matrix<Complex> On(int site, Matrix<Complex> local) => Matrix<Complex>.Build.SparseOfArray(DenseOperator.OnSite(ring.Shape, site % sites, local.ToArray()));
    }

    [Fact]
    public void LargeSectorIsRefusedWithTheCondition()
    {
        ChainParameters plain = ChainParameters.FromHamiltonian(0.5);
        Assert.Contains("twist (−1)^N", Refused(Chains.Ring(40, 20, -1, 0.3)));
        Assert.Contains("right field", Refused(Chains.Open(40, 20, 0.5, 0, new(0, 1e-9))));
        Assert.Contains("not real", Refused(Chains.Open(40, 20, 0.5).WithParameters(plain with { Eta = new(0.1, 1) })));
        Assert.Contains("modulus 1", Refused(Chains.Ring(40, 20, 0.5).WithParameters(plain with { Twist = 1.01 })));
        Assert.Contains("inhomogeneous", Refused(Chains.Open(40, 20, 0.5).WithParameters(plain with { Inhomogeneities = new Draw(1).Numbers(40) })));
        Assert.Contains("spin", Refused(new InterpretedChain(new([.. Enumerable.Repeat(1.0, 40)], 20, Boundary.Periodic), plain)));
        Assert.Contains("General", Refused(new InterpretedChain(Chains.Shape(40, 1, Boundary.General), plain)));
        Assert.Contains("more than 5.", Refused(Chains.Open(4, 2, 0.5, new(0, 1)), new() { Fallback = new() { MaxStates = 5 } }));

        static string Refused(ISpinChain chain, LowestSettings? settings = null) => Assert.Throws<NotSupportedException>(() => BetheSolver.Lowest(chain, settings)).Message;
    }

    [Fact]
    public void ReversedStateSaysWhoseRootsItHas()
    {
        BetheState state = BetheSolver.Lowest(Chains.Open(10, 7, 0.6, 0.3, 0.17));
        Assert.False(state.IsRegular);
        Assert.True(state.Reversed is { IsRegular: true, Model.Shape.Magnons: 3, Reversed: null });
        Assert.Equal(state.Reversed.Roots, state.Roots);
        Close.Equal(-0.3, new Hamiltonian((ISpinChain)state.Reversed.Model).LeftField, 1e-14);
        Assert.Contains("Reversed", Assert.Throws<NotSupportedException>(() => state.LogNorm()).Message);
    }
}

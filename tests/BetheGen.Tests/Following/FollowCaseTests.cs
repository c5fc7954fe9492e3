namespace BetheGen.Tests.Following;

public class FollowCaseTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(50)]
    public void TheLevelDoesNotDependOnThePoints(int count)
    {
        BetheState start = BetheSolver.FindAll(Chains.Open(5, 1, -0.7, 1.8, 0.3)).States[0];
        double[] points = [.. Enumerable.Range(0, count).Select(i => 1.8 - (2.1 * i / (count - 1)))];
        Assert.Equal(-1.0247047366806743, BetheSolver.Follow(start, h => ChainParameters.FromHamiltonian(-0.7, h, 0.3), points)[^1].RealEnergy(), 1e-12);
    }

    [Fact]
    public void APathMayEndOnADegenerateLevel()
    {
        Assert.Equal(0, BetheSolver.Follow(BetheSolver.FindAll(Chains.Open(4, 2, 1)).States[2], delta => ChainParameters.FromHamiltonian(delta), [1, 0])[1].RealEnergy(), 1e-12);
        Assert.Equal(0, BetheSolver.Follow(BetheSolver.Lowest(Chains.Ring(4, 2, 0)), angle => Chains.Twisted(0, angle), [0, Math.Tau])[1].RealEnergy(), 1e-12);
    }

    [Fact]
    public void APathMayStartOnADegenerateLevelOrStopAtOne()
    {
        double[] levels = new SectorDiagonalisation(4, 2, 0.5, 0, 0).Energies();
        foreach (BetheState start in BetheSolver.FindAll(Chains.Open(4, 2, 0)).States.Skip(2).Take(2))
            Assert.Contains(levels[2..4], level => Math.Abs(level - BetheSolver.Follow(start, delta => ChainParameters.FromHamiltonian(delta), [0, 0.5])[1].RealEnergy()) < 1e-12);
        foreach (BetheState start in BetheSolver.FindAll(Chains.Open(6, 3, 0.4)).States)
            Assert.Equal(End(start, [0.4, -0.3]), End(start, [0.4, 0, -0.3]), 1e-10);

        static double End(BetheState start, double[] points) => BetheSolver.Follow(start, delta => ChainParameters.FromHamiltonian(delta), points)[^1].RealEnergy();
    }

    // The magnon moves from the left end to the right one, where the gap is about 1e-6.
    [Fact]
    public void ANarrowAvoidedCrossingIsNotJumped()
    {
        BetheState start = BetheSolver.FindAll(Chains.Open(14, 1, 0.3, 2.2, 1.5)).States[0];
        Assert.Equal(new SectorDiagonalisation(14, 1, 0.3, 0.9, 1.5).Energies()[0], BetheSolver.Follow(start, h => ChainParameters.FromHamiltonian(0.3, h, 1.5), [2.2, 0.9])[1].RealEnergy(), 1e-12);
    }
}

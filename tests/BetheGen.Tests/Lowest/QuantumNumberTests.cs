namespace BetheGen.Tests;

public sealed class QuantumNumberTests
{
    [Fact]
    public void EveryAllowedSetIsADifferentEigenstate()
    {
        int count = 0;
        foreach (int seed in Sweep.Seeds(250))
        {
            RealCase drawn = RealCase.Of(seed, 2, 8, power: 3);
            ISpinChain chain = drawn.Chain;
            RealChain real = RealChain.Of(chain.Shape, chain.Parameters, out _)!;
            (double first, double last) = real.Numbers;
            List<double> unused = [.. drawn.Exact.Energies()];
            foreach (double[] numbers in Subsets(first, last, drawn.Magnons))
            {
                if (real is RealRing { Delta: > 1 } && numbers.Length > 1 && numbers[^1] - numbers[0] >= drawn.Sites - drawn.Magnons)
                    continue;
                drawn.Check(_ =>
                {
                    double energy = BetheSolver.FromQuantumNumbers(chain, numbers).RealEnergy(), nearest = unused.MinBy(level => Math.Abs(level - energy));
                    Assert.Equal(nearest, energy, 1e-12 * drawn.Size);
                    unused.Remove(nearest);
                });
                count++;
            }
        }

        Assert.True(count > 100);
    }

    [Fact]
    public void LowestNumbersGiveTheLowestStateAndAHoleCostsTheConformalGap()
    {
        const int Sites = 400;
        ISpinChain chain = Chains.Open(Sites, 199, 0.5);
        double[] sea = [.. Enumerable.Range(1, 199).Select(number => (double)number)];
        double ground = BetheSolver.FromQuantumNumbers(chain, sea).RealEnergy();
        Assert.Equal(BetheSolver.Lowest(chain).RealEnergy(), ground, 1e-11);

        // The gap is π v/N, with the velocity v = π sin γ / 2γ.
        double gap = BetheSolver.FromQuantumNumbers(chain, [200, .. sea[..^1]]).RealEnergy() - ground;
        Assert.Equal(1, gap * Sites / (Math.PI * 3 * Math.Sqrt(3) / 4), 0.01);
    }

    [Fact]
    public void ExcitedStatesHaveVectorsAndRootsInTheOrderOfTheirNumbers()
    {
        BetheState state = BetheSolver.FromQuantumNumbers(Chains.Ring(10, 2, 1), [2.5, -0.5]);
        Chains.AssertEigenstate(state, 1);
        Close.Equal(-Complex.FromPolarCoordinates(1, 2 * Math.PI * 2 / 10), -state.Roots.Aggregate(Complex.One, (product, mu) => product * (mu + Complex.ImaginaryOne) / mu), 1e-13);
        Assert.True(state.Roots[0].Real > state.Roots[1].Real);
        Chains.AssertEigenstate(BetheSolver.FromQuantumNumbers(Chains.Open(9, 3, 2, 0.7, 0.2), [1, 3, 6]), 1);
    }

    [Fact]
    public void LastNumberMayBeCloseToInfinity() => Assert.Equal(
        BetheSolver.Lowest(Chains.Open(61, 31, -0.6, 1e-8, 1e-8)).RealEnergy(),
        BetheSolver.FromQuantumNumbers(Chains.Open(61, 31, -0.6, 1e-8, 1e-8), [.. Enumerable.Range(1, 31).Select(number => (double)number)]).RealEnergy(), 1e-12);

    [Fact]
    public void BadNumbersAreRefusedWithTheRange()
    {
        ISpinChain open = Chains.Open(10, 3, 1), ring = Chains.Ring(10, 2, 1);
        Assert.Contains("give 3", Refused(open, 1, 2));
        Assert.Contains("numbers[2] is 8; real roots of this chain have the integers from 1 to 7.", Refused(open, 1, 2, 8));
        Assert.Contains("numbers[0] is 0;", Refused(open, 0, 1, 2));
        Assert.Contains("numbers[1] is 2.5;", Refused(open, 1, 2.5, 4));
        Assert.Contains("numbers[1] is NaN;", Refused(open, 1, double.NaN, 4));
        Assert.Contains("2 twice", Refused(open, 2, 1, 2));
        Assert.Contains("half-integers from -3.5 to 3.5", Refused(ring, 0, 1));
        Assert.Contains("from 2 to", Refused(Chains.Open(10, 3, 0.5, 2), 1, 2, 3));
        Assert.Contains("room for 3 real roots, not 7", Refused(Chains.Open(10, 7, 1), 1, 2, 3, 4, 5, 6, 7));
        Assert.Contains("same root", Refused(Chains.Ring(9, 2, 3, 3), -3.5, 3.5));
        Assert.Contains("not above −1", Assert.Throws<NotSupportedException>(() => BetheSolver.FromQuantumNumbers(Chains.Open(4, 1, -2), [1])).Message);

        static string Refused(ISpinChain chain, params double[] numbers) => Assert.Throws<ArgumentException>(() => BetheSolver.FromQuantumNumbers(chain, numbers)).Message;
    }

    private static IEnumerable<double[]> Subsets(double first, double last, int count) => count == 0
        ? [[]]
        : Enumerable.Range(0, Math.Max(0, (int)(last - first) + 1)).SelectMany(i => Subsets(first + i + 1, last, count - 1).Select(rest => (double[])[first + i, .. rest]));
}

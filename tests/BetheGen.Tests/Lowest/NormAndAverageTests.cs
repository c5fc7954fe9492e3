namespace BetheGen.Tests;

public sealed class NormAndAverageTests
{
    [Theory]
    [InlineData(Boundary.Diagonal, false)]
    [InlineData(Boundary.Diagonal, true)]
    [InlineData(Boundary.Periodic, false)]
    [InlineData(Boundary.Periodic, true)]
    public void NormIsTheProductOfCAndBOnAnyChain(Boundary boundary, bool rational)
    {
        var shape = new ChainShape([0.5, 1, 0.5, 1], 3, boundary);
        ChainParameters drawn = new Draw(11).Chain(shape, rational);
        foreach (ChainParameters parameters in boundary == Boundary.Periodic ? [drawn] : new[] { drawn, drawn with { Left = Reflection.NegativeInfinity } })
        {
            var chain = new InterpretedChain(shape, parameters);
            BetheState[] states = [.. BetheSolver.FindAll(chain).States.Where(state => state.IsRegular)];
            Assert.NotEmpty(states);
            foreach (BetheState state in states)
            {
                Complex product = state.Roots.Aggregate(chain.Vector([.. state.Roots]), (vector, mu) => chain.Entry(MonodromyEntry.C, mu, vector))[0];
                Assert.Equal(Math.Log(product.Magnitude) / 2, state.LogNorm(), 1e-7);
            }
        }
    }

    [Fact]
    public void NormOfTheLowestStateIsTheLengthOfItsBetheVector()
    {
        foreach (int seed in Sweep.Seeds(300))
        {
            var draw = new Draw(seed);
            int sites = draw.Integer(2, 8);
            RealCase drawn = seed % 3 == 0
                ? new(sites, draw.Integer(0, sites), draw.Real(-1, 3), 0, 0, draw.Real(-3, 3))
                : new(sites, draw.Integer(0, sites), draw.Real(-1, 3), draw.Real(-1, 1), draw.Real(-1, 1));
            drawn.Check(lowest =>
            {
                BetheState state = lowest.Reversed ?? lowest;
                Assert.Equal(Math.Log(ComplexMath.Norm(state.Model.Vector([.. state.Roots]))), state.LogNorm(), 1e-7);
            });
        }
    }

    // The lengths of vectors built from the Lax operators at 150 digits. In double precision those products cancel to noise.
    [Theory]
    [InlineData(5, 1, 2, 1312.605895605533, -36.68129092381824)]
    [InlineData(8, 4, 5141.055010128876, 292.8913791941157, 371.9993735494625)]
    [InlineData(8, 4, -0.9, 3, -45.67262337840431)]
    [InlineData(8, 4, 30, 0, 161.5405029611871)]
    public void NormKeepsTheDeviationsOfBoundRoots(int sites, int magnons, double delta, double field, double expected) =>
        Assert.Equal(expected, BetheSolver.Lowest(Chains.Open(sites, magnons, delta, field, field)).LogNorm(), 1e-10);

    [Fact]
    public void BothRoutesToTheNormAgreeOnALongChain()
    {
        BetheState state = BetheSolver.Lowest(Chains.Open(200, 90, 0.6, 0.3, 0.17));
        Close.Equal(BetheSolver.Refine(state.Model, [.. state.Roots]).LogNorm(), state.LogNorm(), 1e-13);
    }

    [Fact]
    public void NormWithoutPolesIsFiniteWhereTheVectorIsNot()
    {
        BetheState state = BetheSolver.Lowest(Chains.Ring(6, 3, 1));
        Assert.Contains("withoutPoles: true", Assert.Throws<NotSupportedException>(() => state.LogNorm()).Message);
        Complex[] near = [.. state.Roots.Select(mu => mu + 1e-9)];
        double poles = 6 * near.Sum(mu => Math.Log((mu + new Complex(0, 0.5)).Magnitude));
        Assert.Equal(Math.Log(ComplexMath.Norm(state.Model.Vector(near))) + poles, state.LogNorm(withoutPoles: true), 1e-7);
    }

    [Fact]
    public void AveragesMatchDiagonalisation()
    {
        foreach (int seed in Sweep.Seeds(400))
        {
            RealCase drawn = RealCase.Of(seed, 2, 8, power: 3);
            (double left, double right, double bonds, double gap) = drawn.Exact.LowestAverages();

            // Diagonalisation mixes levels that are closer than this.
            if (gap > 1e-5 * drawn.Size)
                drawn.Check(state => AssertClose(new(left, right, bonds / (drawn.Sites - 1)), state.Averages()));
        }
    }

    [Theory]
    [InlineData(0.6, false)]
    [InlineData(1, false)]
    [InlineData(-1, false)]
    [InlineData(-1.4, false)]
    [InlineData(0.6, true)]
    [InlineData(1.8, true)]
    [InlineData(-0.5, true)]
    public void AveragesOfExcitedStatesMatchTheirVectors(double delta, bool ring)
    {
        foreach (BetheState state in BetheSolver.FindAll(ring ? Chains.Ring(6, 3, delta, 0.7) : Chains.Open(6, 2, delta, 0.3, 0.17)).States)
        {
            Complex[] vector = state.Vector();
            double Mean(Func<int, double> value) => vector.Select((amplitude, index) => Math.Pow(amplitude.Magnitude, 2) * value(index)).Sum();
            static double Spin(int index, int site) => 0.5 - ((index >> (5 - site)) & 1);
            AssertClose(new(Mean(i => Spin(i, 0)), Mean(i => Spin(i, 5)), Mean(i => Enumerable.Range(1, 5).Average(n => Spin(i, n - 1) * Spin(i, n)))), state.Averages());
        }
    }

    // Past 20 sites no vector stands in for the roots. One magnon on a free-fermion chain has ⟨Sᶻ₁⟩ = ½ − 2 sin²k/(N + 1).
    [Fact]
    public void AveragesOfRefinedRootsNeedNoVector()
    {
        BetheState known = BetheSolver.FromQuantumNumbers(Chains.Open(40, 1, 0), [7]);
        Assert.Equal(0.5 - (2 * Math.Pow(Math.Sin(7 * Math.PI / 41), 2) / 41), BetheSolver.Refine(known.Model, [.. known.Roots]).Averages().Left, 1e-12);
        foreach (ISpinChain chain in new[] { Chains.Open(40, 12, 0.6, 0.4, -0.2), Chains.Ring(41, 20, -0.9, 0.3) })
        {
            BetheState state = BetheSolver.Refine(chain, [.. BetheSolver.Lowest(chain).Roots]);
            var h = new Hamiltonian(chain);
            double Energy(double shift) => BetheSolver.Lowest(chain.WithParameters(
                ChainParameters.FromHamiltonian(h.Delta.Real + shift, h.LeftField.Real, h.RightField.Real) with { Twist = chain.Parameters.Twist })).RealEnergy();
            Assert.Equal((Energy(1e-5) - Energy(-1e-5)) / 2e-5 / (chain.Shape.Boundary == Boundary.Periodic ? 41 : 39), state.Averages().Bond, 1e-8);
        }
    }

    [Fact]
    public void HeisenbergBondsHoldAThirdOfTheEnergy()
    {
        BetheState state = BetheSolver.Lowest(Chains.Open(300, 150, 1));
        AssertClose(new(0, 0, state.RealEnergy() / 3 / 299), state.Averages());
    }

    [Fact]
    public void WhatTheRootsDoNotDetermineIsRefused()
    {
        ChainParameters plain = ChainParameters.FromHamiltonian(0.5, 0.3, 0.2);
        BetheState triangular = BetheSolver.Lowest(new InterpretedChain(Chains.Shape(4, 2, Boundary.Triangular), plain with { Left = plain.Left with { Psi = 1 } }));
        BetheState descendant = BetheSolver.FindAll(Chains.Open(4, 2, 1)).States.First(state => !state.IsRegular);
        Assert.Contains("ψ = 0", Refused(() => triangular.LogNorm()));
        Assert.Contains("ψ = 0", Refused(() => triangular.Averages()));
        Assert.Contains("infinite", Refused(() => descendant.LogNorm()));
        Assert.Contains("infinite", Refused(() => BetheSolver.FindAll(Chains.Open(21, 1, 1)).States[^1].Averages()));
        Assert.Contains("left field", Refused(() => BetheSolver.Lowest(Chains.Open(4, 2, 0.5, new(0, 0.1))).Averages()));
        Assert.Contains("images meet", Refused(() => BetheSolver.Lowest(Chains.Open(4, 2, -0.5, 0.395792682929907, 1.964763697161626)).LogNorm()));
        Assert.Contains("pole", Refused(() => BetheSolver.Lowest(Chains.Open(8, 4, 81.9798830559488, 41.4899415279744, 41.4899415279744)).LogNorm()));

        static string Refused(Action call) => Assert.Throws<NotSupportedException>(call).Message;
    }

    private static void AssertClose(SpinAverages expected, SpinAverages actual)
    {
        Assert.Equal(expected.Left, actual.Left, 1e-9);
        Assert.Equal(expected.Right, actual.Right, 1e-9);
        Assert.Equal(expected.Bond, actual.Bond, 1e-9);
    }
}

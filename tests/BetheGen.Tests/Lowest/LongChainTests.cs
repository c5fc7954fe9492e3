namespace BetheGen.Tests;

/// <summary>Chains past diagonalisation, against closed forms, free fermions and laws that tie sectors together.</summary>
public sealed class LongChainTests
{
    public static TheoryData<string> Cases => [.. ReferenceCase.Load("lowest").Select(reference => reference.Name)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReferenceEnergy(string name)
    {
        ReferenceCase reference = ReferenceCase.Load("lowest").Single(candidate => candidate.Name == name);
        Close.Equal(reference.Numbers("energies")[0], BetheSolver.Lowest(new InterpretedChain(reference.Shape, reference.ChainParameters)).Energy!.Value, 1e-13);
    }

    [Theory]
    [InlineData(200, 1)]
    [InlineData(201, 0.3)]
    [InlineData(300, 7)]
    [InlineData(101, 1e-3)]
    [InlineData(100, 1e3)]
    public void MatchesTheClosedFormAtDeltaOneHalf(int sites, double x)
    {
        BetheState state = BetheSolver.Lowest(Chains.Open(sites, sites / 2, 0.5, (0.5 - x) / 2, (0.5 - (1 / x)) / 2));
        Close.Equal((-((3 * sites) - 1) / 8.0) - ((1 - x) * (1 - x) / (4 * x)), state.Energy!.Value, 1e-13);
    }

    // Stroganov's odd ring at Δ = 1/2 with the hopping negated, which is the twist −1.
    [Fact]
    public void OddRingAtDeltaOneHalfHasEnergyMinusThreeEighthsASite() =>
        Close.Equal(-3 * 201 / 8.0, BetheSolver.Lowest(Chains.Ring(201, 100, 0.5, Math.PI)).Energy!.Value, 1e-13);

    [Fact]
    public void MatchesFreeFermions()
    {
        foreach (int seed in Sweep.Seeds(40))
        {
            RealCase drawn = RealCase.Of(seed, 30, 120, power: 3) with { Delta = 0 };
            drawn = seed % 4 == 0 && drawn.Angle is null ? drawn with { Left = 0.5 + (drawn.Left / 1000), Right = seed % 8 == 0 ? 0.5 : -0.5 } : drawn;
            drawn.Check(state => Assert.Equal(FreeFermions(drawn), state.RealEnergy(), 1e-12 * drawn.Size));
        }
    }

    // Both sides of the equator can be solved where they overlap, and they share no root.
    [Theory]
    [InlineData(200, 100, -0.9, 0.05, -0.04)]
    [InlineData(200, 100, -0.7, 3, -2.5)]
    [InlineData(150, 75, 0.4, 1.9, -1.2)]
    [InlineData(120, 60, 1.3, 0.1, -0.02)]
    [InlineData(120, 60, 4, 2.6, -3)]
    [InlineData(60, 30, -0.99, 0.3, -0.3)]
    public void ReversingTheFieldsKeepsTheEnergyAtHalfFilling(int sites, int magnons, double delta, double left, double right)
    {
        BetheState up = BetheSolver.Lowest(Chains.Open(sites, magnons, delta, left, right)), down = BetheSolver.Lowest(Chains.Open(sites, magnons, delta, -left, -right));
        Assert.True(up.Reversed is null && down.Reversed is null);
        Close.Equal(up.Energy!.Value, down.Energy!.Value, 1e-13);
        Assert.Equal(up.Averages().Left, -down.Averages().Left, 1e-9);
    }

    // An infinite field freezes its site, which leaves a shorter chain with a field of ∓Δ/2 on its end and other bound roots.
    [Fact]
    public void AFrozenEndLeavesAShorterChain()
    {
        const double Field = 1e7;
        foreach (int seed in Sweep.Seeds(30))
        {
            RealCase drawn = RealCase.Of(seed, 20, 80, power: 2) with { Angle = null };
            int sign = seed % 2 == 0 ? 1 : -1;
            RealCase longer = drawn with { Sites = drawn.Sites + 1, Magnons = drawn.Magnons + ((1 + sign) / 2), Left = sign * Field };
            BetheState shorter = BetheSolver.Lowest((drawn with { Left = -sign * drawn.Delta / 2 }).Chain);
            longer.Check(state => Assert.Equal(shorter.RealEnergy(), state.RealEnergy() + (Field / 2), 1e-7));
        }
    }

    [Fact]
    public void GappedChainSharesItsBoundRootBetweenEqualEnds()
    {
        // The two Néel states differ in energy by far less than rounding, and the slightest field picks one.
        Assert.Equal(0, BetheSolver.Lowest(Chains.Open(400, 200, 5)).Averages().Left, 1e-12);
        SpinAverages picked = BetheSolver.Lowest(Chains.Open(400, 200, 5, 1e-12)).Averages();

        // Jimbo, Kedem, Kojima, Konno and Miwa, hep-th/9411112: a free end has |⟨σᶻ⟩| = Π ((1 − q^2n)/(1 + q^2n))⁴, with q = e^(−η).
        double q = 5 - Math.Sqrt(24), spin = Enumerable.Range(1, 20).Aggregate(0.5, (product, n) => product * Math.Pow(Math.Tanh(-n * Math.Log(q)), 4));
        Assert.Equal(-spin, picked.Left, 1e-10);
        Assert.Equal(spin, picked.Right, 1e-10);
    }

    [Fact]
    public void IsingLimitHasFiniteRoots()
    {
        BetheState state = BetheSolver.Lowest(Chains.Ring(30, 15, 1e20));
        Assert.True(state.IsRegular);
        Close.Equal(-7.5e20, state.Energy!.Value, 1e-13);
    }

    private static double FreeFermions(RealCase chain)
    {
        int sites = chain.Sites;
        if (chain.Angle is { } angle)
            return Enumerable.Range(0, sites).Select(n => Math.Cos((angle + (Math.PI * ((2 * n) + chain.Magnons + 1))) / sites)).Order().Take(chain.Magnons).Sum();
        double[] potential = [-chain.Left, .. new double[sites - 2], -chain.Right], hopping = [.. potential.Select(_ => 0.5)];
        return ((chain.Left + chain.Right) / 2) + Enumerable.Range(0, chain.Magnons).Sum(n => SectorDiagonalisation.LowestOf(potential, hopping, chain.Size, n));
    }
}

namespace BetheGen.Tests;

/// <summary>LowLying against diagonalisation, with no fallback to FindAll.</summary>
public class LowLyingTests
{
    private static readonly LowestSettings Direct = new() { Fallback = new() { MaxStates = 1 } };

    public static TheoryData<int> Seeds => [.. Sweep.Seeds(24).Union([187, 206, 669, 1008, 1626])];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PathsSkipNoLevel(int seed)
    {
        (RealCase chain, double[] expected) = Case(seed);
        Named.Check($"{chain}, {expected.Length} levels", () =>
        {
            IReadOnlyList<BetheState> states = BetheSolver.LowLying(chain.Chain, expected.Length, Direct);
            Close.Equal([.. expected, chain.Size], [.. states.Select(state => state.Energy!.Value), chain.Size], 1e-11);
            if (chain.Sites <= 8)
                Chains.AssertEigenstate(states[^1], chain.Size);
        });
    }

    [Fact]
    public void AStringAtTheZoneBoundaryIsNotSkipped()
    {
        RealCase chain = new(11, 3, -0.99, 0, 0, 0);
        Close.Equal([.. chain.Exact.Energies().Take(16)], [.. BetheSolver.LowLying(chain.Chain, 16, Direct).Select(state => state.Energy!.Value)], 1e-11);
    }

    // A chain too long for vectors tries real momenta first. They may give up, but not be wrong.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void MomentaSkipNoLevel(int seed)
    {
        (RealCase chain, double[] expected) = Case(seed);
        ChainFamily family = FamilyList.Of(chain.Chain.Shape, chain.Chain.Parameters);
        RealChain real = RealChain.Of(family.Shape, family.Parameters, out _)!;
        real = real.HasFiniteLowest ? real : real.Reversed;
        for (int count = 1; count <= expected.Length; count++)
        {
            RootState[]? states = new LevelSearch(real, count).Run(numbers => numbers.Select(real.Excited).ToArray() is var all && all.All(waves => waves is { Converged: true })
                ? [.. all.Select(waves => new RootState([], [], 0, true, real.VacuumEnergy - waves!.Values.Sum(x => real.Depth(x).Real)))] : null, isThorough: false);
            Assert.True(states is null ? count > 1 || Math.Abs(real.Flux) > 3 : Close.Error([.. expected[..count], chain.Size], [.. states.Select(state => state.Energy!.Value), chain.Size]) < 1e-11, $"{chain}, {count} levels");
        }
    }

    // The gap of a gapless chain is 2πv/N times a dimension: ½ on an open chain, and K on a ring, here up to a correction.
    [Theory]
    [InlineData(0.5, false, 0.5, 0.01)]
    [InlineData(-0.5, false, 0.5, 0.01)]
    [InlineData(1, false, 0.5, 0.15)]
    [InlineData(0.5, true, 0.75, 0.01)]
    [InlineData(-0.5, true, 1, 0.01)]
    [InlineData(1, true, 0.5, 0.1)]
    public void TheGapOfALongChain(double delta, bool isRing, double dimension, double correction)
    {
        IReadOnlyList<BetheState> states = BetheSolver.LowLying(isRing ? Chains.Ring(400, 200, delta) : Chains.Open(400, 200, delta), 2);
        double gamma = Math.Acos(delta), velocity = Math.PI / 2 * (delta == 1 ? 1 : Math.Sin(gamma) / gamma);
        Assert.Equal(1, (states[1].RealEnergy() - states[0].RealEnergy()) / (Math.Tau * velocity * dimension / 400), correction);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALongNeelChainHasTwoLowestStates(bool isRing)
    {
        IReadOnlyList<BetheState> states = BetheSolver.LowLying(isRing ? Chains.Ring(400, 200, 2) : Chains.Open(400, 200, 2), 2);
        Assert.Equal(states[0].RealEnergy(), states[1].RealEnergy(), 1e-10);
        Assert.Equal(isRing ? Math.PI : null, states[1].Momentum + states[0].Momentum);
    }

    [Fact]
    public void WhatCannotBeAssuredIsRefused()
    {
        Refusal.Says<NotSupportedException>(() => BetheSolver.LowLying(Chains.Open(400, 200, 0.5), 10), "complex roots", "100 magnons");
        Refusal.Says<NotSupportedException>(() => BetheSolver.LowLying(Chains.Open(40, 20, -2), 2), "Δ is -2");
        Refusal.Says<ArgumentOutOfRangeException>(() => BetheSolver.LowLying(Chains.Open(4, 2, 0.5), 7), "only 6");
        Refusal.Says<ArgumentOutOfRangeException>(() => BetheSolver.LowLying(Chains.Open(4, 2, 0.5), 0), "at least 1");
        Assert.Throws<OperationCanceledException>(() => BetheSolver.LowLying(Chains.Open(40, 20, 0.5), 5, new() { Fallback = new() { CancellationToken = new(canceled: true) } }));
    }

    private static (RealCase, double[]) Case(int seed)
    {
        var draw = new Draw(12_000 + seed);
        int sites = seed % 5 == 0 ? draw.Integer(12, 24) : draw.Integer(5, 10), magnons = sites > 10 ? 2 : (int)Pick(sites / 2, sites / 2, draw.Integer(2, sites - 2));
        double delta = Pick(draw.Real(-1, 1), draw.Real(0, 1), draw.Real(1, 5), draw.Integer(-1, 4) / 2.0), left = Field();
        RealCase chain = seed % 3 == 0 ? new(sites, magnons, delta, 0, 0, Pick(0, 0, Math.PI, draw.Real(-Math.PI, Math.PI))) : new(sites, magnons, delta, left, Pick(Field(), Field(), left, -left));
        return (chain, [.. chain.Exact.Energies().Take(draw.Integer(2, 10))]);

        double Field() => Pick(0, draw.Real(-0.5, 0.5), draw.Real(-2, 2), draw.Integer(-2, 2) / 2.0);

        double Pick(params double[] choices) => choices[draw.Integer(0, choices.Length - 1)];
    }
}

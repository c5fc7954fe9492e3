namespace BetheGen.Tests;

/// <summary>Chains so long that their sums are interpolated, against plain sums and dense matrices.</summary>
public sealed class InterpolatedSumTests
{
    public static TheoryData<int> Seeds => [.. Sweep.Seeds(24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RootsSolveTheInterpretersEquations(int seed)
    {
        var draw = new Draw(seed);
        int sites = draw.Integer(300, 700), magnons = draw.Integer(60, sites / 3);
        double delta = seed % 3 == 0 ? new[] { 0, 1, 0.5, 2, -0.5, -0.97, 0.02, 1.0001 }[seed / 3 % 8] : draw.Real(-0.95, 3);
        ISpinChain chain = seed % 2 == 0 ? Chains.Ring(sites, magnons, delta, draw.Real(-1, 1)) : Chains.Open(sites, magnons, delta, Field(), Field());

        // One sea, or two with a gap between them.
        (double first, double last) = RealChain.Of(chain.Shape, chain.Parameters, out _)!.Numbers;
        (int cut, int spare) = (draw.Integer(0, magnons), (int)(last - first) + 1 - magnons);
        BetheState state = BetheSolver.FromQuantumNumbers(chain, [.. Enumerable.Range(0, magnons).Select(i => first + i + (i < cut ? spare / 4 : spare * 3 / 4))]);
        BetheState refined = BetheSolver.Refine(chain, [.. state.Roots]);
        Assert.InRange(state.Roots.Zip(refined.Roots, (a, b) => (a - b).Magnitude).Max(), 0, 1e-12);
        Close.Equal(refined.Energy!.Value, state.Energy!.Value, 1e-13);
        Close.Equal(refined.LogNorm(withoutPoles: true), state.LogNorm(withoutPoles: true), 1e-12);
        Assert.Equal(refined.Averages().Bond, state.Averages().Bond, 1e-10);
        Assert.Equal(refined.Averages().Left, state.Averages().Left, 1e-10);

        double Field() => seed % 4 == 1 ? 0 : draw.Real(-0.4, 0.4) * Math.Min(1, 1 + delta);
    }

    [Fact]
    public void TheLongestChainHasTheClosedFormAtDeltaOneHalf()
    {
        BetheState state = BetheSolver.Lowest(Chains.Open(100_000, 50_000, 0.5, -0.25, -0.25));
        Close.Equal(-299_999 / 8.0, state.Energy!.Value, 1e-15);
        Assert.Equal(-0.125, state.Averages().Bond, 1e-5);
        Assert.True(double.IsFinite(state.LogNorm()));
        Refusal.Says<NotSupportedException>(() => BetheSolver.Refine(state.Model, [.. state.Roots]), "50,000 roots", "46,000");
        Refusal.Says<NotSupportedException>(() => state.Model.ScalarProduct([.. state.Roots], [.. state.Roots]), "50,000 roots", "46,000");
    }

    // The velocity is π/2 · sin γ/γ, and the lowest excitation with Sᶻ = 0 has the dimension π/2(π − γ) = 3/4. Two lengths cancel its correction in 1/N.
    [Fact]
    public void TheGapOfTheLongestRingIsThatOfItsFieldTheory()
    {
        Assert.Equal(Math.Tau * (3 * Math.Sqrt(3) / 4) * 0.75, (2 * ScaledGap(100_000)) - ScaledGap(50_000), 1e-5);

        static double ScaledGap(int sites) => BetheSolver.LowLying(Chains.Ring(sites, sites / 2, 0.5), 2) is [var lowest, var next] ? (next.RealEnergy() - lowest.RealEnergy()) * sites : double.NaN;
    }

    [Fact]
    public void ASectorAboveHalfFillingMayHaveAnyNumberOfRoots() =>
        Close.Equal(BetheSolver.Lowest(Chains.Open(100_000, 2, 0.6, -0.3, -0.1)).Energy!.Value, BetheSolver.Lowest(Chains.Open(100_000, 99_998, 0.6, 0.3, 0.1)).Energy!.Value, 1e-15);

    [Fact]
    public void TheProductOfDifferencesHoldsPastTheRangeOfADouble()
    {
        // The points 0, 1, …, n − 1 give 1! 2! … (n − 1)!.
        double[] points = [.. Enumerable.Range(0, 500).Select(i => (double)i)];
        Close.Equal(Enumerable.Range(1, 499).Sum(k => (500 - k) * Math.Log(k)), Vandermonde.LogModulus(points), 1e-14);
        points[401] = 400;
        Assert.Equal(double.NegativeInfinity, Vandermonde.LogModulus(points));
    }

    [Fact]
    public void ALongSolveCanBeCancelled() => Assert.All([Chains.Open(1000, 500, 0.5), Chains.Open(1000, 700, 0.5), Chains.Ring(1000, 500, 1)],
        chain => Assert.Throws<OperationCanceledException>(() => BetheSolver.Lowest(chain, new() { Fallback = new() { CancellationToken = new(canceled: true) } })));

    [Fact]
    public void ComplexRootsPastTheDenseLimitAreRefused() => Refusal.Says<NotSupportedException>(() => BetheSolver.Lowest(Chains.Ring(50_001, 25_000, -0.6)), "25,000 roots", "23,000");
}

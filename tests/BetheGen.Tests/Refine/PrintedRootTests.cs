using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Refine;

/// <summary>Roots as a table prints them, in which a string looks exact.</summary>
public class PrintedRootTests
{
    public static TheoryData<int> Seeds => [.. Sweep.Seeds(8).Union([75, 242])];

    [Fact]
    public void AnExactStringStaysInItsState()
    {
        BetheState state = BetheSolver.Refine(Chains.Ring(12, 5, 1), [new(-0.41, -0.5), new(-0.176, -0.5), new(-0.004, -0.5), new(0.253, -1), 0.253]);
        Assert.Equal(-2.914664527148524, state.RealEnergy(), 1e-12);
        Assert.Equal(-1, state.Roots[3].Imaginary, 1e-3);
        Chains.AssertEigenstate(state, 6);
    }

    // A state that another has nearly the roots of, as at two ends that are alike, is not named by a table.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryRegularStateIsFoundAgain(int seed)
    {
        var draw = new Draw(16_000 + seed);
        (int sites, int digits, double delta) = (draw.Integer(6, 10), draw.Integer(3, 6), seed % 4 < 2 ? 1 : draw.Real(-0.8, 3));
        int magnons = draw.Integer(2, sites / 2);
        Spectrum spectrum = Complete(seed % 2 == 0 ? Chains.Ring(sites, magnons, delta) : Chains.Open(sites, magnons, delta, draw.Real(-2, 2), draw.Real(-2, 2)));
        string[] lost = [.. spectrum.States.Where(state => state.IsRegular).Select(state =>
        {
            Complex[] printed = [.. state.Roots.Select(mu => new Complex(Math.Round(mu.Real, digits), Math.Round(mu.Imaginary, digits)))];
            return Record.Exception(() => Close.Equal(state.Energy!.Value + 10, BetheSolver.Refine(state.Model, printed).Energy!.Value + 10, 1e-9)) is { } error ? $"Δ = {delta}: {string.Join(" ", printed)}: {error.Message}" : null;
        }).OfType<string>()];
        Assert.True(lost.Length == 0, $"{lost.Length} of {spectrum.States.Count}: {lost.FirstOrDefault()}");
    }
}

using Xunit.Abstractions;
using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

/// <summary>FindAll against diagonalisation, on seeded random models.</summary>
public class SweepTests(ITestOutputHelper output)
{
    public static TheoryData<int> Seeds => [.. Sweep.Seeds(24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomHamiltonian(int seed)
    {
        var draw = new Draw(seed);
        int sites = Sweep.IsLong ? draw.Integer(6, 12) : draw.Integer(2, 8);
        int magnons = seed % 2 == 0 ? sites / 2 : draw.Integer(0, sites);
        bool ring = seed % 5 == 4;
        (double delta, double left, double right) = (draw.Real(-3, 3), ring ? 0 : draw.Real(-2, 2), ring ? 0 : draw.Real(-2, 2));
        InterpretedChain chain = SpinHalf(sites, magnons, delta, left, right, ring ? Boundary.Periodic : Boundary.Diagonal);
        string what = $"{chain.Shape}, Δ = {delta}, fields {left} and {right}";

        Complex[] energies = Energies(chain.Shape, delta, left, right);
        foreach (Spectrum spectrum in BothWays(chain))
        {
            double error = Match(energies, spectrum.States.Select(state => state.Energy!.Value), 1e-11, what);
            output.WriteLine($"{what}: {spectrum.ExpectedCount} states, error {error:E1}");
            Assert.True(ring || spectrum.States.All(state => state.IsRegular), what);
            CheckVectors(spectrum, 6);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomChain(int seed)
    {
        var draw = new Draw(1000 + seed);
        ChainShape shape = Shape(draw, (seed % 3) switch { 0 => Boundary.Diagonal, 1 => Boundary.Triangular, _ => Boundary.Periodic });
        ChainParameters parameters = draw.Chain(shape, rational: seed % 2 == 1);
        var chain = new InterpretedChain(shape, seed % 5 == 0 ? parameters with { Inhomogeneities = [] } : parameters);

        foreach (Spectrum spectrum in BothWays(chain))
        {
            MatchEigenvalues(spectrum, chain, 1e-9);
            Assert.All(spectrum.States, state => Assert.True(state.IsRegular));
            CheckVectors(spectrum, 6);
        }
    }

    internal static ChainShape Shape(Draw draw, Boundary boundary)
    {
        List<double> spins = [draw.Integer(1, 4) / 2.0];
        for (int limit = draw.Integer(2, Sweep.IsLong ? 150 : 40); spins.Aggregate(1.0, (size, spin) => size * ((2 * spin) + 1)) < limit;)
            spins.Add(draw.Integer(1, 3) / 2.0);
        return new([.. spins], draw.Integer(0, (int)(2 * spins.Sum())), boundary);
    }
}

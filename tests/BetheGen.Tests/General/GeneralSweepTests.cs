using BetheGen.Tests.Spectra;
using Xunit.Abstractions;
using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.General;

/// <summary>FindAll with general ends against diagonalisation.</summary>
public class GeneralSweepTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, (BoundaryField Left, BoundaryField Right)> SpecialEnds = new()
    {
        ["tilted"] = (new(0.4, 0.1, 0.3), new(-0.2, 0.5, 0.17)),
        ["one free end"] = (new(0.4, 0.1, 0.3), default),
        ["transverse, left"] = (new(0.5, 0, 0), default),
        ["transverse, right"] = (default, new(0, 0.5, 0)),
        ["equal"] = (new(0.4, 0.1, 0.3), new(0.4, 0.1, 0.3)),
        ["equal and transverse"] = (new(0.5, 0, 0), new(0.5, 0, 0)),
        ["opposite"] = (new(0.4, 0, 0.3), new(-0.4, 0, -0.3)),
        ["along z"] = (new(0, 0, 0.3), new(0, 0, 0.17)),
        ["free"] = (default, default),
        ["upper and lower"] = (new(0.4, new(0, 0.4), 0.3), new(0.2, new(0, -0.2), 0.17)),
        ["lower and upper"] = (new(0.4, new(0, -0.4), 0.3), new(0.2, new(0, 0.2), 0.17)),
    };

    public static TheoryData<int> Seeds => [.. Sweep.Seeds(12)];

    public static TheoryData<string, int, double> RoundPoints
    {
        get
        {
            TheoryData<string, int, double> points = [];
            foreach ((int index, (string ends, double delta)) in SpecialEnds.Keys.SelectMany(ends => new[] { 0.6, 0, 0.5, 1, -1, 2 }.Select(delta => (ends, delta))).Index())
                points.Add(ends, (Sweep.IsLong ? 5 : 3) + ((index + (index / 6)) % 2), delta);
            return points;
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomFields(int seed)
    {
        var draw = new Draw(seed);
        Check(new(draw.Integer(1, Sweep.IsLong ? 9 : 6), draw.Real(-2.5, 2.5), Field(), Field()));

        BoundaryField Field() => new(Component(), Component(), Component());

        Complex Component() => seed % 4 == 3 ? draw.Number() : draw.Real(-1.5, 1.5);
    }

    [Theory]
    [MemberData(nameof(RoundPoints))]
    public void SpecialFields(string ends, int sites, double delta) => Check(new(sites, delta, SpecialEnds[ends].Left, SpecialEnds[ends].Right));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomChain(int seed)
    {
        var draw = new Draw(2000 + seed);
        ChainShape shape = SweepTests.Shape(draw, Boundary.General);
        ChainParameters parameters = draw.Chain(shape, rational: seed % 2 == 1);
        var chain = new InterpretedChain(shape, seed % 5 == 0 ? parameters with { Inhomogeneities = [] } : parameters);
        foreach (Spectrum spectrum in BothWays(chain))
        {
            MatchEigenvalues(spectrum, chain, 1e-9);
            CheckVectors(spectrum, 4);
        }
    }

    private void Check(TiltedChain tilted)
    {
        Spectrum spectrum = Complete(tilted.Chain);
        double error = Match(tilted.Energies(), spectrum.States.Select(state => state.Energy!.Value), 1e-10, $"{tilted}");
        output.WriteLine($"{tilted}: error {error:E1}");
        CheckVectors(spectrum, 4);
    }
}

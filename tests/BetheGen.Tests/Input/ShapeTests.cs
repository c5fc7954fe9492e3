using System.Globalization;
using static BetheGen.Tests.Refusal;

namespace BetheGen.Tests;

/// <summary>Shapes and parameter records on their own: what they refuse, and that they are values.</summary>
public class ShapeTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(-0.5)]
    [InlineData(0.75)]
    [InlineData(50.5)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void ABadSpinIsNamed(double spin) =>
        Says<ArgumentException>(() => _ = new ChainShape([0.5, spin], 0, Boundary.Diagonal), $"spins[1] is {spin.ToString(CultureInfo.InvariantCulture)}", "0.5, 1, 1.5");

    [Theory]
    [InlineData(0, 0, "There are 0 spins; give from 1 to 100000")]
    [InlineData(100_001, 0, "There are 100001 spins")]
    [InlineData(3, -1, "-1 magnons; for these spins give from 0 to 3")]
    [InlineData(3, 4, "4 magnons; for these spins give from 0 to 3")]
    [InlineData(100_000, 100_001, "give from 0 to 100000")]
    public void SitesAndMagnonsOutOfRange(int sites, int magnons, string words) => Says<ArgumentException>(() => Uniform(sites, 0.5, magnons), words);

    [Fact]
    public void OtherBadArguments()
    {
        Says<ArgumentException>(() => _ = new ChainShape([0.5], 0, (Boundary)7), "7 is no boundary type");
        Assert.Throws<ArgumentNullException>("spins", () => new ChainShape(null!, 0, Boundary.Diagonal));
        Assert.Throws<ArgumentNullException>("Inhomogeneities", () => new ChainParameters { Inhomogeneities = null! });
        Assert.Throws<ArgumentNullException>("Inhomogeneities", () => new GaudinParameters { Inhomogeneities = null!, Reflection = new(1) });
        Assert.Throws<ArgumentNullException>("shape", () => new InterpretedChain(null!, new()));
        Assert.Throws<ArgumentNullException>("shape", () => new InterpretedGaudin(null!, new() { Reflection = new(1) }));
        Assert.Throws<ArgumentException>("delta", () => ChainParameters.FromHamiltonian(double.NaN));
        Assert.Throws<ArgumentException>("leftField", () => ChainParameters.FromHamiltonian(0.5, double.PositiveInfinity));
        Assert.Throws<ArgumentException>("rightField", () => ChainParameters.FromHamiltonian(0.5, 0, new(0, double.NaN)));
    }

    [Fact]
    public void AGaudinModelHasNoGeneralBoundary() => Says<ArgumentException>(
        () => _ = new InterpretedGaudin(new([0.5], 0, Boundary.General), new() { Inhomogeneities = [0.3], Reflection = new(1) }), "no General boundary");

    [Theory]
    [InlineData(27, 0.5, true)]
    [InlineData(28, 0.5, false)]
    [InlineData(64, 0.5, false)]
    [InlineData(4, 50, true)]
    [InlineData(100_000, 50, false)]
    public void StatesEndAtTheLimitWithoutOverflow(int sites, double spin, bool hasStates)
    {
        ChainShape shape = Uniform(sites, spin, 1);
        Assert.Equal(hasStates, shape.HasStates);
        Assert.Equal(sites, shape.SectorDimension);
        if (hasStates)
            Assert.Equal(Math.Pow((2 * spin) + 1, sites), shape.Dimension);
        else
            Says<NotSupportedException>(() => _ = shape.Dimension, "past the limit of 2^27");
    }

    [Fact]
    public void TheLargestShapesCompute()
    {
        // One magnon of momentum 2π/3 on the longest ring that has it, and the vacuum of the largest spin.
        var ring = new InterpretedChain(new([.. Enumerable.Repeat(0.5, 99_999)], 1, Boundary.Periodic), ChainParameters.FromHamiltonian(1));
        Close.Equal((99_999 / 4.0) - 1.5, BetheSolver.Refine(ring, [new(Math.Sqrt(3) / 6, -0.5)]).Energy!.Value, 1e-14);
        var chain = new InterpretedChain(Uniform(1, 50, 0), ChainParameters.FromHamiltonian(0.9999));
        Close.Equal(chain.Eigenvalue(0.3, []), chain.Transfer(0.3, chain.Vector([]))[0], 1e-12);
    }

    [Fact]
    public void ShapesAndParametersCopyTheirListsAndCompareByValue()
    {
        double[] spins = [0.5, 1];
        Complex[] alpha = [0.1, 0.2];
        var shape = new ChainShape(spins, 1, Boundary.Diagonal);
        var chain = new ChainParameters { Inhomogeneities = alpha };
        var gaudin = new GaudinParameters { Inhomogeneities = alpha, Reflection = new(1) };
        (spins[0], alpha[0]) = (1.5, 7);
        AssertSameValue(new ChainShape([0.5, 1], 1, Boundary.Diagonal), shape, new ChainShape(spins, 1, Boundary.Diagonal));
        AssertSameValue(new ChainParameters { Inhomogeneities = [0.1, 0.2] }, chain, chain with { Inhomogeneities = alpha });
        AssertSameValue(new GaudinParameters { Inhomogeneities = [0.1, 0.2], Reflection = new(1) }, gaudin, gaudin with { Inhomogeneities = alpha });

        static void AssertSameValue(object expected, object actual, object other)
        {
            Assert.Equal(expected, actual);
            Assert.Equal(expected.GetHashCode(), actual.GetHashCode());
            Assert.NotEqual(other, actual);
        }
    }

    private static ChainShape Uniform(int sites, double spin, int magnons) => new([.. Enumerable.Repeat(spin, sites)], magnons, Boundary.Diagonal);
}

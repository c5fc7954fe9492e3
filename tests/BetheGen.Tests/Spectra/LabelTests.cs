using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

/// <summary>Energies, momenta, total spins and averages of states against their vectors, for any spin.</summary>
public class LabelTests
{
    public static TheoryData<int> Seeds => [.. Sweep.Seeds(30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void VectorsAreOrthonormalAndHaveTheirLabels(int seed)
    {
        var draw = new Draw(13_000 + seed);
        (bool isRing, double spin) = (seed % 3 > 0, seed % 3 == 2 ? draw.Integer(2, 4) / 2.0 : 0.5);
        int sites = draw.Integer(2, spin == 0.5 ? 7 : spin == 1 ? 4 : 3);
        var shape = new ChainShape([.. Enumerable.Repeat(spin, sites)], draw.Integer(1, (int)(2 * spin * sites)), isRing ? Boundary.Periodic : Boundary.Diagonal);
        double delta = spin > 0.5 ? Pick(1, 1, -1, draw.Real(Math.Cos(Math.PI / (2 * spin)) + 0.01, 2)) : Pick(0, 1, 1, -1, 0.5, -0.5, -10, 8, draw.Real(-3, 3)), field = isRing ? 0 : Pick(0, 0, 1, draw.Real(-2, 2));
        Complex twist = isRing && draw.Integer(0, 2) == 0 ? draw.Integer(0, 1) == 0 ? -1 : Complex.FromPolarCoordinates(1, draw.Real(-3, 3)) : 1;
        ISpinChain chain = shape.Create(ChainParameters.FromHamiltonian(delta, field, field) with { Twist = twist });
        Named.Check($"{shape}, Δ = {delta}, h = {field}, w = {twist}", () => Check(chain, isIsotropic: delta == 1 && field == 0 && twist == 1));

        double Pick(params double[] choices) => choices[draw.Integer(0, choices.Length - 1)];
    }

    [Theory]
    [InlineData(6, 3, 0, Boundary.Periodic)]
    [InlineData(8, 4, -10, Boundary.Diagonal)]
    public void DegenerateLevels(int sites, int magnons, double delta, Boundary boundary) => Check(SpinHalf(sites, magnons, delta, boundary: boundary), isIsotropic: false);

    [Fact]
    public void TheTwistedRingOfTwoSitesHasItsSingularPair() =>
        Close.Equal(0.5, Complete(Chains.Shape(2, 2, Boundary.Periodic).Create(ChainParameters.FromHamiltonian(1) with { Twist = -1 })).States[0].Energy!.Value, 1e-11);

    private static void Check(ISpinChain chain, bool isIsotropic)
    {
        (int top, int length, var hamiltonian) = ((int)(2 * chain.Shape.Spins[0]), chain.Shape.Dimension, new Hamiltonian(chain));
        List<Complex[]> vectors = [];
        foreach (BetheState state in Complete(chain).States)
        {
            Complex[] vector = state.Vector(), image = new Complex[length];
            Assert.All(vectors, other => Assert.InRange(ComplexMath.Dot(other, vector).Magnitude, 0, 1e-8));
            vectors.Add(vector);
            hamiltonian.Apply(vector, image);
            Holds(state.Energy!.Value, "H");

            Assert.Equal((chain.Shape.Boundary == Boundary.Periodic, isIsotropic), (state.Momentum is >= 0 and < Math.Tau, state.TotalSpin.HasValue));
            if (state.Momentum is { } momentum)
            {
                for (int index = 0; index < length; index++)
                    image[(index / (top + 1)) + (index % (top + 1) * (length / (top + 1)))] = vector[index] * Complex.Pow(chain.Parameters.Twist, index % (top + 1));
                Holds(Complex.FromPolarCoordinates(1, momentum), "the shift");
            }

            if (state.TotalSpin is { } total)
            {
                double z = (chain.Shape.Capacity / 2.0) - chain.Shape.Magnons;
                image = Ladder(Ladder(vector, lowers: false), lowers: true);
                Holds((total * (total + 1)) - (z * (z + 1)), "S⁻S⁺");
            }

            if (top == 1)
                Assert.Equal(vector.Select((amplitude, index) => Math.Pow(amplitude.Magnitude, 2) * (index < length / 2 ? 0.5 : -0.5)).Sum(), state.Averages().Left, 1e-7);

            void Holds(Complex value, string what) => Close.Equal([.. vector.Select(amplitude => value * amplitude), 1], [.. image, 1], 1e-8, what);
        }

        Complex[] Ladder(Complex[] vector, bool lowers)
        {
            var result = new Complex[length];
            for (int stride = 1; stride < length; stride *= top + 1)
            {
                foreach (int index in Enumerable.Range(0, length).Where(index => index / stride % (top + 1) > 0))
                {
                    int level = index / stride % (top + 1);
                    result[lowers ? index : index - stride] += Math.Sqrt(level * (top + 1 - level)) * vector[lowers ? index - stride : index];
                }
            }

            return result;
        }
    }
}

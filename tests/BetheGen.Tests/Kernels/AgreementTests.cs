namespace BetheGen.Tests;

/// <summary>Generated classes and the stock kernels against the interpreter, on every kernel of every generated shape and at every width.</summary>
public class AgreementTests
{
    private const double Tolerance = 1e-10;

    private static readonly Dictionary<string, (Func<ChainParameters, ChainParameters>, Func<Complex, Complex>?)> HardRegions = new()
    {
        ["small η, where a hop is far below the diagonal"] = (p => p with { Eta = p.Eta / 500 }, null),
        ["large η"] = (p => p with { Eta = p.Eta + 2 }, null),
        ["Δ < −1"] = (p => p with { Eta = new(0.8, Math.PI) }, null),
        ["near a root of unity"] = (p => p with { Eta = new(1e-7, Math.PI / 3) }, null),
        ["Δ = −1"] = (p => p with { Rational = true, Staggered = true }, null),
        ["infinite ξ"] = (p => p with { Left = Reflection.PositiveInfinity with { Psi = p.Left.Psi }, Right = Reflection.NegativeInfinity }, null),
        ["infinite ξ, rational"] = (p => p with { Left = Reflection.NegativeInfinity, Right = Reflection.PositiveInfinity, Rational = true }, null),
        ["large ξ, and points beside it"] = (p => p with { Left = p.Left with { Xi = -12 }, Right = p.Right with { Xi = 12 } }, point => point + 12),
        ["everything tiny"] = (p => p with { Eta = 1e-20 * p.Eta, Inhomogeneities = [.. p.Inhomogeneities.Select(alpha => 1e-20 * alpha)] }, point => 1e-20 * point),
        ["points far to the right"] = (p => p with { Right = p.Right with { Psi = 0 } }, point => point + 40),
        ["points far to the left"] = (p => p with { Right = p.Right with { Psi = 0 } }, point => point - 40),
        ["points far apart"] = (p => p, point => new(12 * point.Real, point.Imaginary)),
        ["points many turns up"] = (p => p, point => point + new Complex(0, 300)),
    };

    public static TheoryData<string> Regions => [.. HardRegions.Keys];

    public static TheoryData<string> Chains => [.. GeneratedModels.ChainShapes.Select(shape => shape.ToString())];

    public static TheoryData<string> Gaudins => [.. GeneratedModels.GaudinShapes.Select(shape => shape.ToString())];

    [Theory]
    [MemberData(nameof(Chains))]
    public void ChainsAgree(string name)
    {
        ChainShape shape = GeneratedModels.ChainShapes.Single(shape => shape.ToString() == name);
        foreach (int seed in new[] { 1, 2 })
        {
            ChainParameters parameters = new Draw(seed + shape.Sites).Chain(shape, rational: seed == 2);

            // On hundreds of sites a larger η takes the values themselves out of range. Eight or more roots among the poles of
            // the sites make Ψ_M and b cancel by six digits in either engine, so those roots are moved beside them.
            Compare(shape, shape.Sites > 100 ? parameters with { Eta = parameters.Eta / 10 } : parameters, seed, shape.Magnons >= 8 ? point => 2 * point + 3 : null);
        }
    }

    [Theory]
    [MemberData(nameof(Gaudins))]
    public void GaudinModelsAgree(string name)
    {
        ChainShape shape = GeneratedModels.GaudinShapes.Single(shape => shape.ToString() == name);
        foreach (int seed in new[] { 1, 2 })
        {
            GaudinParameters parameters = new Draw(seed + shape.Sites).Gaudin(shape, rational: seed == 2);
            Compare(shape, parameters, seed);
        }
    }

    // Too large for every kernel, these states are made in slices.
    [Fact]
    public void LargeStatesAgree()
    {
        var draw = new Draw(5);
        ChainShape open = new([.. Enumerable.Repeat(1.0, 11)], 0, Boundary.General), halves = new([.. Enumerable.Repeat(0.5, 17)], 0, Boundary.Diagonal);
        (ChainParameters chain, GaudinParameters gaudin) = (draw.Chain(open), draw.Gaudin(halves));
        Complex[] state = draw.Numbers(open.Dimension), shorter = state[..halves.Dimension];
        Complex[] transfer = new InterpretedChain(open, chain).Transfer(0.4, state), hamiltonian = new InterpretedGaudin(halves, gaudin).Hamiltonian(3, shorter);
        foreach (KernelOptions options in GeneratedModels.Widths.Select(width => new KernelOptions { Width = width }))
        {
            Close.Equal(transfer, GeneratedModels.Chain(open, chain, options).Transfer(0.4, state), 1e-12);
            Close.Equal(hamiltonian, GeneratedModels.Gaudin(halves, gaudin, options).Hamiltonian(3, shorter), 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Regions))]
    public void ChainsAgreeInHardRegions(string region)
    {
        // The last two are large enough for the stochastic gauge.
        ChainShape[] shapes =
        [
            new([0.5, 1, 1.5], 3, Boundary.Triangular), new([1, 1, 1], 2, Boundary.Diagonal), new([1, 0.5, 1.5], 3, Boundary.Periodic),
            new([2.5, 0.5, 2, 1, 1.5], 3, Boundary.Diagonal), new([1, .. Enumerable.Repeat(0.5, 7), 1], 0, Boundary.Periodic),
        ];
        foreach (ChainShape shape in shapes)
        {
            (Func<ChainParameters, ChainParameters> change, Func<Complex, Complex>? place) = HardRegions[region];
            ChainParameters generic = new Draw(7).Chain(shape), changed = change(generic);
            Compare(shape, shape.Boundary == Boundary.Periodic ? changed with { Left = generic.Left, Right = generic.Right } : changed, 3, place);
        }
    }

    [Theory]
    [InlineData(1e-6, 1e-6, 0)]
    [InlineData(1, 1, 25)]
    [InlineData(1, 1, -100)]
    [InlineData(10, 10, 0)]
    public void GaudinModelsAgreeInHardRegions(double parameterScale, double pointScale, double offset)
    {
        foreach ((Boundary boundary, bool rational) in new[] { (Boundary.Triangular, false), (Boundary.Triangular, true), (Boundary.Periodic, false), (Boundary.Periodic, true) })
        {
            var shape = new ChainShape([0.5, 1, 1.5], 3, boundary);
            GaudinParameters generic = new Draw(7).Gaudin(shape, rational), parameters = generic with
            {
                Inhomogeneities = [.. generic.Inhomogeneities.Select(alpha => parameterScale * alpha)],
                Reflection = generic.Reflection with { Xi = parameterScale * generic.Reflection.Xi },
            };
            Compare(shape, parameters, 3, point => (pointScale * point) + offset);
        }
    }

    private static void Compare(ChainShape shape, ChainParameters parameters, int seed, Func<Complex, Complex>? place = null)
    {
        Compare(new InterpretedChain(shape, parameters), options => GeneratedModels.Chain(shape, parameters, options), seed, place);
        Compare(new InterpretedChain(shape, parameters), options => shape.Create(parameters, options), seed, place);
    }

    private static void Compare(ChainShape shape, GaudinParameters parameters, int seed, Func<Complex, Complex>? place = null)
    {
        Compare(new InterpretedGaudin(shape, parameters), options => GeneratedModels.Gaudin(shape, parameters, options), seed, place);
        Compare(new InterpretedGaudin(shape, parameters), options => shape.Create(parameters, options), seed, place);
    }

    private static void Compare(ITransferMatrix witness, Func<KernelOptions, ITransferMatrix> generate, int seed, Func<Complex, Complex>? place = null)
    {
        (string Name, Complex[] Values)[] expected = [.. EveryKernel.Run(witness, seed, place)];
        Complex[]? first = null;
        foreach (VectorWidth width in GeneratedModels.Widths)
        {
            (string Name, Complex[] Values)[] actual = [.. EveryKernel.Run(generate(new() { Width = width }), seed, place)];
            Assert.Equal(expected.Select(kernel => kernel.Name), actual.Select(kernel => kernel.Name));
            foreach (((string name, Complex[] values), (_, Complex[] computed)) in expected.Zip(actual))
                Close.Equal(values, computed, Tolerance, $"{witness.Shape}, seed {seed}, {width}, {name}");
            Complex[] all = [.. actual.SelectMany(kernel => kernel.Values)];
            Assert.True((first ??= all).AsSpan().SequenceEqual(all), $"{width} differs from Scalar in some bit");
        }
    }
}

using static BetheGen.Tests.Refusal;

namespace BetheGen.Tests;

/// <summary>A model refuses parameters that do not suit it, naming the value and the mend.</summary>
public class BadParameterTests
{
    private static readonly Complex Period = new(0, Math.PI);
    private static readonly ChainParameters Chain = new() { Eta = new(0.2, 0.4) };
    private static readonly GaudinParameters Gaudin = new() { Inhomogeneities = [0.3, new(0.5, 0.2), -0.9], Reflection = new(0.7) };

    private static readonly (Boundary Boundary, ChainParameters Parameters, string Value, string Mend)[] BadChains =
    [
        (Boundary.Diagonal, new(), "Eta is <0; 0>", "FromHamiltonian"),
        (Boundary.Diagonal, new() { Rational = true }, "Eta is <0; 0>", "not zero"),
        (Boundary.Diagonal, Chain with { Eta = -3 * Period }, "sh η = 0", "FromHamiltonian"),
        (Boundary.Diagonal, Chain with { Eta = new(1, double.NaN) }, "Eta is <1; NaN>", "finite"),
        (Boundary.Diagonal, Chain with { Eta = 400 }, "Eta is <400; 0>", "±300"),
        (Boundary.Diagonal, Chain with { Staggered = true }, "Staggered", "Rational"),
        (Boundary.Diagonal, Chain with { Inhomogeneities = [1, 2] }, "has 2 values", "give 3"),
        (Boundary.Diagonal, Chain with { Inhomogeneities = [1, 2, 3, 4] }, "has 4 values", "give 3"),
        (Boundary.Diagonal, Chain with { Inhomogeneities = [1, 2, double.NegativeInfinity] }, "Inhomogeneities[2] is <-Infinity; 0>", "finite"),
        (Boundary.Diagonal, Chain with { Inhomogeneities = [1, -301, 3] }, "Inhomogeneities[1] is <-301; 0>", "±300"),
        (Boundary.Diagonal, Chain with { Twist = 2 }, "Twist is <2; 0>", "Boundary.Periodic"),
        (Boundary.Diagonal, Chain with { Left = default }, "Left.Kappa is 0", "new Reflection"),
        (Boundary.Diagonal, Chain with { Right = new(1) { Kappa = double.NaN } }, "Right.Kappa is <NaN; 0>", "finite"),
        (Boundary.Diagonal, Chain with { Left = new(double.PositiveInfinity) }, "Left.Xi is <Infinity; 0>", "Reflection.PositiveInfinity"),
        (Boundary.Diagonal, Chain with { Left = Reflection.PositiveInfinity with { Xi = double.NaN } }, "Left.Xi is <NaN; 0>", "finite"),
        (Boundary.Diagonal, Chain with { Right = new(1000) }, "Right.Xi is <1000; 0>", "Reflection.PositiveInfinity"),
        (Boundary.Diagonal, Chain with { Right = new(1, 0.5) }, "Right.Psi is <0.5; 0>", "Boundary.Triangular"),
        (Boundary.Diagonal, Chain with { Left = new(1) { Phi = 1 } }, "Left.Phi is <1; 0>", "Boundary.General"),
        (Boundary.Triangular, Chain with { Right = new(1, 1) { Phi = 1e-300 } }, "Right.Phi", "Boundary.General"),
        (Boundary.Triangular, Chain with { Left = new(1, double.NaN) }, "Left.Psi is <NaN; 0>", "finite"),
        (Boundary.Triangular, Chain with { Right = Reflection.NegativeInfinity with { Psi = 1 } }, "Right has infinite ξ", "finite Xi"),
        (Boundary.General, Chain with { Left = new(1) { Phi = double.NaN } }, "Left.Phi is <NaN; 0>", "finite"),
        (Boundary.Periodic, Chain with { Twist = 0 }, "Twist is 0", "not zero"),
        (Boundary.Periodic, Chain with { Twist = double.NaN }, "Twist is <NaN; 0>", "finite"),
        (Boundary.Periodic, Chain with { Left = new(Period / 2, 1) }, "Left.Psi", "Boundary.Triangular"),
        (Boundary.Periodic, ChainParameters.FromHamiltonian(0.5, 0, 0.3), "Right.Xi", "has no ends"),
        (Boundary.Periodic, ChainParameters.FromHamiltonian(1, 0.3), "Left.Xi", "has no ends"),
    ];

    private static readonly (GaudinParameters Parameters, string Value, string Mend)[] BadGaudins =
    [
        (Gaudin with { Inhomogeneities = [] }, "has 0 values", "needs 3"),
        (Gaudin with { Inhomogeneities = [0.3, double.NaN, 1] }, "Inhomogeneities[1] is <NaN; 0>", "finite"),
        (Gaudin with { Inhomogeneities = [0.3, 500, 1] }, "Inhomogeneities[1] is <500; 0>", "±300"),
        (Gaudin with { Inhomogeneities = [0.3, 0.5, 0.3] }, "[0] and Inhomogeneities[2] are equal", "move"),
        (Gaudin with { Inhomogeneities = [new(0.3, 0.1), 0.5, new(-0.3, -0.1)] }, "are opposite", "move"),
        (Gaudin with { Inhomogeneities = [new(0, 0.4), 0.5, new Complex(0, 0.4) + (5 * Period)] }, "are equal modulo iπ", "move"),
        (Gaudin with { Inhomogeneities = [new(0.2, 1), new Complex(-0.2, -1) + Period, 1] }, "are opposite modulo iπ", "move"),
        (Gaudin with { Inhomogeneities = [0.3, 0, 1] }, "Inhomogeneities[1] is <0; 0>, zero", "move"),
        (Gaudin with { Inhomogeneities = [0.3, 1, Period / 2] }, "Inhomogeneities[2]", "zero modulo iπ/2"),
        (Gaudin with { Reflection = new(0.3) }, "Inhomogeneities[0]", "±Reflection.Xi"),
        (Gaudin with { Reflection = new(0.9 + Period) }, "Inhomogeneities[2]", "±Reflection.Xi"),
        (Gaudin with { Reflection = Reflection.PositiveInfinity }, "Reflection.Xi is <Infinity; 0>", "finite"),
        (Gaudin with { Reflection = default }, "Reflection.Kappa is 0", "not zero"),
        (Gaudin with { Reflection = new(0.7, 1) { Phi = 1 } }, "Reflection.Phi", "set it to 0"),
    ];

    public static TheoryData<Engine> Engines => [.. Enum.GetValues<Engine>()];

    [Theory]
    [MemberData(nameof(Engines))]
    public void BadChainParameters(Engine engine)
    {
        Assert.All(BadChains, bad =>
        {
            ChainShape shape = TwoEngines.Mixed(bad.Boundary);
            Assert.Equal("parameters", Says<ArgumentException>(() => engine.Chain(shape, bad.Parameters), bad.Value, bad.Mend).ParamName);
            if (engine.Chain(shape, Chain) is ISpinChain good)
                Says<ArgumentException>(() => good.WithParameters(bad.Parameters), bad.Value, bad.Mend);
        });
        Assert.Throws<ArgumentNullException>("parameters", () => engine.Chain(TwoEngines.Mixed(Boundary.Diagonal), null!));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void BadGaudinParameters(Engine engine)
    {
        ChainShape shape = TwoEngines.Mixed(Boundary.Triangular);
        Assert.All(BadGaudins, bad =>
        {
            Says<ArgumentException>(() => engine.Gaudin(shape, bad.Parameters), bad.Value, bad.Mend);
            Says<ArgumentException>(() => engine.Gaudin(shape, Gaudin).WithParameters(bad.Parameters), bad.Value, bad.Mend);
        });
        Says<ArgumentException>(() => engine.Gaudin(TwoEngines.Mixed(Boundary.Diagonal), Gaudin with { Reflection = new(0.7, 1) }), "Reflection.Psi", "Boundary.Triangular");
        Assert.Throws<ArgumentNullException>("parameters", () => engine.Gaudin(shape, null!));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void ParametersAtTheEdgeOfWhatIsAllowedWork(Engine engine)
    {
        ChainShape shape = TwoEngines.Mixed(Boundary.Triangular);
        ChainParameters[] chains =
        [
            Chain with { Eta = 1e-12 }, Chain with { Eta = Period, Rational = true }, Chain with { Left = new(1000), Rational = true },
            Chain with { Left = new(300), Right = new(-300) }, Chain with { Left = Reflection.PositiveInfinity with { Psi = 1 }, Right = Reflection.NegativeInfinity },
        ];
        IEnumerable<ITransferMatrix> models = chains.Select(parameters => engine.Chain(shape, parameters));
        Complex[] vacuum = [1, .. new Complex[shape.Dimension - 1]];
        foreach (ITransferMatrix model in models.Append(engine.Gaudin(shape, Gaudin with { Inhomogeneities = [0.3, 0.3 + 1e-12, 1e-12] })))
        {
            ChainShape empty = new([.. shape.Spins], 0, shape.Boundary);
            IBetheModel witness = model is IMonodromy chain ? new InterpretedChain(empty, chain.Parameters) : new InterpretedGaudin(empty, ((IGaudinModel)model).Parameters);
            Close.Equal(witness.Eigenvalue(0.45, []), model.Transfer(0.45, vacuum)[0], 1e-11);
        }
    }
}

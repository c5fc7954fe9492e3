namespace BetheGen.Tests.Correlations;

/// <summary>The determinant against the operators that define it, in the interpreter, the stock kernels and generated classes.</summary>
public class ScalarProductTests
{
    private static readonly ChainShape[] SmallChains = [.. GeneratedModels.ChainShapes.Where(IsSmall)], SmallGaudins = [.. GeneratedModels.GaudinShapes.Where(IsSmall)];

    public static TheoryData<string> Chains => [.. SmallChains.Select(shape => shape.ToString())];

    public static TheoryData<string> Gaudins => [.. SmallGaudins.Select(shape => shape.ToString())];

    [Theory]
    [MemberData(nameof(Chains))]
    public void ChainsGiveTheProductOfTheirOperators(string name)
    {
        ChainShape shape = SmallChains.Single(shape => shape.ToString() == name);
        foreach (bool rational in new[] { false, true })
        {
            var draw = new Draw(shape.Sites + 40);
            ChainParameters parameters = draw.Chain(shape, rational);
            var witness = new InterpretedChain(shape, parameters);
            Compare(witness, draw, parameters.Eta, options => [(IBetheModel)GeneratedModels.Chain(shape, parameters, options), shape.Create(parameters, options)],
                (lowers, mu, state) => witness.Entry(lowers ? MonodromyEntry.B : MonodromyEntry.C, mu, state));
        }
    }

    [Theory]
    [MemberData(nameof(Gaudins))]
    public void GaudinModelsDoToo(string name)
    {
        ChainShape shape = SmallGaudins.Single(shape => shape.ToString() == name);
        foreach (bool rational in new[] { false, true })
        {
            var draw = new Draw(shape.Sites + 40);
            GaudinParameters parameters = draw.Gaudin(shape, rational);
            (Complex xi, Complex kappa) = (parameters.Reflection.Xi, parameters.Reflection.Kappa);
            Compare(new InterpretedGaudin(shape, parameters), draw, 0, options => [GeneratedModels.Gaudin(shape, parameters, options), shape.Create(parameters, options)],
                (lowers, mu, state) => parameters.Inhomogeneities.Select((alpha, site) => WholeSpace.Apply(shape, lowers ? SpinOperator.Minus : SpinOperator.Plus, site, state).Select(amplitude => amplitude
                    * (shape.Boundary == Boundary.Periodic ? 1 : kappa * Sh(2 * mu) * Sh(lowers ? xi - alpha : xi + alpha) / Sh(mu + alpha)) / Sh(mu - alpha))).Aggregate((a, b) => a.Zip(b, Complex.Add)).ToArray());

            Complex Sh(Complex x) => rational ? x : Complex.Sinh(x);
        }
    }

    [Theory]
    [InlineData(Boundary.Diagonal, 0.6)]
    [InlineData(Boundary.Periodic, 1)]
    public void TheLogarithmHoldsWhereTheNormOverflows(Boundary boundary, double delta)
    {
        ChainShape shape = Tests.Chains.Shape(240, 120, boundary);
        ChainParameters parameters = boundary == Boundary.Periodic ? ChainParameters.FromHamiltonian(delta) : ChainParameters.FromHamiltonian(delta, 0.3, 0.17);
        BetheState state = BetheSolver.Lowest(shape.Create(parameters));
        Complex[] roots = [.. state.Roots];
        Assert.InRange(Math.Abs(2 * state.LogNorm()), 710, 1e6);
        foreach (IBetheModel model in new[] { state.Model, new InterpretedChain(shape, parameters) })
            Assert.Equal(2 * state.LogNorm(), model.LogScalarProduct(roots, roots).Real, 1e-7);
    }

    [Fact]
    public void BadCallsAreRefused()
    {
        ChainShape shape = TwoEngines.Mixed(Boundary.Diagonal);
        ChainParameters parameters = new Draw(1).Chain(shape);
        Complex[] roots = new Draw(2).Numbers(shape.Magnons);
        foreach (IBetheModel model in new IBetheModel[] { shape.Create(parameters), new InterpretedChain(shape, parameters) })
        {
            Refusal.Says<ArgumentException>(() => model.ScalarProduct(roots, roots), "solution[", "from solving the Bethe equations");
            Refusal.Says<ArgumentException>(() => model.ScalarProduct([.. roots, 1], roots), "solution has");
            Refusal.Says<ArgumentException>(() => model.LogScalarProduct(roots, []), "roots has 0 values");
        }
    }

    private static bool IsSmall(ChainShape shape) => shape is { Boundary: not Boundary.General, HasStates: true, Dimension: <= 300, Magnons: <= 4 } && 2 * shape.Magnons <= shape.Capacity;

    // Generic roots; the solution itself in another order; a root that is shared, or nearly, or η away; and two equal roots.
    private static void Compare(IBetheModel witness, Draw draw, Complex eta, Func<KernelOptions, IBetheModel[]> generate, Func<bool, Complex, Complex[], Complex[]> apply)
    {
        Complex[] v = [.. BetheSolver.FindAll(witness).States.MaxBy(state => Separation(state.Roots, eta))!.Roots], u = draw.Numbers(v.Length);
        Complex[][] cases = v.Length == 0 ? [u] : [u, [.. Enumerable.Reverse(v)], [v[^1], .. u[1..]], [v[0] + 1e-9, .. u[1..]], [v[0] + eta, .. u[1..]], [u[^1], .. u[1..]]];
        foreach ((int index, Complex[] roots) in cases.Index())
        {
            var state = new Complex[witness.Shape.Dimension];
            state[0] = 1;
            Complex expected = v.Aggregate(roots.Aggregate(state, (sum, mu) => apply(true, mu, sum)), (sum, mu) => apply(false, mu, sum))[0];
            Complex[][] actual = [.. GeneratedModels.Widths.Select(width => generate(new() { Width = width }).Select(model => model.ScalarProduct(v, roots)).ToArray())];
            Assert.All(actual[0].Append(witness.ScalarProduct(v, roots)), value => Close.Equal(expected, value, 1e-8, $"{witness.Shape}, case {index}"));
            Assert.All(actual, values => Assert.Equal(actual[0], values));
        }
    }

    // The operators cancel on a nearly exact string.
    private static double Separation(IReadOnlyList<Complex> roots, Complex eta) => roots.SelectMany((a, i) => roots.Take(i).SelectMany(b => new[] { a - b - eta, a - b + eta, a + b, a + b + (2 * eta) }))
        .Select(gap => Complex.Sinh(gap).Magnitude).Concat(roots.Select(root => 1 / root.Magnitude)).DefaultIfEmpty().Min();
}

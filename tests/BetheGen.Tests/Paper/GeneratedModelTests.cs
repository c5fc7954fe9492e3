namespace BetheGen.Tests;

/// <summary>The paper's printed forms and off-shell actions, on every generated shape that is small enough, at every vector width.</summary>
public class GeneratedModelTests
{
    public static TheoryData<int> Magnons => [0, 1, 2, 3, 4, 5];

    [Theory]
    [MemberData(nameof(Magnons))]
    public void ChainsObeyThePaper(int magnons) => ForEachSmall(GeneratedModels.ChainShapes, magnons, (shape, options, draw) =>
    {
        var chain = (ISpinChain)GeneratedModels.Chain(shape, draw.Chain(shape), options);
        (Complex lambda, Complex[] roots) = (draw.Number(), draw.Numbers(magnons));
        ISpinChain rational = chain.WithParameters(chain.Parameters with { Rational = true });
        PrintedForms.AssertOffShellAction(chain, lambda, roots, chain.Vector, "[t-on-PsiM]");
        PrintedForms.AssertOffShellAction(rational, lambda, roots, rational.Vector, "[t-on-PsiM], rational");
        if (shape.Boundary == Boundary.Periodic)
            return;
        PrintedForms.AssertKernelsMatch(chain, lambda, roots);
        PrintedForms.AssertOffShellAction(chain, lambda, roots, mu => [.. PrintedForms.SumOfProducts(chain, mu, chain.Tilde(mu))], "[t-on-Psi3-til]");
        Complex[] constants = draw.Numbers(magnons);
        PrintedForms.AssertOffShellAction(chain, lambda, roots, mu => chain.GeneralVector(mu, constants), "[t-on-Psi3-tilde]");
    });

    // As a product of M factors the vector would lose up to ten digits here.
    [Theory]
    [InlineData(-0.75)]
    [InlineData(-1.3)]
    public void TheVectorHoldsForNegativeEta(double real)
    {
        var shape = new ChainShape([1, 0.5, 1, 0.5], 5, Boundary.Triangular);
        var draw = new Draw(5);
        ChainParameters parameters = draw.Chain(shape) with { Eta = new(real, 0.3) };
        (Complex lambda, Complex[] roots) = (draw.Number(), draw.Numbers(5));
        foreach (ISpinChain chain in new[] { new InterpretedChain(shape, parameters), (ISpinChain)GeneratedModels.Chain(shape, parameters) })
            PrintedForms.AssertOffShellAction(chain, lambda, roots, chain.Vector, "[t-on-PsiM]");
    }

    [Fact]
    public void AVectorThatRoundingWouldDestroyIsRefused()
    {
        var shape = new ChainShape([6, 6], 21, Boundary.Triangular);
        var draw = new Draw(6);
        var chain = new InterpretedChain(shape, draw.Chain(shape) with { Eta = -0.5 });
        Assert.Contains("Negate η", Assert.Throws<NotSupportedException>(() => chain.Vector(draw.Numbers(21))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Magnons))]
    public void GaudinModelsObeyThePaper(int magnons) => ForEachSmall(GeneratedModels.GaudinShapes.Where(shape => shape.Boundary != Boundary.Periodic), magnons, (shape, options, draw) =>
        PrintedForms.AssertOffShellAction(GeneratedModels.Gaudin(shape, draw.Gaudin(shape), options), draw.Number(), draw.Numbers(magnons)));

    private static void ForEachSmall(IEnumerable<ChainShape> shapes, int magnons, Action<ChainShape, KernelOptions, Draw> check)
    {
        ChainShape[] small = [.. shapes.Where(shape => shape.Magnons == magnons && shape.Boundary != Boundary.General && shape.HasStates && shape.Dimension <= 4096)];
        Assert.NotEmpty(small);
        Assert.All(small.SelectMany(shape => GeneratedModels.Widths.Select(width => (Shape: shape, Width: width))),
            run => check(run.Shape, new() { Width = run.Width }, new(run.Shape.Dimension + magnons)));
    }
}

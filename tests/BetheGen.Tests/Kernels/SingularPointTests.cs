namespace BetheGen.Tests;

/// <summary>Generated kernels where a factor is exactly zero.</summary>
public class SingularPointTests
{
    private static readonly ChainShape Open = new([0.5, 1, 1.5], 3, Boundary.Triangular), Ring = new([1, 0.5, 1.5], 3, Boundary.Periodic);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void APoleIsNotFiniteAndLeavesTheRestOfABatchAlone(bool ring)
    {
        ChainShape shape = ring ? Ring : Open;
        var draw = new Draw(1);
        ChainParameters parameters = draw.Chain(shape);
        Complex[] roots = draw.Numbers(3), lambdas = [.. draw.Numbers(4), parameters.Inhomogeneities[1], roots[2], .. draw.Numbers(4)];
        foreach (VectorWidth width in GeneratedModels.Widths)
        {
            var chain = (ISpinChain)GeneratedModels.Chain(shape, parameters, new() { Width = width });
            Complex[] values = chain.Eigenvalues(lambdas, roots);
            Assert.Equal([4, 5], Enumerable.Range(0, values.Length).Where(i => !Complex.IsFinite(values[i])));
            Assert.Equal(chain.Eigenvalue(lambdas[6], roots), values[6]);
            Assert.False(Complex.IsFinite(chain.Eigenvalue(roots[0], roots)));
            Assert.Equal([false, true, false], chain.Equations([roots[0], roots[1], roots[0]]).Select(Complex.IsFinite));
            Assert.Contains(chain.Transfer(parameters.Inhomogeneities[2], draw.Numbers(shape.Dimension)), amplitude => !Complex.IsFinite(amplitude));
        }
    }

    // In a rational chain with these numbers, μ₁ − μ₂ − η and μ₃ − α₁ + η/2 round to zero.
    [Fact]
    public void TheJacobianHoldsAtAnExactString()
    {
        ChainParameters parameters = new Draw(2).Chain(Open, rational: true) with { Eta = 0.5, Inhomogeneities = [2, 0.125, -0.375] };
        Complex[] roots = [new(1, 0.25), new(0.5, 0.25), 1.75];
        Close.Equal(new InterpretedChain(Open, parameters).Jacobian(roots), ((ISpinChain)GeneratedModels.Chain(Open, parameters)).Jacobian(roots), 1e-13);
    }

    // At λ = 0 the corner of L̃ vanishes on a homogeneous chain, and t(0) is a multiple of the identity.
    [Fact]
    public void TheTransferMatrixHoldsWhereACornerVanishes()
    {
        var shape = new ChainShape([.. Enumerable.Repeat(0.5, 7)], 3, Boundary.Triangular);
        var draw = new Draw(3);
        ChainParameters parameters = draw.Chain(shape) with { Inhomogeneities = [] };
        Complex[] state = draw.Numbers(shape.Dimension);
        foreach (Complex lambda in new[] { 0, 1e-9, -parameters.Eta })
            Close.Equal(new InterpretedChain(shape, parameters).Transfer(lambda, state), GeneratedModels.Chain(shape, parameters).Transfer(lambda, state), 1e-13);
    }
}

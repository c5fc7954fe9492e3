namespace BetheGen.Tests;

/// <summary>The formula for Λ has poles that t(λ) does not. A state from any solver has its eigenvalue on them too.</summary>
public class FalsePoleTests
{
    [Theory]
    [InlineData(Boundary.Diagonal, false)]
    [InlineData(Boundary.Triangular, false)]
    [InlineData(Boundary.Triangular, true)]
    [InlineData(Boundary.Periodic, false)]
    public void OfFindAllAndRefine(Boundary boundary, bool rational)
    {
        var shape = new ChainShape([0.5, 1, 0.5], 2, boundary);
        var chain = new InterpretedChain(shape, new Draw(5).Chain(shape, rational));
        foreach (BetheState state in BetheSolver.FindAll(chain).States.SelectMany(found => new[] { found, BetheSolver.Refine(chain, [.. found.Roots]) }))
            Check(state, -chain.Parameters.Eta / 2, new Complex(0, Math.PI / 2) - (chain.Parameters.Eta / 2), -state.Roots[1] - chain.Parameters.Eta);
    }

    [Theory]
    [InlineData(3, 0.6)]
    [InlineData(2, 1.5)]
    [InlineData(5, 0.6)] // reversed
    public void OfLowest(int magnons, double delta) => Check(BetheSolver.Lowest(Chains.Open(6, magnons, delta, 0.1, -0.2)));

    private static void Check(BetheState state, params Complex[] poles)
    {
        Complex[] vector = state.Vector();
        foreach (Complex lambda in poles.Append(state.Roots[0]).SelectMany(pole => new[] { pole, pole + 1e-12 }))
            Close.Equal(state.Model.Transfer(lambda, vector), [.. vector.Select(amplitude => state.Eigenvalue(lambda) * amplitude)], 1e-10, $"tΨ = ΛΨ at {lambda}");
    }
}

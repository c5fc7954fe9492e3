namespace BetheGen.Tests;

/// <summary>Near Δ = −1 with strong fields, a vector can pass the check against t(λ) and still be no eigenvector of H.</summary>
public class VectorAgainstHamiltonianTests
{
    [Fact]
    public void AVectorIsAnEigenvectorOfHOrIsRefused()
    {
        var draw = new Draw(1);
        int returned = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            double field = Math.Pow(10, draw.Real(2, 4)), delta = -1 + Math.Pow(10, draw.Real(-7, -5));
            var chain = new InterpretedChain(new([.. Enumerable.Repeat(0.5, 2 + (trial % 2))], 1, Boundary.Diagonal), ChainParameters.FromHamiltonian(delta, field, -field));
            foreach (BetheState found in BetheSolver.FindAll(chain).States)
                returned += Check(chain, () => found) + Check(chain, () => BetheSolver.Refine(chain, [.. found.Roots]));
        }

        Assert.InRange(returned, 150, 300);
    }

    private static int Check(InterpretedChain chain, Func<BetheState> solve)
    {
        BetheState state;
        Complex[] vector;
        try
        {
            vector = (state = solve()).Vector();
        }
        catch (Exception refusal) when (refusal is NotSupportedException or BetheSolverException)
        {
            return 0;
        }

        var hamiltonian = new Hamiltonian(chain);
        Complex[] image = KernelCalls.Filled(vector.Length, result => hamiltonian.Apply(vector, result));
        Assert.InRange(ComplexMath.Norm([.. image.Zip(vector, (y, x) => y - (state.Energy!.Value * x))]) / hamiltonian.LeftField.Magnitude, 0, 2e-8);
        return 1;
    }
}

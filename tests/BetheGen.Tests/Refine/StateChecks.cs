using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests;

/// <summary>Holds the states that Refine returns against a model's operators.</summary>
internal static class StateChecks
{
    public static readonly Complex Lambda = new(0.37, 0.21);

    /// <summary>The state near a guess, or null where Refine refuses.</summary>
    public static BetheState? TryRefine(IBetheModel model, Complex[] guess)
    {
        try
        {
            return BetheSolver.Refine(model, guess);
        }
        catch (BetheSolverException)
        {
            return null;
        }
    }

    /// <summary>
    /// The states from random guesses. For a chain a third hold an exact string, since that is where false solutions lie;
    /// for a Gaudin model they lie near the inhomogeneities, as its roots do.
    /// </summary>
    public static List<BetheState> Search(IBetheModel model, Draw draw, int guesses)
    {
        List<BetheState> states = [];
        for (int k = 0; k < guesses; k++)
        {
            Complex[] guess = draw.Numbers(model.Shape.Magnons, 1.5);
            if (k % 3 == 0 && guess.Length > 1 && model is ISpinChain chain)
                guess[1] = guess[0] + chain.Parameters.Eta;
            for (int i = 0; model is IGaudinModel gaudin && i < guess.Length; i++)
                guess[i] = (guess[i] / 3) + gaudin.Parameters.Inhomogeneities[draw.Integer(0, model.Shape.Sites - 1)];
            if (TryRefine(model, guess) is { } state)
                states.Add(state);
        }

        return states;
    }

    /// <summary>The block of t(λ) with M magnons. The rest of t only lowers M, so the block has the sector's eigenvalues.</summary>
    public static Matrix<Complex> SectorBlock(IBetheModel model)
    {
        IEnumerable<int> magnons = model.Shape.Spins.Aggregate(
            (IEnumerable<int>)[0], (counts, spin) => counts.SelectMany(count => Enumerable.Range(count, (int)(2 * spin) + 1)));
        int[] sector = [.. magnons.Index().Where(state => state.Item == model.Shape.Magnons).Select(state => state.Index)];
        Complex[,] transfer = DenseOperator.Transfer(model, Lambda);
        return Matrix<Complex>.Build.Dense(sector.Length, sector.Length, (row, column) => transfer[sector[row], sector[column]]);
    }

    /// <summary>By the smallest singular value of t − Λ, which stays accurate at the Jordan blocks of special parameters.</summary>
    public static void AssertInSpectrum(Matrix<Complex> block, BetheState state)
    {
        Complex value = state.Eigenvalue(Lambda);
        Assert.True(Complex.IsFinite(value));
        double distance = (block - (value * Matrix<Complex>.Build.DenseIdentity(block.RowCount))).Svd(computeVectors: false).S[^1].Magnitude;
        Assert.True(distance <= 1e-10 * block.FrobeniusNorm(), $"{state.Model.Shape}: roots {string.Join(", ", state.Roots)} give no eigenvalue");
    }

    public static Complex[] AssertEigenvector(BetheState state)
    {
        Complex[] vector = state.Vector();
        Assert.Equal(1, ComplexMath.Norm(vector), 1e-13);
        Close.Equal([.. vector.Select(amplitude => state.Eigenvalue(Lambda) * amplitude)], state.Model.Transfer(Lambda, vector), 1e-9, "tΨ = ΛΨ");
        return vector;
    }
}

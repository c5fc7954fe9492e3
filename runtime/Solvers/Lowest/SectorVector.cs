namespace BetheGen;

/// <summary>
/// An eigenvector from the Hamiltonian and a known energy. It serves where the product of 𝓑 operators cancels to rounding,
/// as it does for a magnon that is tightly bound to an end.
/// </summary>
internal static class SectorVector
{
    // Relative to the size of H, and just above the error of an energy.
    private const double Tolerance = 4e-15;

    /// <summary>Ever better vectors of the lowest state, found by removing every other state from a plane wave.</summary>
    public static IEnumerable<Complex[]> Lowest(ISpinChain chain, RealChain real, double energy)
    {
        // In this gauge every amplitude of an open chain's lowest state is positive; on a ring the wave has its momentum.
        var vector = new Complex[chain.Shape.Dimension];
        double momentum = Math.PI + ((real.Flux ?? 0) / real.Sites);
        for (int index = 0; index < vector.Length; index++)
        {
            if (int.PopCount(index) == real.Magnons)
                vector[index] = Complex.FromPolarCoordinates(1, momentum * Enumerable.Range(0, chain.Shape.Sites).Sum(bit => bit * ((index >> bit) & 1)));
        }

        Hamiltonian diagonal = DiagonalPart(chain);
        for (int round = 0; round < 3 && EigenvectorCheck.Normalise(vector); round++)
        {
            Remove(diagonal, diagonal, energy, vector);
            yield return Complete(chain, energy, [.. vector]);
        }
    }

    /// <summary>Adds to an eigenvector of the diagonal part of H the parts with fewer magnons that ψ brings.</summary>
    public static Complex[] Complete(ISpinChain chain, Complex energy, Complex[] vector)
    {
        if (chain.Parameters is { Left.Psi: var left, Right.Psi: var right } && left == 0 && right == 0)
            return vector;
        (Hamiltonian whole, Hamiltonian diagonal) = (new(chain), DiagonalPart(chain));
        for (int magnons = chain.Shape.Magnons - 1; magnons >= 0; magnons--)
            Remove(whole, diagonal, energy, vector, magnons);
        return vector;
    }

    private static Hamiltonian DiagonalPart(ISpinChain chain) => new(new InterpretedChain(
        chain.Shape, chain.Parameters with { Left = chain.Parameters.Left with { Psi = 0 }, Right = chain.Parameters.Right with { Psi = 0 } }));

    // Changes the vector so that (whole − E) · vector vanishes, in one sector if that is given.
    private static void Remove(Hamiltonian whole, Hamiltonian diagonal, Complex energy, Complex[] vector, int? magnons = null)
    {
        var residual = new Complex[vector.Length];
        whole.ApplyShifted(energy, vector, residual);
        for (int index = 0; magnons is not null && index < vector.Length; index++)
            residual[index] = int.PopCount(index) == magnons ? residual[index] : 0;
        Complex[] change = Minres.Solve(
            (state, image) => diagonal.ApplyShifted(energy, state, image), residual, Tolerance * diagonal.Size * ComplexMath.Norm(vector));
        for (int index = 0; index < vector.Length; index++)
            vector[index] -= change[index];
    }
}

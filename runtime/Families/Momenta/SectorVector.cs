namespace BetheGen;

/// <summary>
/// An eigenvector from the Hamiltonian and a known energy. It serves where the product of 𝓑 operators cancels to rounding,
/// as it does for a magnon that is tightly bound to an end.
/// </summary>
internal sealed class SectorVector(ChainShape shape, ChainParameters parameters, Complex energy)
{
    // Relative to the size of H, and just above the error of an energy.
    private const double Tolerance = 4e-15;

    private readonly Hamiltonian whole = new(shape, parameters);
    private readonly Hamiltonian diagonal = new(shape, parameters with { Left = parameters.Left with { Psi = 0 }, Right = parameters.Right with { Psi = 0 } });

    /// <summary>Ever better vectors of the lowest state, found by removing every other state from a plane wave.</summary>
    public IEnumerable<Complex[]> Lowest(RealChain real)
    {
        // In this gauge every amplitude of an open chain's lowest state is positive; on a ring the wave has its momentum.
        var vector = new Complex[shape.Dimension];
        double momentum = Math.PI + (real.Flux / real.Sites);
        for (int index = 0; index < vector.Length; index++)
        {
            if (int.PopCount(index) == real.Magnons)
                vector[index] = Complex.FromPolarCoordinates(1, momentum * Enumerable.Range(0, shape.Sites).Sum(bit => bit * ((index >> bit) & 1)));
        }

        for (int round = 0; round < 3 && ComplexMath.Normalise(vector); round++)
        {
            Remove(diagonal, vector);
            yield return Complete([.. vector]);
        }
    }

    /// <summary>Adds to an eigenvector of the diagonal part of H the parts with fewer magnons that ψ brings.</summary>
    public Complex[] Complete(Complex[] vector)
    {
        if (parameters.Left.Psi == 0 && parameters.Right.Psi == 0)
            return vector;
        for (int magnons = shape.Magnons - 1; magnons >= 0; magnons--)
        {
            Complex[] above = [.. vector];
            Remove(whole, vector, magnons);

            // Where a lower sector has this energy too, the two can make a Jordan block, whose only eigenvector starts in the lower one.
            // It is what no change could remove, or else the change, which then grows without bound.
            Complex[] rest = Residual(whole, vector, magnons);
            bool isHuge = ComplexMath.Norm(vector) > 1e6 * ComplexMath.Norm(above);
            if (!isHuge && ComplexMath.Norm(rest) <= 1e-12 * diagonal.Size * ComplexMath.Norm(vector))
                continue;
            vector = isHuge ? [.. vector.Zip(above, Complex.Subtract)] : rest;
            for (int round = 0; round < 2 && ComplexMath.Normalise(vector); round++)
                Remove(diagonal, vector);
        }

        return vector;
    }

    private Complex[] Residual(Hamiltonian hamiltonian, Complex[] vector, int? magnons)
    {
        var residual = new Complex[vector.Length];
        hamiltonian.ApplyShifted(energy, vector, residual);
        for (int index = 0; magnons is not null && index < vector.Length; index++)
            residual[index] = int.PopCount(index) == magnons ? residual[index] : 0;
        return residual;
    }

    // Changes the vector so that (H − E) · vector vanishes, in one sector if that is given.
    private void Remove(Hamiltonian hamiltonian, Complex[] vector, int? magnons = null)
    {
        Complex[] change = Minres.Solve(
            (state, image) => diagonal.ApplyShifted(energy, state, image), Residual(hamiltonian, vector, magnons), Tolerance * diagonal.Size * ComplexMath.Norm(vector));
        for (int index = 0; index < vector.Length; index++)
            vector[index] -= change[index];
    }
}

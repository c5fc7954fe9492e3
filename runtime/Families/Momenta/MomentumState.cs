namespace BetheGen;

/// <summary>A state of a <see cref="RealChain"/>.</summary>
internal sealed record MomentumState(Complex[] Roots, Complex[] Finite, double Residual, double RealEnergy) : RootState(Roots, Finite, Residual, Roots.All(Complex.IsFinite), RealEnergy)
{
    /// <summary>The roots as their solver held them.</summary>
    public IMomentumSolution? Solved { get; private init; }

    /// <summary>Its quantum numbers, if all its momenta are real and it was solved for by them.</summary>
    public double[]? Numbers { get; init; }

    /// <exception cref="BetheSolverException">The waves have not converged.</exception>
    public static MomentumState Of(Family family, ChainParameters parameters, RealChain real, Waves waves, bool isLowest = false)
    {
        HamiltonianCouplings couplings = HamiltonianCouplings.Of(family.Shape, parameters)!;
        Complex[] roots = [.. waves.Values.Select(couplings.Root)];
        double energy = real.Energy(waves.Values, real.VacuumEnergy);
        if (!waves.Converged || !double.IsFinite(energy))
        {
            string what = isLowest ? "the lowest state" : "these quantum numbers";
            throw new BetheSolverException(SolverFailure.NotConverged, $"The equations of {what} did not converge in double precision. This happens within about 1e-8 of Δ = −1; on a short chain BetheSolver.FindAll has more digits.", roots);
        }

        // The kernels take a root at infinity as one that is very far.
        return new([.. roots.Select(couplings.Limit)], roots, waves.Residual, energy) { Solved = waves.Solution, IsLowest = isLowest, Vectors = Vectors };

        // A product that H does not confirm gives way to the other attempts.
        IEnumerable<Complex[]> Vectors(IBetheModel model)
        {
            Complex[] product = family.Vector(model, roots);
            if (family.EnergyError(energy, product) <= (isLowest ? 1e-14 : 1e-10))
                yield return product;
            foreach (Complex[] vector in isLowest ? new SectorVector(family.Shape, parameters, energy).Lowest(real) : [])
                yield return vector;
        }
    }
}

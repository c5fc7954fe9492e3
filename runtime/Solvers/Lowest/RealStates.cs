namespace BetheGen;

/// <summary>Makes states from the solutions of a <see cref="RealChain"/>.</summary>
internal static class RealStates
{
    /// <summary>The lowest state of a chain that <see cref="RealChain.Of"/> covers.</summary>
    public static BetheState Lowest(ISpinChain chain, RealChain real)
    {
        if (real.Flux is null ? !OpenLowest.Covers(real) : 2 * real.Magnons > real.Sites)
            return SpinReversal.State(chain, Solve(SpinReversal.Of(chain), real.Reversed));
        return Solve(chain, real);
    }

    /// <summary>The state whose real momenta have the given ascending quantum numbers.</summary>
    public static BetheState FromNumbers(ISpinChain chain, RealChain real, double[] numbers)
    {
        if (real.Flux is not null)
        {
            var ring = new RingBand(real, numbers);
            bool solved = ring.Solve(RealRootEquations.Fine) && (numbers.Length == 0 || ring.Momenta[^1] - ring.Momenta[0] < 2 * Math.PI);
            return Make(chain, real, (ring.Points, ring.Residual, solved), open: null, isLowest: false);
        }

        var roots = new OpenRoots(new(real, numbers), []);
        roots.Band.Guess();
        bool converged = roots.SolveBand(RealRootEquations.Fine);
        return Make(chain, real, (roots.Points, roots.Band.Residual, converged), new(roots), isLowest: false);
    }

    /// <summary>The state of converged roots that came from <see cref="OpenRoots.FromPoints"/>.</summary>
    public static BetheState FromPoints(ISpinChain chain, OpenRoots roots) =>
        Make(chain, roots.Chain, (roots.Points, roots.FinalResidual(), true), open: null, isLowest: false);

    private static BetheState Solve(ISpinChain chain, RealChain real)
    {
        if (real.Flux is not null)
            return Make(chain, real, RingLowest.Solve(real), open: null, isLowest: true);
        (OpenRoots roots, bool converged) = OpenLowest.Solve(real);
        return Make(chain, real, (roots.Points, converged ? roots.FinalResidual() : double.NaN, converged), new(roots), isLowest: true);
    }

    private static BetheState Make(ISpinChain chain, RealChain real, (Complex[] Points, double Residual, bool Converged) solution, OpenSolution? open, bool isLowest)
    {
        HamiltonianCouplings couplings = HamiltonianCouplings.Of(chain.Shape, chain.Parameters)!;
        Complex[] roots = [.. solution.Points.Select(couplings.Root)];
        double energy = real.VacuumEnergy - solution.Points.Sum(x => real.Depth(x).Real);
        if (!solution.Converged || !double.IsFinite(energy))
        {
            string what = isLowest ? "the lowest state" : "these quantum numbers";
            throw new BetheSolverException(SolverFailure.NotConverged, $"The equations of {what} did not converge in double precision. This happens within about 1e-8 of Δ = −1; on a short chain BetheSolver.FindAll has more digits.", roots);
        }

        // The kernels take a root at infinity as one that is very far.
        Complex[] shown = [.. roots.Select(couplings.Limit)];
        bool isRegular = shown.All(Complex.IsFinite);
        var eigenvalue = new RegularEigenvalue(chain, roots);
        return new(chain, shown, solution.Residual, isRegular, energy, eigenvalue.At, () => CheckedVector.FirstGood(chain, eigenvalue.At, isRegular, Vectors()))
        {
            OpenSolution = open,
            IsLowest = isLowest,
        };

        IEnumerable<Complex[]> Vectors()
        {
            // A product that H does not confirm gives way to the other attempts.
            Complex[] product = EigenvectorCheck.Unchecked(chain, roots);
            if (EigenvectorCheck.EnergyError(chain, energy, product) <= (isLowest ? 1e-14 : EigenvectorCheck.Tolerance))
                yield return product;
            foreach (Complex[] vector in isLowest ? SectorVector.Lowest(chain, real, energy) : [])
                yield return vector;
        }
    }
}

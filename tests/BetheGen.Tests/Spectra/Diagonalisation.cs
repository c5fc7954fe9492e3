using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests.Spectra;

/// <summary>Spectra by dense diagonalisation, and the checks that hold a <see cref="Spectrum"/> against them.</summary>
internal static class Diagonalisation
{
    public static readonly Complex Lambda = new(0.31, -0.23);

    public static InterpretedChain SpinHalf(int sites, int magnons, double delta, Complex left = default, Complex right = default, Boundary boundary = Boundary.Diagonal) =>
        new(new([.. Enumerable.Repeat(0.5, sites)], magnons, boundary), ChainParameters.FromHamiltonian(delta, left, right));

    /// <summary>The levels of the spin-1/2 Hamiltonian, written out in the basis of bit patterns.</summary>
    public static Complex[] Energies(ChainShape shape, double delta, Complex left = default, Complex right = default)
    {
        int sites = shape.Sites;
        int[] basis = [.. Enumerable.Range(0, 1 << sites).Where(state => int.PopCount(state) == shape.Magnons)];
        Matrix<Complex> matrix = Matrix<Complex>.Build.Dense(basis.Length, basis.Length);
        for (int column = 0; column < basis.Length; column++)
        {
            int state = basis[column];
            matrix[column, column] = (left * Spin(state, 0)) + (right * Spin(state, sites - 1));
            for (int site = 0; site < (shape.Boundary == Boundary.Periodic ? sites : sites - 1); site++)
            {
                int next = (site + 1) % sites;
                matrix[column, column] += delta * Spin(state, site) * Spin(state, next);
                if (Spin(state, site) != Spin(state, next))
                    matrix[Array.BinarySearch(basis, state ^ (1 << site) ^ (1 << next)), column] += 0.5;
            }
        }

        return left.Imaginary == 0 && right.Imaginary == 0
            ? [.. matrix.Map(entry => entry.Real).Evd(Symmetricity.Symmetric).EigenValues]
            : [.. matrix.Evd(Symmetricity.Asymmetric).EigenValues];

        static double Spin(int state, int site) => 0.5 - ((state >> site) & 1);
    }

    /// <summary>The eigenvalues of the block of the transfer matrix that keeps M magnons; the rest of it is triangular. General ends have no blocks.</summary>
    public static Complex[] Eigenvalues(IBetheModel model, Complex lambda)
    {
        int[] magnons = [0];
        foreach (double spin in model.Shape.Spins)
            magnons = [.. magnons.SelectMany(count => Enumerable.Range(count, (int)(2 * spin) + 1))];
        int[] basis = [.. Enumerable.Range(0, magnons.Length).Where(state => magnons[state] == model.Shape.Magnons || model.Shape.Boundary == Boundary.General)];
        Matrix<Complex> matrix = Matrix<Complex>.Build.DenseOfColumnArrays(basis.Select(column =>
        {
            Complex[] state = new Complex[magnons.Length], image = new Complex[magnons.Length];
            state[column] = 1;
            model.ApplyTransfer(lambda, state, image);
            return Array.ConvertAll(basis, row => image[row]);
        }));
        return [.. matrix.Evd(Symmetricity.Asymmetric).EigenValues];
    }

    public static Spectrum Complete(IBetheModel model) => Complete(model, BetheSolver.FindAll(model));

    /// <summary>The spectrum on the interpreter, and then on the stock kernels.</summary>
    public static IEnumerable<Spectrum> BothWays(InterpretedChain chain) => [Complete(chain), Complete(chain.Shape.Create(chain.Parameters))];

    public static Sector SectorOf(IBetheModel model) => new(model, FamilyList.Of(model));

    /// <summary>The state that a model's own kernels give from roots in double precision.</summary>
    public static BetheState FromRoots(IBetheModel model, Complex[] roots) => new(model, FamilyList.Of(model), new(roots, roots, 0, IsRegular: true, Energy: null));

    /// <summary>Pairs each expected value with the nearest one left, so that a wrong multiplicity shows. Returns the relative error.</summary>
    public static double Match(Complex[] expected, IEnumerable<Complex> actual, double tolerance, string what)
    {
        List<Complex> left = [.. actual];
        Assert.Equal(expected.Length, left.Count);
        Complex[] paired = Array.ConvertAll(expected, value =>
        {
            Complex nearest = left.MinBy(candidate => (candidate - value).Magnitude);
            left.Remove(nearest);
            return nearest;
        });

        // The 1 gives a scale to a sector whose only level is zero.
        Close.Equal([.. expected, 1], [.. paired, 1], tolerance, what);
        return Close.Error([.. expected, 1], [.. paired, 1]);
    }

    public static void MatchEigenvalues(Spectrum spectrum, IBetheModel model, double tolerance)
    {
        Complex[] expected = Eigenvalues(model, Lambda);
        double scale = expected.Max(value => value.Magnitude);
        Match([.. expected.Select(value => value / scale)], spectrum.States.Select(state => state.Eigenvalue(Lambda) / scale), tolerance, $"Λ of {model.Shape}");
    }

    /// <summary>Checks about so many vectors, spread over the spectrum. Only an irregular state may refuse.</summary>
    public static void CheckVectors(Spectrum spectrum, int count)
    {
        double scale = spectrum.States.Max(state => state.Eigenvalue(Lambda).Magnitude);
        foreach (BetheState state in spectrum.States.Where((_, i) => i % (1 + (spectrum.States.Count / count)) == 0))
        {
            Complex[] vector;
            try
            {
                vector = state.Vector();
            }
            catch (NotSupportedException error) when (!state.IsRegular)
            {
                Assert.Contains("infinite or singular roots", error.Message);
                continue;
            }

            var image = new Complex[vector.Length];
            state.Model.ApplyTransfer(Lambda, vector, image);
            Complex eigenvalue = state.Eigenvalue(Lambda);
            Assert.Equal(1, ComplexMath.Norm(vector), 12);
            Assert.InRange(ComplexMath.Norm([.. image.Zip(vector, (y, x) => y - (eigenvalue * x))]) / scale, 0, 1e-9);
        }
    }

    private static Spectrum Complete(IBetheModel model, Spectrum spectrum)
    {
        Assert.True(spectrum.IsComplete, $"{model.Shape}: {spectrum.IncompleteReason}");
        Assert.Equal(model.Shape.Boundary == Boundary.General ? model.Shape.Dimension : model.Shape.SectorDimension, spectrum.ExpectedCount);
        return spectrum;
    }
}

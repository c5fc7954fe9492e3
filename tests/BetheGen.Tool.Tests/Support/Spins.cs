using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tool.Tests;

/// <summary>Spin operators as dense matrices, to write a Hamiltonian as the manual does.</summary>
internal sealed class Spins(params double[] spins)
{
    public static Spins Halves(int sites) => new([.. Enumerable.Repeat(0.5, sites)]);

    public Matrix<Complex> Z(int site) => On(site, (s, row, column) => row == column ? s - row : 0);

    public Matrix<Complex> Plus(int site) => On(site, (s, row, column) => column == row + 1 ? Math.Sqrt(column * ((2 * s) - row)) : 0);

    public Matrix<Complex> Minus(int site) => Plus(site).Transpose();

    public Matrix<Complex> Field(int site, Complex x, Complex y, Complex z) =>
        (x / 2 * (Plus(site) + Minus(site))) + (y / (2 * Complex.ImaginaryOne) * (Plus(site) - Minus(site))) + (z * Z(site));

    public Matrix<Complex> Bond(int m, int n, Complex delta, double twist = 0) =>
        (Complex.FromPolarCoordinates(0.5, twist) * Plus(m) * Minus(n)) + (Complex.FromPolarCoordinates(0.5, -twist) * Minus(m) * Plus(n)) + (delta * Z(m) * Z(n));

    public Matrix<Complex> Chain(double delta) => Sum(spins.Length - 1, site => Bond(site, site + 1, delta));

    public Matrix<Complex> Ring(double delta, double twist = 0) => Chain(delta) + Bond(spins.Length - 1, 0, delta, twist);

    public Matrix<Complex> Sum(int count, Func<int, Matrix<Complex>> term) => Enumerable.Range(0, count).Aggregate(0 * Z(0), (sum, i) => sum + term(i));

    /// <summary>The eigenvalues with so many magnons, or all, by their real part.</summary>
    public Complex[] Levels(Matrix<Complex> h, int? magnons)
    {
        Matrix<Complex> total = Sum(spins.Length, Z);
        int[] basis = [.. Enumerable.Range(0, h.RowCount).Where(i => magnons is null || spins.Sum() - total[i, i].Real == magnons)];
        Matrix<Complex> block = Matrix<Complex>.Build.Dense(basis.Length, basis.Length, (row, column) => h[basis[row], basis[column]]);

        // The general solver never ends on some real matrices whose levels come in opposite pairs.
        bool isHermitian = (block - block.ConjugateTranspose()).InfinityNorm() < 1e-14;
        return [.. block.Evd(isHermitian ? Symmetricity.Hermitian : Symmetricity.Asymmetric).EigenValues.OrderBy(level => level.Real)];
    }

    private Matrix<Complex> On(int site, Func<double, int, int, double> entry) => spins.Select((s, m) =>
        Matrix<Complex>.Build.Dense((int)(2 * s) + 1, (int)(2 * s) + 1, (row, column) => m == site ? entry(s, row, column) : row == column ? 1 : 0)).Aggregate((a, b) => a.KroneckerProduct(b));
}

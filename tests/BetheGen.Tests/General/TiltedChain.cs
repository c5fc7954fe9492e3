using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests.General;

/// <summary>A spin-1/2 chain with fields in any direction on its ends, and its Hamiltonian written out.</summary>
internal sealed record TiltedChain(int Sites, double Delta, BoundaryField Left, BoundaryField Right)
{
    public static TiltedChain Usual(int sites, double delta) => new(sites, delta, new(0.4, 0.1, 0.3), new(-0.2, 0.5, 0.17));

    public ChainParameters Parameters => ChainParameters.FromFields(Delta, Left, Right);

    public ISpinChain Chain => TwoEngines.SpinHalf(Sites, 0, Boundary.General).Create(Parameters);

    /// <summary>Site 1 is the highest bit, and a set bit is a down spin.</summary>
    public Matrix<Complex> Matrix()
    {
        Matrix<Complex> matrix = Matrix<Complex>.Build.Dense(1 << Sites, 1 << Sites);
        for (int state = 0; state < 1 << Sites; state++)
        {
            for (int bit = 0; bit + 1 < Sites; bit++)
            {
                matrix[state, state] += Delta * Spin(state, bit) * Spin(state, bit + 1);
                if (Spin(state, bit) != Spin(state, bit + 1))
                    matrix[state ^ (3 << bit), state] += 0.5;
            }

            foreach ((BoundaryField h, int bit) in new[] { (Left, Sites - 1), (Right, 0) })
            {
                matrix[state, state] += h.Z * Spin(state, bit);
                matrix[state ^ (1 << bit), state] += (h.X / 2) + (Complex.ImaginaryOne * h.Y * Spin(state, bit));
            }
        }

        return matrix;

        static double Spin(int state, int bit) => 0.5 - ((state >> bit) & 1);
    }

    public Complex[] Energies() => Matrix() is var matrix ? [.. matrix.Evd(matrix.IsHermitian() ? Symmetricity.Hermitian : Symmetricity.Asymmetric).EigenValues] : [];
}

using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests;

/// <summary>The spin-1/2 Hamiltonian on the states with M spins down, diagonalised without any code of the library.</summary>
internal sealed class SectorDiagonalisation
{
    private readonly int sites;
    private readonly ulong[] states;
    private readonly double[] diagonal;
    private readonly List<(int To, int From, Complex Amplitude)> hops = [];

    /// <summary>An open chain, or a ring if there is a twist. Bit n of a state is set when site n + 1 is down.</summary>
    public SectorDiagonalisation(int sites, int magnons, double delta, double left, double right, Complex? twist = null)
    {
        (this.sites, states) = (sites, [.. Subsets(sites, magnons).Order()]);
        diagonal = new double[states.Length];
        for (int i = 0; i < states.Length; i++)
        {
            diagonal[i] = (left * Spin(i, 0)) + (right * Spin(i, sites - 1));
            for (int site = 0; site < (twist is null ? sites - 1 : sites); site++)
            {
                int next = (site + 1) % sites;
                diagonal[i] += delta * Spin(i, site) * Spin(i, next);
                if (Spin(i, site) != Spin(i, next))
                {
                    Complex amplitude = next > 0 ? 0.5 : Spin(i, site) < 0 ? twist!.Value / 2 : 0.5 / twist!.Value;
                    hops.Add((Array.BinarySearch(states, states[i] ^ (1UL << site) ^ (1UL << next)), i, amplitude));
                }
            }
        }
    }

    /// <summary>Every energy, in ascending order.</summary>
    public double[] Energies() => [.. (hops.All(hop => hop.Amplitude.Imaginary == 0) ? Dense().Map(entry => entry.Real).Evd(Symmetricity.Symmetric).EigenValues
        : Dense().Evd(Symmetricity.Hermitian).EigenValues).Select(value => value.Real).Order()];

    /// <summary>The same, with their vectors as columns.</summary>
    public (double[] Energies, Matrix<Complex> Vectors) Eigenstates() =>
        Dense().Evd(Symmetricity.Hermitian) is var evd ? ([.. evd.EigenValues.Select(value => value.Real)], evd.EigenVectors) : default;

    /// <summary>The lowest energy, by Lanczos' method from a random start, with every vector kept orthogonal.</summary>
    public double LowestEnergy()
    {
        var draw = new Random(states.Length);
        List<Complex[]> basis = [];
        List<double> alphas = [], betas = [];
        Complex[] next = [.. states.Select(_ => new Complex(draw.NextDouble() - 0.5, 0))];
        double lowest = double.PositiveInfinity, scale = diagonal.Max(Math.Abs) + sites;
        for (double beta = Length(next); basis.Count < states.Length && (basis.Count == 0 || beta > 1e-14 * scale); beta = Length(next))
        {
            Complex[] current = [.. next.Select(value => value / beta)];
            basis.Add(current);
            betas.Add(beta);
            next = Apply(current);
            alphas.Add(Dot(current, next).Real);
            foreach (Complex[] earlier in basis.TakeLast(2).Concat(basis))
            {
                Complex overlap = Dot(earlier, next);
                for (int i = 0; i < next.Length; i++)
                    next[i] -= overlap * earlier[i];
            }

            if (basis.Count % 40 == 0 && lowest - (lowest = LowestOf(alphas, betas, scale)) < 1e-14 * scale)
                break;
        }

        return LowestOf(alphas, betas, scale);
    }

    /// <summary>⟨Sᶻ₁⟩, ⟨Sᶻ_N⟩ and the sum of ⟨SᶻSᶻ⟩ over the open chain's bonds in the lowest state, and the gap above it.</summary>
    public (double Left, double Right, double Bonds, double Gap) LowestAverages()
    {
        var evd = Dense().Evd(Symmetricity.Hermitian);
        double Mean(Func<int, double> value) => Enumerable.Range(0, states.Length).Sum(i => Math.Pow(evd.EigenVectors[i, 0].Magnitude, 2) * value(i));
        return (Mean(i => Spin(i, 0)), Mean(i => Spin(i, sites - 1)), Mean(i => Enumerable.Range(1, sites - 1).Sum(n => Spin(i, n - 1) * Spin(i, n))),
            states.Length == 1 ? 1 : (evd.EigenValues[1] - evd.EigenValues[0]).Real);
    }

    /// <summary>An operator on a site, from this sector to the one that it leads to.</summary>
    public Matrix<Complex> Operator(SpinOperator op, int site, SectorDiagonalisation to)
    {
        Matrix<Complex> matrix = Matrix<Complex>.Build.Sparse(to.states.Length, states.Length);
        for (int i = 0; i < states.Length; i++)
        {
            if (Array.BinarySearch(to.states, op == SpinOperator.Z ? states[i] : states[i] ^ (1UL << site)) is >= 0 and int row)
                matrix[row, i] = op == SpinOperator.Z ? Spin(i, site) : 1;
        }

        return matrix;
    }

    /// <summary>The part of a vector of the whole space that lies in this sector.</summary>
    public MathNet.Numerics.LinearAlgebra.Vector<Complex> Restrict(Complex[] whole) =>
        MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(states.Length, i => whole[Enumerable.Range(0, sites).Aggregate(0, (index, site) => (2 * index) + (int)((states[i] >> site) & 1))]);

    /// <summary>The entropy of the first sites, from the singular values of a vector.</summary>
    public double Entropy(IList<Complex> vector, int cut)
    {
        ulong[] left = [.. states.Select(state => state & ((1UL << cut) - 1)).Distinct()], right = [.. states.Select(state => state >> cut).Distinct()];
        Matrix<Complex> matrix = Matrix<Complex>.Build.Dense(left.Length, right.Length);
        for (int i = 0; i < states.Length; i++)
            matrix[Array.IndexOf(left, states[i] & ((1UL << cut) - 1)), Array.IndexOf(right, states[i] >> cut)] = vector[i];
        return matrix.Svd(computeVectors: false).S.Select(value => value.Real * value.Real).Sum(p => p > 0 ? -p * Math.Log(p) : 0);
    }

    /// <summary>The n-th lowest eigenvalue, from 0, of a tridiagonal matrix, by counting Sturm's sign changes. The first off-diagonal entry is not used.</summary>
    public static double LowestOf(IReadOnlyList<double> diagonal, IReadOnlyList<double> offDiagonal, double bound, int n = 0)
    {
        double from = -bound, to = bound;
        for (int halving = 0; halving < 60; halving++)
        {
            double middle = (from + to) / 2, pivot = double.PositiveInfinity;
            int below = 0;
            for (int i = 0; i < diagonal.Count; i++)
                below += double.IsNegative(pivot = diagonal[i] - middle - (offDiagonal[i] * offDiagonal[i] / pivot)) ? 1 : 0;
            (from, to) = below > n ? (from, middle) : (middle, to);
        }

        return (from + to) / 2;
    }

    private static IEnumerable<ulong> Subsets(int sites, int count) => count == 0
        ? [0]
        : Enumerable.Range(count - 1, sites - count + 1).SelectMany(top => Subsets(top, count - 1).Select(rest => rest | (1UL << top)));

    private static double Length(Complex[] vector) => Math.Sqrt(Dot(vector, vector).Real);

    private static Complex Dot(Complex[] a, Complex[] b)
    {
        Complex sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += Complex.Conjugate(a[i]) * b[i];
        return sum;
    }

    private double Spin(int state, int site) => 0.5 - ((states[state] >> site) & 1);

    private Complex[] Apply(Complex[] vector)
    {
        Complex[] image = [.. vector.Zip(diagonal, (value, entry) => value * entry)];
        foreach ((int to, int from, Complex amplitude) in hops)
            image[to] += amplitude * vector[from];
        return image;
    }

    private Matrix<Complex> Dense()
    {
        Matrix<Complex> matrix = Matrix<Complex>.Build.DenseDiagonal(states.Length, states.Length, i => diagonal[i]);
        foreach ((int to, int from, Complex amplitude) in hops)
            matrix[to, from] += amplitude;
        return matrix;
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests.Correlations;

/// <summary>Spin operators and entropies on whole vectors, from their definitions.</summary>
internal static class WholeSpace
{
    public static Complex[] Apply(ChainShape shape, SpinOperator op, int site, Complex[] state)
    {
        (double spin, int stride) = (shape.Spins[site], Dimension(shape, site + 1));
        var result = new Complex[state.Length];
        for (int index = 0; index < state.Length; index++)
        {
            double m = spin - (index / stride % (int)((2 * spin) + 1)), step = op == SpinOperator.Plus ? 1 : -1;
            if (op == SpinOperator.Z)
                result[index] = m * state[index];
            else if (Math.Abs(m + step) <= spin)
                result[index - ((int)step * stride)] = Math.Sqrt((spin * (spin + 1)) - (m * (m + step))) * state[index];
        }

        return result;
    }

    public static Complex Element(ChainShape shape, Complex[] bra, Complex[] ket, params (SpinOperator Operator, int Site)[] product) =>
        ComplexMath.Dot(bra, Enumerable.Reverse(product).Aggregate(ket, (state, factor) => Apply(shape, factor.Operator, factor.Site, state)));

    public static double Entropy(ChainShape shape, Complex[] state, int cut) => Matrix<Complex>.Build.DenseOfColumnMajor(Dimension(shape, cut), state.Length / Dimension(shape, cut), state)
        .Svd(computeVectors: false).S.Select(value => value.Real * value.Real).Sum(p => p > 0 ? -p * Math.Log(p) : 0);

    private static int Dimension(ChainShape shape, int firstSite) => shape.Spins.Skip(firstSite).Aggregate(1, (product, spin) => product * (int)((2 * spin) + 1));
}

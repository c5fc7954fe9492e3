namespace BetheGen;

/// <summary>Writes out the operators of a small model as matrices, to check a derivation or to diagonalise.</summary>
public static class DenseOperator
{
    // 256 MiB of entries.
    private const int LargestDimension = 4096;

    /// <summary>
    /// The matrix of any linear operator on the states of a shape, as [row, column].
    /// MathNet.Numerics takes it by <c>Matrix&lt;Complex&gt;.Build.DenseOfArray</c>.
    /// </summary>
    /// <param name="shape">The shape, with at most 4096 basis states.</param>
    /// <param name="apply">Fills its second argument with the image of its first, as the kernels do.</param>
    /// <exception cref="NotSupportedException">The shape has more than 4096 basis states.</exception>
    public static Complex[,] Of(ChainShape shape, Action<ReadOnlySpan<Complex>, Span<Complex>> apply)
    {
        ArgumentNullException.ThrowIfNull(apply);
        int dimension = Dimension(shape);
        var matrix = new Complex[dimension, dimension];
        Complex[] state = new Complex[dimension], image = new Complex[dimension];
        for (int column = 0; column < dimension; column++)
        {
            state[column] = 1;
            Array.Clear(image);
            apply(state, image);
            state[column] = 0;
            for (int row = 0; row < dimension; row++)
                matrix[row, column] = image[row];
        }

        return matrix;
    }

    /// <summary>The matrix of t(λ), or of the Gaudin model's τ(λ).</summary>
    /// <exception cref="NotSupportedException">The model has more than 4096 basis states.</exception>
    public static Complex[,] Transfer(ITransferMatrix model, Complex lambda)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Of(model.Shape, (state, result) => model.ApplyTransfer(lambda, state, result));
    }

    /// <summary>The matrix of 1 ⊗ … ⊗ <paramref name="local"/> ⊗ … ⊗ 1, for a site counted from 0.</summary>
    /// <exception cref="ArgumentException">There is no such site, or the matrix does not have its 2s + 1 rows and columns.</exception>
    /// <exception cref="NotSupportedException">The shape has more than 4096 basis states.</exception>
    public static Complex[,] OnSite(ChainShape shape, int site, Complex[,] local)
    {
        ArgumentNullException.ThrowIfNull(local);
        int dimension = Dimension(shape), stride = dimension;
        CallChecks.Site(shape, site);
        int levels = shape.TwiceSpins[site] + 1;
        if (local.GetLength(0) != levels || local.GetLength(1) != levels)
            throw new ArgumentException($"local is {local.GetLength(0)} × {local.GetLength(1)}; give {levels} × {levels} for the spin of site {site}.", nameof(local));
        foreach (int twiceSpin in shape.TwiceSpins[..(site + 1)])
            stride /= twiceSpin + 1;
        var matrix = new Complex[dimension, dimension];
        for (int column = 0; column < dimension; column++)
        {
            int from = column / stride % levels;
            for (int to = 0; to < levels; to++)
                matrix[column + ((to - from) * stride), column] = local[to, from];
        }

        return matrix;
    }

    internal static int Dimension(ChainShape shape)
    {
        ArgumentNullException.ThrowIfNull(shape);
        return shape.HasStates && shape.Dimension <= LargestDimension ? shape.Dimension : throw new NotSupportedException(
            $"This shape has {(shape.HasStates ? $"{shape.Dimension}" : "too many")} basis states, past the limit of {LargestDimension} for a dense matrix. Take a shorter chain, or apply the operator to states.");
    }
}

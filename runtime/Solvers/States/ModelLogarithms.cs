namespace BetheGen;

/// <summary>Logarithms of kernels whose values leave the range of a double on long chains.</summary>
public static class ModelLogarithms
{
    /// <summary>A logarithm of <see cref="IBetheModel.Eigenvalue"/>, with its imaginary part from −π to π.</summary>
    /// <exception cref="ArgumentException">The number of roots is wrong.</exception>
    public static Complex LogEigenvalue(this IBetheModel model, Complex lambda, ReadOnlySpan<Complex> roots) => FamilyList.Of(model).LogEigenvalue(model, lambda, roots.ToArray());
}

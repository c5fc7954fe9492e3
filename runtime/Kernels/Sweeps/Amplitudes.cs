namespace BetheGen.Kernels;

/// <summary>The state or the result of a sweep, as a matrix of outer by inner basis states, with its <see cref="StateFactors"/> or null.</summary>
internal readonly unsafe struct Amplitudes(Complex* values, Complex* outerFactors, Complex* innerFactors)
{
    public readonly Complex* Values = values, OuterFactors = outerFactors, InnerFactors = innerFactors;

    /// <summary>The part from an outer state on.</summary>
    public Amplitudes From(int row, int columns) => new(Values + ((long)row * columns), OuterFactors == null ? null : OuterFactors + row, InnerFactors);
}

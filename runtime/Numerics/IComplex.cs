namespace BetheGen;

/// <summary>A complex number in each of one or more lanes, so that a step of a solver is written once for every precision and vector width.</summary>
/// <typeparam name="T">The type itself.</typeparam>
/// <typeparam name="TReal">A double in each lane, for sizes and masks.</typeparam>
/// <typeparam name="TScalar">What one lane holds.</typeparam>
internal interface IComplex<T, TReal, TScalar>
    where T : struct, IComplex<T, TReal, TScalar>
{
    /// <summary>How many factors a product may take before <see cref="Rescale"/> must look at it.</summary>
    static abstract int FactorsInRange { get; }

    /// <summary>|Re| + |Im|.</summary>
    TReal Size { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    static abstract T Plus(T a, TReal b);

    static abstract T Times(T a, TReal b);

    /// <summary>c − a · b.</summary>
    static abstract T Less(T c, T a, T b);

    /// <summary>The first of two numbers in the lanes of a mask, and the second elsewhere.</summary>
    static abstract T Select(TReal mask, T set, T clear);

    static abstract TScalar Get(ref T lanes, int lane);

    static abstract void Set(ref T lanes, int lane, TScalar value);

    /// <summary>Divides a number by a factor that keeps it well in range, and returns the logarithm of that factor.</summary>
    static abstract T Rescale(ref T value);

    /// <summary>The principal value of logarithm + log product. Where that is not small, only its size need be about right.</summary>
    static abstract T Logarithm(T logarithm, T product, out TReal size);

    T Reciprocal();

    T Exp();
}

namespace BetheGen;

/// <summary>A complex number in one of three precisions, so that an algorithm is written once and rerun with more digits.</summary>
internal interface IScalar<T>
    where T : struct, IScalar<T>
{
    /// <summary>|Re| + |Im|.</summary>
    double Size { get; }

    /// <summary>The number of bits that arithmetic on this value keeps.</summary>
    int Bits { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    static abstract T From(Complex value);

    static abstract T From(WideComplex value);

    /// <summary>The same value, whose arithmetic keeps this many bits if the type can.</summary>
    T WithBits(int bits);

    Complex ToComplex();

    WideComplex ToWide();

    T Reciprocal();

    T Exp();

    /// <summary>The principal logarithm.</summary>
    T Log();
}

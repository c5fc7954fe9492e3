using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>A complex number in one of four precisions, so that an algorithm is written once and rerun with more digits.</summary>
internal interface IScalar<T> : IComplex<T, double, T>
    where T : struct, IScalar<T>
{
    static int IComplex<T, double, T>.FactorsInRange => 1;

    /// <summary>The number of bits that arithmetic on this value keeps.</summary>
    int Bits { get; }

    // The compiler looks for a conversion only in the interface that a constraint names.
    static abstract implicit operator T(double value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static virtual T operator /(T a, T b) => a * b.Reciprocal();

    static T IComplex<T, double, T>.Plus(T a, double b) => b == 0 ? a : a + b;

    static T IComplex<T, double, T>.Times(T a, double b) => b == 1 ? a : b == -1 ? -a : b == 0 ? default : a * b;

    static T IComplex<T, double, T>.Less(T c, T a, T b) => c - (a * b);

    static T IComplex<T, double, T>.Select(double mask, T set, T clear) => mask != 0 ? set : clear;

    static T IComplex<T, double, T>.Get(ref T lanes, int lane) => lanes;

    static void IComplex<T, double, T>.Set(ref T lanes, int lane, T value) => lanes = value;

    static T IComplex<T, double, T>.Rescale(ref T value)
    {
        if (value.Size is > 1e-40 and < 1e40)
            return default;
        (T logarithm, value) = (value.Log(), 1);
        return logarithm;
    }

    static T IComplex<T, double, T>.Logarithm(T logarithm, T product, out double size)
    {
        T sum = ScalarMath.Unwind(logarithm + product.Log());
        size = sum.Size;
        return sum;
    }

    static abstract T From(Complex value);

    static abstract T From(DoubleDouble value);

    /// <summary>The same value, whose arithmetic keeps this many bits if the type can.</summary>
    T WithBits(int bits);

    Complex ToComplex();

    DoubleDouble ToDoubleDouble();

    /// <summary>The principal logarithm.</summary>
    T Log();
}

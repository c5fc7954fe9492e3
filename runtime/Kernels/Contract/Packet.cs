using System.ComponentModel;

namespace BetheGen.Kernels;

/// <summary>For generated code: a complex number in each lane, with the real and the imaginary parts apart.</summary>
/// <typeparam name="TLanes"><see cref="double"/>, or a vector of them.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Packet<TLanes>
    where TLanes : unmanaged
{
    /// <summary>The real parts.</summary>
    public TLanes Re;

    /// <summary>The imaginary parts.</summary>
    public TLanes Im;
}

/// <summary>For generated code: a complex number that all lanes share.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Number(Complex value)
{
    /// <summary>The real part.</summary>
    public readonly double Re = value.Real;

    /// <summary>The imaginary part.</summary>
    public readonly double Im = value.Imaginary;

    /// <summary>The same number.</summary>
    public static implicit operator Number(Complex value) => new(value);

    /// <summary>The same number.</summary>
    public static implicit operator Complex(Number value) => new(value.Re, value.Im);

    /// <summary>A product rounded as the fast kernels round it, so that a point on a pole meets its key exactly.</summary>
    public static Complex Product(Complex a, Complex b) =>
        new(double.MultiplyAddEstimate(-a.Imaginary, b.Imaginary, a.Real * b.Real), double.MultiplyAddEstimate(a.Imaginary, b.Real, a.Real * b.Imaginary));

    /// <summary>The logarithm of the size of a running product that nears the end of the range; otherwise 0.</summary>
    public static Complex Excess(Complex product) => Size(product) is > 1e100 or (< 1e-100 and > 0) ? Math.Log(Size(product)) : 0;

    /// <summary>The product without its <see cref="Excess"/>.</summary>
    public static Complex Shrink(Complex product, Complex excess) => excess.Real == 0 ? product : product * Math.Exp(-excess.Real);

    /// <summary>|Re z| + |Im z|.</summary>
    public static double Size(Complex z) => ComplexMath.Size(z);
}

/// <summary>For generated code: a function of u that is OfSinh · sh u + OfExp · e^±u.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Shift
{
    /// <summary>The weight of sh u.</summary>
    public readonly Number OfSinh;

    /// <summary>The weight of the exponential.</summary>
    public readonly Number OfExp;

    /// <summary>The weight of the exponential in the derivative.</summary>
    public readonly Number OfExpSlope;

    /// <summary>The exponential's index in a point: 1 for e^u, 2 for e^−u.</summary>
    public readonly int Side;

    internal Shift(Complex ofSinh, Complex ofExp, int sign, bool rational) =>
        (OfSinh, OfExp, OfExpSlope, Side) = (ofSinh, ofExp, rational ? Complex.Zero : sign * ofExp, sign > 0 ? 1 : 2);
}

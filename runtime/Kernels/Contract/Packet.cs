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

/// <summary>For generated code: makes packets.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Packet
{
    /// <summary>A number as a packet of one lane.</summary>
    public static Packet<double> Of(Complex value) => new() { Re = value.Real, Im = value.Imaginary };
}

/// <summary>For generated code: a function of u that is OfSinh · sh u + OfExp · e^±u.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Shift
{
    /// <summary>The weight of sh u.</summary>
    public readonly Packet<double> OfSinh;

    /// <summary>The weight of the exponential.</summary>
    public readonly Packet<double> OfExp;

    /// <summary>The weight of the exponential in the derivative.</summary>
    public readonly Packet<double> OfExpSlope;

    /// <summary>The exponential's index in a point: 1 for e^u, 2 for e^−u.</summary>
    public readonly int Side;

    internal Shift(Complex ofSinh, Complex ofExp, int sign, bool rational) =>
        (OfSinh, OfExp, OfExpSlope, Side) = (Packet.Of(ofSinh), Packet.Of(ofExp), Packet.Of(rational ? 0 : sign * ofExp), sign > 0 ? 1 : 2);
}

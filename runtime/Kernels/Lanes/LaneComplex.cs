using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>A <see cref="Packet{TLanes}"/> with arithmetic. Each lane is rounded alike at every width.</summary>
internal readonly unsafe struct LaneComplex<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    public readonly T Re, Im;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public LaneComplex(T re, T im)
    {
        Re = re;
        Im = im;
    }

    /// <summary>|Re| + |Im|.</summary>
    public T Size
    {
        [MethodImpl(Inline)]
        get => TLanes.Add(TLanes.Abs(Re), TLanes.Abs(Im));
    }

    [MethodImpl(Inline)]
    public static implicit operator LaneComplex<T, TLanes>(double value) => new(TLanes.Create(value), default);

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> operator +(LaneComplex<T, TLanes> a, LaneComplex<T, TLanes> b) => new(TLanes.Add(a.Re, b.Re), TLanes.Add(a.Im, b.Im));

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> operator -(LaneComplex<T, TLanes> a, LaneComplex<T, TLanes> b) => new(TLanes.Subtract(a.Re, b.Re), TLanes.Subtract(a.Im, b.Im));

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> operator -(LaneComplex<T, TLanes> a) => new(TLanes.Subtract(default, a.Re), TLanes.Subtract(default, a.Im));

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> operator *(LaneComplex<T, TLanes> a, T b) => new(TLanes.Multiply(a.Re, b), TLanes.Multiply(a.Im, b));

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> operator *(LaneComplex<T, TLanes> a, LaneComplex<T, TLanes> b) =>
        new(TLanes.Fnma(a.Im, b.Im, TLanes.Multiply(a.Re, b.Re)), TLanes.Fma(a.Im, b.Re, TLanes.Multiply(a.Re, b.Im)));

    /// <summary>The first of two numbers in the lanes of a mask, and the second elsewhere.</summary>
    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> Select(T mask, LaneComplex<T, TLanes> set, LaneComplex<T, TLanes> clear) =>
        new(TLanes.Select(mask, set.Re, clear.Re), TLanes.Select(mask, set.Im, clear.Im));

    [MethodImpl(Inline)]
    public static PlainComplex Get(ref LaneComplex<T, TLanes> lanes, int lane) =>
        PlainComplex.From(new Complex(LaneByLane<T>.Lane(ref Unsafe.AsRef(in lanes.Re), lane), LaneByLane<T>.Lane(ref Unsafe.AsRef(in lanes.Im), lane)));

    [MethodImpl(Inline)]
    public static void Set(ref LaneComplex<T, TLanes> lanes, int lane, PlainComplex value)
    {
        Complex z = value.ToComplex();
        LaneByLane<T>.Lane(ref Unsafe.AsRef(in lanes.Re), lane) = z.Real;
        LaneByLane<T>.Lane(ref Unsafe.AsRef(in lanes.Im), lane) = z.Imaginary;
    }

    /// <summary>Divides a number by the power of two that brings its size between 1 and 2, and returns the natural logarithm of that.</summary>
    [MethodImpl(Inline)]
    public static T Rescale(ref LaneComplex<T, TLanes> value)
    {
        const double Zero = (1L << 52) + 1023;
        T exponent = TLanes.Exponent(value.Size);
        value *= TLanes.PowerOfTwo(TLanes.Subtract(TLanes.Create(2 * Zero), exponent), default);
        return TLanes.Multiply(TLanes.Subtract(exponent, TLanes.Create(Zero)), TLanes.Create(0.6931471805599453));
    }

    [MethodImpl(Inline)]
    public LaneComplex<T, TLanes> Plus(T real) => new(TLanes.Add(Re, real), Im);

    /// <summary>This less a · b.</summary>
    [MethodImpl(Inline)]
    public LaneComplex<T, TLanes> Less(LaneComplex<T, TLanes> a, LaneComplex<T, TLanes> b) =>
        new(TLanes.Fma(a.Im, b.Im, TLanes.Fnma(a.Re, b.Re, Re)), TLanes.Fnma(a.Im, b.Re, TLanes.Fnma(a.Re, b.Im, Im)));

    [MethodImpl(Inline)]
    public LaneComplex<T, TLanes> Reciprocal()
    {
        T scale = TLanes.Divide(TLanes.Create(1), TLanes.Fma(Re, Re, TLanes.Multiply(Im, Im)));
        return new(TLanes.Multiply(Re, scale), TLanes.Fnma(Im, scale, default));
    }

    /// <summary>The exponential, whose size stays within e^±700.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public LaneComplex<T, TLanes> Exp()
    {
        const double Largest = Hyperbolic<T, TLanes>.LargestReal;
        Packet<T>* point = stackalloc Packet<T>[KernelSet.PointLength];
        Hyperbolic<T, TLanes>.NearPoints(TLanes.Max(TLanes.Min(TLanes.Create(Largest), Re), TLanes.Create(-Largest)), Im, point);
        return new(point[1].Re, point[1].Im);
    }
}

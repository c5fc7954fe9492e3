using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>A <see cref="Packet{TLanes}"/> with arithmetic. Each lane is rounded alike at every width.</summary>
internal unsafe struct LaneComplex<T, TLanes> : IComplex<LaneComplex<T, TLanes>, T, PlainComplex>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    public T Re, Im;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public LaneComplex(T re, T im)
    {
        Re = re;
        Im = im;
    }

    public static int FactorsInRange => 8;

    public readonly T Size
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
    public static LaneComplex<T, TLanes> operator *(LaneComplex<T, TLanes> a, LaneComplex<T, TLanes> b) =>
        new(TLanes.Fnma(a.Im, b.Im, TLanes.Multiply(a.Re, b.Re)), TLanes.Fma(a.Im, b.Re, TLanes.Multiply(a.Re, b.Im)));

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> Select(T mask, LaneComplex<T, TLanes> set, LaneComplex<T, TLanes> clear) =>
        new(TLanes.Select(mask, set.Re, clear.Re), TLanes.Select(mask, set.Im, clear.Im));

    [MethodImpl(Inline)]
    public static PlainComplex Get(ref LaneComplex<T, TLanes> lanes, int lane) =>
        PlainComplex.From(new Complex(LaneByLane<T>.Lane(ref lanes.Re, lane), LaneByLane<T>.Lane(ref lanes.Im, lane)));

    [MethodImpl(Inline)]
    public static void Set(ref LaneComplex<T, TLanes> lanes, int lane, PlainComplex value)
    {
        Complex z = value.ToComplex();
        LaneByLane<T>.Lane(ref lanes.Re, lane) = z.Real;
        LaneByLane<T>.Lane(ref lanes.Im, lane) = z.Imaginary;
    }

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> Rescale(ref LaneComplex<T, TLanes> value) => new(TLanes.Multiply(TakePower(ref value), TLanes.Create(0.6931471805599453)), default);

    /// <summary>Divides by the power of two that brings the size between 1 and 2, and returns its exponent.</summary>
    [MethodImpl(Inline)]
    public static T TakePower(ref LaneComplex<T, TLanes> value)
    {
        const double Zero = (1L << 52) + 1023;
        T exponent = TLanes.Exponent(value.Size);
        value = Times(value, TLanes.PowerOfTwo(TLanes.Subtract(TLanes.Create(2 * Zero), exponent), default));
        return TLanes.Subtract(exponent, TLanes.Create(Zero));
    }

    // log R = 2 artanh s, with s = (R − 1)/(R + 1). A step is kept only where s is small, so a short series does.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LaneComplex<T, TLanes> Logarithm(LaneComplex<T, TLanes> logarithm, LaneComplex<T, TLanes> product, out T size)
    {
        LaneComplex<T, TLanes> ratio = logarithm.Exp() * product, s = (ratio - 1) * (ratio + 1).Reciprocal(), square = s * s;
        LaneComplex<T, TLanes> series = s * ((square * ((square * (Times(square, TLanes.Create(2.0 / 7)) + (2.0 / 5))) + (2.0 / 3))) + 2);
        size = TLanes.Max((s + s).Size, series.Size);
        return series;
    }

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> Plus(LaneComplex<T, TLanes> a, T b) => new(TLanes.Add(a.Re, b), a.Im);

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> Times(LaneComplex<T, TLanes> a, T b) => new(TLanes.Multiply(a.Re, b), TLanes.Multiply(a.Im, b));

    [MethodImpl(Inline)]
    public static LaneComplex<T, TLanes> Less(LaneComplex<T, TLanes> c, LaneComplex<T, TLanes> a, LaneComplex<T, TLanes> b) =>
        new(TLanes.Fma(a.Im, b.Im, TLanes.Fnma(a.Re, b.Re, c.Re)), TLanes.Fnma(a.Im, b.Re, TLanes.Fnma(a.Re, b.Im, c.Im)));

    [MethodImpl(Inline)]
    public readonly LaneComplex<T, TLanes> Reciprocal()
    {
        T scale = TLanes.Divide(TLanes.Create(1), TLanes.Fma(Re, Re, TLanes.Multiply(Im, Im)));
        return new(TLanes.Multiply(Re, scale), TLanes.Fnma(Im, scale, default));
    }

    /// <summary>The exponential, whose size stays within e^±700.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public readonly LaneComplex<T, TLanes> Exp()
    {
        const double Largest = Hyperbolic<T, TLanes>.LargestReal;
        Packet<T>* point = stackalloc Packet<T>[Plane.PointLength];
        Hyperbolic<T, TLanes>.NearPoints(TLanes.Max(TLanes.Min(TLanes.Create(Largest), Re), TLanes.Create(-Largest)), Im, point);
        return new(point[1].Re, point[1].Im);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BetheGen.Kernels;

/// <summary>The angle of x + iy for x &gt; 0, in every lane at once, with one division.</summary>
internal static class Angles
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // tan π/8.
    private const double Reach = 0.41421356237309503;

    [MethodImpl(Inline)]
    public static double Of(double y, double x) => Of<double, ScalarLanes>(y, x);

    [MethodImpl(Inline)]
    public static Vector<double> Of(Vector<double> y, Vector<double> x) => Of<Vector<double>, NarrowLanes>(y, x);

    [MethodImpl(Inline)]
    public static Vector512<double> Of(Vector512<double> y, Vector512<double> x) => Of<Vector512<double>, WideLanes>(y, x);

    // The point is turned back by 0, π/4 or π/2, and the rest is a polynomial fitted on |t| ≤ tan π/8.
    [MethodImpl(Inline)]
    private static T Of<T, TLanes>(T y, T x)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        T height = TLanes.Abs(y), one = TLanes.Create(1), zero = default;
        T isLow = TLanes.Below(height, TLanes.Multiply(x, TLanes.Create(Reach))), isHigh = TLanes.Below(x, TLanes.Multiply(height, TLanes.Create(Reach)));
        T sin = TLanes.Select(isLow, zero, one), cos = TLanes.Select(isHigh, zero, one);
        T t = TLanes.Divide(TLanes.Fnma(sin, x, TLanes.Multiply(cos, height)), TLanes.Fma(sin, height, TLanes.Multiply(cos, x))), t2 = TLanes.Multiply(t, t), t4 = TLanes.Multiply(t2, t2);
        T sum = TLanes.Fma(TLanes.Create(-0.019174543572021332), t4, Pair(-0.05085383488842831, 0.03922974453661223, t2));
        sum = TLanes.Fma(TLanes.Fma(sum, t4, Pair(-0.06664509989818045, 0.058581362519061465, t2)), t4, Pair(-0.0909090457366906, 0.07692183087342026, t2));
        sum = TLanes.Fma(TLanes.Fma(sum, t4, Pair(-0.1428571428466518, 0.11111111015146714, t2)), t4, Pair(-0.3333333333333333, 0.19999999999995513, t2));
        T angle = TLanes.Fma(TLanes.Add(sin, TLanes.Subtract(one, cos)), TLanes.Create(Math.PI / 4), TLanes.Fma(sum, TLanes.Multiply(t, t2), t));
        return TLanes.Select(TLanes.Below(y, zero), TLanes.Subtract(zero, angle), angle);

        [MethodImpl(Inline)]
        static T Pair(double constant, double slope, T square) => TLanes.Fma(TLanes.Create(slope), square, TLanes.Create(constant));
    }
}

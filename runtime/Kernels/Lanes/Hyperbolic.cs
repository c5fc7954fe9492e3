using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>Turns u into the point sh u, e^u, e^−u, in every lane at once. sh u keeps its relative accuracy for small u.</summary>
internal static unsafe class Hyperbolic<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    // Past these the exponent leaves its range, or the reduction by π its accuracy.
    public const double LargestReal = 700, LargestImaginary = 1e6;

    // Adding 1.5 · 2^52 rounds to an integer, which lands in the low bits; 1023 is the bias of an exponent.
    private const double Rounder = 6755399441055744, BiasedRounder = Rounder + 1023;

    /// <summary>Writes the points of values[offsets[lane]] + shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Points(Complex* values, int* offsets, Complex shift, bool rational, Packet<T>* point)
    {
        TLanes.Gather(values, offsets, out T x, out T y);
        (x, y) = (TLanes.Add(x, TLanes.Create(shift.Real)), TLanes.Add(y, TLanes.Create(shift.Imaginary)));
        if (rational)
        {
            (point[0].Re, point[0].Im) = (x, y);
            point[1].Re = point[2].Re = TLanes.Create(1);
            point[1].Im = point[2].Im = TLanes.Create(0);
            return;
        }

        NearPoints(x, y, point);
        if (!TLanes.AllWithin(x, LargestReal) || !TLanes.AllWithin(y, LargestImaginary))
            MendFarLanes(values, offsets, shift, point);
    }

    /// <summary>Writes the points of x + iy, in the lanes where neither is too large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void NearPoints(T x, T y, Packet<T>* point)
    {
        // x = k ln 2 + r and y = nπ + t, with constants split so that each product is exact.
        T biased = TLanes.Fma(x, TLanes.Create(1.4426950408889634), TLanes.Create(BiasedRounder)), k = TLanes.Subtract(biased, TLanes.Create(BiasedRounder));
        T turns = TLanes.Fma(y, TLanes.Create(1 / Math.PI), TLanes.Create(Rounder)), n = TLanes.Subtract(turns, TLanes.Create(Rounder));
        T r = Reduce(Reduce(x, k, 0.6931471803691238), k, 1.9082149292705877e-10);
        T t = Reduce(Reduce(Reduce(y, n, 3.1415926534682512), n, 1.2154201012607932e-10), n, 4.044532497591901e-21);

        // Polynomials fitted on |r| ≤ ln 2 / 2 and |t| ≤ π/2, in pairs of terms to shorten the chain of dependencies.
        T r2 = TLanes.Multiply(r, r), r4 = TLanes.Multiply(r2, r2), t2 = TLanes.Multiply(t, t), t4 = TLanes.Multiply(t2, t2);
        T sinh = TLanes.Fma(TLanes.Create(2.510038549551032e-08), r4, Pair(0.00019841269863053618, 2.7557268459997064e-06, r2));
        T cosh = TLanes.Fma(TLanes.Create(2.7620088445409746e-07), r4, Pair(0.0013888888917213717, 2.4801521295954376e-05, r2));
        T sin = TLanes.Fma(Pair(-7.643969031052769e-13, 2.731428986122616e-15, t2), t4, Pair(-2.5052107616384595e-08, 1.6058977272815506e-10, t2));
        T cos = TLanes.Fma(Pair(-1.1464687487845909e-11, 4.627646089543635e-14, t2), t4, Pair(-2.755731776616188e-07, 2.0876630792310255e-09, t2));
        sinh = TLanes.Fma(sinh, r4, Pair(0.16666666666666669, 0.008333333333330062, r2));
        cosh = TLanes.Fma(cosh, r4, Pair(0.5000000000000001, 0.04166666666662413, r2));
        sin = TLanes.Fma(TLanes.Fma(sin, t4, Pair(-0.00019841269841254955, 2.755731921915843e-06, t2)), t4, Pair(-0.16666666666666666, 0.008333333333333316, t2));
        cos = TLanes.Fma(TLanes.Fma(cos, t4, Pair(-0.0013888888888860676, 2.4801587292437113e-05, t2)), t4, Pair(-0.5, 0.04166666666666634, t2));
        (sinh, cosh) = (TLanes.Fma(sinh, TLanes.Multiply(r, r2), r), TLanes.Fma(cosh, r2, TLanes.Create(1)));
        (sin, cos) = (TLanes.Fma(sin, TLanes.Multiply(t, t2), t), TLanes.Fma(cos, t2, TLanes.Create(1)));

        // ±2^k and ±2^−k carry the sign (−1)^n.
        T up = TLanes.PowerOfTwo(biased, turns), down = TLanes.PowerOfTwo(TLanes.Subtract(TLanes.Create(2 * BiasedRounder), biased), turns);
        T even = TLanes.Multiply(TLanes.Add(up, down), TLanes.Create(0.5)), odd = TLanes.Multiply(TLanes.Subtract(up, down), TLanes.Create(0.5));
        T exp = TLanes.Multiply(up, TLanes.Add(cosh, sinh)), inverse = TLanes.Multiply(down, TLanes.Subtract(cosh, sinh));
        point[0].Re = TLanes.Multiply(TLanes.Fma(even, sinh, TLanes.Multiply(odd, cosh)), cos);
        point[0].Im = TLanes.Multiply(TLanes.Fma(even, cosh, TLanes.Multiply(odd, sinh)), sin);
        point[1].Re = TLanes.Multiply(exp, cos);
        point[1].Im = TLanes.Multiply(exp, sin);
        point[2].Re = TLanes.Multiply(inverse, cos);
        point[2].Im = TLanes.Fnma(inverse, sin, TLanes.Create(0));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MendFarLanes(Complex* values, int* offsets, Complex shift, Packet<T>* point)
    {
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            Complex u = values[offsets[lane]] + shift;
            if (Math.Abs(u.Real) <= LargestReal && Math.Abs(u.Imaginary) <= LargestImaginary)
                continue;
            LaneByLane<T>.Set(point, lane, ComplexMath.Sinh(u));
            LaneByLane<T>.Set(point + 1, lane, Complex.Exp(u));
            LaneByLane<T>.Set(point + 2, lane, Complex.Exp(-u));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Reduce(T value, T multiple, double part) => TLanes.Fma(multiple, TLanes.Create(-part), value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Pair(double constant, double slope, T square) => TLanes.Fma(TLanes.Create(slope), square, TLanes.Create(constant));
}

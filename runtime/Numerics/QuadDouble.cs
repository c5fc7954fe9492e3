using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static BetheGen.PlainComplex;

namespace BetheGen;

/// <summary>
/// The unevaluated sum of four complex doubles, each about the rounding error of the one before: good to 60 digits of its modulus.
/// Sums and products are gathered by their order in that error, and the fourth order is rounded.
/// </summary>
internal readonly struct QuadDouble : IScalar<QuadDouble>
{
    /// <summary>The bits that it keeps.</summary>
    public const int Precision = 200;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector128<double> first, second, third, fourth;

    [MethodImpl(Inline)]
    private QuadDouble(Vector128<double> first, Vector128<double> second = default, Vector128<double> third = default, Vector128<double> fourth = default)
    {
        this.first = first;
        this.second = second;
        this.third = third;
        this.fourth = fourth;
    }

    public double Size => Vector128.Sum(Vector128.Abs(first));

    public int Bits => Precision;

    [MethodImpl(Inline)]
    public static implicit operator QuadDouble(double value) => new(Vector128.CreateScalar(value));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static QuadDouble operator +(QuadDouble a, QuadDouble b)
    {
        Vector128<double> w = Add(a.first, b.first, out var toX), x = Add(Add(a.second, b.second, out var toY1), toX, out var toY2);
        Vector128<double> y = Add(Add(Add(a.third, b.third, out var toZ1), toY1, out var toZ2), toY2, out var toZ3), z = a.fourth + b.fourth + toZ1 + toZ2 + toZ3;

        // Leading parts may have cancelled. A pass down finds the new lead, and passes up put what is left of each part below it.
        w = Add(w, x, out x);
        w = Add(w, Add(x, Add(y, z, out z), out y), out x);
        x = Add(x, Add(y, z, out z), out y);
        y = Add(y, z, out z);
        return new(w, x, y, z);
    }

    public static QuadDouble operator -(QuadDouble a, QuadDouble b) => a + -b;

    [MethodImpl(Inline)]
    public static QuadDouble operator -(QuadDouble a) => new(-a.first, -a.second, -a.third, -a.fourth);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static QuadDouble operator *(QuadDouble a, QuadDouble b) =>
        ByParts(new(Real(a.first), Real(a.second), Real(a.third), Real(a.fourth)), b)
        + ByParts(new(Imaginary(a.first), Imaginary(a.second), Imaginary(a.third), Imaginary(a.fourth)), new(TimesI(b.first), TimesI(b.second), TimesI(b.third), TimesI(b.fourth)));

    public static QuadDouble From(Complex value) => new(Vector128.Create(value.Real, value.Imaginary));

    public static QuadDouble From(DoubleDouble value) => From(value.ToComplex()) + From(value.Low);

    public QuadDouble WithBits(int bits) => this;

    public Complex ToComplex() => new(first[0], first[1]);

    public DoubleDouble ToDoubleDouble() => DoubleDouble.From(ToComplex()) + DoubleDouble.From(new Complex(second[0], second[1])) + DoubleDouble.From(new Complex(third[0], third[1]));

    public QuadDouble Reciprocal()
    {
        QuadDouble guess = From(ToDoubleDouble().Reciprocal());
        return guess + (guess * (1 - (this * guess)));
    }

    public QuadDouble Exp() => ScalarMath.Exp(this);

    public QuadDouble Log() => ScalarMath.Log(this);

    // Real part times real part, and imaginary times imaginary. The orders may overlap until a sum sorts them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static QuadDouble ByParts(in QuadDouble a, in QuadDouble b)
    {
        Vector128<double> w = Multiply(a.first, b.first, out var toX);
        Vector128<double> x = Add(Add(Multiply(a.first, b.second, out var toY1), Multiply(a.second, b.first, out var toY2), out var toY3), toX, out var toY4);
        Vector128<double> y = Add(Add(Multiply(a.first, b.third, out var z1), Multiply(a.third, b.first, out var z2), out var z3), Multiply(a.second, b.second, out var z4), out var z5);
        y = Add(y, Add(Add(toY1, toY2, out var z6), Add(toY3, toY4, out var z7), out var z8), out var z9);
        Vector128<double> z = (a.first * b.fourth) + (a.second * b.third) + ((a.third * b.second) + (a.fourth * b.first));
        return new(w, x, y, z + (z1 + z2 + (z3 + z4)) + (z5 + z6 + (z7 + z8)) + z9);
    }

    [MethodImpl(Inline)]
    private static Vector128<double> Add(Vector128<double> a, Vector128<double> b, out Vector128<double> error)
    {
        Vector128<double> sum = a + b, share = sum - a;
        error = (a - (sum - share)) + (b - share);
        return sum;
    }

    [MethodImpl(Inline)]
    private static Vector128<double> Multiply(Vector128<double> a, Vector128<double> b, out Vector128<double> error)
    {
        Vector128<double> product = a * b;
        error = Vector128.FusedMultiplyAdd(a, b, -product);
        return product;
    }
}

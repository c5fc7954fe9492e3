namespace BetheGen;

/// <summary>
/// Where a model's spectral parameter lives: on a cylinder with the period iπ, or in the rational limit on a plane, in which sh x
/// stands for x, and e^x and cosh x for 1.
/// </summary>
internal readonly record struct Plane(bool IsRational)
{
    /// <summary>The numbers in a point: sh u, e^u and e^−u.</summary>
    public const int PointLength = 3;

    /// <summary>The kernels of a rational chain take a root this many η out as one at infinity.</summary>
    public const double Far = 1e30;

    /// <summary>The distance over which a function changes at most, far from the origin too.</summary>
    public double LongestScale => IsRational ? double.MaxValue : 1;

    public Complex Sh(Complex x) => IsRational ? x : ComplexMath.Sinh(x);

    public Complex Exp(Complex x) => IsRational ? 1 : Complex.Exp(x);

    public Complex Coth(Complex x) => 1 / (IsRational ? x : Complex.Tanh(x));

    /// <summary>ln |sh x|, which does not overflow.</summary>
    public double LogSh(Complex x) =>
        IsRational ? Math.Log(x.Magnitude) : Math.Abs(x.Real) > 20 ? Math.Abs(x.Real) - Math.Log(2) : Math.Log(double.Hypot(Math.Sinh(x.Real), Math.Sin(x.Imaginary)));

    /// <summary>x moved by periods as near to 0 as it comes.</summary>
    public Complex Reduce(Complex x) => IsRational ? x : new(x.Real, Math.IEEERemainder(x.Imaginary, Math.PI));

    public double Distance(Complex a, Complex b) => Reduce(a - b).Magnitude;

    /// <summary>The points of some values, one after another.</summary>
    public Complex[] Points(params ReadOnlySpan<Complex> values)
    {
        var points = new Complex[PointLength * values.Length];
        for (int i = 0; i < values.Length; i++)
            (points[PointLength * i], points[(PointLength * i) + 1], points[(PointLength * i) + 2]) = (Sh(values[i]), Exp(values[i]), Exp(-values[i]));
        return points;
    }

    public T[] Point<T>(T u)
        where T : struct, IScalar<T>
    {
        if (IsRational)
            return [u, 1, 1];
        T exp = u.Exp(), inverse = exp.Reciprocal();
        return [(exp - inverse) * 0.5, exp, inverse];
    }

    /// <summary>How the solvers hold a length ℓ: as e^ℓ, or as itself in the rational plane.</summary>
    public T Value<T>(T length)
        where T : struct, IScalar<T> => IsRational ? length : length.Exp();

    /// <summary>The inverse of <see cref="Value"/>.</summary>
    public T Length<T>(T value)
        where T : struct, IScalar<T> => IsRational ? value : value.Log();
}

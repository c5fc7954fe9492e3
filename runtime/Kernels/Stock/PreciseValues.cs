namespace BetheGen.Kernels;

/// <summary><see cref="ParameterValues"/> in any precision, with finite ξ. The generator writes the same constants on either.</summary>
internal sealed class PreciseValues<T>(Plane plane, IReadOnlyList<double> sortedSpins)
    where T : struct, IScalar<T>
{
    public T Eta { get; init; }

    public End Left { get; init; } = new(default);

    public End Right { get; init; } = new(default);

    public T Twist { get; init; }

    public T Field { get; init; }

    public bool Rational => plane.IsRational;

    public IReadOnlyList<double> SortedSpins => sortedSpins;

    public T Sh(T x) => plane.Point(x)[0];

    public T Exp(T x) => Rational ? 1 : x.Exp();

    public Shift<T> Sinh(T offset) => Diagonal(new(offset), 1, default);

    public Shift<T> Cosh(T offset) => Rational ? new(default, 1, OnRight: true) : new(-Exp(-offset), (Exp(offset) + Exp(-offset)) * 0.5, OnRight: true);

    public Shift<T> Diagonal(End end, int sign, T offset)
    {
        T[] point = plane.Point((end.Xi + offset) * sign);
        bool onRight = point[1].Size >= point[2].Size;
        return new(end.Kappa * sign * point[onRight ? 2 : 1], end.Kappa * sign * point[0], onRight);
    }

    internal sealed record End(T Xi, T Psi = default)
    {
        public T Kappa { get; init; } = 1;
    }
}

/// <summary><see cref="Shift"/> in any precision.</summary>
internal readonly record struct Shift<T>(T OfSinh, T OfExp, bool OnRight)
    where T : struct, IScalar<T>
{
    public T At(T sinh, T exp, T inverseExp) => (OfSinh * sinh) + (OfExp * (OnRight ? exp : inverseExp));
}

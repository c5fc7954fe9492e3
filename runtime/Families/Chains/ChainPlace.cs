namespace BetheGen;

/// <summary>A solution in the coordinates of the paths, with the lengths that it belongs to. The changes of its form are for homogeneous chains.</summary>
internal sealed record ChainPlace(ChainLengths Lengths, Waypoint Point)
{
    /// <summary>With η, the ends and the roots negated. A factor e^ℓ − 1 = g becomes −g/(1 + g).</summary>
    public ChainPlace Negated => With(Lengths.Negated, root => -root, z => z + DoubleDouble.HalfTurn - (1 + z.Exp()).Log());

    /// <summary>From a chain very near Δ = ±1 to the rational one, whose unit is the small part of η. At Δ = −1 the roots and the ends lie about iπ.</summary>
    public ChainPlace ToRational()
    {
        (DoubleDouble unit, DoubleDouble centre) = Frame(Lengths.Eta);
        (DoubleDouble logUnit, DoubleDouble inverse) = (unit.Log(), unit.Reciprocal());
        return With(Lengths with { Eta = 1, Left = Rescaled(Lengths.Left), Right = Rescaled(Lengths.Right), LogTwist = Lengths.LogTwist + (centre * (Lengths.Thetas.Length % 2)) }, Rescaled, z => z - logUnit);

        DoubleDouble Rescaled(DoubleDouble length) => ScalarMath.Unwind(length - centre) * inverse;
    }

    /// <summary>The other way, to given lengths.</summary>
    public ChainPlace FromRational(ChainLengths lengths)
    {
        (DoubleDouble unit, DoubleDouble centre) = Frame(lengths.Eta);
        return With(lengths, root => centre + (root * unit), z => z + unit.Log());
    }

    private static (DoubleDouble Unit, DoubleDouble Centre) Frame(DoubleDouble eta) => (ScalarMath.Unwind(eta), ScalarMath.Unwind(eta * 0.5).Size > 1 ? DoubleDouble.HalfTurn : 0);

    private ChainPlace With(ChainLengths lengths, Func<DoubleDouble, DoubleDouble> free, Func<DoubleDouble, DoubleDouble> linked) =>
        new(lengths, Point with { Coordinates = [.. Point.Coordinates.Zip(Point.Forest.Links, (z, link) => link.IsFree ? free(z) : linked(z))] });
}

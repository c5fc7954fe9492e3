namespace BetheGen;

/// <summary>A vector that can be computed from the roots of a path, in any precision.</summary>
internal interface IPreciseVector
{
    T[] Of<T>(T[] coordinates, T time)
        where T : struct, IScalar<T>;
}

/// <summary>Attempts at a vector with more digits than the place on its path has.</summary>
internal static class SharpVectors
{
    public static Complex[] InQuadDouble(this IPreciseVector vector, ILeg leg, Waypoint place) =>
        Array.ConvertAll(Sharpened<QuadDouble>(vector, leg, place, QuadDouble.Precision), amplitude => amplitude.ToComplex());

    public static Complex[] WithBits(this IPreciseVector vector, ILeg leg, Waypoint place, int bits) => BigComplex.Round(() => Sharpened<BigComplex>(vector, leg, place, bits));

    private static T[] Sharpened<T>(IPreciseVector vector, ILeg leg, Waypoint place, int bits)
        where T : struct, IScalar<T> => vector.Of(new PathWalker<T>(leg.Chart<T>(), bits, default).Sharpen(place), T.From((Complex)place.Time).WithBits(bits));
}

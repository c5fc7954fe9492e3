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
    /// <summary>In a type of fixed precision.</summary>
    public static Complex[] In<T>(this IPreciseVector vector, ILeg leg, Waypoint place)
        where T : struct, IScalar<T> => Array.ConvertAll(Sharpened<T>(vector, leg, place, default(T).Bits), amplitude => amplitude.ToComplex());

    public static Complex[] WithBits(this IPreciseVector vector, ILeg leg, Waypoint place, int bits) => BigComplex.Round(() => Sharpened<BigComplex>(vector, leg, place, bits));

    private static T[] Sharpened<T>(IPreciseVector vector, ILeg leg, Waypoint place, int bits)
        where T : struct, IScalar<T> => vector.Of(new PathWalker<T>(leg.Chart<T>(), bits, default).Sharpen(place), T.From((Complex)place.Time).WithBits(bits));
}

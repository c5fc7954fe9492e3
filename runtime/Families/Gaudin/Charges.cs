namespace BetheGen;

/// <summary>The parameters that a Gaudin model's equations depend on, in one frame.</summary>
/// <param name="Places">The y of each site, and then of the wall if there is one.</param>
/// <param name="Drive">The charge of the wall, or else the field b.</param>
/// <param name="Lengths">Twice the spin of each site.</param>
internal sealed record Charges(DoubleDouble[] Places, DoubleDouble Drive, int[] Lengths)
{
    public bool HasWall => Places.Length > Lengths.Length;

    /// <summary>The change of the drive over which the roots change.</summary>
    public double DriveScale => Drive.Size + (HasWall ? 1 : 1 / Math.Max(1, Places.Max(y => y.Size)));

    /// <summary>A drive at which the roots have gathered closely at the sites.</summary>
    public double LargeDrive => 30.0 * Lengths.Max() * Lengths.Max() * Enumerable.Range(0, Lengths.Length)
        .Max(m => 1 + (Lever(m).Size * Lengths.Select((length, n) => n == m ? 0 : length / (Places[m] - Places[n]).Size).Sum()));

    public static Charges Of(GaudinFamily family, Frame frame)
    {
        DoubleDouble[] places = [.. family.Sites.Select(alpha => family.Variable(DoubleDouble.From(alpha), frame.Centre)), .. family.Wall is { } wall ? [wall] : Array.Empty<DoubleDouble>()];
        return new(Array.ConvertAll(places, y => y * (1 / frame.Unit)), family.Drive * (places.Length > family.Shape.Sites ? 1 : frame.Unit), family.Shape.TwiceSpins.ToArray());
    }

    /// <summary>The frame whose unit is the smallest distance between two poles, to a power of two.</summary>
    /// <exception cref="NotSupportedException">The poles are out of the range of a double.</exception>
    public static Frame FrameOf(GaudinFamily family)
    {
        DoubleDouble[] places = Of(family, new(family.Centre, 1)).Places;
        double gap = places.SelectMany((a, m) => places.Take(m).Select(b => (a - b).Size)).DefaultIfEmpty(family.Scale).Min();
        return double.IsFinite(places.Sum(y => y.Size) / gap) ? new(family.Centre, Math.ScaleB(1, Math.ILogB(gap)))
            : throw new NotSupportedException("The distances between the inhomogeneities span more than the range of a double; bring them closer together.");
    }

    /// <summary>The drive over the field that it makes at a site.</summary>
    public DoubleDouble Lever(int site) => HasWall ? Places[site] - Places[^1] : 1;
}

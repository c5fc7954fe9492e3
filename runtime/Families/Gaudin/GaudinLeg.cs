using BetheGen.Kernels;

namespace BetheGen;

/// <summary>A curve between two sets of <see cref="Charges"/>. The places move on lines, and so does the drive unless that is changed.</summary>
internal sealed record GaudinLeg(GaudinFamily Family, Charges Start, Charges End) : ILeg
{
    /// <summary>If given, the logarithm of the drive's distance from this point moves on a line.</summary>
    public DoubleDouble? Pivot { get; init; }

    /// <summary>Whether the reciprocal of the drive moves on a line.</summary>
    public bool IsInverse { get; init; }

    public PathKernelSet LaneKernels => Family.Stock.LanePaths;

    public Chart<T> Chart<T>()
        where T : struct, IScalar<T> => new GaudinChart<T>(this);

    public Corrector<PlainComplex> InLanes<TReal, TLanes>(PathKernels<LaneComplex<TReal, TLanes>, TReal> kernels)
        where TReal : unmanaged
        where TLanes : struct, ILanes<TReal> =>
        new GaudinCorrector<LaneComplex<TReal, TLanes>, TReal, TLanes, PlainComplex>(kernels, ParameterValues.Table(TLanes.Count, _ => new GaudinChart<PlainComplex>(this)));

    public (T Value, T Rate) Drive<T>(T time)
        where T : struct, IScalar<T>
    {
        if (Pivot is { } pivot)
        {
            T rate = T.From(Complex.Log((Start.Drive - pivot).ToComplex() / (End.Drive - pivot).ToComplex())), distance = T.From(End.Drive - pivot) * (rate * time).Exp();
            return (T.From(pivot) + distance, rate * distance);
        }

        (DoubleDouble from, DoubleDouble to) = IsInverse ? (Start.Drive.Reciprocal(), End.Drive.Reciprocal()) : (Start.Drive, End.Drive);
        T change = T.From(from - to), value = T.From(to) + (time * change);
        return IsInverse ? (value = value.Reciprocal(), -change * value * value) : (value, change);
    }
}

/// <summary>One path along a <see cref="GaudinLeg"/>. The equations have no strings, so every root is its own coordinate.</summary>
internal sealed class GaudinChart<T>(GaudinLeg leg) : Chart<T>(leg.Family.FiniteRoots)
    where T : struct, IScalar<T>
{
    private readonly T[] ends = Array.ConvertAll(leg.End.Places, T.From);

    public PathPole<T>[] Poles { get; } = [.. leg.End.Places.Select((place, k) =>
        new PathPole<T> { PlaceRate = T.From(leg.Start.Places[k] - place), Charge = leg.End.Lengths.ElementAtOrDefault(k) })];

    public PathField<T> Field { get; private set; }

    public override GaudinCorrector<T, double, ScalarLanes, T> Corrector => field ??= new(leg.Family.Stock.Paths<T>(), [this]);

    public override void MoveTo(T time)
    {
        for (int k = 0; k < ends.Length; k++)
            Poles[k].Place = ends[k] + (time * Poles[k].PlaceRate);
        (T drive, T rate) = leg.Drive(time);
        if (leg.End.HasWall)
            (Poles[^1].Charge, Poles[^1].ChargeRate) = (drive, rate);
        else
            Field = new() { Value = drive, Rate = rate };
    }

    public override double[] Displacements(T[] change) => [.. change.Select((move, i) => move.Size / Math.Max(1, Corrector.Roots[Forest.Ranks[i]].Size))];

    public override DoubleDouble[] Labels(T[] coordinates) => Array.ConvertAll(coordinates, y => y.ToDoubleDouble());
}

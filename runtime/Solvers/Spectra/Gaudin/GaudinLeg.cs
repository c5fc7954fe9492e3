using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// A curve of Gaudin equations Σ_m 2s_m/(y − y_m) + g/(y − y_ξ) − 2 Σ_{y′} 1/(y − y′) = 0, in y = sh²μ.
/// The model has g = −1; along the curve log g and y_ξ move on lines.
/// </summary>
internal sealed record GaudinLeg(ChainShape Shape, int Magnons, WideComplex[] Sites, (Complex Start, Complex End) Charge, (WideComplex Start, WideComplex End) Wall) : ILeg
{
    public PathEquations<T> Equations<T>()
        where T : struct, IScalar<T> => new GaudinPathEquations<T>(this);

    public LaneCorrector InLanes<T, TLanes>(LaneKernels<T> kernels)
        where T : unmanaged
        where TLanes : struct, ILanes<T> => new GaudinLaneCorrector<T, TLanes>(this, kernels);
}

/// <summary>The equations of a <see cref="GaudinLeg"/>. They have no strings, so every root is its own coordinate.</summary>
internal sealed class GaudinPathEquations<T>(GaudinLeg leg) : PathEquations<T>(leg.Magnons)
    where T : struct, IScalar<T>
{
    private readonly T[] sites = Array.ConvertAll(leg.Sites, T.From);
    private readonly T wallRate = T.From(leg.Wall.Start) - T.From(leg.Wall.End), chargeRate = T.From(Complex.Log(leg.Charge.Start / leg.Charge.End));

    // By root: its size, and the distance to the nearest pole of its equation.
    private readonly double[] sizes = new double[leg.Magnons], reach = new double[leg.Magnons];
    private T wall, charge;

    /// <summary>y_ξ, g, and the derivatives of y_ξ and log g by the time.</summary>
    public (T Wall, T Charge, T WallRate, T ChargeRate) Couplings => (wall, charge, wallRate, chargeRate);

    public override void MoveTo(T time) =>
        (wall, charge) = (T.From(leg.Wall.End) + (wallRate * time), T.From(leg.Charge.End) * (chargeRate * time).Exp());

    public override void Evaluate(T[] coordinates)
    {
        Residual = 0;
        for (int i = 0; i < Count; i++)
        {
            Span<T> row = Matrix.AsSpan(i * (Count + 2), Count + 2);
            T y = coordinates[i], value = default, slope = default;
            double total = 0, nearest = 0;
            for (int m = 0; m < sites.Length; m++)
                Add(leg.Shape.TwiceSpins[m], sites[m]);
            for (int j = 0; j < Count; j++)
                row[j] = j == i ? default : Add(-2, coordinates[j]);
            row[Count + 1] = Add(charge, wall) * (wallRate + (chargeRate * (y - wall)));
            (row[i], row[Count], reach[i], sizes[i]) = (slope, value, 1 / nearest, y.Size);
            Residual = Math.Max(Residual, value.Size / total);
            T scale = 1 / total;
            foreach (ref T entry in row)
                entry *= scale;

            // Adds weight/(y − pole), and returns its derivative by the pole.
            T Add(T weight, T pole)
            {
                T inverse = (y - pole).Reciprocal(), term = weight * inverse, change = term * inverse;
                (value, slope, total, nearest) = (value + term, slope - change, total + term.Size, Math.Max(nearest, inverse.Size));
                return change;
            }
        }
    }

    public override double Measure(T[] change)
    {
        double size = 0;
        for (int i = 0; i < Count; i++)
            size = Math.Max(size, change[i].Size / reach[i]);
        return size;
    }

    public override double[] Displacements(T[] change) => [.. change.Select((move, i) => move.Size / Math.Max(1, sizes[i]))];

    public override WideComplex[] Labels(T[] coordinates) => Array.ConvertAll(coordinates, y => y.ToWide());

    public override Trend Trend(double time, T[] coordinates, T[] tangent)
    {
        bool moving = time * Measure(tangent) > BetheGen.Trend.Moving;
        return new(Array.ConvertAll(coordinates, y => y.ToComplex()), Array.ConvertAll(tangent, rate => time * rate.ToComplex()), moving, !moving);
    }
}

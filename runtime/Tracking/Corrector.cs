using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Takes a Newton step on a path in each lane, each at its own time and in its own coordinates.</summary>
internal abstract class Corrector<TScalar>
    where TScalar : struct, IScalar<TScalar>
{
    public abstract IReadOnlyList<Chart<TScalar>> Lanes { get; }

    /// <param name="lane">The lane.</param>
    /// <param name="coordinates">Where to evaluate its equations.</param>
    /// <param name="hasMoved">Whether its time or its forest may have changed.</param>
    public abstract void Load(int lane, TScalar[] coordinates, bool hasMoved);

    /// <param name="probe">Whether to put generic numbers in the place of ∂F/∂t, so that the tangent shows the size of the inverse Jacobian.</param>
    public abstract void Solve(bool probe = false);

    /// <summary>Gives the step and dz/dt. Returns the size of the step, and the largest |F| before it, on a scale where 1 is far from a solution.</summary>
    public abstract (double Size, double Residual) Store(int lane, TScalar[] step, TScalar[] tangent);

    /// <summary>The size of a change of the first lane's coordinates, on a scale where 1 could reach another solution.</summary>
    public abstract double Measure(TScalar[] change);
}

/// <summary>The linear algebra of that step. The roots of each lane stand in the order of its forest.</summary>
internal abstract class Corrector<T, TReal, TLanes, TScalar>(Chart<TScalar>[] charts) : Corrector<TScalar>
    where T : struct, IComplex<T, TReal, TScalar>
    where TReal : unmanaged
    where TLanes : struct, ILanes<TReal>
    where TScalar : struct, IScalar<TScalar>
{
    protected const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization, Inline = MethodImplOptions.AggressiveInlining;

    // A pivot within this factor of the best is as good, and spares most exchanges.
    private const double PivotSlack = 4;

    private TReal size, residual;

    public sealed override IReadOnlyList<Chart<TScalar>> Lanes => charts;

    protected int Count { get; } = charts[0].Count;

    /// <summary>For each equation a row of ∂F/∂z, then F, then ∂F/∂t. The elimination turns the last two into minus the step and the tangent.</summary>
    protected LaneArray<T> Matrix { get; } = new(DenseSize.Checked(charts[0].Count) * (charts[0].Count + 2));

    private T[] Generic => field ??= ParameterValues.Table(Count, i => Spread(TScalar.From(Complex.FromPolarCoordinates(1, 1 + (i * i)))));

    [MethodImpl(Hot)]
    public sealed override void Solve(bool probe = false)
    {
        residual = Evaluate();
        for (int i = 0; probe && i < Count; i++)
            Matrix.Span[At(i, Count + 1)] = Generic[i];
        Elimination<T, TReal, TLanes, TScalar>.Solve(Matrix.Span, Count, PivotSlack);
        size = Conclude(probe);
    }

    [MethodImpl(Hot)]
    public sealed override (double Size, double Residual) Store(int lane, TScalar[] step, TScalar[] tangent)
    {
        Span<T> matrix = Matrix.Span;
        int[] order = charts[lane].Forest.Order;
        for (int i = 0; i < order.Length; i++)
        {
            step[order[i]] = -T.Get(ref matrix[At(i, Count)], lane);
            tangent[order[i]] = -T.Get(ref matrix[At(i, Count + 1)], lane);
        }

        return (LaneByLane<TReal>.Lane(ref size, lane), LaneByLane<TReal>.Lane(ref residual, lane));
    }

    public sealed override double Measure(TScalar[] change)
    {
        SetChange(change);
        TReal sizes = Measure();
        return LaneByLane<TReal>.Lane(ref sizes, 0);
    }

    /// <summary>A mask of the lanes that hold a value.</summary>
    [MethodImpl(Inline)]
    protected static TReal Is(TReal value, double wanted) => TLanes.Equal(value, TLanes.Create(wanted));

    /// <summary>A number in every lane.</summary>
    protected static T Spread(TScalar value)
    {
        T lanes = default;
        for (int lane = 0; lane < TLanes.Count; lane++)
            T.Set(ref lanes, lane, value);
        return lanes;
    }

    /// <summary>Fills <see cref="Matrix"/>, and returns the residual.</summary>
    protected abstract TReal Evaluate();

    /// <summary>The size of the change that stands in the place of F.</summary>
    protected abstract TReal Measure();

    /// <summary>Turns the solved columns into changes of the coordinates, if they are not those, and measures the step.</summary>
    protected virtual TReal Conclude(bool probe) => Measure();

    /// <summary>Puts a change of the first lane there.</summary>
    protected void SetChange(TScalar[] change)
    {
        for (int i = 0; i < Count; i++)
            T.Set(ref Matrix.Span[At(i, Count)], 0, change[charts[0].Forest.Order[i]]);
    }

    [MethodImpl(Inline)]
    protected int At(int row, int column) => (row * (Count + 2)) + column;
}

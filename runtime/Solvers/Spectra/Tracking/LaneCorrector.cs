using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Takes a Newton step in double precision on several paths at once, each at its own time and in its own coordinates.</summary>
internal abstract class LaneCorrector
{
    /// <summary>The equations of the path in each lane, which hold its time and its forest.</summary>
    public abstract IReadOnlyList<PathEquations<PlainComplex>> Lanes { get; }

    /// <summary>A corrector on a model's kernels, at its width.</summary>
    public static LaneCorrector Of(ILeg leg, CompiledModel model) => model.Width switch
    {
        VectorWidth.Wide => leg.InLanes<Vector512<double>, WideLanes>(model.Set.Wide),
        VectorWidth.Narrow => leg.InLanes<Vector<double>, NarrowLanes>(model.Set.Narrow),
        _ => leg.InLanes<double, ScalarLanes>(model.Set.Scalar),
    };

    /// <param name="lane">The lane.</param>
    /// <param name="coordinates">Where to evaluate its equations.</param>
    /// <param name="hasMoved">Whether its time or its forest may have changed.</param>
    public abstract void Load(int lane, PlainComplex[] coordinates, bool hasMoved);

    public abstract void Solve();

    /// <summary>Adds the Newton step to the coordinates, and returns its size and the residual before it.</summary>
    public abstract (double Size, double Residual) Store(int lane, PlainComplex[] coordinates, PlainComplex[] tangent);
}

/// <summary>The linear algebra of <see cref="PathEquations{T}"/>, with a matrix in each lane.</summary>
internal abstract class LaneCorrector<T, TLanes>(int count) : LaneCorrector
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    protected const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization, Inline = MethodImplOptions.AggressiveInlining;

    private T size, residual;

    protected int Count => count;

    /// <summary>For each equation a row of ∂F/∂z, then F, then ∂F/∂t. <see cref="Eliminate"/> turns the last two into minus the step and the tangent.</summary>
    protected LaneArray<LaneComplex<T, TLanes>> Matrix { get; } = new(count * (count + 2));

    public sealed override void Solve()
    {
        residual = Evaluate();
        Eliminate();
        size = Measure();
    }

    [MethodImpl(Hot)]
    public sealed override (double Size, double Residual) Store(int lane, PlainComplex[] coordinates, PlainComplex[] tangent)
    {
        Span<LaneComplex<T, TLanes>> matrix = Matrix.Span;
        int[] order = Lanes[lane].Forest.Order;
        for (int i = 0; i < count; i++)
        {
            coordinates[order[i]] -= LaneComplex<T, TLanes>.Get(ref matrix[At(i, count)], lane);
            tangent[order[i]] = -LaneComplex<T, TLanes>.Get(ref matrix[At(i, count + 1)], lane);
        }

        return (LaneByLane<T>.Lane(ref size, lane), LaneByLane<T>.Lane(ref residual, lane));
    }

    /// <summary>Fills <see cref="Matrix"/>, with the roots of each lane in the order of its forest, and returns the residual.</summary>
    protected abstract T Evaluate();

    /// <summary>The size of the step, as <see cref="PathEquations{T}.Measure"/> gives it.</summary>
    protected abstract T Measure();

    [MethodImpl(Inline)]
    protected int At(int row, int column) => (row * (count + 2)) + column;

    // A pivot within a factor of the best is as good, and spares most exchanges.
    [MethodImpl(Hot)]
    private static void Pivot(Span<LaneComplex<T, TLanes>> top, Span<LaneComplex<T, TLanes>> row)
    {
        T larger = TLanes.Below(TLanes.Multiply(TLanes.Create(4), top[0].Size), row[0].Size);
        for (int j = 0; TLanes.Bits(larger) != 0 && j < top.Length; j++)
            (top[j], row[j]) = (LaneComplex<T, TLanes>.Select(larger, row[j], top[j]), LaneComplex<T, TLanes>.Select(larger, top[j], row[j]));
    }

    [MethodImpl(Hot)]
    private void Eliminate()
    {
        Span<LaneComplex<T, TLanes>> matrix = Matrix.Span;
        for (int k = 0; k < count; k++)
        {
            Span<LaneComplex<T, TLanes>> top = matrix.Slice(At(k, k), count + 2 - k);
            for (int i = k + 1; i < count; i++)
                Pivot(top, matrix.Slice(At(i, k), top.Length));
            LaneComplex<T, TLanes> inverse = top[0].Reciprocal();
            for (int j = 1; j < top.Length; j++)
                top[j] *= inverse;
            for (int i = k + 1; i < count; i++)
            {
                Span<LaneComplex<T, TLanes>> row = matrix.Slice(At(i, k), top.Length);
                LaneComplex<T, TLanes> factor = row[0];
                for (int j = 1; j < top.Length; j++)
                    row[j] = row[j].Less(factor, top[j]);
            }
        }

        for (int i = count - 2; i >= 0; i--)
        {
            Span<LaneComplex<T, TLanes>> row = matrix.Slice(At(i, 0), count + 2);
            LaneComplex<T, TLanes> first = row[count], second = row[count + 1];
            for (int j = i + 1; j < count; j++)
            {
                first = first.Less(row[j], matrix[At(j, count)]);
                second = second.Less(row[j], matrix[At(j, count + 1)]);
            }

            row[count] = first;
            row[count + 1] = second;
        }
    }
}

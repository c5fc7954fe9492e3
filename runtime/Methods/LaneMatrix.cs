using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// A square matrix, real or complex, whose rows are whole vectors, so that kernels in lanes can fill it in place; and its factors P A = L U.
/// Every entry is rounded alike at every width.
/// </summary>
internal readonly unsafe struct LaneMatrix<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization, Inline = MethodImplOptions.AggressiveInlining;

    // The rows, which become L; then those of U without its diagonal of ones; then one to work in; then the order of the rows.
    private readonly T* rows;
    private readonly int parts, length;

    /// <param name="memory">As many vectors as <see cref="Room"/> says.</param>
    /// <param name="size">The number of rows.</param>
    /// <param name="isComplex">Whether an entry is a <see cref="Packet{TLanes}"/>.</param>
    public LaneMatrix(T* memory, int size, bool isComplex)
    {
        rows = memory;
        (Size, parts, Stride) = (size, isComplex ? 2 : 1, (size + TLanes.Count - 1) / TLanes.Count);
        length = parts * Stride;
    }

    public int Size { get; }

    /// <summary>The vectors or packets in a row.</summary>
    public int Stride { get; }

    private int* Order => (int*)Row((2 * Size) + 1);

    public Complex this[int row, int column]
    {
        [MethodImpl(Inline)]
        get => Get(Row(row), column);

        [MethodImpl(Inline)]
        set => Set(Row(row), column, value);
    }

    public static long Room(int size, bool isComplex) => ((2L * size) + 2) * (isComplex ? 2 : 1) * ((size / TLanes.Count) + 1);

    /// <summary>The matrix from one vector or packet of its first row on.</summary>
    public Span<TEntry> Column<TEntry>(int block)
        where TEntry : unmanaged => new(rows + (parts * block), Math.Max(0, (Size * Stride) - block));

    /// <summary>Factors with partial pivoting, and returns the determinant. It is zero or not finite where there are no factors.</summary>
    [MethodImpl(Hot)]
    public ScaledComplex Factor()
    {
        ScaledComplex determinant = 1;
        int* order = Order;
        for (int i = 0; i < Size; i++)
            order[i] = i;
        for (int k = 0, best = Largest(0, 0); k < Size; k++)
        {
            (order[k], order[best], determinant) = (order[best], order[k], best == k ? determinant : -determinant);
            T* top = Row(order[k]), upper = Row(Size + k);
            Complex pivot = Get(top, k);
            determinant *= pivot;
            if (pivot == 0 || !Complex.IsFinite(pivot))
                break;
            int first = (k + 1) / TLanes.Count * parts;
            for (int at = first; at < length; at++)
                upper[at] = default;
            Subtract(upper, -1 / pivot, top, first, length);
            for (int j = first / parts * TLanes.Count; j <= k; j++)
                Set(upper, j, 0);
            for (int i = k + 1; i < Size; i++)
                Subtract(Row(order[i]), Get(Row(order[i]), k), upper, first, length);
            best = Largest(k + 1, k + 1);
        }

        return determinant;
    }

    /// <summary>Replaces a row of values by the x with x A = values, after <see cref="Factor"/>.</summary>
    [MethodImpl(Hot)]
    public void SolveLeft(Span<Complex> values)
    {
        T* work = Row(2 * Size);
        for (int at = 0; at < length; at++)
            work[at] = default;
        for (int j = 0; j < Size; j++)
            Set(work, j, values[j]);
        for (int k = 0; k < Size; k++)
            Subtract(work, Get(work, k), Row(Size + k), (k + 1) / TLanes.Count * parts, length);
        for (int k = Size - 1; k >= 0; k--)
        {
            T* lower = Row(Order[k]);
            Complex x = values[Order[k]] = parts == 1 ? Get(work, k).Real / Get(lower, k).Real : Get(work, k) / Get(lower, k);
            Subtract(work, x, lower, 0, ((k / TLanes.Count) + 1) * parts);
        }
    }

    [MethodImpl(Inline)]
    private T* Row(int i) => rows + ((long)i * length);

    [MethodImpl(Inline)]
    private double* At(T* row, int column) => (double*)(row + ((uint)column / (uint)TLanes.Count * (uint)parts)) + ((uint)column % (uint)TLanes.Count);

    [MethodImpl(Inline)]
    private Complex Get(T* row, int column) => new(*At(row, column), parts == 1 ? 0 : At(row, column)[TLanes.Count]);

    [MethodImpl(Inline)]
    private void Set(T* row, int column, Complex value)
    {
        *At(row, column) = value.Real;
        if (parts == 2)
            At(row, column)[TLanes.Count] = value.Imaginary;
    }

    // The place in the order, from one on, of the row with the largest entry in a column.
    [MethodImpl(Inline)]
    private int Largest(int from, int column)
    {
        (int best, double largest) = (from, -1);
        for (int i = from; i < Size; i++)
        {
            double size = ComplexMath.Size(Get(Row(Order[i]), column));
            if (size > largest)
                (best, largest) = (i, size);
        }

        return best;
    }

    [MethodImpl(Inline)]
    private void Subtract(T* target, Complex factor, T* source, int from, int to)
    {
        T re = TLanes.Create(factor.Real), im = TLanes.Create(factor.Imaginary);
        if (parts == 1)
        {
            for (nint at = from; at < to; at++)
                target[at] = TLanes.Fnma(re, source[at], target[at]);
            return;
        }

        for (nint at = from; at < to; at += 2)
        {
            T a = source[at], b = source[at + 1];
            target[at] = TLanes.Fma(im, b, TLanes.Fnma(re, a, target[at]));
            target[at + 1] = TLanes.Fnma(im, a, TLanes.Fnma(re, b, target[at + 1]));
        }
    }
}

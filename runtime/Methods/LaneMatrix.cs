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
        for (int i = 0; i < Size; i++)
            Order[i] = i;

        // A panel is one vector wide. The columns after it take all its pivots at once.
        for (int first = 0; first < Size; first += TLanes.Count)
        {
            int end = Math.Min(Size, first + TLanes.Count), at = first / TLanes.Count * parts;
            if (!(parts == 1 ? FactorPanel<double>(first, end, ref determinant) : FactorPanel<Complex>(first, end, ref determinant)))
                break;
            for (int k = first; k < end && end < Size; k++)
            {
                T* top = Row(Order[k]), upper = Row(Size + k);
                for (int earlier = first; earlier < k; earlier++)
                    Subtract(top, Get(top, earlier), Row(Size + earlier), at + parts, length);
                new Span<T>(upper + at + parts, length - at - parts).Clear();
                Subtract(upper, -Inverse(Get(top, k)), top, at + parts, length);
            }

            if (parts == 1)
                UpdateRest<double>(first, end);
            else
                UpdateRest<Complex>(first, end);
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
    private static Complex Inverse(Complex z) => z.Imaginary == 0 ? 1 / z.Real : 1 / z;

    // target −= factor · source on one vector or packet, for a factor that stands in a lane.
    [MethodImpl(Inline)]
    private static void Less<TEntry>(ref T re, ref T im, double* factor, T sourceRe, T sourceIm)
    {
        T real = TLanes.Create(*factor);
        re = TLanes.Fnma(real, sourceRe, re);
        if (typeof(TEntry) == typeof(double))
            return;
        T imaginary = TLanes.Create(factor[TLanes.Count]);
        re = TLanes.Fma(imaginary, sourceIm, re);
        im = TLanes.Fnma(imaginary, sourceRe, TLanes.Fnma(real, sourceIm, im));
    }

    // Where the imaginary part stands. A real entry reads itself there, and drops it.
    [MethodImpl(Inline)]
    private static int Last<TEntry>() => typeof(TEntry) == typeof(double) ? 0 : 1;

    [MethodImpl(Inline)]
    private static void Store<TEntry>(T* entry, T re, T im)
    {
        *entry = re;
        if (typeof(TEntry) != typeof(double))
            entry[1] = im;
    }

    [MethodImpl(Hot)]
    private bool FactorPanel<TEntry>(int first, int end, ref ScaledComplex determinant)
    {
        int* order = Order;
        T* panel = rows + (first / TLanes.Count * parts);
        (nint stride, int size) = (length, Size);
        for (int k = first; k < end; k++)
        {
            (int lane, int best, double largest) = (k - first, k, -1);
            for (int i = k; i < size; i++)
            {
                double* entry = (double*)(panel + (order[i] * stride)) + lane;
                double magnitude = Math.Abs(*entry) + (Last<TEntry>() == 0 ? 0 : Math.Abs(entry[TLanes.Count]));
                if (magnitude > largest)
                    (best, largest) = (i, magnitude);
            }

            (order[k], order[best]) = (order[best], order[k]);
            Complex pivot = Get(Row(order[k]), k);
            determinant *= best == k ? pivot : -pivot;
            if (pivot == 0 || !Complex.IsFinite(pivot))
                return false;
            T* upper = panel + ((size + k) * stride);
            Store<TEntry>(upper, default, default);
            Subtract(upper, -Inverse(pivot), panel + (order[k] * stride), 0, parts);
            T isDone = TLanes.Below(LaneByLane<T>.Indices, TLanes.Create(lane + 1)), upperRe = TLanes.Select(isDone, default, *upper), upperIm = TLanes.Select(isDone, default, upper[Last<TEntry>()]);
            Store<TEntry>(upper, upperRe, upperIm);
            for (int i = k + 1; i < size && k + 1 < end; i++)
            {
                T* entry = panel + (order[i] * stride);
                (T re, T im) = (*entry, entry[Last<TEntry>()]);
                Less<TEntry>(ref re, ref im, (double*)entry + lane, upperRe, upperIm);
                Store<TEntry>(entry, re, im);
            }
        }

        return true;
    }

    // Four rows at a time, whose sums stay in registers. Where the rows run out, the last one stands for the others too.
    [MethodImpl(Hot)]
    private void UpdateRest<TEntry>(int first, int end)
    {
        (nint stride, nint panel, int last) = (length, first / TLanes.Count * parts, Last<TEntry>());
        for (int i = end; i < Size; i += 4)
        {
            T* a = Row(Order[i]) + panel, b = Row(Order[Math.Min(i + 1, Size - 1)]) + panel, c = Row(Order[Math.Min(i + 2, Size - 1)]) + panel, d = Row(Order[Math.Min(i + 3, Size - 1)]) + panel;
            for (nint at = last + 1; at < stride - panel; at += last + 1)
            {
                T aRe = a[at], aIm = a[at + last], bRe = b[at], bIm = b[at + last], cRe = c[at], cIm = c[at + last], dRe = d[at], dIm = d[at + last];
                T* upper = Row(Size + first) + panel + at;
                for (nint k = 0; k < TLanes.Count; k++, upper += stride)
                {
                    T re = *upper, im = upper[last];
                    Less<TEntry>(ref aRe, ref aIm, (double*)a + k, re, im);
                    Less<TEntry>(ref bRe, ref bIm, (double*)b + k, re, im);
                    Less<TEntry>(ref cRe, ref cIm, (double*)c + k, re, im);
                    Less<TEntry>(ref dRe, ref dIm, (double*)d + k, re, im);
                }

                Store<TEntry>(a + at, aRe, aIm);
                Store<TEntry>(b + at, bRe, bIm);
                Store<TEntry>(c + at, cRe, cIm);
                Store<TEntry>(d + at, dRe, dIm);
            }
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

using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>Operations on rows of doubles, in vectors.</summary>
internal static class RealRows
{
    /// <summary>target −= factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        int j = 0, width = Vector<double>.Count;
        for (; j <= target.Length - width; j += width)
            Vector.MultiplyAddEstimate(new(-factor), new(source[j..]), new Vector<double>(target[j..])).CopyTo(target[j..]);
        for (; j < target.Length; j++)
            target[j] -= factor * source[j];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> sums = Vector<double>.Zero;
        int j = 0, width = Vector<double>.Count;
        for (; j <= a.Length - width; j += width)
            sums = Vector.MultiplyAddEstimate(new(a[j..]), new(b[j..]), sums);
        double sum = Vector.Sum(sums);
        for (; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }
}

using System.Runtime.CompilerServices;

namespace BetheGen;

internal static class Vandermonde
{
    /// <summary>Σ ln |x_i − x_j| over the pairs of sorted points. The differences are multiplied in vectors, and only the exponents are summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LogModulus(double[] points)
    {
        const long Mantissa = (1L << 52) - 1, Bias = 1023;
        if (points.Zip(points.Skip(1)).Any(pair => pair.First == pair.Second))
            return double.NegativeInfinity;
        (int width, long exponent, double logarithm) = (Vector<double>.Count, 0, 0);
        for (int i = 0; i < points.Length; i++)
        {
            (Vector<double> own, Vector<double> product, Vector<long> exponents, int j) = (new(points[i]), Vector<double>.One, default, 0);
            for (; j + (4 * width) <= i; j += 4 * width)
            {
                Vector<double> four = (own - new Vector<double>(points, j)) * (own - new Vector<double>(points, j + width))
                    * ((own - new Vector<double>(points, j + (2 * width))) * (own - new Vector<double>(points, j + (3 * width))));
                Vector<long> bits = Vector.Abs(product * four).As<double, long>();
                exponents += (bits >>> 52) - new Vector<long>(Bias);
                product = ((bits & new Vector<long>(Mantissa)) | new Vector<long>(Bias << 52)).As<long, double>();
            }

            double row = 0;
            for (; j < i; j++)
                row += Math.Log(Math.Abs(points[i] - points[j]));
            for (int lane = 0; lane < width; lane++)
                row += Math.Log(product[lane]);
            (exponent, logarithm) = (exponent + Vector.Sum(exponents), logarithm + row);
        }

        return logarithm + (exponent * Math.Log(2));
    }
}

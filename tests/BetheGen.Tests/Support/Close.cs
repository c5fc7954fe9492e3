namespace BetheGen.Tests;

/// <summary>Assertions on complex numbers. NaN always fails.</summary>
internal static class Close
{
    /// <summary>The largest difference, relative to the largest expected value.</summary>
    public static double Error(IReadOnlyList<Complex> expected, IReadOnlyList<Complex> actual)
    {
        Assert.Equal(expected.Count, actual.Count);
        double scale = expected.Aggregate(double.Epsilon, (largest, value) => Math.Max(largest, value.Magnitude));
        return expected.Zip(actual, (e, a) => (e - a).Magnitude / scale).Aggregate(0.0, Math.Max);
    }

    public static void Equal(IReadOnlyList<Complex> expected, IReadOnlyList<Complex> actual, double tolerance, string what = "")
    {
        double error = Error(expected, actual);
        Assert.True(error <= tolerance, $"{what}: relative error {error:G3}, more than {tolerance:G3}");
    }

    public static void Equal(Complex expected, Complex actual, double tolerance, string what = "") => Equal([expected], [actual], tolerance, what);
}

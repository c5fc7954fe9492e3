namespace BetheGen;

/// <summary>Elementary functions in any precision, from the four operations.</summary>
internal static class ScalarMath
{
    private const int StoredBits = 1024;

    /// <summary>e^x: the series of e^x − 1 at x/2^k, then k doublings.</summary>
    public static T Exp<T>(T x)
        where T : struct, IScalar<T>
    {
        double size = x.Size;
        if (!(size < 1e9))
            return double.NaN;
        int smallness = (int)Math.Sqrt(x.Bits) - 3, halvings = size == 0 ? 0 : Math.Max(0, Math.ILogB(size) + 1 + smallness);
        x *= Math.ScaleB(1, -halvings);

        // Horner's rule on n!·(e^x − 1), whose coefficients are integers, needs only one division.
        int terms = 1;
        for (double gained = smallness + 1; gained < x.Bits; gained += smallness + Math.Log2(terms + 1))
            terms++;
        T sum = x, factorial = T.From(Complex.One).WithBits(x.Bits);
        for (int k = terms; k >= 2; k--)
        {
            factorial *= k;
            sum = (sum + factorial) * x;
        }

        sum *= factorial.Reciprocal();
        for (; halvings > 0 && sum.Size < 0.25; halvings--)
            sum *= sum + 2;
        for (sum += 1; halvings > 0; halvings--)
            sum *= sum;
        return sum;
    }

    /// <summary>The principal logarithm, by a third-order iteration from its value in double precision.</summary>
    public static T Log<T>(T x)
        where T : struct, IScalar<T>
    {
        T log = T.From(Complex.Log(x.ToComplex())).WithBits(x.Bits);
        for (int bits = 44; bits < x.Bits; bits *= 3)
        {
            T excess = (x * (-log).Exp()) - 1;
            log += excess - (excess * excess * 0.5);
        }

        return log;
    }

    /// <summary>x moved by a multiple of 2πi, so that |Im x| ≤ π.</summary>
    public static T Unwind<T>(T x)
        where T : struct, IScalar<T>
    {
        double turns = Math.Round(x.ToComplex().Imaginary / Math.Tau);
        return turns == 0 ? x : x - ((x.Bits <= StoredBits ? Stored<T>.Turn.WithBits(x.Bits) : FullTurn<T>(x.Bits)) * turns);
    }

    private static T FullTurn<T>(int bits)
        where T : struct, IScalar<T> => T.From(Complex.ImaginaryOne).WithBits(bits).Log() * 4;

    private static class Stored<T>
        where T : struct, IScalar<T>
    {
        public static readonly T Turn = FullTurn<T>(StoredBits);
    }
}

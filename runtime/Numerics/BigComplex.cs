namespace BetheGen;

/// <summary>
/// A complex number of any precision and range: two integers times one power of two.
/// A result keeps as many bits as the more precise of its operands.
/// </summary>
internal readonly struct BigComplex : IScalar<BigComplex>
{
    /// <summary>The precision of a converted value.</summary>
    public const int DefaultBits = 256;

    private readonly BigInteger real, imaginary;
    private readonly int exponent, length;

    private BigComplex(BigInteger real, BigInteger imaginary, int exponent, int bits)
    {
        length = real.IsZero && imaginary.IsZero ? 0 : (int)Math.Max(1, Math.Max(real.GetBitLength(), imaginary.GetBitLength()));
        int excess = Math.Max(0, length - bits);
        (this.real, this.imaginary, this.exponent, length, Bits) = (real >> excess, imaginary >> excess, exponent + excess, length - excess, bits);
    }

    public double Size => ComplexMath.Size(ToComplex());

    public int Bits { get; }

    public bool IsZero => length == 0;

    /// <summary>The binary logarithm of the size, rounded up.</summary>
    public int Order => exponent + length;

    public static implicit operator BigComplex(double value) => From(new Complex(value, 0));

    public static BigComplex operator +(BigComplex a, BigComplex b)
    {
        int bits = Math.Max(a.Bits, b.Bits);
        if (b.IsZero || (!a.IsZero && a.Order - b.Order > bits))
            return a.WithBits(bits);
        if (a.IsZero || b.Order - a.Order > bits)
            return b.WithBits(bits);
        int exponent = Math.Min(a.exponent, b.exponent), left = a.exponent - exponent, right = b.exponent - exponent;
        return new((a.real << left) + (b.real << right), (a.imaginary << left) + (b.imaginary << right), exponent, bits);
    }

    public static BigComplex operator -(BigComplex a, BigComplex b) => a + -b;

    public static BigComplex operator -(BigComplex a) => new(-a.real, -a.imaginary, a.exponent, a.Bits);

    public static BigComplex operator *(BigComplex a, BigComplex b) => new(
        (a.real * b.real) - (a.imaginary * b.imaginary), (a.real * b.imaginary) + (a.imaginary * b.real), a.exponent + b.exponent, Math.Max(a.Bits, b.Bits));

    /// <exception cref="ArithmeticException">The value is not finite.</exception>
    public static BigComplex From(Complex value)
    {
        if (!Complex.IsFinite(value))
            throw new ArithmeticException("A multiple-precision number must be finite.");
        (BigInteger re, int reExponent) = Split(value.Real);
        (BigInteger im, int imExponent) = Split(value.Imaginary);
        return new BigComplex(re, 0, reExponent, DefaultBits) + new BigComplex(0, im, imExponent, DefaultBits);

        static (BigInteger, int) Split(double x) => x == 0 ? (0, 0) : ((long)Math.ScaleB(x, 52 - Math.ILogB(x)), Math.ILogB(x) - 52);
    }

    /// <summary>Computes a vector of any range and rounds it to doubles, up to a factor. It is empty if its precision let it meet a pole.</summary>
    public static Complex[] Round(Func<BigComplex[]> compute)
    {
        try
        {
            BigComplex[] vector = compute();
            int order = vector.Where(amplitude => !amplitude.IsZero).Select(amplitude => amplitude.Order).DefaultIfEmpty().Max();
            return Array.ConvertAll(vector, amplitude => amplitude.Scale(-order).ToComplex());
        }
        catch (ArithmeticException)
        {
            return [];
        }
    }

    public static BigComplex From(DoubleDouble value) => From(value.ToComplex()) + From(value.Low);

    public BigComplex WithBits(int bits) => new(real, imaginary, exponent, bits);

    /// <summary>This times 2^<paramref name="power"/>.</summary>
    public BigComplex Scale(int power) => new(real, imaginary, exponent + power, Bits);

    public Complex ToComplex()
    {
        int excess = Math.Max(0, length - 120);
        return new(Math.ScaleB((double)(real >> excess), exponent + excess), Math.ScaleB((double)(imaginary >> excess), exponent + excess));
    }

    public DoubleDouble ToDoubleDouble()
    {
        Complex high = ToComplex();
        return DoubleDouble.From(high) + DoubleDouble.From((this - From(high)).ToComplex());
    }

    /// <exception cref="ArithmeticException">The value is zero.</exception>
    public BigComplex Reciprocal()
    {
        BigInteger norm = (real * real) + (imaginary * imaginary);
        int shift = Bits + length + 2;
        return new((real << shift) / norm, (-imaginary << shift) / norm, -exponent - shift, Bits);
    }

    public BigComplex Exp() => Size < 1e8 ? ScalarMath.Exp(this) : throw new ArithmeticException("The exponential is out of range.");

    public BigComplex Log() => ScalarMath.Log(this);
}

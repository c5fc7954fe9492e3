namespace BetheGen.Tests.Spectra;

/// <summary>The four precisions, against values of mpmath at 400 bits, written as sums of doubles.</summary>
public class PrecisionTests
{
    private static readonly Complex Argument = new(-3.25, 17.5);

    private static readonly Complex[] Exp =
    [
        new(0.008508610740146555, -0.0378291255020551), new(7.851319982221271e-19, 2.247897340045708e-18), new(-8.240628494144481e-36, 6.750030766662781e-35),
        new(1.648090667282492e-52, -3.08934484128334e-51), new(3.1241764009058053e-69, -1.6542252569663932e-67),
    ];

    private static readonly Complex[] Log =
    [
        new(2.879155058116284, 1.7544186529641768), new(-7.722937271434808e-17, 1.7976672239512342e-18), new(4.855052708696387e-33, -1.1383489493636884e-34),
        new(-1.7735207035953684e-49, 4.3576518528968336e-51), new(2.58499437595692e-66, 1.1359196216358102e-67),
    ];

    private static readonly Complex[] Reciprocal =
    [
        new(-0.010258433616097849, -0.05523771947129611), new(-7.600751312180881e-19, -2.758309571192161e-18), new(-4.0748862997737435e-35, -2.6823960164477975e-35),
        new(2.5351455368165865e-51, 9.037519654957632e-52), new(-1.0390753075510236e-67, -2.3093814581908666e-68),
    ];

    [Fact]
    public void Plain() => Check<PlainComplex>(1e-15);

    [Fact]
    public void Doubled() => Check<DoubleDouble>(1e-29);

    [Fact]
    public void Quadrupled() => Check<QuadDouble>(1e-59);

    [Fact]
    public void QuadrupledKeepsWhatACancellationLeaves()
    {
        var draw = new Draw(5);
        for (int trial = 0; trial < 3000; trial++)
        {
            // The second number shares from none to all of the first's leading parts.
            Complex[] first = [.. Enumerable.Range(0, 4).Select(part => draw.Number() * Math.ScaleB(1, -53 * part))];
            Complex[] second = [.. first.Select((part, i) => i < trial % 5 ? -part : part * draw.Number())];
            (QuadDouble a, QuadDouble b, BigComplex x, BigComplex y) = (Sum<QuadDouble>(first), Sum<QuadDouble>(second), Sum<BigComplex>(first), Sum<BigComplex>(second));
            foreach ((QuadDouble actual, BigComplex expected, double size) in new[] { (a + b, x + y, a.Size + b.Size), (a * b, x * y, a.Size * b.Size), ((a + b) * (a + b), (x + y) * (x + y), a.Size * (x + y).Size) })
            {
                BigComplex error = expected;
                for ((QuadDouble rest, int part) = (actual, 0); part < 5; (rest, part) = (rest - QuadDouble.From(rest.ToComplex()), part + 1))
                    error -= BigComplex.From(rest.ToComplex());
                Assert.InRange(error.Size, 0, 1e-61 * size);
                Assert.InRange((actual.ToComplex() - expected.ToComplex()).Magnitude, 0, (1e-15 * expected.Size) + (1e-61 * size));
            }
        }

        static T Sum<T>(Complex[] parts)
            where T : struct, IScalar<T> => parts.Aggregate(default(T), (sum, part) => sum + T.From(part));
    }

    [Fact]
    public void Big() => Check<BigComplex>(1e-73);

    [Fact]
    public void BigKeepsTheBitsThatItIsGiven()
    {
        BigComplex x = BigComplex.From(Argument).WithBits(2000);
        Assert.InRange((ScalarMath.Unwind(x) - x.Exp().Log()) is { IsZero: false } error ? error.Order : -2000, -2100, -1980);
    }

    private static void Check<T>(double tolerance)
        where T : struct, IScalar<T>
    {
        T x = T.From(Argument);
        foreach ((T actual, Complex[] parts) in new[] { (x.Exp(), Exp), (x.Log(), Log), (x.Reciprocal(), Reciprocal) })
            Assert.InRange(parts.Aggregate(actual, (rest, part) => rest - T.From(part)).Size / actual.Size, 0, tolerance);
    }
}

using CsCheck;

namespace BetheGen.Tests;

/// <summary>Generic random parameters from a seed, so that every run tests the same values.</summary>
internal sealed class Draw(int seed)
{
    private readonly PCG random = new(1, 0x9E3779B97F4A7C15UL * (ulong)(seed + 1));

    public double Real(double from, double to) => from + ((to - from) * Gen.Double.Unit.Generate(random, null, out _));

    public int Integer(int from, int to) => Gen.Int.Uniform.Select(n => from + (int)((uint)n % (to - from + 1))).Generate(random, null, out _);

    /// <summary>A number with both parts in (−size, size).</summary>
    public Complex Number(double size = 1) => new(Real(-size, size), Real(-size, size));

    public Complex[] Numbers(int count, double size = 1) => [.. Enumerable.Range(0, count).Select(_ => Number(size))];

    public Reflection End(Boundary boundary) => new(Number(), boundary == Boundary.Diagonal ? 0 : Number())
    {
        Kappa = 1 + Number(0.4),
        Phi = boundary == Boundary.General ? Number() : 0,
    };

    public ChainParameters Chain(ChainShape shape, bool rational = false)
    {
        var bulk = new ChainParameters
        {
            Eta = Complex.FromPolarCoordinates(Real(0.3, 0.8), Real(-Math.PI, Math.PI)),
            Inhomogeneities = Numbers(shape.Sites, 0.7),
            Rational = rational,
        };
        return shape.Boundary == Boundary.Periodic
            ? bulk with { Twist = 1 + Number(0.6) }
            : bulk with { Left = End(shape.Boundary), Right = End(shape.Boundary) };
    }

    public GaudinParameters Gaudin(ChainShape shape, bool rational = false) => shape.Boundary == Boundary.Periodic
        ? new() { Inhomogeneities = Numbers(shape.Sites), Field = Number(2), Rational = rational }
        : new() { Inhomogeneities = Numbers(shape.Sites), Reflection = End(shape.Boundary), Rational = rational };
}

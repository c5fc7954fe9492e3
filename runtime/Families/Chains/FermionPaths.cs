namespace BetheGen;

/// <summary>
/// Finds a state of a Hermitian spin-1/2 chain by following it from Δ = 0, where it fills M of the N modes of free fermions.
/// So strings and bound states need no case of their own.
/// </summary>
internal sealed class FermionPaths
{
    /// <summary>The most magnons; the time of a path grows as their cube, and some need many digits.</summary>
    public const int MostMagnons = 100;

    private readonly RealChain real;
    private readonly ChainWalk walk;
    private readonly List<PathEnd?> found = [];
    private readonly Complex eta, twist;
    private readonly Complex[] fields = [];

    public FermionPaths(ChainFamily chain, RealChain real, CancellationToken cancellation)
    {
        // The path stays as near to real couplings as the spacing of the levels, so that it keeps their order.
        (this.real, double near, ChainLengths own) = (real, 0.5 / real.Sites, chain.Lengths);
        double[] given = real is RealOpenChain open ? [open.LeftField, open.RightField] : [];
        fields = given is [var left, var right] ? [near * new Complex(left >= right ? 0.5 : 0.2, 0.3), near * new Complex(left >= right ? 0.2 : 0.5, 0.4)] : [];
        twist = given.Length > 0 ? 0 : new Complex((Math.Abs(real.Flux) < Math.PI / 2 ? 0.1 : -0.1) * (real.Flux < 0 ? -1 : 1), 0.05);
        Complex last = chain.Plane.IsRational ? 1 + (Math.Pow(0.01 * near, 2) * Complex.ImaginaryOne) : new(real.Delta, near);

        // From the end, so that each length is on the branch of the one after it.
        ChainLengths branch = chain.Plane.IsRational ? own with { Eta = 0, Left = 0, Right = 0 } : own;
        ChainLengths[] stops = [.. ComplexCouplings.Stops(chain.In(rational: false), back => At(1 - back), branch).Select(stop => stop.Lengths).Reverse()];
        (eta, walk) = (stops[0].Eta.ToComplex() / 2, new(chain, stops, cancellation));

        ComplexCouplings At(double s)
        {
            Complex delta = Ease(real.Delta) + ((last - real.Delta) * Math.Min(1, 8 * s)) + (chain.Plane.IsRational ? new Complex(0, near * Math.Min(1, 8 * Math.Min(s, 1 - s))) : 0);
            return new(delta, Field(0), Field(1), own.LogTwist.ToComplex() + (Complex.ImaginaryOne * twist));

            double Ease(double value) => s == 1 ? value : Math.Sinh(s * Math.Asinh(value));

            Complex Field(int end) => given.Length == 0 ? 0 : Ease(given[end]) + fields[end];
        }
    }

    /// <summary>The states with these quantum numbers at Δ = 0; null if one was lost, or ran into another that has been found.</summary>
    public RootState[]? Solve(double[][] numbers)
    {
        Waypoint[] starts = Array.ConvertAll(numbers, filled => new Waypoint(1, new(new Link[filled.Length]), Array.ConvertAll(filled, Mode)));
        for (int caution = 0; caution <= 2; caution++)
        {
            (PathEnd End, RootState State)?[] ends = walk.Run(starts, caution);
            if (ends.Contains(null) || PathEnd.Merged([.. found, .. ends.Select(end => end?.End)]).Any())
                continue;
            found.AddRange(ends.Select(end => end?.End));
            return [.. ends.Select(end => end!.Value.State)];
        }

        return null;
    }

    // A free fermion has x^N = ±e^(iφ), or x^(2N + 2) Π (1 − 2h/x)/(1 − 2hx) = 1.
    private DoubleDouble Mode(double number)
    {
        Complex k = ((Math.Tau * number) + real.Flux + twist) / real.Sites, x = 0;
        for (int round = 0; round < (fields.Length > 0 ? 30 : 1); round++)
        {
            x = Complex.Exp(Complex.ImaginaryOne * (round == 0 && fields.Length > 0 ? Math.PI * number / (real.Sites + 1) : k));
            k = fields.Aggregate<Complex, Complex>(Math.PI * number, (sum, h) => sum + (Complex.ImaginaryOne / 2 * Complex.Log((1 - (2 * h / x)) / (1 - (2 * h * x))))) / (real.Sites + 1);
        }

        return DoubleDouble.From(Complex.Log((1 + (x * Complex.Exp(eta))) / (x + Complex.Exp(eta))));
    }
}

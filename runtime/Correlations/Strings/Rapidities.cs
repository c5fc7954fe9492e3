using BetheGen.Kernels;

namespace BetheGen;

/// <summary>An ideal string: a row of roots about a real centre. With negative parity it lies half a period off the real line.</summary>
internal readonly record struct StringKind(int Length, bool IsNegative = false)
{
    /// <summary>A real root.</summary>
    public static StringKind Sea => new(1);
}

/// <summary>
/// The line of real rapidities for Δ &gt; −1, and the phases on it (Takahashi). Each is θ(x) = 2 arctan(κ t), where t is tanh x for Δ = cos γ,
/// x at Δ = 1, and tan x for Δ = ch η. A real momentum is k = θ with the κ of one half step.
/// </summary>
internal sealed class Rapidities(double delta)
{
    private const int LongestString = 6;

    // At a root of unity a phase can be a step.
    private const double Steepest = 1e30;

    private readonly double unit = delta < 1 ? Math.Acos(delta) : delta > 1 ? Math.Acosh(delta) : 1;
    private readonly double firstKappa = delta == 1 ? 2 : Math.Sqrt((1 + delta) / Math.Abs(1 - delta));

    /// <summary>1, 0 or −1: ch² − Curvature · sh² = 1.</summary>
    public int Curvature { get; } = Math.Sign(1 - delta);

    /// <summary>The width of the sea.</summary>
    public double Scale => Curvature > 0 ? unit : Math.Min(unit, 1);

    /// <summary>A centre beyond this is at infinity.</summary>
    public double Far => Curvature == 0 ? 1e5 : 12;

    /// <summary>The strings of a length whose vectors can be normalised.</summary>
    public IEnumerable<StringKind> Kinds(int length) => new StringKind[] { new(length), new(length, IsNegative: true) }.Where(kind => length <= LongestString && (Curvature <= 0 ? !kind.IsNegative
        : Enumerable.Range(1, length - 1).All(j => (kind.IsNegative ? -1 : 1) * Math.Sin(j * unit) * Math.Sin((length - j) * unit) > 1e-9)));

    /// <summary>κ of θ_n, for n half steps.</summary>
    public double Kappa(int steps) => 1 / Tangent(steps);

    /// <summary>κ of θ_n half a period away. At Δ = 1 there is no such place.</summary>
    public double FarKappa(int steps) => -Curvature * Tangent(steps);

    /// <summary>κ of the phase of (x − a)/(1 − a x), for a root some half steps off the line.</summary>
    public double EndKappa(double level, int steps)
    {
        (double above, double below, double t) = (firstKappa * (1 + level), 1 - level, Tangent(steps));
        return (above - (Curvature * t * below)) / (below + (above * t));
    }

    /// <summary>So many times θ, as a string of negative parity sees it if that is asked for.</summary>
    public PhaseTerm<double> Term(double kappa, double times, bool isNegative = false)
    {
        kappa = Math.Clamp(isNegative ? -1 / kappa : kappa, -Steepest, Steepest);
        return new() { Kappa = kappa, Winding = Curvature < 0 ? Math.Sign(kappa) : 0, Weight = 2 * times };
    }

    /// <summary>The sum of some terms at the end of the line, or of its first period.</summary>
    public double Limit(IEnumerable<PhaseTerm<double>> terms) => terms.Sum(term => term.Weight * (Curvature > 0 ? Math.Atan(term.Kappa) : Math.Sign(term.Kappa) * Math.PI / 2));

    /// <summary>−Θ between two strings.</summary>
    public PhaseTerm<double>[] Scattering(StringKind a, StringKind b)
    {
        (int least, int most) = (Math.Abs(a.Length - b.Length), a.Length + b.Length);
        return [.. Enumerable.Range(1, most).Where(n => n >= least && (most - n) % 2 == 0).Select(n => Term(Kappa(n), n == least || n == most ? -1 : -2, a.IsNegative != b.IsNegative))];
    }

    public Centre<double> Centre(double x)
    {
        if (Curvature == 0)
            return new() { Place = x, Sine = x, Cosine = 1 };
        double sine = Curvature > 0 ? Math.Sinh(x) : Math.Sin(x);
        return new() { Place = x, Sine = sine, Cosine = Curvature > 0 ? Math.Sqrt(1 + (sine * sine)) : Math.Cos(x) };
    }

    /// <summary>The waves of an ideal string, whose centre is lifted off the line by some half steps.</summary>
    public void Waves(StringKind kind, in Centre<double> centre, double lift, Span<Complex> waves)
    {
        for (int l = 0; l < kind.Length; l++)
        {
            double t = kind.Length == 1 && lift == 0 ? 0 : Tangent(kind.Length - 1 - (2 * l) + lift);
            (Complex sine, Complex cosine) = (new(centre.Sine, centre.Cosine * t), new(centre.Cosine, Curvature * centre.Sine * t));
            (sine, cosine) = kind.IsNegative ? (cosine, sine) : (sine, cosine);
            Complex turn = new(0, firstKappa);
            waves[l] = (cosine + (turn * sine)) * ComplexMath.Inverse(cosine - (turn * sine));
        }
    }

    /// <summary>A place at a fraction, from −1 to 1, of a sea that fills the line.</summary>
    public double Guess(double fraction) => unit * RealChain.IsotropicRapidity(fraction) is var x && Curvature < 0 ? Math.MinMagnitude(x, fraction * Math.PI / 2) : x;

    /// <summary>A place at a fraction, from −1 to 1, of the stretch where strings are mostly found.</summary>
    public double Spread(double fraction) => Curvature < 0 ? Math.Atan(Math.Tanh(unit) * Math.Tan(fraction * Math.PI / 2)) : 3 * Guess(fraction);

    private double Tangent(double steps) => Curvature > 0 ? Math.Tan(steps * unit / 2) : Curvature < 0 ? Math.Tanh(steps * unit / 2) : steps / 2.0;
}

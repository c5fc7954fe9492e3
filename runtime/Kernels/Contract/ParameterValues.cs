using System.ComponentModel;

namespace BetheGen.Kernels;

/// <summary>For generated code: a model's parameters, and the functions that its constants are made of.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ParameterValues
{
    private readonly ChainParameters parameters;
    private readonly Plane plane;

    internal ParameterValues(IReadOnlyList<double> sortedSpins, ChainParameters parameters, Complex field = default)
    {
        (this.parameters, plane) = (parameters, new(parameters.Rational));
        (SortedSpins, Field, Twist) = (sortedSpins, field, parameters.EffectiveTwist(sortedSpins.Count));
    }

    /// <summary>η; zero in a Gaudin model.</summary>
    public Complex Eta => parameters.Eta;

    /// <summary>K⁻, or a Gaudin model's K.</summary>
    public Reflection Left => parameters.Left;

    /// <summary>K⁺.</summary>
    public Reflection Right => parameters.Right;

    /// <summary>The weight of D in a ring's transfer matrix.</summary>
    public Complex Twist { get; }

    /// <summary>The field B of a Gaudin ring.</summary>
    public Complex Field { get; }

    /// <summary>Whether sh x stands for x, and e^x and cosh x for 1.</summary>
    public bool Rational => parameters.Rational;

    /// <summary>The spins in increasing order, which is the order of the sites' keys.</summary>
    public IReadOnlyList<double> SortedSpins { get; }

    /// <summary>With general ends, α + η/2 + (i − s) η for each level i of each site.</summary>
    public IReadOnlyList<Complex> Levels { get; internal init; } = [];

    /// <summary>ψ⁺ / (σ⁺ + p⁺).</summary>
    public Complex RightRatio => Right.Psi == 0 ? 0 : Right.Psi / SigmaBar(Right);

    /// <summary>The values of a function at 0, 1, …, length − 1.</summary>
    public static T[] Table<T>(int length, Func<int, T> entry) => [.. Enumerable.Range(0, length).Select(entry)];

    /// <summary>The principal square root.</summary>
    public static Complex Sqrt(Complex z) => ComplexMath.PrincipalSqrt(z);

    /// <summary>The sign of S⁺ and S⁻ on a site.</summary>
    public double LadderSign(int site) => parameters.LadderSign(site);

    /// <summary>σ of an end: the smaller solution of σ (σ + p) = ψ φ, where p = κ e^ξ.</summary>
    public Complex Sigma(Reflection end) => end.Sigmas(Rational).Sigma;

    /// <summary>σ + p.</summary>
    public Complex SigmaBar(Reflection end) => end.Sigmas(Rational).SigmaBar;

    /// <summary>sh x.</summary>
    public Complex Sh(Complex x) => plane.Sh(x);

    /// <summary>e^x.</summary>
    public Complex Exp(Complex x) => plane.Exp(x);

    /// <summary>1 + q² + … + q^(2k−2).</summary>
    public Complex QNumber(int k) => Exp((k - 1) * Eta) * (Sh(k * Eta) / Sh(Eta));

    /// <summary>The function sh(u + offset).</summary>
    public Shift Sinh(Complex offset) => Sinh(1, offset);

    /// <summary>The function cosh(u + offset) = −σ e^(−σ offset) sh u + cosh(offset) e^(σu).</summary>
    public Shift Cosh(Complex offset)
    {
        int sign = offset.Real < 0 ? -1 : 1;
        return Rational ? new(0, 1, sign, rational: true) : new(-sign * Exp(-sign * offset), ComplexMath.Cosh(offset), sign, rational: false);
    }

    /// <summary>The function κ sh(ξ + offset + sign · u), or its limit for infinite ξ.</summary>
    public Shift Diagonal(Reflection end, int sign, Complex offset)
    {
        if (!end.IsInfinite)
            return Sinh(sign * end.Kappa, sign * (end.Xi + offset));
        int direction = Math.Sign(end.Xi.Real);
        return new(0, end.Kappa * Exp(direction * offset), direction * sign, Rational);
    }

    // sh(u + c) = e^(−σc) sh u + sh c · e^(σu) for σ = ±1. With σ the sign of Re c, neither term is much larger than it must be.
    private Shift Sinh(Complex scale, Complex offset)
    {
        int sign = offset.Real < 0 ? -1 : 1;
        return new(scale * Exp(-sign * offset), scale * Sh(offset), sign, Rational);
    }
}

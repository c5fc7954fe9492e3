namespace BetheGen;

/// <summary>
/// The parameters of a reflection matrix K(λ) = [κ sh(ξ + λ), ψ sh 2λ; φ sh 2λ, κ sh(ξ − λ)].
/// The left end of a chain takes it at λ, the right end at −λ − η.
/// </summary>
public readonly record struct Reflection
{
    private readonly Complex xi;

    /// <summary>A reflection with κ = 1 and φ = 0.</summary>
    /// <param name="xi">ξ, which sets the field along z.</param>
    /// <param name="psi">ψ, the upper off-diagonal entry.</param>
    public Reflection(Complex xi, Complex psi = default)
    {
        Xi = xi;
        Psi = psi;
        Kappa = 1;
    }

    /// <summary>The limit ξ → +∞, rescaled so that sh(ξ + x) becomes e^x. In a rational chain it becomes 1: a free end.</summary>
    public static Reflection PositiveInfinity { get; } = new(double.PositiveInfinity) { IsInfinite = true };

    /// <summary>The limit ξ → −∞, rescaled so that sh(ξ + x) becomes e^(−x). In a rational chain it becomes 1: a free end.</summary>
    public static Reflection NegativeInfinity { get; } = new(double.NegativeInfinity) { IsInfinite = true };

    /// <summary>ξ. It must be finite, except in <see cref="PositiveInfinity"/> and <see cref="NegativeInfinity"/>.</summary>
    public Complex Xi
    {
        get => xi;
        init => (xi, IsInfinite) = (value, false);
    }

    /// <summary>ψ; zero for <see cref="Boundary.Diagonal"/>.</summary>
    public Complex Psi { get; init; }

    /// <summary>κ, the scale of the diagonal; not zero.</summary>
    public Complex Kappa { get; init; }

    /// <summary>φ; zero except for <see cref="Boundary.General"/>.</summary>
    public Complex Phi { get; init; }

    /// <summary>Whether this is one of the two limits of infinite ξ.</summary>
    public bool IsInfinite { get; private init; }

    /// <summary>The end with no field: coth ξ = 0, or 1/ξ = 0 in a rational chain.</summary>
    internal static Reflection Free(bool rational) => rational ? PositiveInfinity : new(new Complex(0, Math.PI / 2));
}

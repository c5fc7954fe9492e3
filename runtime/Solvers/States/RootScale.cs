namespace BetheGen;

/// <summary>The distance in the spectral plane over which a model's functions change, which makes tolerances relative.</summary>
internal static class RootScale
{
    public static double Of(IBetheModel model) => model switch
    {
        ISpinChain { Parameters: var p } => Math.Min(Math.Max(p.Eta.Magnitude, Largest(p.Inhomogeneities)), p.Rational ? double.MaxValue : 1),
        IGaudinModel { Parameters: var p } => Math.Min(Largest(p.Inhomogeneities), 1),
        _ => 1,
    };

    /// <summary>|a − b|, modulo the period iπ of every model but the rational chain.</summary>
    public static double Distance(IBetheModel model, Complex a, Complex b) => model is ISpinChain { Parameters.Rational: true }
        ? (a - b).Magnitude
        : double.Hypot(a.Real - b.Real, Math.IEEERemainder(a.Imaginary - b.Imaginary, Math.PI));

    private static double Largest(IReadOnlyList<Complex> values) => values.Select(value => value.Magnitude).DefaultIfEmpty().Max();
}

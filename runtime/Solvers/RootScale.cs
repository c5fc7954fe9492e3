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

    private static double Largest(IReadOnlyList<Complex> values) => values.Select(value => value.Magnitude).DefaultIfEmpty().Max();
}

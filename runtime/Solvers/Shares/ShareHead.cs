namespace BetheGen;

/// <summary>What a share says of itself.</summary>
internal sealed record ShareHead(int Index, int Count, ModelMark Model, string Note = "");

/// <summary>The shape and the parameters of a model as named numbers, by which a share is known to be of it.</summary>
internal sealed record ModelMark((string Name, Complex[] Values)[] Parts)
{
    // Two machines can round the η of one Δ differently.
    private const double Rounding = 2e-15;

    public static ModelMark Of(IBetheModel model) => new(
    [
        ("Spins", [.. model.Shape.Spins.Select(spin => (Complex)spin)]), ("Magnons", [model.Shape.Roots]), ("Boundary", [(int)model.Shape.Boundary]),
        .. model switch
        {
            ISpinChain { Parameters: var p } => (IEnumerable<(string, Complex[])>)
            [
                ("Eta", [p.Eta, Flag(p.Rational), Flag(p.Staggered)]), ("Inhomogeneities", [.. p.Inhomogeneities]),
                ("Left", End(p.Left)), ("Right", End(p.ForSites(model.Shape.Sites).Right)), ("Twist", [p.Twist]),
            ],
            IGaudinModel { Parameters: var p } =>
                [("Inhomogeneities", [.. p.Inhomogeneities]), ("Reflection", End(p.Reflection)), ("Field", [p.Field]), ("Rational", [Flag(p.Rational)])],
            _ => [],
        },
    ]);

    /// <summary>The name of the first part in which two models differ, or null.</summary>
    public string? Difference(ModelMark other) => !Parts.Select(part => part.Name).SequenceEqual(other.Parts.Select(part => part.Name)) ? "kind"
        : Parts.Zip(other.Parts).Where(pair => !AreEqual(pair.First.Values, pair.Second.Values)).Select(pair => pair.First.Name).FirstOrDefault();

    private static Complex Flag(bool isSet) => isSet ? 1 : 0;

    private static Complex[] End(Reflection end) => [end.Xi, end.Psi, end.Kappa, end.Phi];

    // Part by part, since near Δ = −1 all of the model is in the small real part of η.
    private static bool AreEqual(Complex[] a, Complex[] b) =>
        a.Length == b.Length && a.Zip(b).All(pair => AreEqual(pair.First.Real, pair.Second.Real) && AreEqual(pair.First.Imaginary, pair.Second.Imaginary));

    private static bool AreEqual(double a, double b) => a == b || Math.Abs(a - b) <= Rounding * Math.Min(Math.Abs(a), Math.Abs(b));
}

namespace BetheGen.Tests;

/// <summary>A seeded Hermitian chain that favours the hard places: thresholds, equal fields, roots of unity, and Δ near ±1.</summary>
/// <param name="Sites">N.</param>
/// <param name="Magnons">M.</param>
/// <param name="Delta">Δ.</param>
/// <param name="Left">h_L.</param>
/// <param name="Right">h_R.</param>
/// <param name="Angle">The argument of a ring's twist; null for an open chain.</param>
internal sealed record RealCase(int Sites, int Magnons, double Delta, double Left, double Right, double? Angle = null)
{
    public ISpinChain Chain => Angle is { } angle ? Chains.Ring(Sites, Magnons, Delta, angle) : Chains.Open(Sites, Magnons, Delta, Left, Right);

    public ISpinChain Stock => Chain.Shape.Create(Chain.Parameters);

    public SectorDiagonalisation Exact => new(Sites, Magnons, Delta, Left, Right, Angle is { } angle ? Complex.FromPolarCoordinates(1, angle) : null);

    /// <summary>The size of the Hamiltonian, which errors of the energy are measured against.</summary>
    public double Size => (Sites * (1 + Math.Abs(Delta)) / 4) + Math.Abs(Left) + Math.Abs(Right);

    /// <summary>A chain of a length in a range, with couplings of up to 10 to a given power.</summary>
    public static RealCase Of(int seed, int shortest, int longest, double power = 6)
    {
        var draw = new Draw(seed);
        int sites = draw.Integer(shortest, longest), magnons = (int)Pick(draw.Integer(0, sites), draw.Integer(0, sites), sites / 2, (sites + 1) / 2);
        double delta = Pick(
            draw.Real(-1, 1), draw.Real(-1, 0), draw.Real(-1, -0.8), draw.Real(1, 4), -1 + Power(-power, -1), 1 + (Sign() * Power(-2 * power, -1)), Power(0, power),
            Pick(0, 1, 0.5, -0.5, 2, -0.75, -Math.Cos(Math.PI / draw.Integer(3, 8))));
        if (sites > 1 && draw.Integer(0, 3) == 0)
            return new(sites, magnons, delta, 0, 0, Pick(0, 0, draw.Real(-Math.PI, Math.PI), Math.PI * draw.Integer(-6, 6) / 6));

        // The last choice makes the level of one end the mirror image of the other's.
        double left = Field(), right = Pick(Field(), Field(), Field(), left, left, -left, left + Power(-15, -1), ((1 / ((2 * left) - delta)) + delta) / 2);
        return new(sites, magnons, delta, left, Math.Abs(right) <= Math.Pow(10, power) ? right : 0);

        double Field()
        {
            double threshold = (Sign() * (delta + Sign()) / 2) + Pick(0, Sign() * Power(-15, -1)), sinh = Math.Sqrt(Math.Abs((delta * delta) - 1));
            return Pick(draw.Real(-1, 1), draw.Real(-3, 3), 0, Sign() * Power(-9, power), draw.Integer(-8, 8) / 4.0, threshold, Sign() * sinh / 2, draw.Real(-1, 1) * sinh);
        }

        double Pick(params double[] choices) => choices[draw.Integer(0, choices.Length - 1)];

        double Sign() => Pick(-1, 1);

        double Power(double from, double to) => Math.Pow(10, draw.Real(from, to));
    }

    /// <summary>Runs a check, and names this chain if it fails.</summary>
    public void Check(Action<BetheState> check) => Named.Check(this, () => check(BetheSolver.Lowest(Chain)));

    public override string ToString() => FormattableString.Invariant($"N = {Sites}, M = {Magnons}, Δ = {Delta}, h = {Left}, {Right}, angle = {Angle}");
}

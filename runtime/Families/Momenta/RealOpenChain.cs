namespace BetheGen;

/// <summary>A <see cref="RealChain"/> with two ends, in the fields h_L and h_R.</summary>
internal sealed record RealOpenChain(double Sites, int Magnons, double Delta, double LeftField, double RightField) : RealChain(Sites, Magnons, Delta)
{
    /// <summary>a = 2h − Δ. An end binds a magnon at x = a: below the band if a &gt; 1, above it if a &lt; −1.</summary>
    public double LeftLevel => (2 * LeftField) - Delta;

    public double RightLevel => (2 * RightField) - Delta;

    /// <summary>The length whose inverse is the scale on which the equations change with k.</summary>
    public double Length => Sites + (Delta > -1 ? Magnons / Math.Sqrt(1 + Delta) : 0);

    public override double Headroom => (((Sites - (2 * Magnons) + 1) * BandEdge) + EdgePhase(LeftField) + EdgePhase(RightField)) / Math.PI;

    public override (double First, double Last) Numbers =>
        (1 + new[] { LeftLevel, RightLevel }.Count(level => level > 1) + (LeftLevel == 1 && RightLevel == 1 ? 1 : 0), Math.Floor(Magnons + Headroom - Margin));

    public override RealChain Reversed => new RealOpenChain(Sites, (int)Sites - Magnons, Delta, -LeftField, -RightField);

    public override bool HasFiniteLowest => Magnons < Sites && (Delta <= -1 ? 2 * Magnons < Sites || (2 * Magnons == Sites && LeftField + RightField >= 0)
        : Delta < 1 ? Magnons == 0 || Headroom >= 0.1 * BandEdge / Math.PI
        : 2 * Magnons < Sites || (2 * Magnons == Sites && Math.Max(LeftField, RightField) >= 0));

    public override double VacuumEnergy => ((Sites - 1) * Delta / 4) + ((LeftField + RightField) / 2);

    public override Waves Lowest() => Result(OpenLowest.Solve(this));

    public override Waves? Excited(double[] numbers)
    {
        // At Δ = 1 with free ends the next number is the root at infinity, which lowers the total spin's z and does nothing else.
        if (Delta == 1 && LeftField == 0 && RightField == 0 && numbers[^1] == Numbers.Last + 1)
            return (this with { Magnons = Magnons - 1 }).Solve(numbers[..^1]) is var rest ? rest with { Values = [.. rest.Values, -1], Solution = null } : null;
        return OpenLowest.Excited(this, numbers) is { } solved ? Result(solved) with { Solution = null } : null;
    }

    public override Waves Solve(double[] numbers)
    {
        var roots = new OpenRoots(new(this, numbers), []);
        roots.Band.Guess();
        bool converged = roots.SolveBand(RealRootEquations.Fine);
        return new(roots.Waves, roots.Band.Residual, converged, new OpenSolution(roots));
    }

    protected override SpinAverages Averages(Complex[] waves) => new OpenSolution(OpenRoots.FromWaves(this, waves)).Averages();

    private static Waves Result((OpenRoots Roots, bool Converged) solved) =>
        new(solved.Roots.Waves, solved.Converged ? solved.Roots.FinalResidual() : double.NaN, solved.Converged, new OpenSolution(solved.Roots));

    private double EdgePhase(double field) =>
        Delta < 1 ? Math.Atan(2 * field / Math.Sqrt((1 - Delta) * (1 + Delta))) : Math.PI / 2 * Math.Sign((2 * field) - Delta + 1);
}

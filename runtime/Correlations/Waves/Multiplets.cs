namespace BetheGen;

/// <summary>The Wigner–Eckart theorem: a squared matrix element between members of two multiplets, over that between their highest states.</summary>
internal static class Multiplets
{
    /// <summary>For |⟨S′, m′| op |S, m⟩|². The highest states are joined by Sᶻ if their spins are equal, and by S^± if they differ by one.</summary>
    public static double Share(SpinOperator op, double spin, double otherSpin, double m)
    {
        int change = op.Magnons();
        if (Math.Abs(spin - otherSpin) > 1 || Math.Abs(m - change) > otherSpin || spin + otherSpin == 0)
            return 0;
        if (otherSpin > spin)
            return Share(op.Adjoint(), otherSpin, spin, m - change);
        double along = spin + (change * m);
        return otherSpin == spin ? (change == 0 ? m * m : along * (spin - (change * m) + 1)) / (spin * spin)
            : (change == 0 ? (spin - m) * (spin + m) : along * (along - 1)) / (2 * spin * ((2 * spin) - 1));
    }
}

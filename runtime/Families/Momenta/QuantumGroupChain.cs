namespace BetheGen;

/// <summary>
/// The open chain with |Δ| &lt; 1 and the imaginary fields h_L = −h_R = ±½ sh η, whose spectrum is real. Its ends give the equations of a
/// chain that is one site shorter and has a = 0. Magnons that find no real place are at infinity, where they cost nothing.
/// </summary>
internal static class QuantumGroupChain
{
    public static bool Is(HamiltonianCouplings couplings) =>
        !couplings.IsRing && Math.Abs(couplings.Delta.Real) < 1 && Math.Abs(couplings.Delta.Imaginary) < 1e-15
        && (couplings.LeftField + couplings.RightField).Magnitude + ((4 * couplings.LeftField * couplings.LeftField) - (couplings.SinhEta * couplings.SinhEta)).Magnitude < 1e-14 * couplings.SinhEta.Magnitude;

    /// <summary>The lowest state, for M ≤ N/2.</summary>
    public static RootState Lowest(ChainShape shape, HamiltonianCouplings couplings)
    {
        double delta = couplings.Delta.Real;
        var shorter = new RealOpenChain(shape.Sites - 1, shape.Magnons, delta, delta / 2, delta / 2);
        while (shorter.Magnons > 0 && shorter.Numbers.Last < shorter.Magnons)
            shorter = shorter with { Magnons = shorter.Magnons - 1 };
        Waves waves = shorter.Solve([.. Enumerable.Range(1, shorter.Magnons).Select(number => (double)number)]);
        Complex[] roots = [.. waves.Values.Select(couplings.Root), .. Enumerable.Repeat<Complex>(couplings.FarRoot, shape.Magnons - shorter.Magnons)];
        return waves.Converged
            ? new([.. roots.Select(couplings.Limit)], roots, waves.Residual, shorter.Magnons == shape.Magnons, shorter.Energy(waves.Values, (shape.Sites - 1) * delta / 4))
            : throw new BetheSolverException(SolverFailure.NotConverged, "The equations of the lowest state did not converge in double precision.", roots);
    }
}

namespace BetheGen.Generator.Formulas;

/// <summary>
/// Where straight code gives way to loops. The JIT keeps at most 1,024 locals of a method in registers, and stops optimising
/// it near 8,000 references to locals.
/// </summary>
internal static class Budget
{
    /// <summary>The locals up to which a method may count on inlining. The JIT stops at 921, and has some of its own.</summary>
    public const int InliningLocals = 800;

    /// <summary>The locals and the multiply-adds up to which a method adds in place, at two more references for each.</summary>
    public const int InPlaceLocals = 520, InPlaceSteps = 600;

    /// <summary>Sites plus magnons, in Λ_M, F_M and b^(1).</summary>
    public const int Factors = 32;

    /// <summary>Sites plus magnons, in a row of the Jacobian.</summary>
    public const int JacobianFactors = 12;

    /// <summary>Magnons, in the table of all b^(k)_M.</summary>
    public const int TableMagnons = 6;

    /// <summary>The roots whose subsets b^(1) walks in registers, of which AVX2 has 16.</summary>
    public const int TreeRoots = 3;

    /// <summary>With more distinct spins than this, one loop over the sites reads each spin from a table.</summary>
    public const int DistinctSpins = 4;

    /// <summary>Twice the spin, in the gate of a chain's site.</summary>
    public const int LaxTwiceSpin = 8;

    /// <summary>Twice the spin, in the scaled gate, which serves only where the stochastic one cannot.</summary>
    public const int ScaledTwiceSpin = 7;

    /// <summary>Twice the spin, in the gate of a Gaudin model's site.</summary>
    public const int GaudinTwiceSpin = 4;

    /// <summary>Twice the spin, in the gates that the stock kernels have unrolled.</summary>
    public const int StockTwiceSpin = 3;
}

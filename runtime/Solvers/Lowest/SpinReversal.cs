namespace BetheGen;

/// <summary>
/// Reversing every spin turns the diagonal part of t(λ) into that of the chain with −ξ and 1/w, and M magnons into N − M.
/// The rest of a triangular t(λ) only lowers M, so it leaves the eigenvalues alone.
/// </summary>
internal static class SpinReversal
{
    /// <summary>The spin-1/2 chain with every spin reversed, and no ψ.</summary>
    public static ISpinChain Of(ISpinChain chain)
    {
        ChainShape shape = chain.Shape;
        if (shape.Sites - shape.Magnons > Limits.Magnons)
            throw new NotSupportedException($"This state must be counted from the state with all spins down, which takes {shape.Sites - shape.Magnons} roots, past the limit of {Limits.Magnons}.");
        Boundary boundary = shape.Boundary == Boundary.Periodic ? Boundary.Periodic : Boundary.Diagonal;
        return new InterpretedChain(new([.. shape.Spins], shape.Sites - shape.Magnons, boundary), Of(shape, chain.Parameters));
    }

    public static ChainParameters Of(ChainShape shape, ChainParameters parameters) => shape.Boundary == Boundary.Periodic
        ? parameters with { Twist = 1 / parameters.Twist }
        : parameters with { Left = Of(parameters.Left), Right = Of(parameters.Right) };

    /// <summary>The state of a chain, from the state of its reversed chain.</summary>
    public static BetheState State(ISpinChain chain, BetheState reversed)
    {
        // A + w D becomes w (A + D/w).
        Complex factor = chain.Shape.Boundary == Boundary.Periodic ? chain.Parameters.EffectiveTwist(chain.Shape.Sites) : 1;
        return new(chain, [.. reversed.Roots], reversed.Residual, isRegular: false, reversed.Energy, Eigenvalue, Vector)
        {
            Reversed = reversed,
        };

        Complex Eigenvalue(Complex lambda) => factor * reversed.Eigenvalue(lambda);

        Complex[] Vector()
        {
            Complex[] vector = reversed.Vector();
            Array.Reverse(vector);
            return CheckedVector.FirstGood(chain, Eigenvalue, isRegular: true, [reversed.Energy is { } energy ? SectorVector.Complete(chain, energy, vector) : vector]);
        }
    }

    // κ sh(ξ − x) = −κ sh(−ξ + x).
    private static Reflection Of(Reflection end) => end.IsInfinite
        ? (end.Xi.Real > 0 ? Reflection.NegativeInfinity : Reflection.PositiveInfinity) with { Kappa = end.Kappa }
        : new(-end.Xi) { Kappa = -end.Kappa };
}

namespace BetheGen;

/// <summary>The norms and expectation values of a chain with no ψ.</summary>
internal sealed class ChainObservables(ChainFamily family) : IObservables
{
    private const int SitesForVector = 20;

    public double LogNorm(IBetheModel model, RootState state, bool withoutPoles) => state.IsRegular
        ? new GaudinNorm(family, model, state.Roots, withoutPoles).Log((state as MomentumState)?.Solved) / 2
        : throw new NotSupportedException("This state has infinite or singular roots, where the Bethe vector has no finite norm.");

    public SpinAverages Averages(RootState state, bool isDegenerate, Func<Complex[]> vector)
    {
        RealChain real = RealChain.Hermitian(family.Shape, family.Parameters, out string obstacle)
            ?? throw new NotSupportedException($"Expectation values need a Hermitian spin-1/2 Hamiltonian, but {obstacle}.");
        SpinAverages? averages = isDegenerate && family.Shape.Sites <= SitesForVector ? null
            : state is MomentumState { Solved: { } solution } ? solution.Averages()
            : state.IsRegular || state is MomentumState { IsLowest: true } ? real.CheckedAverages([.. state.Roots.Select(family.Couplings!.Wave)]) : null;
        if (averages is { } unequal && real is RealOpenChain open && open.LeftField == open.RightField)
            averages = new((unequal.Left + unequal.Right) / 2, (unequal.Left + unequal.Right) / 2, unequal.Bond);
        return averages is { } found && double.IsFinite(found.Left + found.Right + found.Bond) ? found
            : family.Shape.Sites <= SitesForVector ? SpinAverages.Of(family.Couplings!, vector())
            : throw new NotSupportedException(
                "In double precision these roots do not determine the expectation values: they are infinite or singular, or meet, or a string is exact to rounding. Move the parameters a little.");
    }
}

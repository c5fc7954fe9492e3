namespace BetheGen;

/// <summary>Takes a chain's state along one leg of a path, by the best method that the leg allows.</summary>
internal static class ChainFollower
{
    /// <summary>How many places of a leg are looked at to choose the method. It also limits the stride.</summary>
    public const int Samples = 16;

    public static BetheState Follow(BetheState state, Func<double, ChainParameters> path, double from, double to)
    {
        var chain = (ISpinChain)state.Model;
        ISpinChain end = chain.WithParameters(path(to));
        RealChain?[] samples = [.. Enumerable.Range(0, Samples + 1).Select(i => RealAt(Between(from, to, (double)i / Samples)))];
        bool isReal = !samples.Contains(null), keepsFlux = isReal && samples.All(sample => sample!.Flux == samples[0]!.Flux);

        // With real couplings no level crosses the lowest, unless the flux through a ring changes, or it has one in a ferromagnet.
        if (keepsFlux && (state.Reversed ?? state).Solution.IsLowest && samples.All(sample => sample!.Delta > -1 || sample.Flux == 0))
            return samples[^1]!.Delta > -1 ? RealStates.Lowest(end, samples[^1]!) : BetheSolver.Lowest(end);
        if (keepsFlux && state.Solution is MomentumState { Numbers: { } numbers } && samples.All(sample => sample!.Delta > -1 && QuantumNumbers.AreValid(sample, numbers)))
            return RealStates.Numbered(end, samples[^1]!, numbers);
        if (state.Solution is LoweredState)
            state = WithItsPath(state);
        if (state.Reversed is { } reversed)
            return RealStates.FromReversed(end, Follow(reversed, at => FamilyList.Of(chain.Shape, path(at)).Reversed.Parameters, from, to));
        return isReal && chain.Shape.Magnons > 0
            ? new HermitianFollower(s => FamilyAt(Between(from, to, s)), samples.All(sample => sample!.Delta == samples[0]!.Delta) && chain.Parameters.Rational && end.Parameters.Rational, s => Between(from, to, s)).Follow(state, end)
            : RootFollower.Follow(state, at => chain.WithParameters(path(at)), from, to);

        ChainFamily FamilyAt(double at) => FamilyList.Of(chain.Shape, path(at));

        RealChain? RealAt(double at) => RealChain.Hermitian(chain.Shape, FamilyAt(at).Parameters, out _);
    }

    /// <summary>The point at a fraction of a leg; exactly its end at 1.</summary>
    public static double Between(double from, double to, double fraction) => fraction == 1 ? to : from + (fraction * (to - from));

    // Only the path of a descendant tells how its roots come back from infinity. No two states of an isotropic sector have the same eigenvalue.
    private static BetheState WithItsPath(BetheState lowered)
    {
        Complex probe = lowered.Family.Probes().First(), value = lowered.Eigenvalue(probe);
        return BetheSolver.FindAll(lowered.Model) is { IsComplete: true } all ? all.States.MinBy(state => (state.Eigenvalue(probe) - value).Magnitude)!
            : throw new NotSupportedException("A state that FindBlock has lowered is followed by way of its whole sector, and that is incomplete.");
    }
}

namespace BetheGen;

/// <summary>Takes a chain's state along one leg of a path, by the best method that the leg allows.</summary>
internal static class ChainFollower
{
    /// <summary>How many places of a leg are looked at to choose the method. It also limits the stride.</summary>
    public const int Samples = 16;

    /// <summary>An avoided crossing that is narrower than this share of a leg is passed as a true one.</summary>
    public const double Narrowest = 1e-8;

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
        if (state.Reversed is { } reversed)
            return RealStates.FromReversed(end, Follow(reversed, at => FamilyList.Of(chain.Shape, path(at)).Reversed.Parameters, from, to));
        return isReal && samples[0] is RealOpenChain
            ? FollowOpen(state, end, s => RealAt(Between(from, to, s)) as RealOpenChain, s => Between(from, to, s))
            : RootFollower.Follow(state, at => chain.WithParameters(path(at)), from, to);

        RealChain? RealAt(double at) => RealChain.Hermitian(chain.Shape, FamilyList.Of(chain.Shape, path(at)).Parameters, out _);
    }

    /// <summary>The point at a fraction of a leg; exactly its end at 1.</summary>
    public static double Between(double from, double to, double fraction) => fraction == 1 ? to : from + (fraction * (to - from));

    // In cos k the equations stay smooth where μ is singular: at Δ = 1, at infinite rapidity, and where a root binds or two meet.
    private static BetheState FollowOpen(BetheState state, ISpinChain end, Func<double, RealOpenChain?> chainAt, Func<double, double> place)
    {
        var chain = (ISpinChain)state.Model;
        HamiltonianCouplings couplings = HamiltonianCouplings.Of(chain.Shape, chain.Parameters)!;
        OpenRoots roots = OpenRoots.FromWaves(chainAt(0)!, [.. state.Solution.Finite.Select(couplings.Wave)]);
        double reached = 0;
        bool arrived = !double.IsNaN(roots.Converge(OpenRoots.Fine, contraction: 0.5)) && Tracker.Run(1.0 / Samples, Step, longest: 2.0 / Samples);
        return arrived ? RealStates.Of(end, roots.Chain, new(roots.Waves, roots.FinalResidual(), Converged: true)) : throw RootFollower.Lost(place(reached), [.. roots.Waves.Select(couplings.Root)]);

        double Step(double from, double to)
        {
            double effort = chainAt(to) is { } next ? roots.Advance(next, isLast: to == 1, isWatchful: to - from > Narrowest) : double.NaN;
            reached = effort <= 1 ? to : reached;
            return effort;
        }
    }
}

using static System.FormattableString;

namespace BetheGen;

public static partial class BetheSolver
{
    // A lowered state lists its infinite roots too, so the limit of states alone does not bound their memory.
    private const int RootsForAState = 64;

    /// <summary>
    /// Finds the states of a sector with one momentum, one total spin, or both, with the certificate of <see cref="FindAll"/>. A spin-1/2 ring follows
    /// only the paths of that momentum, and a chain only those of the sector in which that spin is highest.
    /// </summary>
    /// <param name="model">A chain or a Gaudin model.</param>
    /// <param name="labels">The momentum and the spin.</param>
    /// <param name="settings">As for <see cref="FindAll"/>. <see cref="SpectrumSettings.MaxStates"/> limits the paths that are followed.</param>
    /// <exception cref="ArgumentOutOfRangeException">No state with M magnons can have this total spin.</exception>
    /// <exception cref="NotSupportedException">The model does not conserve a label that is given, or there are too many paths.</exception>
    /// <exception cref="OperationCanceledException">The search was cancelled.</exception>
    public static Spectrum FindBlock(IBetheModel model, BlockLabels labels, SpectrumSettings? settings = null)
    {
        Family family = FamilyList.Of(model);
        ArgumentNullException.ThrowIfNull(labels);
        settings ??= new();
        if (labels.Mode is not null && family is not RingChain { HasMomentum: true })
            throw new NotSupportedException("Only a ring of equal sites, with a twist of modulus 1, has a momentum; leave Mode out.");
        int? mode = labels.Mode is { } any ? ((any % family.Shape.Sites) + family.Shape.Sites) % family.Shape.Sites : null;
        if (labels.TotalSpin is not { } spin)
            return WithMode(model, family, mode, settings);
        int highest = HighestMagnons(family, labels);
        bool lowers = family is ChainFamily && highest != family.Shape.Magnons;
        IBetheModel source = lowers ? Sector(highest).Create(((ChainFamily)family).Parameters) : model;
        Family sourceFamily = lowers ? FamilyList.Of(source) : family;
        if (lowers && SectorSize.Above(sourceFamily, SpectrumSearch.MostStates) is null && Multiplets() * family.RootCount > (long)RootsForAState * settings.MaxStates)
        {
            throw new NotSupportedException(Invariant(
                $"These {Multiplets():N0} states have {family.RootCount:N0} roots each, past {RootsForAState} times SpectrumSettings.MaxStates in all. Raise that, or take M = {highest}, which has the same levels."));
        }

        Spectrum all = WithMode(source, sourceFamily, mode, settings);
        return Part(all, Multiplets(), all.States.Where(state => state.TotalSpin == spin)
            .Select(state => lowers ? new(model, family, LoweredState.Of((ChainFamily)family, state.Solution, state.OwnVector)) : state));

        ChainShape Sector(int magnons) => new([.. family.Shape.Spins], magnons, family.Shape.Boundary);

        BigInteger Multiplets() => Count(highest) - Count(highest - 1);

        BigInteger Count(int magnons) => magnons < 0 ? 0 : mode is null ? Sector(magnons).SectorDimension : new MomentumBlock(((ChainFamily)family).WithMagnons(magnons), mode.Value).StateCount;
    }

    // The magnons of the states of highest weight.
    private static int HighestMagnons(Family family, BlockLabels labels)
    {
        if (!family.IsIsotropic)
            throw new NotSupportedException("The total spin is conserved only at Δ = 1 with free ends or no twist, and on a rational Gaudin ring with no field; leave TotalSpin out.");
        (double spin, double most, double least) = (labels.TotalSpin!.Value, family.Shape.Capacity / 2.0, Math.Abs((family.Shape.Capacity / 2.0) - family.Shape.Magnons));
        return spin >= least && spin <= most && double.IsInteger(most - spin) ? (int)(most - spin)
            : throw new ArgumentOutOfRangeException(nameof(labels), spin,
                Invariant($"With {family.Shape.Magnons} magnons the total spin goes from {least} to {most}, in steps of 1; give such a TotalSpin."));
    }

    private static Spectrum WithMode(IBetheModel model, Family family, int? mode, SpectrumSettings settings)
    {
        if (mode is null)
            return FindAll(model, settings);
        var block = new MomentumBlock((ChainFamily)family, mode.Value) { Cancellation = settings.CancellationToken };
        if (!block.HasTraces)
        {
            Spectrum all = FindAll(model, settings);
            return Part(all, block.StateCount, all.States.Where(state => MomentumBlock.ModeOf((ChainFamily)family, state.Momentum) == mode));
        }

        if (SectorSize.Above(family, SpectrumSearch.MostStates) is { } size)
            throw new NotSupportedException(Invariant($"This sector has {size} states, and those of one momentum are picked from at most {SpectrumSearch.MostStates:N0}. Choose fewer sites or magnons."));
        return block.StateCount <= settings.MaxStates ? SearchOf(model, family, settings, block).Run() : throw new NotSupportedException(Invariant(
            $"This momentum has {block.StateCount:N0} states, past the limit of {settings.MaxStates:N0}. Raise SpectrumSettings.MaxStates, or choose fewer sites or magnons."));
    }

    private static Spectrum Part(Spectrum all, BigInteger expected, IEnumerable<BetheState> part)
    {
        BetheState[] states = [.. part];
        return new(states, (int)expected, all.IncompleteReason ?? (states.Length == expected ? null : Invariant($"{states.Length} states have these labels, but {expected} should.")));
    }
}

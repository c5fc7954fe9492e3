using static System.FormattableString;

namespace BetheGen;

public static partial class BetheSolver
{
    /// <summary>
    /// Does one share of the work of <see cref="FindAll"/>. The shares need nothing from each other, so each can run on another machine;
    /// <see cref="Merge"/> makes the spectrum of them.
    /// </summary>
    /// <param name="model">A chain or a Gaudin model.</param>
    /// <param name="index">Which share, from 0.</param>
    /// <param name="count">How many shares there are; at most 1,000,000.</param>
    /// <param name="settings">As for <see cref="FindAll"/>, but <see cref="SpectrumSettings.MaxStates"/> limits the share and not the sector.</param>
    /// <exception cref="ArgumentOutOfRangeException">The index or the count is out of range.</exception>
    /// <exception cref="NotSupportedException">The share has too many states, the sector more than a billion, or the model has no Bethe ansatz.</exception>
    /// <exception cref="OperationCanceledException">The search was cancelled.</exception>
    public static SpectrumShare FindShare(IBetheModel model, int index, int count, SpectrumSettings? settings = null)
    {
        Family family = FamilyList.Of(model);
        settings ??= new();
        if (count is < 1 or > SpectrumShare.MostShares)
            throw new ArgumentOutOfRangeException(nameof(count), count, Invariant($"Give from 1 to {SpectrumShare.MostShares:N0} shares."));
        if (index < 0 || index >= count)
            throw new ArgumentOutOfRangeException(nameof(index), index, Invariant($"Shares count from 0; give from 0 to {count - 1}."));
        if (SectorSize.Above(family, SpectrumSearch.MostStates) is { } size)
            throw new NotSupportedException(Invariant($"This sector has {size} states, and shares are merged only up to {SpectrumSearch.MostStates:N0}. Choose fewer sites or magnons."));
        int states = (((int)family.StateCount - 1) / count) + 1;
        if (states > settings.MaxStates)
            throw new NotSupportedException(Invariant($"A share has {states:N0} states, past the limit of {settings.MaxStates:N0}. Make more shares, or raise SpectrumSettings.MaxStates."));
        Journal journal = SearchOf(model, family, settings).Record(path => path % count == index);
        return new(new(index, count, ModelMark.Of(model)), [.. journal.OrderBy(trial => (trial.Key.Path, trial.Key.Caution))]);
    }

    /// <summary>
    /// Makes the spectrum that <see cref="FindAll"/> would give from all of its shares. Paths that were lost, or that met a path of another
    /// share, are followed again here, and the certificate is checked.
    /// </summary>
    /// <param name="model">The model that the shares are of.</param>
    /// <param name="shares">Each share once, in any order.</param>
    /// <param name="settings">
    /// As for <see cref="FindAll"/>, but no sector is refused. If the certificate fails, all paths take another route here only within
    /// <see cref="SpectrumSettings.MaxStates"/>; a larger spectrum comes back incomplete.
    /// </param>
    /// <exception cref="ArgumentException">The shares have <see cref="SpectrumShare.Faults"/>; the message names each.</exception>
    /// <exception cref="OperationCanceledException">The merge was cancelled.</exception>
    public static Spectrum Merge(IBetheModel model, IEnumerable<SpectrumShare> shares, SpectrumSettings? settings = null)
    {
        Family family = FamilyList.Of(model);
        ArgumentNullException.ThrowIfNull(shares);
        settings ??= new();
        SpectrumShare[] all = [.. shares];
        if (SpectrumShare.Faults(model, all) is [_, ..] faults)
            throw new ArgumentException(string.Join(' ', faults), nameof(shares));
        var journal = new Journal();
        foreach ((RouteTrial trial, PathEnd? end) in all.SelectMany(share => share.Trials))
        {
            settings.CancellationToken.ThrowIfCancellationRequested();
            journal[trial] = end;
        }

        return SearchOf(model, family, settings).Run(journal, family.StateCount <= settings.MaxStates ? SpectrumSearch.Attempts : 1);
    }
}

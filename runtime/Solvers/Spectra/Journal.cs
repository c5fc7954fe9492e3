using System.Collections.Concurrent;

namespace BetheGen;

/// <summary>One try at one leg of one path.</summary>
/// <param name="Path">The number of the path's start.</param>
/// <param name="Origin">The caution of the trial that took it along the first leg, or <see cref="FromStart"/> on that leg.</param>
/// <param name="Caution">How many tries came before it.</param>
internal readonly record struct LegTrial(int Path, int Origin, int Caution)
{
    public const int FromStart = -1;

    /// <summary>The first trial of the second leg that goes on from this one.</summary>
    public LegTrial Onwards() => new(Path, Caution, 0);
}

/// <summary>Where the trials of a route ended; null for one that was lost. A search that is given them need not make them again.</summary>
internal sealed class Journal : ConcurrentDictionary<LegTrial, PathEnd?>;

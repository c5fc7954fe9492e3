using System.Collections.Concurrent;

namespace BetheGen;

/// <summary>One try at one path.</summary>
/// <param name="Path">The number of the path's start.</param>
/// <param name="Caution">How many tries came before it.</param>
internal readonly record struct RouteTrial(int Path, int Caution);

/// <summary>Where the trials of a route ended; null for one that was lost. A search that is given them need not make them again.</summary>
internal sealed class Journal : ConcurrentDictionary<RouteTrial, PathEnd?>;

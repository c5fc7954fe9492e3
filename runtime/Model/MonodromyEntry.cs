namespace BetheGen;

/// <summary>An entry of the monodromy matrix: the double-row 𝒯(λ) of an open chain, the single-row T(λ) of a ring.</summary>
public enum MonodromyEntry
{
    /// <summary>𝓐, the upper left entry.</summary>
    A,

    /// <summary>𝓑, the upper right entry, which creates a magnon.</summary>
    B,

    /// <summary>𝓒, the lower left entry, which removes a magnon.</summary>
    C,

    /// <summary>𝓓, the lower right entry; not Sklyanin's 𝓓̂.</summary>
    D,
}

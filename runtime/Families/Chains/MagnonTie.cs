using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>
/// What a wave a hangs from. Their ratio is S = (a + Near)/(a · Unit · (1/a + Far)), and log S is the coordinate of a.
/// For another wave c these are c + 2Δ, c and 1/c + 2Δ; for an end −b, 1 and −b.
/// </summary>
internal struct MagnonTie<T, TReal, TScalar>
    where T : struct, IComplex<T, TReal, TScalar>
{
    public T Near, Unit, Far;

    /// <summary>The derivative of Near and Far by the time.</summary>
    public T Rate;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public readonly (T Wave, T Inverse) Wave(T ratio)
    {
        T scaled = ratio * Unit, above = Near - scaled, below = (scaled * Far) - 1, inverse = (above * below).Reciprocal();
        return (above * above * inverse, below * below * inverse);
    }

    /// <summary>The derivatives of log S by log a, by log c and by the time, each times (a + Near)(1/a + Far).</summary>
    /// <param name="strength">(a + 2Δ)(1/a + 2Δ) − 1.</param>
    /// <param name="upper">a + Near.</param>
    /// <param name="lower">1/a + Far.</param>
    [MethodImpl(Inline)]
    public readonly (T ByWave, T ByOther, T ByTime) Slopes(T strength, T upper, T lower) => (T.Less(1, Near, Far), -strength, (lower - upper) * Rate);
}

namespace BetheGen;

/// <summary>The size limits. The generator compiles this file too, so both sides refuse the same shapes.</summary>
internal static class Limits
{
    public const int Sites = 100_000;

    public const int Spin = 50;

    /// <summary>Every sector of the longest spin-1/2 chain. What needs an M × M matrix ends sooner.</summary>
    public const int Magnons = Sites;

    /// <summary>Four copies of a state this long still fit in one array of doubles.</summary>
    public const int StateDimension = 1 << 27;

    /// <summary>The largest M whose 2^M coefficients are tabulated.</summary>
    public const int TableMagnons = 20;
}

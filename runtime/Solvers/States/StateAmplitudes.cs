using static System.FormattableString;

namespace BetheGen;

/// <summary>Finds a state's vector within its sector: from the coordinate ansatz where the sector is a small part of the whole, and otherwise from the whole vector.</summary>
internal static class StateAmplitudes
{
    /// <summary>The largest sector.</summary>
    public const int MostStates = 1 << 24;

    // Some ten seconds of the coordinate ansatz.
    private const double MostWork = 1e9;

    /// <param name="state">The state.</param>
    /// <param name="why">Why its vector is needed, for a refusal.</param>
    public static Amplitudes Of(BetheState state, string why)
    {
        ChainShape shape = state.Model.Shape;
        if (SectorSize.Above(state.Family, MostStates) is { } size)
            throw new NotSupportedException(Invariant($"{why}, so this needs the state's vector; but its sector has {size} states, past the limit of {MostStates:N0}."));
        bool fromBelow = 2 * shape.Magnons > shape.Sites;
        double work = CoordinateAnsatz.Work(shape.Sites, Math.Min(shape.Magnons, shape.Sites - shape.Magnons));
        bool isQuicker = state.Hermitian is not null && (shape.HasStates ? work < shape.Dimension && state.Level.Length == 1 : work <= MostWork);
        if (isQuicker && state.Waves(fromBelow) is { } waves && waves.Exact.Count == Math.Min(shape.Magnons, shape.Sites - shape.Magnons)
            && CoordinateAnsatz.Vector(waves.Exact) is { } vector && CoordinateAnsatz.Vector(waves.Nudged) is { } nudged && ComplexMath.Norm([.. vector.Zip(nudged, Complex.Subtract)]) <= CheckedVector.Tolerance)
        {
            return new(shape, fromBelow ? vector : [.. Enumerable.Reverse(vector)]);
        }

        return shape.HasStates ? Amplitudes.FromWhole(shape, state.Vector()) : throw new NotSupportedException(Invariant(
            $"{why}, so this needs the state's vector; but the chain is too long to hold a whole one, and {(state.Hermitian is null ? "only a Hermitian spin-1/2 chain has one within its sector" : isQuicker ? "these roots do not give one within the sector" : "with so many magnons one within the sector takes too long")}."));
    }
}

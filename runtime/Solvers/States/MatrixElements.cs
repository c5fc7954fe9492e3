namespace BetheGen;

/// <summary>Picks the way to an overlap or a matrix element: a determinant where one is known and holds its digits, and otherwise the vectors.</summary>
internal static class MatrixElements
{
    private const string NoDeterminant = "Determinants are used only for Hermitian chains of spin 1/2", Delicate = "These roots give no determinant: they are singular or nearly so, or only one of the states is reversed";

    // Up to this size a degenerate level takes the basis of Vector, which the roots alone do not know.
    private const int SitesForLevels = 20;

    public static double Overlap(BetheState state, BetheState other)
    {
        if (Excludes(state, other, 0))
            return 0;
        (double? overlap, string why) = Pair(state, other) is var (a, b) ? Overlap(state, other, WaveChain.Of(a), WaveChain.Of(b)) : (null, NoDeterminant);
        return overlap ?? ComplexMath.SquareSize(state.Amplitudes(why).Element(other.Amplitudes(why), []));
    }

    public static double Transition(BetheState state, SpinOperator op, int site, BetheState other)
    {
        CallChecks.Site(state.Model.Shape, site);
        if (Excludes(state, other, op.Magnons()))
            return 0;
        return WithoutVectors(state, op, site, other, out string why) ?? ComplexMath.SquareSize(state.Amplitudes(why).Element(other.Amplitudes(why), [(op, site)]));
    }

    /// <summary>A transition that the numbers of magnons allow, or null and the reason if it needs the vectors.</summary>
    public static double? WithoutVectors(BetheState state, SpinOperator op, int site, BetheState other, out string why)
    {
        (double? weight, why) = Pair(state, other) is not var (a, b) ? (null, NoDeterminant)
            : WaveChain.Of(a) != WaveChain.Of(b) ? (null, "A determinant is known only for two states of one chain")
            : a is RealOpenChain && site > 0 && site < a.Sites - 1 ? (null, "On an open chain a determinant is known only for the two end sites")
            : (Transition(state, op, other, onLeft: a is RealOpenChain && site == 0), Delicate);
        return weight;
    }

    private static bool Excludes(BetheState state, BetheState other, int change)
    {
        ArgumentNullException.ThrowIfNull(other);
        (ChainShape a, ChainShape b) = (state.Model.Shape, other.Model.Shape);
        return !a.Spins.Equals(b.Spins) ? throw new ArgumentException($"The two states have different sites: one has {a}, and the other {b}.", nameof(other))
            : a.Magnons + change != b.Magnons && state.Family.KeepsMagnons && other.Family.KeepsMagnons;
    }

    private static (RealChain, RealChain)? Pair(BetheState state, BetheState other) =>
        state.Hermitian is { } a && other.Hermitian is { } b && (a.Sites > SitesForLevels || state.Level.Length + other.Level.Length == 2) ? (a, b) : null;

    private static (double?, string) Overlap(BetheState state, BetheState other, WaveChain a, WaveChain b)
    {
        bool onLeft = a.Left != b.Left;
        if ((onLeft ? a with { Left = b.Left } : a with { Right = b.Right, Flux = b.Flux }) != b)
            return (null, "A determinant is known only where two chains differ in one field or in the twist");
        if (state.TotalSpin is { } spin && other.TotalSpin is { } otherSpin && spin != otherSpin)
            return (0, "");

        // Either state may have the rows. A descendant has no determinant with a state of another chain.
        return (Determinant(state, other, (factors, v, u) => v.Count != u.Count ? double.NaN : onLeft ? factors.LeftOverlap(v, u) : factors.Overlap(v, u), eitherWay: true), Delicate);
    }

    private static double? Transition(BetheState state, SpinOperator op, BetheState other, bool onLeft)
    {
        double share = state.TotalSpin is { } spin ? Multiplets.Share(op, spin, other.TotalSpin!.Value, (state.Model.Shape.Sites / 2.0) - state.Model.Shape.Magnons) : 1;
        return share == 0 ? 0 : share * Determinant(state, other, (factors, u, v) => factors.Element(u, v, onLeft, out _), eitherWay: state.Roots.Count == other.Roots.Count);
    }

    private static double? Determinant(BetheState state, BetheState other, Func<FormFactors, WaveState, WaveState, double> weight, bool eitherWay)
    {
        bool preferred = (state.Reversed ?? other.Reversed) is not null;
        foreach (bool fromBelow in (bool[])[preferred, !preferred])
        {
            if (state.Waves(fromBelow) is { } a && other.Waves(fromBelow) is { } b && (a.Checked(b, weight) ?? (eitherWay ? b.Checked(a, weight) : null)) is { } found)
                return found;
        }

        return null;
    }
}

using static System.FormattableString;

namespace BetheGen;

/// <summary>Picks an eigenvector from ever more precise attempts at it, by holding each against the transfer matrix.</summary>
internal static class CheckedVector
{
    /// <summary>The largest <see cref="Error"/> accepted.</summary>
    public const double Tolerance = 1e-10;

    // Well inside the tolerance, since the check looks at one λ only.
    private const double Good = 1e-13;

    // H may be off by this many times as much as t.
    private const double EnergySlack = 100;

    public static Complex[] Of(IBetheModel model, Family family, RootState state, Func<Complex, Complex> eigenvalue)
    {
        (Complex[]? best, double least) = (null, double.PositiveInfinity);
        foreach (Complex[] vector in state.Vectors?.Invoke(model) ?? family.Vectors(model, state.Finite))
        {
            double error = ComplexMath.Normalise(vector) ? Error(model, family, state, vector, eigenvalue) : double.NaN;
            if (error <= Good)
                return vector;

            // Once more digits no longer help, what is left is not the rounding of this vector.
            bool settled = error > least / 2 && error < least * 2 && least <= Tolerance;
            if (error < least)
                (best, least) = (vector, error);
            if (settled)
                break;
        }

        return least <= Tolerance ? best! : throw new NotSupportedException(
            state.Vectors is null ? Invariant($"In double precision the Bethe vector of these roots vanishes or is lost to rounding (|tΨ − ΛΨ| = {least:G3}), as happens for singular roots and nearly exact strings.")
            : state.IsRegular ? Invariant($"The Bethe vector of this state could not be verified: |tΨ − ΛΨ| is {least:G3} at best.")
            : Invariant($"This state has infinite or singular roots, and the limit of its Bethe vector could not be verified: |tΨ − ΛΨ| is {least:G3} at best."));
    }

    /// <summary>How far a unit vector is from being that of a state. Near Δ = −1 the eigenvalues of t(λ) are nearly equal, and H tells states apart where t does not.</summary>
    public static double Error(IBetheModel model, Family family, RootState state, Complex[] vector, Func<Complex, Complex> eigenvalue) =>
        Math.Max(TransferError(model, family, vector, eigenvalue), state.Energy is { } energy ? family.EnergyError(energy, vector) / EnergySlack : 0);

    // |tΨ − ΛΨ| at a generic λ, relative to the larger of |Λ| and the size of t on Ω₊; where H is checked too, also to its terms, which cancel near Δ = −1.
    private static double TransferError(IBetheModel model, Family family, ReadOnlySpan<Complex> vector, Func<Complex, Complex> eigenvalue)
    {
        Complex lambda = family.Centre + (family.Scale * new Complex(0.6180339887, 0.4142135624)), value = eigenvalue(lambda);
        Complex[] image = new Complex[vector.Length], vacuum = new Complex[vector.Length];
        vacuum[0] = 1;
        model.ApplyTransfer(lambda, vacuum, image);
        double scale = Math.Max(value.Magnitude, ComplexMath.Norm(image));
        if (family.MeanEnergy is not null)
            scale = Math.Max(scale, family.Trace(lambda).Size / (double)family.StateCount);
        model.ApplyTransfer(lambda, vector, image);
        for (int i = 0; i < image.Length; i++)
            image[i] -= value * vector[i];
        return ComplexMath.Norm(image) / scale;
    }
}

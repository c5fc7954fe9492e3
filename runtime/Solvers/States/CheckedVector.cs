using static System.FormattableString;

namespace BetheGen;

/// <summary>Picks an eigenvector from ever more precise attempts at it, by holding each against the transfer matrix.</summary>
internal static class CheckedVector
{
    // Well inside the tolerance, since the check looks at one λ only.
    private const double Good = 1e-13;

    public static Complex[] FirstGood(IBetheModel model, Func<Complex, Complex> eigenvalue, bool isRegular, IEnumerable<Complex[]> attempts)
    {
        (Complex[]? best, double least) = (null, double.PositiveInfinity);
        foreach (Complex[] vector in attempts)
        {
            double error = EigenvectorCheck.Normalise(vector) ? EigenvectorCheck.Error(model, vector, eigenvalue) : double.NaN;
            if (error <= Good)
                return vector;

            // Once more digits no longer help, what is left is not the rounding of this vector.
            bool settled = error > least / 2 && error < least * 2 && least <= EigenvectorCheck.Tolerance;
            if (error < least)
                (best, least) = (vector, error);
            if (settled)
                break;
        }

        return least <= EigenvectorCheck.Tolerance ? best! : throw new NotSupportedException(isRegular
            ? Invariant($"The Bethe vector of this state could not be verified: |tΨ − ΛΨ| is {least:G3} at best.")
            : Invariant($"This state has infinite or singular roots, and the limit of its Bethe vector could not be verified: |tΨ − ΛΨ| is {least:G3} at best."));
    }

    /// <summary>The model's own Ψ_M, in double precision.</summary>
    public static Complex[] FromKernel(IBetheModel model, Complex[] roots)
    {
        var vector = new Complex[model.Shape.Dimension];
        model.BetheVector(roots, vector);
        return vector;
    }

    /// <summary>Computes a vector of any range and rounds it to doubles, up to a factor. It is empty if its precision let it meet a pole.</summary>
    public static Complex[] Round(Func<BigComplex[]> compute)
    {
        BigComplex[] vector;
        try
        {
            vector = compute();
        }
        catch (ArithmeticException)
        {
            return [];
        }

        int order = vector.Where(amplitude => !amplitude.IsZero).Select(amplitude => amplitude.Order).DefaultIfEmpty().Max();
        return Array.ConvertAll(vector, amplitude => amplitude.Scale(-order).ToComplex());
    }
}

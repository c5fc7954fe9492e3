using static System.FormattableString;

namespace BetheGen;

/// <summary>Holds a solver's vector against the transfer matrix, so that a vector lost to rounding is never returned.</summary>
internal static class EigenvectorCheck
{
    /// <summary>The largest |tΨ − ΛΨ| accepted, relative to the size of t.</summary>
    public const double Tolerance = 1e-10;

    /// <summary>The unit Bethe vector of a solution.</summary>
    public static Complex[] FromRoots(IBetheModel model, Complex[] roots)
    {
        var vector = new Complex[model.Shape.Dimension];
        model.BetheVector(roots, vector);
        double error = Normalise(vector) ? Error(model, vector, lambda => model.Eigenvalue(lambda, roots)) : double.NaN;
        return error <= Tolerance ? vector : throw new NotSupportedException(Invariant(
            $"In double precision the Bethe vector of these roots vanishes or is lost to rounding (|tΨ − ΛΨ| = {error:G3}), as happens for singular roots and nearly exact strings."));
    }

    /// <summary>Scales a vector to unit length; false if it is zero or not finite.</summary>
    public static bool Normalise(Span<Complex> vector)
    {
        double norm = ComplexMath.Norm(vector);
        foreach (ref Complex amplitude in vector)
            amplitude /= norm;
        return norm > 1e-290 && double.IsFinite(norm);
    }

    /// <summary>|tΨ − ΛΨ| for a unit vector at a generic λ, relative to the larger of |Λ| and the size of t on Ω₊.</summary>
    public static double Error(IBetheModel model, ReadOnlySpan<Complex> vector, Func<Complex, Complex> eigenvalue)
    {
        Complex lambda = RootScale.Of(model) * new Complex(0.6180339887, 0.4142135624), value = eigenvalue(lambda);
        Complex[] image = new Complex[vector.Length], vacuum = new Complex[vector.Length];
        vacuum[0] = 1;
        model.ApplyTransfer(lambda, vacuum, image);
        double scale = Math.Max(value.Magnitude, ComplexMath.Norm(image));
        model.ApplyTransfer(lambda, vector, image);
        for (int i = 0; i < image.Length; i++)
            image[i] -= value * vector[i];
        return ComplexMath.Norm(image) / scale;
    }
}

using static System.FormattableString;

namespace BetheGen;

/// <summary>Holds a solver's vector against the transfer matrix and H, so that a vector lost to rounding is never returned.</summary>
internal static class EigenvectorCheck
{
    /// <summary>The largest |tΨ − ΛΨ| accepted, relative to the size of t.</summary>
    public const double Tolerance = 1e-10;

    private const double Radius = 1e-4;

    /// <summary>The Bethe vector of a solution, of any length.</summary>
    public static Complex[] Unchecked(IBetheModel model, Complex[] roots)
    {
        if (model is ISpinChain { Parameters: { Rational: false, Eta.Real: < 0 } } chain && chain.Parameters.Right.Psi != 0)
            return FromRoots(Mirrored(chain), Array.ConvertAll(roots, Complex.Negate));
        var vector = new Complex[model.Shape.Dimension];
        int singular = Array.FindIndex(roots, root => SpoilsNormalisation(model, root));
        if (singular < 0)
            model.BetheVector(roots, vector);
        else
            AverageAround(model, roots, singular, vector);
        return vector;
    }

    /// <summary>The unit Bethe vector of a solution.</summary>
    public static Complex[] FromRoots(IBetheModel model, Complex[] roots)
    {
        Complex[] vector = Unchecked(model, roots);
        double error = Normalise(vector) ? Error(model, vector, new RegularEigenvalue(model, roots).At) : double.NaN;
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

    /// <summary>|HΨ − EΨ| / |Ψ|, relative to the size of H.</summary>
    public static double EnergyError(ISpinChain chain, Complex energy, Complex[] vector)
    {
        var hamiltonian = new Hamiltonian(chain);
        var residual = new Complex[vector.Length];
        hamiltonian.ApplyShifted(energy, vector, residual);
        return ComplexMath.Norm(residual) / ComplexMath.Norm(vector) / hamiltonian.Size;
    }

    // For Re η < 0 the factors of a triangular chain's vector grow as e^(−2Kη) and cancel. With every argument negated the chain
    // has the same transfer matrix, and so the same eigenvectors, from factors that shrink.
    private static ISpinChain Mirrored(ISpinChain chain)
    {
        ChainParameters p = chain.Parameters;
        return chain.WithParameters(p with { Eta = -p.Eta, Inhomogeneities = [.. p.Inhomogeneities.Select(Complex.Negate)], Left = End(p.Left), Right = End(p.Right) });

        static Reflection End(Reflection end) => !end.IsInfinite ? end with { Xi = -end.Xi }
            : (end.Xi.Real > 0 ? Reflection.NegativeInfinity : Reflection.PositiveInfinity) with { Kappa = -end.Kappa, Psi = end.Psi };
    }

    // The Lax operator's 1/sh(μ − α) and the factor sh 2μ of an open chain's 𝓑 change only the length of the vector, yet true
    // roots lie on them: the ground state of a ring with odd M has μ = −η/2 = α.
    private static bool SpoilsNormalisation(IBetheModel model, Complex root)
    {
        if (model is not ISpinChain { Parameters: var p })
            return false;
        double near = Radius / 10 * RootScale.Of(model);
        bool open = model.Shape.Boundary != Boundary.Periodic;
        return (open && RootScale.Distance(model, root, -root) < near) || Enumerable.Range(0, model.Shape.Sites).Select(p.Inhomogeneity).Any(alpha =>
            RootScale.Distance(model, root, alpha) < near || (open && RootScale.Distance(model, root, -alpha - p.Eta) < near));
    }

    // Divided by one of its amplitudes the vector is analytic in the root, so its mean at four points of a circle is off by Radius⁴.
    private static void AverageAround(IBetheModel model, Complex[] roots, int singular, Complex[] mean)
    {
        Complex[] moved = [.. roots], sample = new Complex[mean.Length];
        int largest = -1;
        for (int quarter = 0; quarter < 4; quarter++)
        {
            moved[singular] = roots[singular] + Complex.FromPolarCoordinates(Radius * RootScale.Of(model), quarter * Math.PI / 2);
            model.BetheVector(moved, sample);
            if (largest < 0)
                largest = Enumerable.Range(0, sample.Length).MaxBy(i => ComplexMath.Size(sample[i]));
            for (int i = 0; i < mean.Length; i++)
                mean[i] += sample[i] / sample[largest];
        }
    }
}

using static System.FormattableString;

namespace BetheGen;

/// <summary>
/// ⟨Ω₊| 𝓒(μ₁) … 𝓒(μ_M) 𝓑(μ₁) … 𝓑(μ_M) |Ω₊⟩ on shell. Up to a sign it is Π_i sh η α(μ_i) δ̂(μ_i) sh 2μ_i / sh(2μ_i + η)
/// · Π_{i&lt;j} f(μ_i, μ_j) g(μ_i, μ_j) · det J, with J the Jacobian of the logarithmic equations; a ring has a d for α δ̂, and no sh 2μ.
/// </summary>
internal sealed class GaudinNorm(ChainFamily chain, IBetheModel model, Complex[] roots, bool withoutPoles)
{
    // A factor closer to zero than this, relative to the scale of the roots, has lost half of its digits.
    private const double Close = 1e-8;

    private readonly ChainParameters parameters = chain.Parameters;
    private readonly Complex eta = chain.Parameters.Eta;
    private readonly bool open = chain.HasMirror;
    private readonly double scale = chain.Scale;

    /// <summary>The logarithm of the modulus, with the delicate factors from the solver's own record of the roots if there is one.</summary>
    public double Log(IMomentumSolution? solution)
    {
        double sum = roots.Sum(LogOneRoot) + (solution is null ? LogFromRoots() : solution.LogGaudin() + roots.Sum(LogChangeOfVariable));
        return double.IsFinite(sum) ? sum : throw new NotSupportedException(
            "In double precision these roots do not determine the norm: a string is exact to rounding, or two roots or their images meet. Move the parameters a little.");
    }

    // All but the left end's sh(ξ + μ) sh(ξ − μ − η).
    private double LogOneRoot(Complex mu)
    {
        double sum = LogSh(eta) + (open ? 2 * (LogSh(2 * mu) - LogPole((2 * mu) + eta) + Math.Log(parameters.Left.Kappa.Magnitude)) : 0);
        bool uniform = parameters.Inhomogeneities.Count == 0 && !chain.Shape.TwiceSpins.ContainsAnyExcept(chain.Shape.TwiceSpins[0]);
        for (int site = 0; site < (uniform ? 1 : chain.Shape.Sites); site++)
        {
            Complex alpha = parameters.Inhomogeneity(site), shift = chain.Shape.Spins[site] * eta;
            sum += (uniform ? chain.Shape.Sites : 1) * (LogSite(-alpha, shift) + (open ? LogSite(alpha + eta, shift) : 0));
        }

        return sum;

        // The constants are added first, so that a root near 0 keeps its digits.
        double LogSite(Complex offset, Complex shift) =>
            LogSh(mu + (offset + shift)) + LogSh(mu + (offset - shift)) - (withoutPoles ? 0 : 2 * LogPole(mu + offset));
    }

    // sh(ξ + μ) sh(ξ − μ − η) = −sh²ξ sh μ sh(μ + η) (x − a)(1/x − a) / sh²η, and d cos k/dμ = ±sh²η sh(2μ + η) / (2 sh²μ sh²(μ + η)).
    // On a ring, |dk/dμ| = |sh η / (sh μ sh(μ + η))|.
    private double LogChangeOfVariable(Complex mu) => (open ? (2 * LogEnd(0)) + LogSh((2 * mu) + eta) - Math.Log(2) : LogSh(eta)) - LogSh(mu) - LogSh(mu + eta);

    private double LogFromRoots()
    {
        Complex[] residuals = new Complex[roots.Length], jacobian = DenseSize.Square<Complex>(roots.Length);
        model.ScaledEquations(roots, residuals, jacobian);

        // A factor that is lost to rounding shows as an equation that does not hold, or as a steep one.
        if (!(ComplexMath.Largest(residuals) < 1e-7 && ComplexMath.Largest(jacobian) * scale * Close < chain.Shape.Sites))
            return double.NaN;
        double sum = LinearSystem.LogModulus(jacobian, roots.Length);
        foreach ((int i, Complex mu) in roots.Index())
        {
            sum += open ? LogEnd(mu) + LogEnd(-mu - eta) : 0;
            for (int j = 0; j < i; j++)
                sum += LogPair(mu - roots[j]) + (open ? LogPair(mu + roots[j] + eta) : 0);
        }

        return sum;
    }

    private double LogPair(Complex v) => LogSh(v + eta) + LogSh(v - eta) - (2 * LogSh(v));

    private double LogEnd(Complex x) => parameters.Left switch
    {
        { IsInfinite: false, Xi: var xi } => LogSh(xi + x),
        { Xi: var xi } => parameters.Rational ? 0 : Math.Sign(xi.Real) * x.Real,
    };

    // On an open chain the equations determine only the square of the distance to −η/2.
    private double LogPole(Complex z) => chain.Plane.Distance(z, 0) > (open ? Math.Sqrt(Close) / chain.Shape.Sites : Close) * scale ? LogSh(z) : throw new NotSupportedException(open
        ? "A root lies on a pole of 𝓑 or of the norm's formula, at an inhomogeneity or at −η/2; move the parameters a little."
        : Invariant($"A root lies on a pole of B, where the Bethe vector is infinite, as in the lowest state of a ring with odd M. Call LogNorm({nameof(withoutPoles)}: true)."));

    private double LogSh(Complex z) => chain.Plane.LogSh(z);
}

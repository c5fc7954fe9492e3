namespace BetheGen;

/// <summary>The scalar functions of a chain, each written as the product of sinh factors that defines it.</summary>
internal sealed class ChainDefinitions(ChainShape shape, ChainParameters parameters) : IProductDefinitions
{
    private readonly Complex eta = parameters.Eta;

    public ChainShape Shape => shape;

    public ChainParameters Parameters => parameters;

    public bool IsRing => shape.Boundary == Boundary.Periodic;

    public Dual Sh(Dual x) => parameters.Rational ? x : Dual.Sinh(x);

    public Complex Sh(Complex x) => parameters.Rational ? x : ComplexMath.Sinh(x);

    public Complex Exp(Complex x) => parameters.Rational ? 1 : Complex.Exp(x);

    /// <summary>κ sh(ξ + x), or its limit for infinite ξ.</summary>
    public Dual Diagonal(Reflection end, Dual x) =>
        end.Kappa * (!end.IsInfinite ? Sh(end.Xi + x) : parameters.Rational ? 1 : Dual.Exp(Math.Sign(end.Xi.Real) * x));

    /// <summary>K(λ) of [K-minus]. K⁺(λ) is this at −λ − η.</summary>
    public (Complex K11, Complex K12, Complex K21, Complex K22) ReflectionMatrix(Reflection end, Complex lambda) =>
        (Diagonal(end, lambda).Value, end.Psi * Sh(2 * lambda), end.Phi * Sh(2 * lambda), Diagonal(end, -lambda).Value);

    /// <summary>[x]_q = sh xη / sh η.</summary>
    public Complex QNumber(double x) => Sh(x * eta) / Sh(eta);

    /// <summary>b_i = √([i]_q [2s + 1 − i]_q) of [matrix-elements].</summary>
    public Complex Ladder(int twiceSpin, int level) => ComplexMath.PrincipalSqrt(QNumber(level) * QNumber(twiceSpin + 1 - level));

    /// <summary>The entry of a site's S⁺ and S⁻ between a level and the one above it.</summary>
    public Complex SiteLadder(int site, int level) => parameters.LadderSign(site) * Ladder(shape.TwiceSpins[site], level);

    /// <summary>
    /// The entries in the row of one level of L(x) = [sh(x + η S³), sh η S⁻; sh η S⁺, sh(x − η S³)] / sh x [L-XXZ].
    /// L is symmetric, and its lower diagonal block is the upper one in reverse order.
    /// </summary>
    public (Complex Diagonal, Complex Hop) LaxEntries(int site, int level, Complex x) =>
        (Sh(x + (eta * (shape.Spins[site] - level))) / Sh(x), Sh(eta) * SiteLadder(site, level) / Sh(x));

    /// <summary>α(λ), or a(λ) on a ring.</summary>
    public Dual Alpha(Dual lambda) => (IsRing ? 1 : Diagonal(parameters.Left, lambda)) * Sites(lambda, 1);

    /// <summary>δ̂(λ), or d(λ) on a ring.</summary>
    public Dual DeltaHat(Dual lambda) => (IsRing ? 1 : Diagonal(parameters.Left, -lambda - eta) * Tilt(lambda)) * Sites(lambda, -1);

    /// <summary>κ₁(λ) of [k-s]; 1 on a ring.</summary>
    public Complex Kappa1(Complex lambda) =>
        IsRing ? 1 : Diagonal(parameters.Right, -lambda).Value * (Sh(2 * (lambda + eta)) / Sh((2 * lambda) + eta));

    /// <summary>κ₂(λ) of [k-s]; the twist on a ring.</summary>
    public Complex Kappa2(Complex lambda) => IsRing ? parameters.EffectiveTwist(shape.Sites) : Diagonal(parameters.Right, lambda + eta).Value;

    /// <summary>sh 2λ / sh(2λ + η).</summary>
    public Dual Tilt(Dual lambda) => Sh(2 * lambda) / Sh((2 * lambda) + eta);

    /// <summary>f(λ, μ), the factor beside α.</summary>
    public Dual F(Dual lambda, Dual mu) =>
        Sh(lambda - mu - eta) / Sh(lambda - mu) * (IsRing ? 1 : Sh(lambda + mu) / Sh(lambda + mu + eta));

    /// <summary>g(λ, μ), the factor beside δ̂.</summary>
    public Dual G(Dual lambda, Dual mu) =>
        Sh(lambda - mu + eta) / Sh(lambda - mu) * (IsRing ? 1 : Sh(lambda + mu + (2 * eta)) / Sh(lambda + mu + eta));

    /// <summary>f/g, in which the poles at equal roots cancel.</summary>
    public Dual Scattering(Dual lambda, Dual mu) =>
        Sh(lambda - mu - eta) / Sh(lambda - mu + eta) * (IsRing ? 1 : Sh(lambda + mu) / Sh(lambda + mu + (2 * eta)));

    /// <summary>The two terms of F_1(μ) = First − Second.</summary>
    public (Dual First, Dual Second) Terms(Dual mu) => IsRing
        ? (Alpha(mu), parameters.EffectiveTwist(shape.Sites) * DeltaHat(mu))
        : (Tilt(mu) * Alpha(mu), Diagonal(parameters.Right, mu + eta) / Diagonal(parameters.Right, -mu) * DeltaHat(mu));

    /// <summary>The logarithm of the ratio of the two <see cref="Terms"/>, summed site by site so that it stays in range on a long chain.</summary>
    public Dual LogTermRatio(Dual mu)
    {
        Dual sum = Dual.AddLog(0, IsRing ? 1 / parameters.EffectiveTwist(shape.Sites)
            : Diagonal(parameters.Left, mu) / Diagonal(parameters.Left, -mu - eta) * (Diagonal(parameters.Right, -mu) / Diagonal(parameters.Right, mu + eta)));
        for (int m = 0; m < shape.Sites; m++)
        {
            Complex alpha = parameters.Inhomogeneity(m), shift = eta * shape.Spins[m];
            Dual mirror = IsRing ? 1 : Sh(mu + alpha + eta + shift) / Sh(mu + alpha + eta - shift);
            sum = Dual.AddLog(sum, Sh(mu - alpha + shift) / Sh(mu - alpha - shift) * mirror);
        }

        return sum;
    }

    public Complex Bracket(Complex lambda, Complex mu) => Sh(lambda - mu) * (IsRing ? 1 : Sh(lambda + mu + eta));

    public void LogEquations(Complex u, ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        Complex first = LogSites(u, 1) + (IsRing ? 0 : Complex.Log((Tilt(u) * Diagonal(parameters.Left, u) * Diagonal(parameters.Right, -u)).Value));
        Complex second = LogSites(u, -1) + Complex.Log(IsRing ? Kappa2(u) : (Tilt(u) * Diagonal(parameters.Left, -u - eta) * Kappa2(u)).Value);
        foreach (Complex mu in roots)
            (first, second) = (first + Complex.Log(F(u, mu).Value), second + Complex.Log(G(u, mu).Value));
        double scale = Math.Max(Math.Max(first.Real, second.Real), double.MinValue);
        for (int j = 0; j < roots.Length; j++)
            result[j] = scale + Complex.Log((Complex.Exp(first - scale) / F(u, roots[j]).Value) - (Complex.Exp(second - scale) / G(u, roots[j]).Value));
    }

    public Complex LogRoot(Complex v) =>
        LogSites(v, -1) + Complex.Log(-Sh(eta) * (IsRing ? 1 : (Diagonal(parameters.Left, -v - eta) * Sh(2 * v) / Diagonal(parameters.Right, -v)).Value));

    public Complex Pair(Complex v, Complex other) => IsRing ? 1 : Sh(v + other + (2 * eta)) / Sh(v + other);

    private Complex LogSites(Complex lambda, int sign) => Enumerable.Range(0, shape.Sites).Aggregate((Dual)0, (sum, m) => Dual.AddLog(sum, Site(m, lambda, sign))).Value;

    // a(λ) ã(λ) for sign 1, d(λ) d̃(λ) for sign −1.
    private Dual Sites(Dual lambda, int sign)
    {
        Dual product = 1;
        for (int m = 0; m < shape.Sites; m++)
            product *= Site(m, lambda, sign);
        return product;
    }

    private Dual Site(int m, Dual lambda, int sign)
    {
        Complex alpha = parameters.Inhomogeneity(m), shift = sign * eta * shape.Spins[m];
        Dual direct = Sh(lambda - alpha + shift) / Sh(lambda - alpha);
        return IsRing ? direct : direct * (Sh(lambda + alpha + eta + shift) / Sh(lambda + alpha + eta));
    }
}

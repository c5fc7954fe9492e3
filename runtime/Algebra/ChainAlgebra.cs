namespace BetheGen;

/// <summary>
/// The building blocks of a chain as dense matrices, [row, column], for checking a derivation. Sites are counted from 0, and in a
/// tensor product the first factor is the most significant digit. Immutable and safe to share between threads.
/// </summary>
/// <remarks>
/// Matrices on one site or on the auxiliary space exist for any chain. Those on the whole chain need at most 4096 basis states.
/// Past that size, and for a member that the boundary type does not have, the call throws <see cref="NotSupportedException"/>.
/// </remarks>
public sealed class ChainAlgebra
{
    private readonly IMonodromy chain;
    private readonly ChainDefinitions definitions;
    private readonly Complex eta;

    /// <summary>The algebra of a generated or interpreted chain, whose kernels give the matrices on the whole chain.</summary>
    public ChainAlgebra(IMonodromy chain)
    {
        ArgumentNullException.ThrowIfNull(chain);
        (this.chain, definitions, eta) = (chain, new(chain.Shape, chain.Parameters.ForSites(chain.Shape.Sites)), chain.Parameters.Eta);
    }

    /// <summary>S³ on one site: diag(s, s − 1, …, −s). <see cref="DenseOperator.OnSite"/> puts it on the whole chain.</summary>
    public Complex[,] SpinZ(int site) => Tabulate(Levels(site), (row, column) => row == column ? Weight(site, row) : 0);

    /// <summary>The q-deformed S⁺ on one site, with q = e^η.</summary>
    public Complex[,] SpinPlus(int site) => Tabulate(Levels(site), (row, column) => column == row + 1 ? definitions.SiteLadder(site, column) : 0);

    /// <summary>The q-deformed S⁻ on one site, the transpose of S⁺.</summary>
    public Complex[,] SpinMinus(int site) => Tabulate(Levels(site), (row, column) => row == column + 1 ? definitions.SiteLadder(site, row) : 0);

    /// <summary>The Casimir operator ch η [S³]_q² + (S⁺S⁻ + S⁻S⁺)/2 on one site.</summary>
    public Complex[,] Casimir(int site) => Tabulate(Levels(site), (row, column) =>
    {
        if (row != column)
            return 0;
        Complex weight = definitions.QNumber(Weight(site, row)), above = definitions.SiteLadder(site, row), below = definitions.SiteLadder(site, row + 1);
        return (((definitions.Exp(eta) + definitions.Exp(-eta)) * weight * weight) + (above * above) + (below * below)) / 2;
    });

    /// <summary>The 4 × 4 matrix R(λ).</summary>
    public Complex[,] R(Complex lambda)
    {
        Complex a = definitions.Sh(lambda + eta), b = definitions.Sh(lambda), c = definitions.Sh(eta);
        return new[,] { { a, 0, 0, 0 }, { 0, b, c, 0 }, { 0, c, b, 0 }, { 0, 0, 0, a } };
    }

    /// <summary>The Lax operator L(λ) on auxiliary space ⊗ site. The monodromy matrix takes it at λ − α_m.</summary>
    public Complex[,] Lax(int site, Complex lambda)
    {
        int levels = Levels(site);
        var lax = new Complex[2 * levels, 2 * levels];
        for (int level = 0; level < levels; level++)
        {
            (Complex diagonal, Complex hop) = definitions.LaxEntries(site, level, lambda);
            lax[level, level] = lax[(2 * levels) - 1 - level, (2 * levels) - 1 - level] = diagonal;
            if (level > 0)
                lax[level, levels + level - 1] = lax[levels + level - 1, level] = hop;
        }

        return lax;
    }

    /// <summary>The 2 × 2 reflection matrix K⁻(λ) of an open chain.</summary>
    public Complex[,] KMinus(Complex lambda) => Reflection(chain.Parameters.Left, lambda);

    /// <summary>The 2 × 2 reflection matrix K⁺(λ) of an open chain.</summary>
    public Complex[,] KPlus(Complex lambda) => Reflection(definitions.Parameters.Right, -lambda - eta);

    /// <summary>α(λ), the eigenvalue of 𝓐(λ) on Ω₊; a(λ) on a ring. A General chain has none.</summary>
    public Complex Alpha(Complex lambda) => WithVacuum.Alpha(lambda).Value;

    /// <summary>δ̂(λ), the eigenvalue of 𝓓̂(λ) on Ω₊; d(λ) on a ring. A General chain has none.</summary>
    public Complex DeltaHat(Complex lambda) => WithVacuum.DeltaHat(lambda).Value;

    /// <summary>κ₁(λ), the factor of 𝓐(λ) in t(λ); 1 on a ring.</summary>
    public Complex Kappa1(Complex lambda) => definitions.Kappa1(lambda);

    /// <summary>κ₂(λ), the factor of 𝓓̂(λ) in t(λ); the factor of D(λ) on a ring.</summary>
    public Complex Kappa2(Complex lambda) => definitions.Kappa2(lambda);

    /// <summary>𝓐(λ), 𝓑(λ), 𝓒(λ) or 𝓓(λ) on the whole chain; A, B, C or D on a ring.</summary>
    public Complex[,] Monodromy(MonodromyEntry entry, Complex lambda) =>
        DenseOperator.Of(chain.Shape, (state, result) => chain.Apply(entry, lambda, state, result));

    /// <summary>𝓓̂(λ) = 𝓓(λ) − sh η / sh(2λ + η) · 𝓐(λ) on the whole of an open chain.</summary>
    public Complex[,] DHat(Complex lambda)
    {
        RequireOpen("𝓓̂");
        return DenseOperator.Of(chain.Shape, (state, result) =>
        {
            Add(1, state, result, (MonodromyEntry.D, lambda));
            Add(-definitions.Sh(eta) / definitions.Sh((2 * lambda) + eta), state, result, (MonodromyEntry.A, lambda));
        });
    }

    /// <summary>The Sklyanin determinant sh 2λ 𝓓̂(λ − η/2) 𝓐(λ + η/2) − sh(2λ + η) 𝓑(λ − η/2) 𝓒(λ + η/2) on the whole of an open chain.</summary>
    public Complex[,] SklyaninDeterminant(Complex lambda)
    {
        RequireOpen("Sklyanin determinant");
        Complex before = lambda - (eta / 2), after = lambda + (eta / 2);
        return DenseOperator.Of(chain.Shape, (state, result) =>
        {
            // With 𝓓̂ written out, its pole at λ = 0 cancels.
            Add(definitions.Sh(2 * lambda), state, result, (MonodromyEntry.D, before), (MonodromyEntry.A, after));
            Add(-definitions.Sh(eta), state, result, (MonodromyEntry.A, before), (MonodromyEntry.A, after));
            Add(-definitions.Sh((2 * lambda) + eta), state, result, (MonodromyEntry.B, before), (MonodromyEntry.C, after));
        });
    }

    private ChainDefinitions WithVacuum => chain.Shape.Boundary != Boundary.General ? definitions
        : throw new NotSupportedException("With Boundary.General, 𝓒 does not annihilate Ω₊, so it is no reference state. Declare Boundary.Triangular.");

    private static Complex[,] Tabulate(int size, Func<int, int, Complex> entry)
    {
        var matrix = new Complex[size, size];
        for (int i = 0; i < size * size; i++)
            matrix[i / size, i % size] = entry(i / size, i % size);
        return matrix;
    }

    // result += weight · (the product of the factors) · state.
    private void Add(Complex weight, ReadOnlySpan<Complex> state, Span<Complex> result, params ReadOnlySpan<(MonodromyEntry Entry, Complex Lambda)> factors)
    {
        using Rented current = new(state.Length), next = new(state.Length);
        state.CopyTo(current.Span);
        for (int k = factors.Length - 1; k >= 0; k--)
        {
            chain.Apply(factors[k].Entry, factors[k].Lambda, current.Span, next.Span);
            next.Span.CopyTo(current.Span);
        }

        for (int i = 0; i < result.Length; i++)
            result[i] += weight * current.Span[i];
    }

    private Complex[,] Reflection(Reflection end, Complex lambda)
    {
        RequireOpen("reflection matrices");
        (Complex k11, Complex k12, Complex k21, Complex k22) = definitions.ReflectionMatrix(end, lambda);
        return new[,] { { k11, k12 }, { k21, k22 } };
    }

    private int Levels(int site)
    {
        CallChecks.Site(chain.Shape, site);
        return chain.Shape.TwiceSpins[site] + 1;
    }

    private double Weight(int site, int level) => chain.Shape.Spins[site] - level;

    private void RequireOpen(string what)
    {
        if (definitions.IsRing)
            throw new NotSupportedException($"A Periodic chain has no {what}; declare an open boundary.");
    }
}

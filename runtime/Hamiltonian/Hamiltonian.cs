namespace BetheGen;

/// <summary>
/// The Hamiltonian of a homogeneous chain, applied without a matrix. For spin 1/2, with S = σ/2, it is
/// Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) + h_L Sᶻ₁ + h_R Sᶻ_N, plus the S⁺ and S⁻ terms of ψ and φ on the end sites, or the twisted closing
/// bond of a ring. For a ring of higher spin it is the integrable one, which at spin 1 and Δ = 1 is Σ (S·S − (S·S)²)/4.
/// It commutes with the chain's transfer matrix. Immutable and safe to share between threads.
/// </summary>
public sealed class Hamiltonian
{
    private readonly HamiltonianCouplings couplings;
    private readonly ChainParameters parameters;
    private readonly SpinBond? bond;

    /// <summary>The Hamiltonian that belongs to a chain. It acts on all magnon numbers.</summary>
    /// <exception cref="NotSupportedException">The chain has none; the message says why.</exception>
    public Hamiltonian(IMonodromy chain)
        : this((chain ?? throw new ArgumentNullException(nameof(chain))).Shape, chain.Parameters)
    {
    }

    internal Hamiltonian(ChainShape shape, ChainParameters parameters)
    {
        (Shape, this.parameters) = (shape, parameters.ForSites(shape.Sites));
        bool isHalf = !shape.TwiceSpins.ContainsAnyExcept(1);
        if ((isHalf ? HamiltonianCouplings.Obstacle(shape, parameters) : SpinBond.Obstacle(shape, parameters)) is { } obstacle)
            throw new NotSupportedException($"This chain has no Hamiltonian: {obstacle}.");
        if (shape.Spins[0] > SpinBond.LargestSpin)
            throw new NotSupportedException($"The Hamiltonian can be applied up to spin {SpinBond.LargestSpin}; states of higher spins still have their Energy.");
        (couplings, bond) = (new(shape, parameters), isHalf ? null : new(shape, parameters));
    }

    /// <summary>The shape of the chain.</summary>
    public ChainShape Shape { get; }

    /// <summary>Δ = cosh η.</summary>
    public Complex Delta => couplings.Delta;

    /// <summary>h_L = ½ sh η coth ξ⁻; zero on a ring.</summary>
    public Complex LeftField => couplings.LeftField;

    /// <summary>h_R = −½ sh η coth ξ⁺; zero on a ring.</summary>
    public Complex RightField => couplings.RightField;

    internal double Size => couplings.Size;

    /// <summary>Applies the Hamiltonian to a state of <see cref="ChainShape.Dimension"/> amplitudes.</summary>
    /// <exception cref="ArgumentException">A span has the wrong length, or the two overlap.</exception>
    /// <exception cref="NotSupportedException">The chain is too long to hold a state.</exception>
    public void Apply(ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        CallChecks.Operator(Shape, state, result);
        if (bond is not null)
        {
            bond.Apply(state, result);
            return;
        }

        // A bit of the index is set where the spin is down; site 1 is the highest bit.
        int sites = Shape.Sites, first = 1 << (sites - 1);
        Complex delta = Delta, left = LeftField / 2, right = RightField / 2;
        for (int index = 0; index < state.Length; index++)
        {
            int walls = (index ^ (index >> 1)) & (first - 1);
            Complex diagonal = (delta * ((sites - 1 - (2 * int.PopCount(walls))) / 4.0)) + (index < first ? left : -left) + (index % 2 == 0 ? right : -right);
            Complex hops = 0;
            for (; walls != 0; walls &= walls - 1)
                hops += state[index ^ (3 * (walls & -walls))];
            result[index] = (diagonal * state[index]) + (0.5 * hops);
        }

        if (couplings.IsRing)
        {
            AddClosingBond(first, state, result);
            return;
        }

        AddFlips(first, couplings.Transverse(parameters.Left), state, result);
        (Complex raise, Complex lower) = couplings.Transverse(parameters.Right);
        int sign = -parameters.LadderSign(sites - 1);
        AddFlips(1, (sign * raise, sign * lower), state, result);
    }

    /// <summary>Applies H − E.</summary>
    internal void ApplyShifted(Complex energy, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Apply(state, result);
        for (int index = 0; index < state.Length; index++)
            result[index] -= energy * state[index];
    }

    /// <summary>|HΨ − EΨ| / |Ψ|, relative to the size of H.</summary>
    internal double Error(Complex energy, Complex[] vector)
    {
        var residual = new Complex[vector.Length];
        ApplyShifted(energy, vector, residual);
        return ComplexMath.Norm(residual) / ComplexMath.Norm(vector) / Size;
    }

    private static void AddFlips(int bit, (Complex Raise, Complex Lower) terms, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        if (terms == (0, 0))
            return;
        for (int index = 0; index < state.Length; index++)
            result[index] += ((index & bit) == 0 ? terms.Raise : terms.Lower) * state[index ^ bit];
    }

    // ½ (w S⁺_N S⁻₁ + S⁻_N S⁺₁ / w) + Δ Sᶻ_N Sᶻ₁.
    private void AddClosingBond(int first, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        Complex quarter = Delta / 4, forward = parameters.Twist / 2, backward = 0.5 / parameters.Twist;
        for (int index = 0; index < state.Length; index++)
        {
            bool firstDown = index >= first, lastDown = index % 2 == 1;
            result[index] += firstDown == lastDown
                ? quarter * state[index]
                : ((firstDown ? forward : backward) * state[index ^ first ^ 1]) - (quarter * state[index]);
        }
    }
}

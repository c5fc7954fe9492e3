namespace BetheGen;

public sealed partial class BetheState
{
    private const int SitesForVector = 20;

    /// <summary>
    /// ½ ln |⟨Ω₊| 𝓒(μ₁) … 𝓒(μ_M) 𝓑(μ₁) … 𝓑(μ_M) |Ω₊⟩| from the Gaudin determinant, with no state vector. When the Hamiltonian is
    /// Hermitian this is the logarithm of the length of the model's <see cref="IBetheModel.BetheVector"/> at <see cref="Roots"/>.
    /// </summary>
    /// <param name="withoutPoles">Whether to leave out the 1/sh of every Lax operator, which is infinite for a root at an inhomogeneity.</param>
    /// <exception cref="NotSupportedException">The model is no chain or has ψ ≠ 0, or the roots do not determine the norm; the message says which.</exception>
    public double LogNorm(bool withoutPoles = false)
    {
        ISpinChain chain = DiagonalChain("The Gaudin determinant gives the norm");
        if (Reversed is not null)
            throw new NotSupportedException("This state has the roots of the reversed chain, so the model has no Bethe vector at them. Call Reversed.LogNorm().");
        return IsRegular
            ? new GaudinNorm(chain, [.. Roots], withoutPoles).Log(OpenSolution) / 2
            : throw new NotSupportedException("This state has infinite or singular roots, where the Bethe vector has no finite norm.");
    }

    /// <summary>
    /// ⟨Sᶻ⟩ on the two end sites and the mean ⟨SᶻSᶻ⟩ of the bonds, by the Hellmann–Feynman theorem, with no state vector.
    /// Only where the roots do not determine them, a chain of up to 20 sites takes them from <see cref="Vector"/>.
    /// </summary>
    /// <exception cref="NotSupportedException">The model has no Hermitian spin-1/2 Hamiltonian, or the roots do not determine the values; the message says which.</exception>
    public SpinAverages Averages()
    {
        ISpinChain chain = DiagonalChain("Expectation values are computed");
        if (Reversed?.Averages() is { } reversed)
            return new(-reversed.Left, -reversed.Right, reversed.Bond);
        RealChain real = RealChain.Hermitian(chain.Shape, chain.Parameters, out string obstacle)
            ?? throw new NotSupportedException($"Expectation values need a Hermitian spin-1/2 Hamiltonian, but {obstacle}.");
        HamiltonianCouplings couplings = HamiltonianCouplings.Of(chain.Shape, chain.Parameters)!;
        SpinAverages? averages = OpenSolution?.Averages() ?? (IsRegular || IsLowest ? HellmannFeynman.Checked(real, [.. Roots.Select(couplings.Point)]) : null);
        return averages is { } found && double.IsFinite(found.Left + found.Right + found.Bond) ? found
            : chain.Shape.Sites <= SitesForVector ? SpinAverages.Of(chain.Shape, Vector())
            : throw new NotSupportedException(
                "In double precision these roots do not determine the expectation values: they are infinite or singular, or meet, or a string is exact to rounding. Move the parameters a little.");
    }

    private ISpinChain DiagonalChain(string what) => Model is ISpinChain chain && chain.Parameters.Left.Psi == 0 && chain.Parameters.Right.Psi == 0
        ? chain
        : throw new NotSupportedException($"{what} only for a ring, or a chain with ψ = 0 at both ends.");
}

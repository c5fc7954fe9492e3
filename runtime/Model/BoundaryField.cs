namespace BetheGen;

/// <summary>The field on an end spin, which adds X Sˣ + Y Sʸ + Z Sᶻ to the Hamiltonian. Its components may be complex.</summary>
/// <param name="X">Along x.</param>
/// <param name="Y">Along y.</param>
/// <param name="Z">Along z.</param>
public readonly record struct BoundaryField(Complex X, Complex Y, Complex Z);

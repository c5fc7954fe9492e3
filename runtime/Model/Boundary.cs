namespace BetheGen;

/// <summary>How the two ends of a chain are closed.</summary>
public enum Boundary
{
    /// <summary>Diagonal K matrices, ψ = φ = 0: fields along z on the end sites.</summary>
    Diagonal,

    /// <summary>Upper triangular K matrices, φ = 0.</summary>
    Triangular,

    /// <summary>A ring, with <see cref="ChainParameters.Twist"/> on the closing bond, or a Gaudin model with <see cref="GaudinParameters.Field"/>.</summary>
    Periodic,

    /// <summary>Full K matrices. Ω₊ is then no eigenvector, so there are operators but no Bethe ansatz.</summary>
    General,
}

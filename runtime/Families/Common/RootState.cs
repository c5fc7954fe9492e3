namespace BetheGen;

/// <summary>A solution of the Bethe equations, as a family hands it to the solvers. A family may keep more in a subtype.</summary>
/// <param name="Roots">The roots as they are shown, which may be infinite.</param>
/// <param name="Finite">Roots at which the kernels give its eigenvalue.</param>
/// <param name="Residual">The largest ratio of an equation to the size of its derivatives.</param>
/// <param name="IsRegular">Whether the kernels give the state from <paramref name="Roots"/>.</param>
/// <param name="Energy">Its energy, if it has one.</param>
internal record RootState(Complex[] Roots, Complex[] Finite, double Residual, bool IsRegular, Complex? Energy)
{
    /// <summary>Ever more precise attempts at its vector on a model; null if there is only the Bethe vector of the roots.</summary>
    public virtual Func<IBetheModel, IEnumerable<Complex[]>>? Vectors { get; init; }

    /// <summary>Whether it was solved for as the lowest state, without the others.</summary>
    public bool IsLowest { get; init; }
}

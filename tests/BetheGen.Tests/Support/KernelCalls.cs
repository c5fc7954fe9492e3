namespace BetheGen.Tests;

/// <summary>The kernels as functions that return arrays. Each result starts as NaN, so an entry left unwritten shows.</summary>
internal static class KernelCalls
{
    public static Complex[] Filled(int length, Action<Complex[]> kernel)
    {
        var result = new Complex[length];
        Array.Fill(result, Complex.NaN);
        kernel(result);
        return result;
    }

    public static Complex[] Transfer(this ITransferMatrix model, Complex lambda, Complex[] state) =>
        Filled(state.Length, result => model.ApplyTransfer(lambda, state, result));

    public static Complex[] Entry(this IMonodromy chain, MonodromyEntry entry, Complex lambda, Complex[] state) =>
        Filled(state.Length, result => chain.Apply(entry, lambda, state, result));

    public static Complex[] Eigenvalues(this IBetheModel model, Complex[] lambdas, Complex[] roots) =>
        Filled(lambdas.Length, result => model.EigenvalueBatch(lambdas, roots, result));

    public static Complex[] Equations(this IBetheModel model, Complex[] roots) => Filled(roots.Length, result => model.BetheEquations(roots, result));

    public static Complex[] EquationsBatch(this IBetheModel model, Complex[] rootSets) =>
        Filled(rootSets.Length, result => model.BetheEquationsBatch(rootSets, result));

    public static Complex[] Jacobian(this IBetheModel model, Complex[] roots) => Filled(roots.Length * roots.Length, result => model.Jacobian(roots, result));

    public static Complex[] Vector(this IBetheModel model, Complex[] roots) => Filled(model.Shape.Dimension, result => model.BetheVector(roots, result));

    public static Complex[] Coefficients(this ISpinChain chain, Complex[] roots) => Filled(1 << roots.Length, result => chain.Coefficients(roots, result));

    public static Complex[] CoefficientsBatch(this ISpinChain chain, Complex[] rootSets, int sets) =>
        Filled(sets << chain.Shape.Magnons, result => chain.CoefficientsBatch(rootSets, result));

    public static Complex[] Tilde(this ISpinChain chain, Complex[] roots) => Filled(1 << roots.Length, result => chain.TildeCoefficients(roots, result));

    public static Complex[] GeneralVector(this ISpinChain chain, Complex[] roots, Complex[] constants) =>
        Filled(chain.Shape.Dimension, result => chain.GeneralBetheVector(roots, constants, result));

    public static Complex[] Hamiltonian(this IGaudinModel model, int site, Complex[] state) =>
        Filled(state.Length, result => model.ApplyHamiltonian(site, state, result));

    public static Complex[] Creation(this IGaudinModel model, int order, Complex mu, Complex[] state) =>
        Filled(state.Length, result => model.ApplyCreation(order, mu, state, result));

    public static Complex[] Energies(this IGaudinModel model, Complex[] roots) => Filled(model.Shape.Sites, result => model.Energies(roots, result));
}

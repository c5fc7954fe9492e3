namespace BetheGen.Tests;

/// <summary>Calls every kernel that a model has on the same seeded arguments, so that two models can be compared.</summary>
internal static class EveryKernel
{
    // More than one vector of each width, and a tail.
    private const int Batch = 11;

    /// <param name="model">The model.</param>
    /// <param name="seed">The seed of the arguments.</param>
    /// <param name="place">Moves each random λ and root to the region under test.</param>
    public static IEnumerable<(string Name, Complex[] Values)> Run(ITransferMatrix model, int seed, Func<Complex, Complex>? place = null)
    {
        var draw = new Draw(seed);
        ChainShape shape = model.Shape;
        int magnons = shape.Roots;
        Complex[] lambdas = Points(Batch), rootSets = Points(Batch * magnons), roots = rootSets[..magnons], constants = draw.Numbers(magnons);
        Complex[]? state = shape is { HasStates: true, Dimension: <= 1 << 16 } ? draw.Numbers(shape.Dimension) : null;
        if (state is not null)
            yield return ("transfer", model.Transfer(lambdas[0], state));
        foreach (MonodromyEntry entry in state is not null && model is IMonodromy ? Enum.GetValues<MonodromyEntry>() : [])
            yield return (entry.ToString(), ((IMonodromy)model).Entry(entry, lambdas[1], state!));
        if (model is not IBetheModel bethe)
            yield break;

        yield return ("eigenvalue", [bethe.Eigenvalue(lambdas[0], roots)]);
        yield return ("equations", bethe.Equations(roots));
        yield return ("jacobian", bethe.Jacobian(roots));
        var jacobian = new Complex[magnons * magnons];
        yield return ("scaled equations", [.. KernelCalls.Filled(magnons, residuals => bethe.ScaledEquations(roots, residuals, jacobian)), 1]);
        yield return ("scaled jacobian", jacobian);
        foreach ((string, Complex[]) item in Items("eigenvalues", bethe.Eigenvalues(lambdas, roots), Batch).Concat(Items("equations", bethe.EquationsBatch(rootSets), Batch)))
            yield return item;

        // With general ends the vector cancels: by six digits with ten roots.
        if (state is not null && (shape.Boundary != Boundary.General || magnons <= 6))
            yield return ("vector", bethe.Vector(roots));
        if (model is ISpinChain chain && shape.Boundary is Boundary.Diagonal or Boundary.Triangular && magnons <= 12)
        {
            int sets = magnons <= 7 ? Batch : 2;
            yield return ("coefficients", chain.Coefficients(roots));
            yield return ("tilde", chain.Tilde(roots));
            foreach ((string, Complex[]) item in Items("coefficients", chain.CoefficientsBatch(rootSets[..(sets * magnons)], sets), sets))
                yield return item;
            if (state is not null && magnons <= 6)
                yield return ("general vector", chain.GeneralVector(roots, constants));
        }

        if (model is not IGaudinModel gaudin)
            yield break;
        yield return ("energies", gaudin.Energies(roots));
        for (int site = 0; state is not null && site < shape.Sites; site++)
        {
            yield return ($"hamiltonian {site}", gaudin.Hamiltonian(site, state));
            yield return ($"creation {site + 1}", gaudin.Creation(site + 1, lambdas[site], state));
        }

        Complex[] Points(int count) => [.. draw.Numbers(count).Select(place ?? (point => point))];
    }

    private static IEnumerable<(string, Complex[])> Items(string name, Complex[] batch, int count) =>
        batch.Chunk(Math.Max(1, batch.Length / count)).Select((item, i) => ($"{name}[{i}]", item));
}

namespace BetheGen;

/// <summary>The interpreters' batches: a loop over single calls.</summary>
internal static class OneAtATime
{
    public static void Eigenvalues(IBetheModel model, CallChecks calls, ReadOnlySpan<Complex> lambdas, ReadOnlySpan<Complex> roots, Span<Complex> result)
    {
        calls.Eigenvalues(lambdas, roots, result);
        for (int i = 0; i < lambdas.Length; i++)
            result[i] = model.Eigenvalue(lambdas[i], roots);
    }

    public static void Sets<TModel>(TModel model, CallChecks calls, ReadOnlySpan<Complex> rootSets, Span<Complex> result, int perSet,
        Action<TModel, ReadOnlySpan<Complex>, Span<Complex>> kernel)
        where TModel : IBetheModel
    {
        int magnons = calls.RootCount, sets = calls.Batch(rootSets, result, perSet);
        for (int set = 0; set < sets; set++)
            kernel(model, rootSets.Slice(set * magnons, magnons), result.Slice(set * perSet, perSet));
    }
}

namespace BetheGen.Native;

/// <summary>Everything that Python can ask for, but the kernels.</summary>
internal static class Operations
{
    public static Reply Run(string operation, Arguments arguments, Call call) => operation switch
    {
        "spectrum" => SolverOperations.Spectrum(arguments, call),
        "lowest" => SolverOperations.Lowest(arguments, call),
        "structure_factor" => SolverOperations.StructureFactor(arguments, call),
        "broaden" => SolverOperations.Broaden(arguments),
        "correlation" => SolverOperations.Correlation(arguments),
        "model" => ModelOperations.FromKeywords(arguments),
        "triangular" => ModelOperations.Triangular(arguments),
        "vectors" => new StateOperations(arguments, call).Vectors(),
        "overlaps" => new StateOperations(arguments, call).Overlaps(),
        "transitions" => new StateOperations(arguments, call).Transitions(),
        "expectations" => new StateOperations(arguments, call).Expectations(),
        "entropies" => new StateOperations(arguments, call).Entropies(),
        "averages" => new StateOperations(arguments, call).Averages(),
        "eigenvalues" => new StateOperations(arguments, call).Eigenvalues(),
        "usage" => new() { ["handles"] = Handles.Count, ["bytes"] = GC.GetTotalMemory(forceFullCollection: true) },
        _ => throw new InvalidOperationException($"There is no operation {operation}."),
    };
}

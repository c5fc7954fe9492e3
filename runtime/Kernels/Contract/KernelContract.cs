namespace BetheGen.Kernels;

/// <summary>What the generator and the runtime agree on. The generator compiles this file too.</summary>
internal static class KernelContract
{
    /// <summary>The classes of release 0.1.0. Their Gaudin kernels are those of the open trigonometric model alone, and have no Ends.</summary>
    public const int First = 1;

    /// <summary>Gaudin kernels hold for rational models too. The rows of FindAll's paths are stock kernels, and in no class.</summary>
    public const int RationalGaudin = 2;

    /// <summary>Classes have the lanes of a scalar product.</summary>
    public const int ScalarProduct = 3;

    /// <summary>Classes with general ends have a Bethe ansatz.</summary>
    public const int GeneralAnsatz = 4;

    /// <summary>Chains have the stochastic gates.</summary>
    public const int StochasticGate = 5;

    /// <summary>What the generator writes. Raise it for a new kernel in lanes, and when one that exists comes to serve parameters that it did not.</summary>
    public const int Current = StochasticGate;

    /// <summary>How many sites index the rows of a state: the split that makes the matrix most nearly square, so that both panels are small.</summary>
    public static int OuterSites(IReadOnlyList<int> twiceSpins) =>
        Enumerable.Range(1, twiceSpins.Count).OrderBy(count => Dimension(twiceSpins, 0, count) + Dimension(twiceSpins, count, twiceSpins.Count)).First();

    /// <summary>The rows of a panel between two levels of a site.</summary>
    public static int Stride(IReadOnlyList<int> twiceSpins, int outerSites, int site) => Dimension(twiceSpins, site + 1, site < outerSites ? outerSites : twiceSpins.Count);

    private static int Dimension(IReadOnlyList<int> twiceSpins, int start, int end) =>
        twiceSpins.Take(end).Skip(start).Aggregate(1, (product, twiceSpin) => product * (twiceSpin + 1));
}

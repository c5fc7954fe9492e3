namespace BetheGen.Kernels;

/// <summary>A factor for each level of each site, multiplied out for the basis states of the outer sites and for those of the inner.</summary>
internal sealed class StateFactors(Complex[][] sites, int outerSites)
{
    public Complex[] Outer { get; } = Products(sites.AsSpan(..outerSites));

    public Complex[] Inner { get; } = Products(sites.AsSpan(outerSites..));

    private static Complex[] Products(ReadOnlySpan<Complex[]> sites)
    {
        Complex[] products = [1];
        foreach (Complex[] levels in sites)
            products = [.. products.SelectMany(product => levels.Select(factor => product * factor))];
        return products;
    }
}

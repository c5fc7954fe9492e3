namespace BetheGen;

/// <summary>The real momenta of a ring, and what follows from their Gaudin matrix. It is immutable: each method works on its own copy.</summary>
internal sealed class RingSolution(RealRing chain, double[] numbers, double[] momenta) : IMomentumSolution
{
    public SpinAverages Averages()
    {
        RingBand band = Factored();
        double[] response = [.. band.Pairs.ByDelta];
        band.Pairs.Jacobian.Solve(response);
        return chain.Averages(-response.Zip(momenta, (change, k) => change * Math.Sin(k)).Sum());
    }

    /// <summary>ln |Π_{i&lt;j} f_ij f_ji · det ∂L_i/∂k_j|, with |f| = |cos((k + k′)/2) + Δ e^(i(k − k′)/2)| / |sin((k − k′)/2)|.</summary>
    public double LogGaudin()
    {
        RingBand band = Factored();
        double sines = Vandermonde.LogModulus([.. momenta.Select(k => Math.Tan(k / 2))]) + ((momenta.Length - 1) * momenta.Sum(k => Math.Log(Math.Abs(Math.Cos(k / 2)))));
        return band.Pairs.Jacobian.LogDeterminant() + band.LogSquares() - (2 * sines);
    }

    private RingBand Factored()
    {
        var band = new RingBand(chain, numbers);
        momenta.CopyTo(band.Momenta, 0);
        band.Evaluate();
        band.Pairs.Jacobian.Factor();
        return band;
    }
}

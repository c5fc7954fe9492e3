using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The roots of an open chain with real couplings, kept with the deviations that doubles lose, and what follows from their Gaudin matrix.
/// It is immutable: each method works on its own copy.
/// </summary>
internal sealed class OpenSolution(OpenRoots roots) : IMomentumSolution
{
    private readonly RealOpenChain chain = roots.Chain;
    private readonly double[] numbers = roots.Band.Numbers, momenta = [.. roots.Band.Momenta];
    private readonly AnchoredNumber[] bound = [.. roots.Bound];
    private readonly int deepCount = roots.DeepCount;

    /// <summary>The sign of the first bound root's deviation from its level; 0 if there is none.</summary>
    public double Side => bound is [{ Deviation: { IsZero: false } deviation }, ..] ? Math.Sign(Math.Cos(deviation.Log.Imaginary)) : 0;

    /// <summary>By the Hellmann–Feynman theorem, from E = E₀ − Σ (cos k + Δ) and a = 2h − Δ.</summary>
    public SpinAverages Averages()
    {
        OpenRoots copy = Polished();
        var system = new OpenLinearisation(copy.Band, copy.Bound);
        double left = Slope(Coupling.LeftLevel), right = Slope(Coupling.RightLevel);
        double bonds = ((chain.Sites - 1) / 4) - chain.Magnons - Slope(Coupling.Delta) + left + right;
        return new(0.5 - (2 * left), 0.5 - (2 * right), chain.Sites == 1 ? 0 : bonds / (chain.Sites - 1));

        // The derivative of Σ cos k.
        double Slope(Coupling coupling)
        {
            RootStep step = system.Response(coupling);
            return step.Cosines.Sum(change => change.Real) - step.Momenta.Zip(momenta, (change, k) => change * Math.Sin(k)).Sum();
        }
    }

    /// <summary>
    /// ln |Π_i (x_i − a_L)(1/x_i − a_L) · Π_{i&lt;j} f_ij g_ij · det ∂L_i/∂cos k_j|, where L is the logarithm of the ratio of an
    /// equation's two terms. These are the factors of the norm that can be exponentially small or large. NaN if they are lost.
    /// </summary>
    public double LogGaudin()
    {
        OpenRoots copy = Polished();
        (OpenBand band, AnchoredNumber[] places) = (copy.Band, copy.Bound);
        double sum = new OpenLinearisation(band, places).LogDeterminant();
        var end = new AnchoredNumber(chain.LeftLevel);
        foreach ((int i, AnchoredNumber x) in places.Index())
        {
            (ScaledComplex outer, ScaledComplex inner) = BoundRow.Terms(band, places, i, x);
            if (!(((inner / outer).Value - 1).Magnitude < 1e-6) || HasChanceZero(places, i))
                return double.NaN;
            sum += (BoundRow.NotZero(x - end) * BoundRow.NotZero(x.Inverse - end) * (x - x.Inverse) / outer).LogSize;
            foreach (AnchoredNumber y in places.Take(i))
            {
                ScaledComplex[] links = [x - y.Next(chain.Delta), y - x.Next(chain.Delta), x - y.Reflect(chain.Delta), x.Inverse - y.Next(chain.Delta)];
                sum += links.Sum(link => BoundRow.NotZero(link).LogSize) - (2 * (2 * x.CosineFrom(y)).LogSize);
            }
        }

        foreach ((int i, double k) in momenta.Index())
        {
            double sin = Math.Sin(k), cos = Math.Cos(k), depth = band.Depths[i];
            sum += (2 * Math.Log(double.Hypot(sin, RealChain.CosPlus(k, -chain.LeftLevel)))) + Math.Log(2 / sin);
            foreach (Complex other in band.BoundDepths)
            {
                MomentumKernels.OpenPair(sin, cos, depth, other, chain.Delta, out Complex x, out Complex y, out _, out _, out _);
                (x, y) = (x / (depth - other), y / (depth - other));
                sum += Math.Log(((x * x) + (y * y)).Magnitude);
            }
        }

        // The differences of the depths, without the rounding that a large Δ gives them.
        return sum + band.LogSquares() - (2 * Vandermonde.LogModulus(Array.ConvertAll(momenta, k => RealChain.CosPlus(k, -1))));
    }

    // Where a level of one end is the mirror image of a level of the other, the norm is a ratio of rounding errors.
    private bool HasChanceZero(AnchoredNumber[] places, int i)
    {
        Complex inverse = 1 / places[i].Value;
        return places.Take(i).Select(y => y.Next(chain.Delta).Value).Append(chain.LeftLevel).Append(chain.RightLevel)
            .Any(zero => (inverse - zero).Magnitude < 1e-9 * inverse.Magnitude);
    }

    // The energy needs the deviations only to rounding of the roots; these values need them to their own relative precision.
    private OpenRoots Polished()
    {
        var copy = new OpenRoots(new(chain, numbers), [.. bound]) { DeepCount = deepCount };
        momenta.CopyTo(copy.Band.Momenta, 0);
        copy.Band.UpdateDepths();
        for (int sweep = 0; sweep < 100 && copy.Seat() > 1e-12;)
            sweep++;
        return copy;
    }
}

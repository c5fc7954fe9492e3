namespace BetheGen;

/// <summary>Expectation values as derivatives of the energy by the fields and by Δ, for a state known by its roots in double precision.</summary>
internal static class HellmannFeynman
{
    private const double Nudge = 1e-14, Tolerance = 1e-8;

    /// <summary>The averages for the roots x, or null if moving the roots by a few rounding errors changes them.</summary>
    public static SpinAverages? Checked(RealChain chain, Complex[] points)
    {
        SpinAverages plain = Of(chain, points), nudged = Of(chain, [.. points.Select((x, i) => x * (1 + Complex.FromPolarCoordinates(Nudge, i * (i + 1.0))))]);
        double change = Math.Abs(plain.Left - nudged.Left) + Math.Abs(plain.Right - nudged.Right) + Math.Abs(plain.Bond - nudged.Bond);
        return change <= Tolerance ? plain : null;
    }

    private static SpinAverages Of(RealChain chain, Complex[] points) =>
        chain.Flux is null ? new OpenSolution(OpenRoots.FromPoints(chain, points)).Averages() : OfRing(chain, points);

    // The equations are x_i^N Π_j s_ji = ±e^(iφ) Π_j s_ij, with s_ij = 1 + 2Δ x_i + x_i x_j. Every site has the same ⟨Sᶻ⟩.
    private static SpinAverages OfRing(RealChain chain, Complex[] points)
    {
        int count = points.Length;
        Complex[] jacobian = new Complex[count * count], response = new Complex[count];
        foreach ((int i, Complex x) in points.Index())
        {
            jacobian[(i * count) + i] = chain.Sites / x;
            for (int j = 0; j < count; j++)
            {
                if (j == i)
                    continue;
                Complex y = points[j], forward = 1 / (1 + (x * ((2 * chain.Delta) + y))), backward = 1 / (1 + (y * ((2 * chain.Delta) + x)));
                jacobian[(i * count) + i] += (y * backward) - (((2 * chain.Delta) + y) * forward);
                jacobian[(i * count) + j] = (((2 * chain.Delta) + x) * backward) - (x * forward);
                response[i] -= 2 * ((y * backward) - (x * forward));
            }
        }

        double slope = LinearSystem.Solve(jacobian, response) ? points.Zip(response, (x, change) => ((1 - (1 / (x * x))) * change).Real / 2).Sum() : double.NaN;
        double spin = 0.5 - (chain.Magnons / chain.Sites);
        return new(spin, spin, 0.25 - ((chain.Magnons + slope) / chain.Sites));
    }
}

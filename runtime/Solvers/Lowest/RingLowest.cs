namespace BetheGen;

/// <summary>
/// The lowest state of a ring with M ≤ N/2. Its quantum numbers are consecutive and centred on zero. For Δ &lt; 0 the flux can push
/// roots through infinite rapidity, after which they are complex; the state is then followed from a smaller flux.
/// </summary>
internal sealed class RingLowest
{
    // The most that an equation may be off after a prediction.
    private const double Allowance = 0.4;

    // The most that it may be off after a step other than the last.
    private const double OnTheWay = 1e-4;

    private const double Beside = 1e-11;

    private readonly RealChain chain;

    // What rounding can leave of the logarithm of an equation.
    private readonly double tolerance;

    // The point at infinite rapidity towards which the flux pushes, and x minus that point for each root.
    private readonly Complex edge;
    private readonly Complex[] offsets, step, jacobian;
    private readonly ComplexLu factors;

    // Whether the factors are from near the roots, so that they can serve the next step too.
    private bool hasFactors;

    private RingLowest(RealChain chain, Complex[] points, double tolerance)
    {
        (this.chain, this.tolerance, edge) = (chain, tolerance, Complex.FromPolarCoordinates(1, Math.CopySign(chain.BandEdge, chain.Flux!.Value)));
        (offsets, step, jacobian) = ([.. points.Select(x => x - edge)], new Complex[points.Length], new Complex[points.Length * points.Length]);
        factors = new(points.Length);
    }

    /// <summary>x for each root, the residual, and whether they converged.</summary>
    public static (Complex[] Points, double Residual, bool Converged) Solve(RealChain chain)
    {
        double flux = chain.Flux!.Value, room = Math.PI * chain.Headroom;
        double start = chain.Magnons == 0 || Math.Abs(flux) <= 0.95 * room ? flux : Math.CopySign(room / 2, flux);
        var band = new RingBand(chain with { Flux = start }, [.. Enumerable.Range(0, chain.Magnons).Select(i => i - ((chain.Magnons - 1) / 2.0))]);
        bool converged = band.Solve(RealRootEquations.Fine);
        if (!converged || start == flux)
            return (band.Points, band.Residual, converged);

        // At the flux room + 2 (n − 1) BandEdge, n roots meet at infinity. The path goes round these points, and slows down as it lands.
        // If it should land on one, it stops just beside it: the energy's real part changes with the square of that distance.
        double beyond = (Math.Abs(flux) - room) / (2 * chain.BandEdge), gap = Math.Abs(beyond - Math.Clamp(Math.Round(beyond), 1, chain.Magnons)) * 2 * chain.BandEdge;
        Complex end = new(flux, gap < Beside ? Math.CopySign(Beside, flux) : 0);
        var ring = new RingLowest(chain, band.Points, tolerance: gap < 1e-6 ? 1e-9 : 2e-14 * (chain.Sites + (chain.Magnons / chain.BandEdge)));
        converged = Continuation.Run(Math.Min(0.1, room / 16), (from, to) => ring.Advance(Path(from), Path(to), isLast: to == 1));
        double residual = ring.Evaluate(flux) / chain.Sites;
        return ([.. ring.offsets.Select(offset => offset + ring.edge)], residual, converged);

        Complex Path(double s)
        {
            double rest = Math.Pow(1 - s, 3);
            return end - ((flux - start) * new Complex(rest, -rest * (1 - rest)));
        }
    }

    private double Advance(Complex from, Complex to, bool isLast)
    {
        Complex[] before = [.. offsets];
        Evaluate(from);
        for (int i = 0; i < step.Length; i++)
            step[i] -= Complex.ImaginaryOne * (to - from);
        Step(reuse: hasFactors);
        double first = Evaluate(to), residual = first, size = Allowance;
        for (double previous = double.PositiveInfinity; first <= Allowance && size < previous / 2 && (isLast ? size > 1e-10 : size > 1e-3 || residual > OnTheWay);)
        {
            (previous, size) = (size, Step(reuse: !isLast && size < Allowance / 2));
            residual = Evaluate(to);
        }

        hasFactors = size <= 1e-2 && residual <= (isLast ? tolerance : OnTheWay);
        if (hasFactors)
            return first / Allowance;
        before.CopyTo(offsets, 0);
        return double.NaN;
    }

    // Newton's step. Returns its size, relative to the distances between the roots.
    private double Step(bool reuse)
    {
        if (!(reuse || factors.Factor(jacobian)) || !factors.Solve(step))
            return double.NaN;
        double size = 0;
        for (int i = 0; i < step.Length; i++)
        {
            double nearest = 1;
            for (int j = 0; j < step.Length; j++)
                nearest = j == i ? nearest : Math.Min(nearest, ComplexMath.Size(offsets[i] - offsets[j]));
            size = Math.Max(size, step[i].Magnitude / nearest);
        }

        for (int i = 0; i < step.Length; i++)
            offsets[i] -= step[i];
        return size;
    }

    // The logarithm of x_i^N e^(−iφ) Π_j (−s_ji / s_ij), with s_ij = 1 + 2Δ x_i + x_i x_j written in the offsets. Returns the largest.
    private double Evaluate(Complex flux)
    {
        Complex other = Complex.Conjugate(edge);
        for (int i = 0; i < offsets.Length; i++)
        {
            Complex own = offsets[i], x = own + edge, slope = chain.Sites / x;
            ScaledComplex ratio = ScaledComplex.Exp((chain.Sites * Complex.Log(x)) - (Complex.ImaginaryOne * flux));
            for (int j = 0; j < offsets.Length; j++)
            {
                if (j == i)
                    continue;
                Complex y = offsets[j], forward = 1 / ((x * y) - (other * own)), backward = ((y + edge) * own) - (other * y), inverse = 1 / backward;
                ratio *= -backward * forward;
                slope += ((y + edge) * inverse) - ((y - other) * forward);
                jacobian[(i * offsets.Length) + j] = ((own - other) * inverse) - (x * forward);
            }

            (step[i], jacobian[(i * offsets.Length) + i]) = (Complex.Log(ratio.Value), slope);
        }

        return ComplexMath.Largest(step);
    }
}

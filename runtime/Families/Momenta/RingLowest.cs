namespace BetheGen;

/// <summary>
/// The lowest state of a ring with M ≤ N/2. Its quantum numbers are consecutive and centred on zero. For Δ &lt; 0 the flux can push
/// roots through infinite rapidity, after which they are complex; the state is then followed from a smaller flux.
/// </summary>
internal sealed class RingLowest : ISystem
{
    // The most that an equation may be off after a prediction.
    private const double Allowance = 0.4;

    // The most that it may be off after a step other than the last.
    private const double OnTheWay = 1e-4;

    private const double Beside = 1e-11;

    private readonly RealRing chain;

    // What rounding can leave of the logarithm of an equation.
    private readonly double tolerance;

    // The point at infinite rapidity towards which the flux pushes, and x minus that point for each root.
    private readonly Complex edge;
    private readonly Complex[] offsets, step, jacobian, byDelta;
    private readonly ComplexLu factors;

    // Whether the factors are from near the roots, so that they can serve the next step too.
    private bool hasFactors;

    // The flux of the equations, their largest value, and the size of the last step.
    private Complex flux;
    private double residual, size;
    private bool isLast;

    private RingLowest(RealRing chain, Complex[] waves, double tolerance)
    {
        (this.chain, this.tolerance, edge) = (chain, tolerance, Complex.FromPolarCoordinates(1, Math.CopySign(chain.BandEdge, chain.Flux)));
        (factors, byDelta) = (new(waves.Length), new Complex[waves.Length]);
        (offsets, step, jacobian) = ([.. waves.Select(x => x - edge)], new Complex[waves.Length], DenseSize.Square<Complex>(waves.Length));
    }

    public static Waves Solve(RealRing chain)
    {
        double flux = chain.Flux, room = Math.PI * chain.Headroom;
        double start = chain.Magnons == 0 || Math.Abs(flux) <= 0.95 * room ? flux : Math.CopySign(room / 2, flux);
        var band = new RingBand(chain with { Flux = start }, [.. Enumerable.Range(0, chain.Magnons).Select(i => i - ((chain.Magnons - 1) / 2.0))]);
        bool converged = band.Solve(RealRootEquations.Fine);
        if (!converged || start == flux)
            return band.Result(converged);

        // At the flux room + 2 (n − 1) BandEdge, n roots meet at infinity. The path goes round these points, and slows down as it lands.
        // If it should land on one, it stops just beside it: the energy's real part changes with the square of that distance.
        double beyond = (Math.Abs(flux) - room) / (2 * chain.BandEdge), gap = Math.Abs(beyond - Math.Clamp(Math.Round(beyond), 1, chain.Magnons)) * 2 * chain.BandEdge;
        Complex end = new(flux, gap < Beside ? Math.CopySign(Beside, flux) : 0);
        var ring = new RingLowest(chain, band.Waves, tolerance: gap < 1e-6 ? 1e-9 : 2e-14 * (chain.Sites + (chain.Magnons / chain.BandEdge)));
        converged = Tracker.Run(Math.Min(0.1, room / 16), (from, to) => ring.Advance(Path(from), Path(to), isLast: to == 1));
        return new([.. ring.offsets.Select(offset => offset + ring.edge)], ring.Evaluate(flux) / chain.Sites, converged);

        Complex Path(double s)
        {
            double rest = Math.Pow(1 - s, 3);
            return end - ((flux - start) * new Complex(rest, -rest * (1 - rest)));
        }
    }

    // The size of a step is relative to the distances between the roots.
    public double FindStep() => size = Solve(reuse: !isLast && size < Allowance / 2) ? RelativeSize() : double.NaN;

    public Progress Move(double fraction)
    {
        for (int i = 0; i < step.Length; i++)
            offsets[i] -= step[i];
        return Evaluate(flux) <= OnTheWay && !isLast && size <= 1e-3 ? Progress.Done : Progress.Gained;
    }

    private double Advance(Complex from, Complex to, bool isLast)
    {
        Complex[] before = [.. offsets];
        Evaluate(from);
        for (int i = 0; i < step.Length; i++)
            step[i] -= Complex.ImaginaryOne * (to - from);
        (flux, this.isLast, size) = (to, isLast, Allowance);
        if (!(hasFactors = Solve(reuse: hasFactors)))
            return double.NaN;
        Move(1);
        double first = residual;
        if (first <= Allowance)
            new Newton(Tolerance: isLast ? 1e-10 : 0, MostSteps: 40, Contraction: 0.5, Largest: Allowance / 2).Run(this);
        hasFactors = size <= 1e-2 && residual <= (isLast ? tolerance : OnTheWay);
        if (hasFactors)
            return first / Allowance;
        before.CopyTo(offsets, 0);
        return double.NaN;
    }

    private bool Solve(bool reuse) => (reuse || factors.Factor(jacobian)) && factors.Solve(step);

    private double RelativeSize()
    {
        double largest = 0;
        for (int i = 0; i < step.Length; i++)
        {
            double nearest = 1;
            for (int j = 0; j < step.Length; j++)
                nearest = j == i ? nearest : Math.Min(nearest, ComplexMath.Size(offsets[i] - offsets[j]));
            largest = Math.Max(largest, step[i].Magnitude / nearest);
        }

        return largest;
    }

    private double Evaluate(Complex at)
    {
        chain.Cancellation.ThrowIfCancellationRequested();
        chain.Equations(edge, offsets, at, step, jacobian, byDelta);
        return residual = ComplexMath.Largest(step);
    }
}

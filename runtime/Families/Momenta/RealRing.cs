using BetheGen.Kernels;

namespace BetheGen;

/// <summary>A <see cref="RealChain"/> that is closed.</summary>
internal sealed record RealRing(double Sites, int Magnons, double Delta) : RealChain(Sites, Magnons, Delta)
{
    public override double Headroom => (Sites - (2 * Magnons) + 2) * BandEdge / Math.PI;

    public override (double First, double Last) Numbers
    {
        get
        {
            double reach = ((Magnons - 1 + Headroom) / 2) - Margin, centre = -Flux / (2 * Math.PI), half = (Magnons + 1) % 2 / 2.0;
            return (Math.Ceiling(centre - reach - half) + half, Math.Floor(centre + reach - half) + half);
        }
    }

    // For Δ > 1 the momenta lie on a circle.
    public override double Period => Delta > 1 ? Sites - Magnons : base.Period;

    public override RealChain Reversed => this with { Magnons = (int)Sites - Magnons, Flux = -Flux };

    public override bool HasFiniteLowest => 2 * Magnons <= Sites;

    public override double VacuumEnergy => Sites * Delta / 4;

    public override Waves Lowest() => RingLowest.Solve(this);

    public override Waves Solve(double[] numbers)
    {
        var band = new RingBand(this, numbers);
        bool solved = band.Solve(RealRootEquations.Fine) && (numbers.Length == 0 || band.Momenta[^1] - band.Momenta[0] < 2 * Math.PI);
        return band.Result(solved);
    }

    public override Waves? Excited(double[] numbers)
    {
        (double first, double last) = Numbers;
        if (IsFree)
            return new([.. numbers.Select(number => Complex.FromPolarCoordinates(1, ((Math.Tau * number) + Flux) / Sites))], 0, Converged: true);
        if (numbers[^1] - numbers[0] == Magnons - 1 && Math.Abs((Math.PI * (numbers[0] + numbers[^1])) + Flux) <= Math.PI && Math.Abs(Flux) < Math.PI)
            return Lowest();
        if (QuantumNumbers.AreValid(this, numbers))
            return Solve(numbers);

        // The sea that is shifted by one at half filling has a root at k = π: at infinity for Δ = 1, and half a period off the line below that.
        bool isShifted = 2 * Magnons == Sites && Flux == 0 && Delta > 0 && numbers[^1] == (Magnons - 3) / 2.0 && numbers[0] == (Magnons + 1) / -2.0;
        int[] outside = [.. Enumerable.Range(0, Magnons).Where(i => numbers[i] < first || numbers[i] > last)];
        if (outside is not [int own] || numbers[own] < first - 1 || numbers[own] > last + 1 || (!isShifted && Delta >= 1))
            return null;
        if (Delta == 1)
        {
            Waves rest = (this with { Magnons = Magnons - 1 }).Solve([.. numbers.Skip(1).Select(number => number + 0.5)]);
            return rest with { Values = [.. rest.Values, -1], Solution = null };
        }

        var band = new RingBand(this, numbers) { PassesEdge = true };
        band.Momenta[own] = Math.Sign(numbers[own]) * (isShifted ? Math.PI : BandEdge + ((Math.PI - BandEdge) / Sites));
        for (int i = 1; isShifted && i < Magnons; i++)
            band.Momenta[i] = GuessMomentum(((2 * i) - Magnons) / (double)Magnons);

        // A root that has passed k = π belongs to other numbers.
        return band.Solve(RealRootEquations.Fine) && (isShifted || Math.Abs(band.Momenta[own]) < Math.PI - 1e-6) ? new(band.Waves, band.Residual, Converged: true) : null;
    }

    /// <summary>
    /// For each root the logarithm of x^N e^(−iφ) Π_j (−s_ji / s_ij), and its derivatives by the roots and by Δ.
    /// The roots are given as their offsets from an edge of the band, a solution of x + 1/x = −2Δ.
    /// </summary>
    public void Equations(Complex edge, Complex[] offsets, Complex flux, Complex[] values, Complex[] jacobian, Complex[] byDelta)
    {
        Complex inverseEdge = 1 / edge;
        for (int i = 0; i < offsets.Length; i++)
        {
            Complex x = offsets[i] + edge, slope = Sites / x, response = 0;
            ScaledComplex product = ScaledComplex.Exp((Sites * Complex.Log(x)) - (Complex.ImaginaryOne * flux));
            for (int j = 0; j < offsets.Length; j++)
            {
                if (j == i)
                    continue;
                MomentumKernels.WavePair(offsets[i], offsets[j], edge, inverseEdge, out Complex ratio, out Complex byWave, out jacobian[(i * offsets.Length) + j], out Complex pairByDelta);
                (product, slope, response) = (product * ratio, slope + byWave, response + pairByDelta);
            }

            (values[i], jacobian[(i * offsets.Length) + i], byDelta[i]) = (Complex.Log(product.Value), slope, response);
        }
    }

    /// <summary>The averages, given the derivative of Σ cos k by Δ. Every site has the same ⟨Sᶻ⟩.</summary>
    public SpinAverages Averages(double slope) => new(0.5 - (Magnons / Sites), 0.5 - (Magnons / Sites), 0.25 - ((Magnons + slope) / Sites));

    protected override SpinAverages Averages(Complex[] waves)
    {
        Complex edge = -Delta + (Math.CopySign(1, Delta) * Complex.Sqrt((Delta - 1) * (Delta + 1)));
        edge = Math.Abs(Delta) > 1 ? 1 / ((-2 * Delta) - edge) : edge;
        Complex[] jacobian = DenseSize.Square<Complex>(waves.Length), response = new Complex[waves.Length];
        Equations(edge, [.. waves.Select(x => x - edge)], Flux, new Complex[waves.Length], jacobian, response);
        return Averages(LinearSystem.Solve(jacobian, response) ? waves.Zip(response, (x, change) => (((1 / (x * x)) - 1) * change).Real / 2).Sum() : double.NaN);
    }
}
